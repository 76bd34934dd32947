/** The plots that lie in a plane. */

export interface Rectangle {
  min: readonly [x: number, y: number];
  max: readonly [x: number, y: number];
}

export interface Curve {
  label: string;
  /** x and y of each point, from left to right. A y of NaN stands between two pieces. */
  points: Float64Array;
}

export interface CurvePlot {
  kind: 'curves';
  variable: string;
  curves: Curve[];
  /** The region worth showing. A curve leaves it at a pole. */
  box: Rectangle;
  /** Why there are no points, when there are none. */
  note?: string;
}

/** A function's values at the middles of the cells of a grid, row by row from the bottom. NaN is no value. */
export interface ComplexPlot {
  kind: 'complex';
  variable: string;
  label: string;
  columns: number;
  rows: number;
  /** The argument, from -π to π. */
  phases: Float32Array;
  /** The logarithm to base 2 of the modulus. */
  levels: Float32Array;
  box: Rectangle;
  /** Why there are no values, when there are none. */
  note?: string;
}

export type FlatPlot = CurvePlot | ComplexPlot;
