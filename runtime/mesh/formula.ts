/** What the meshers are given: a compiled formula, the ranges of its parameters, and their limits. */
import { grouped, UMathError } from '../error.ts';

/**
 * Samples a part of one plane of a grid. `spans` holds three numbers for each run of samples: its row, its first column
 * and the column after its last. A sample's results go side by side into `output`, which is laid out row by row.
 * A result that is not real is NaN.
 */
export type Sweep<Output = Float64Array> = (plane: number, spans: ArrayLike<number>, output: Output) => void;

/** A sweep that is given this may run in WebAssembly. Its coordinates, spans and output must then be in that memory. */
export interface Room {
  readonly memory: WebAssembly.Memory;
  /** A part of the memory for the sweep alone. */
  readonly tables: Float64Array;
}

/** Takes each parameter's values, and the axis that they run along: 0 for columns, 1 for rows and 2 for planes. */
export type Sampler<Output = Float64Array> = (
  coordinates: readonly Float64Array[],
  axes: readonly number[],
  room?: Room,
) => Sweep<Output>;

/** A coordinate below this can be stored in single precision. */
export const LARGEST = 3.4e38;

/** The share of a range at which to take the pick of that number. Any run of picks spreads evenly, and lines up with no grid. */
export function scattered(pick: number): number {
  const turns = pick * 0.6180339887498949;
  return turns - Math.floor(turns);
}

/** Where the samples of a parametric surface go. */
export interface VertexOutput {
  /** A sample that has no position gets NaN for x. */
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** The least x, y and z, and then the greatest. A sweep widens them. */
  readonly extremes: Float64Array;
  /** Receives the samples that have no position or no sure normal, and `doubts` their number. */
  readonly doubtful: Int32Array;
  doubts: number;
}

export interface Formula {
  readonly values: Sampler;
  /** Gives each result, followed by its derivative by each parameter. */
  readonly slopes: Sampler;
  /** For a point that depends on two parameters, gives its position and its unit normal. */
  readonly vertices: Sampler<VertexOutput>;
  /** Takes the two ends of each parameter, and gives the two ends of each result. NaN at an end stands for no bound. */
  readonly bounds: Sampler;
  /** Takes the same ends, and gives one number. If that is finite, it bounds the results, and they are continuous. */
  readonly breaks: Sampler | undefined;
  /** Whether it is plain from the operations that there is no pole and no jump. */
  readonly isContinuous: boolean;
  /** Whether it loops or recurses, as a fractal does, whose steps are too many for any grid to follow. */
  readonly iterates: boolean;
  /** Roughly how many times as long it takes to mesh as a short polynomial. */
  readonly cost: number;
  /**
   * A sweep that has met a complex number goes on in code for those, which may round otherwise. This takes every sweep
   * back to the code for reals, and tells whether any had left it.
   */
  assumeReal(): boolean;
}

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly divisions: number;
}

export interface Job {
  readonly mostTriangles: number;
  /** Receives the share that is done. It throws to stop the work. */
  progress(share: number): void;
}

/** Evaluates at one point. */
export type Probe = (point: readonly number[]) => number[];

/** The samples of a range. Its ends are exact, and so is the 0 in the middle of a symmetric one. */
export function samplesOf({ from, to, divisions }: Range): Float64Array {
  const samples = new Float64Array(divisions + 1);
  for (let at = 1; at < divisions; at++) samples[at] = (from * (divisions - at) + to * at) / divisions;
  samples[0] = from;
  samples[divisions] = to;
  return samples;
}

/** For each axis, the least sample of each block of so many cells, and then the greatest. */
export function endsOfBlocks(grid: readonly Float64Array[], cells: number): Float64Array[] {
  return grid.flatMap((samples) =>
    [Math.min, Math.max].map((extreme) =>
      new Float64Array(Math.ceil((samples.length - 1) / cells)).map((_, at) =>
        extreme(...samples.subarray(at * cells, (at + 1) * cells + 1)),
      ),
    ),
  );
}

/** Most plots need no probe, so it is compiled when it is first used. */
export function probeOf(sampler: Sampler, resultCount: number): Probe {
  const results = new Float64Array(resultCount);
  const spans = [0, 0, 1];
  let coordinates: Float64Array[];
  let sweep: Sweep | undefined;

  return (point) => {
    coordinates ??= point.map(() => new Float64Array(1));
    sweep ??= sampler(
      coordinates,
      point.map(() => 0),
    );

    for (let index = 0; index < point.length; index++) coordinates[index][0] = point[index];
    sweep(0, spans, results);

    const copy: number[] = [];
    for (let index = 0; index < resultCount; index++) copy.push(results[index]);
    return copy;
  };
}

/** Whether an error is that of the whole plot, and not of one sample. */
export function endsPlot(thrown: unknown): boolean {
  return thrown instanceof UMathError && ['TIMEOUT', 'ABORTED', 'LIMIT'].includes(thrown.code);
}

export function checkTriangles(count: number, { mostTriangles }: Pick<Job, 'mostTriangles'>): void {
  if (count <= mostTriangles) return;

  throw new UMathError(
    'LIMIT',
    `The plot has more than the limit of ${grouped(mostTriangles)} triangles. Use fewer divisions.`,
  );
}
