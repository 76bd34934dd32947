/** The positions and normals of a parametric surface: one for each sample, row by row, and then those of its lips. */
import { setNormal } from '../finish.ts';
import type { Formula, Sweep, VertexOutput } from '../formula.ts';
import { withRoom } from '../room.ts';
import { keepWarm } from '../warm.ts';

/** x, y and z, each with its derivatives by u and v. */
const RESULTS = 9;

/** The share of the way to the inside of the ranges at which a normal's limit is taken. */
const INWARD = 1e-6;

/** Some values of u and v, and the sweeps over them. Most surfaces need only the first. */
interface Sampling {
  readonly own: readonly Float64Array[];
  readonly axes: readonly number[];
  /** The same values, a little further in. */
  readonly shifted: readonly Float64Array[];
  readonly sweep: Sweep<VertexOutput>;
  inside?: Sweep<VertexOutput>;
  slopesInside?: Sweep;
}

const largest = (x: number, y: number, z: number): number => Math.max(Math.abs(x), Math.abs(y), Math.abs(z));

export class Vertices {
  /** A sample that has no position has NaN. */
  positions = new Float32Array();
  normals = new Float32Array();
  /** The least x, y and z, and then the greatest. */
  readonly extremes = new Float64Array(6).fill(Number.POSITIVE_INFINITY).fill(Number.NEGATIVE_INFINITY, 3);
  count = 0;
  holes = 0;
  /** The vertices whose two tangents are parallel or zero, even a little further in. */
  flat = 0;
  lacksNormals = false;

  private readonly formula: Formula;
  private readonly centre: number[];
  private readonly grid: Sampling;
  private lip: Sampling | undefined;

  private readonly doubtful: Int32Array;
  private readonly slopes: Float64Array;
  /** Takes what is not wanted of the points further in. */
  private readonly spare: Pick<VertexOutput, 'positions' | 'extremes'>;

  constructor(formula: Formula, grid: readonly Float64Array[]) {
    const width = grid[0].length;
    this.formula = formula;
    this.centre = grid.map((samples) => 0.6 * samples[0] + 0.4 * samples[samples.length - 1]);
    this.grid = this.samplingOf(grid, [0, 2]);
    this.doubtful = new Int32Array(width);
    this.slopes = new Float64Array(RESULTS * width);
    this.spare = { positions: new Float32Array(3 * width), extremes: this.extremes.slice() };
  }

  /** Makes room for so many vertices in all, and a share of that to spare. */
  reserve(count: number, spare = 0): void {
    this.positions = withRoom(this.positions, 3 * count, spare);
    this.normals = withRoom(this.normals, 3 * count, spare);
  }

  /** Adds the next rows of the grid, up to the one before `end`. There must be room for them. */
  addRows(end: number): void {
    for (let row = this.count / this.doubtful.length; row < end; row++) this.addRow(this.grid, row);
    keepWarm(this.grid);
  }

  /** Adds the vertex at some u and v, and returns its number. */
  add(parameters: readonly number[]): number {
    this.lip ??= this.samplingOf([new Float64Array(1), new Float64Array(1)], [0, 0]);
    for (const [axis, value] of parameters.entries()) this.lip.own[axis][0] = value;

    this.shift(this.lip);
    this.reserve(this.count + 1, 1 / 8);
    this.addRow(this.lip, 0);
    return this.count - 1;
  }

  private samplingOf(own: readonly Float64Array[], axes: readonly number[]): Sampling {
    const shifted = own.map((samples) => samples.slice());
    return this.shift({ own, axes, shifted, sweep: this.formula.vertices(own, axes) });
  }

  private shift(sampling: Sampling): Sampling {
    for (const [axis, samples] of sampling.own.entries()) {
      for (let at = 0; at < samples.length; at++) {
        sampling.shifted[axis][at] = samples[at] + INWARD * (this.centre[axis] - samples[at]);
      }
    }
    return sampling;
  }

  private addRow(sampling: Sampling, row: number): void {
    const { extremes, doubtful } = this;
    const width = sampling.own[0].length;
    const positions = this.positions.subarray(3 * this.count);
    const normals = this.normals.subarray(3 * this.count);
    const output = { positions, normals, extremes, doubtful, doubts: 0 };
    const unsure: number[] = [];

    sampling.sweep(row, [0, 0, width], output);
    for (let next = 0; next < output.doubts; next++) {
      const column = doubtful[next];
      normals[3 * column] = normals[3 * column + 1] = normals[3 * column + 2] = 0;

      if (Number.isNaN(positions[3 * column])) {
        positions[3 * column + 1] = positions[3 * column + 2] = Number.NaN;
        this.holes++;
      } else {
        unsure.push(0, column, column + 1);
      }
    }

    if (unsure.length > 0) this.setLimitNormals(sampling, row, unsure, normals);
    this.count += width;
  }

  /** Where a tangent is zero or infinite, as at a sphere's poles, the normal is that of a point a little further in. */
  private setLimitNormals(sampling: Sampling, row: number, spans: number[], normals: Float32Array): void {
    const { formula, doubtful, spare } = this;
    const output = { positions: spare.positions, normals, extremes: spare.extremes, doubtful, doubts: 0 };
    sampling.inside ??= formula.vertices(sampling.shifted, sampling.axes);
    sampling.inside(row, spans, output);

    for (let next = 0; next < output.doubts; next++) {
      const column = doubtful[next];
      sampling.slopesInside ??= formula.slopes(sampling.shifted, sampling.axes);
      sampling.slopesInside(row, [0, column, column + 1], this.slopes);
      if (!this.setLastNormal(normals, column)) this.lacksNormals = true;
    }
  }

  /** Accepts tangents of any lengths, unless they are parallel but for rounding. */
  private setLastNormal(normals: Float32Array, column: number): boolean {
    const { slopes } = this;
    const from = RESULTS * column;
    const [xu, xv] = [slopes[from + 1], slopes[from + 2]];
    const [yu, yv] = [slopes[from + 4], slopes[from + 5]];
    const [zu, zv] = [slopes[from + 7], slopes[from + 8]];
    const nx = yu * zv - zu * yv;
    const ny = zu * xv - xu * zv;
    const nz = xu * yv - yu * xv;

    const isFlat = largest(nx, ny, nz) / (largest(yu * zv, zu * xv, xu * yv) || 1) < 1e-14;
    this.flat += +isFlat;
    return !isFlat && setNormal(normals, 3 * column, nx, ny, nz);
  }
}
