/**
 * The inner loops of the mesher. The build translates them to WebAssembly, so they keep to the part of the language that
 * compiler/wasm/index.ts describes. Each takes the workspace's arrays, and then integers and lists of spans.
 */
export { addCells, listSeam } from './cells.ts';
export { classifySamples, countChanges, findCells } from './signs.ts';
export { findCorners, findOpen, isPrefix, magnify } from './spans.ts';
export { findSuspects, placeVertices, roundVertices } from './vertices.ts';
