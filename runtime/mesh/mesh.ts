import type { FlatPlot } from '../flat/plots.ts';

export type Point = readonly [x: number, y: number, z: number];

export interface Box {
  min: Point;
  max: Point;
}

/** An indexed triangle mesh. Triangles wind counter-clockwise seen from the front, where the normals point. */
export interface MeshPlot {
  kind: 'parametric' | 'contour';
  /** x, y and z of each vertex, all finite. */
  positions: Float32Array;
  /** A unit vector for each vertex. */
  normals: Float32Array;
  /** Three vertex numbers for each triangle. */
  indices: Uint32Array;
  /** The region worth showing. A spike may reach outside it, and a picture clips it there. A side may have no length. */
  box: Box;
  /** The lengths to draw the box's sides with, where the axes have no common unit. */
  proportions?: Point;
  /** The names of the axes, if they are not x, y and z. */
  axes?: readonly string[];
  /** Why there are no triangles, when there are none. */
  note?: string;
}

export interface Slider {
  name: string;
  min: number;
  max: number;
  /** Absent where any value will do. */
  step?: number;
  /** The value that the plot was drawn with. */
  value: number;
}

/** What `Manipulate` adds to a plot. */
export interface Adjustable {
  sliders?: Slider[];
  /** All that another thread or a page needs to draw the plot again. Only the same release can read it. */
  recipe?: string;
  /** Draws the plot with other values of its sliders, by the same compiled code. A copy of the plot lacks it. */
  redraw?(values: Readonly<Record<string, number>>): Plot;
}

export type Plot = (MeshPlot | FlatPlot) & Adjustable;

export function isMesh(plot: Plot): plot is MeshPlot & Adjustable {
  return plot.kind !== 'curves' && plot.kind !== 'complex';
}
