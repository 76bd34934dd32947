/** The arrays that a contour is meshed in, and how large they are for a grid. */
import { ENTRY } from './cube.ts';

/** The cells along a side of a block, and so through a tier of them. */
export const BLOCK = 4;
/** The layers of cells in a slab. */
export const SLAB = 2 * BLOCK;
/** The blocks along x and y in a region, which is as deep as a slab. */
export const REGION = 4;

/** The vertices that wait together for the formula to be asked about them. */
export const BATCH = 2048;
/** With more vertices or corners than these, a batch may have no room for another cell. */
export const FULL = BATCH - 128;
export const FULL_OF_CORNERS = 6 * FULL;

/** The kind and the length of each array, for so many samples along each axis. */
export function planArrays(width: number, height: number, depth: number) {
  const plane = width * height;
  const [across, down] = [width, height].map((samples) => Math.ceil((samples - 1) / BLOCK));
  const withRegions = (blocks: number): number => blocks + Math.ceil(blocks / REGION);

  // At most every other block of a row starts a span.
  const spans = (rows: number) => [Int32Array, 3 * rows * Math.ceil(across / 2)] as const;

  return {
    xs: [Float64Array, width],
    ys: [Float64Array, height],
    zs: [Float64Array, depth],
    /** The sides of a cell. */
    steps: [Float64Array, 3],
    /** The share of an edge that a vertex keeps from its ends, so that no two coincide in single precision. */
    margins: [Float64Array, 3],

    /** The two bounds of each block of a tier. Along each axis the regions come after the blocks. */
    bounds: [Float64Array, 2 * withRegions(across) * withRegions(down)],
    everyRegion: [Int32Array, 3 * Math.ceil(down / REGION)],
    open: spans(down),
    blocksLeft: spans(down),
    cellsLeft: spans(height - 1),
    evenSamples: spans(height),
    oddSamples: spans(height),

    /** Two planes of samples, which take turns as the lower one. */
    values: [Float64Array, 2 * plane],
    /** A byte for each of them. */
    kinds: [DataView, 2 * plane + 4],
    /** The cells of a layer that the surface passes through, as `findCells` lists them. */
    found: [Int32Array, plane],
    /** For each sample and axis, the serial number of the vertex that was last made on that edge. They start at 1. */
    serials: [Int32Array, 6 * plane],
    /** From a cell's place in a plane to each corner's in `values`. */
    offsets: [Int32Array, 8],
    /** From three times that place to each edge's in `serials`. */
    slots: [Int32Array, 24],
    /** For each edge, the last serial number before it could get a vertex. Entries up to that are left over. */
    stale: [Int32Array, 24],
    /** For each edge of the first cell of a layer, that edge in the grid. */
    firstEdges: [Int32Array, 24],
    /** A copy of `CASES`. */
    cases: [Uint8Array, 256 * ENTRY],
    seam: [Int32Array, 4 * plane],

    /** How many vertices and corners of triangles the batch has. */
    tally: [Int32Array, 2],
    /** The x, y and z of each of its vertices, in three rows. */
    points: [Float64Array, 3 * BATCH],
    /** Its edge: as `edgeAt` gives it until the vertex is placed, and then as 8·start + axis. */
    edges: [Int32Array, BATCH],
    /** The values at that edge's ends. */
    ends: [Float64Array, 2 * BATCH],
    /** The value and the gradient at the vertex. */
    slopes: [Float64Array, 4 * BATCH],
    suspects: [Int32Array, BATCH],
    positions: [Float32Array, 3 * BATCH],
    normals: [Float32Array, 3 * BATCH],
    corners: [Uint32Array, 6 * BATCH],
  } as const;
}

type Plan = ReturnType<typeof planArrays>;

export type Arrays = { readonly [Name in keyof Plan]: Plan[Name][0]['prototype'] };
