/** The positions and normals of a parametric surface: one for each sample, row by row, and then those of its rims. */
import { mix } from '../bisection.ts';
import { setNormal } from '../finish.ts';
import { type Formula, type Probe, probeOf } from '../formula.ts';

/** x, y and z, each with its derivatives by u and v. */
const RESULTS = 9;

/** Whether a point can be stored in single precision. */
export function isFinitePoint(x: number, y: number, z: number): boolean {
  return Math.abs(x) < 3.4e38 && Math.abs(y) < 3.4e38 && Math.abs(z) < 3.4e38;
}

export class Vertices {
  positions: Float32Array;
  normals: Float32Array;
  count: number;
  /** The samples that have no position. Theirs is NaN. */
  holes = 0;
  /** The vertices whose two tangents are parallel or zero, even a little further in. */
  flat = 0;
  lacksNormals = false;
  private readonly us: Float64Array;
  private readonly vs: Float64Array;
  private readonly slopesAt: Probe;

  constructor(formula: Formula, us: Float64Array, vs: Float64Array, progress: (share: number) => void) {
    this.us = us;
    this.vs = vs;
    this.count = us.length * vs.length;
    this.positions = new Float32Array(3 * this.count);
    this.normals = new Float32Array(3 * this.count);
    this.slopesAt = probeOf(formula.slopes, RESULTS);

    const sweep = formula.slopes([us, vs], [0, 2]);
    const results = new Float64Array(RESULTS * us.length);
    for (let row = 0; row < vs.length; row++) {
      progress(row / vs.length);
      sweep(row, [0, 0, us.length], results);
      this.store(results, us, vs[row], row * us.length);
    }
  }

  /** The u and v of a sample. */
  parametersOf(vertex: number): number[] {
    return [this.us[vertex % this.us.length], this.vs[Math.floor(vertex / this.us.length)]];
  }

  add([u, v]: readonly number[]): number {
    if (3 * this.count === this.positions.length) {
      for (const name of ['positions', 'normals'] as const) {
        const larger = new Float32Array(3 * (this.count + (this.count >> 3) + 64));
        larger.set(this[name]);
        this[name] = larger;
      }
    }

    this.store(new Float64Array(this.slopesAt([u, v])), Float64Array.of(u), v, this.count);
    return this.count++;
  }

  private store(results: Float64Array, us: Float64Array, v: number, first: number): void {
    const { positions, normals } = this;

    for (let column = 0; column < us.length; column++) {
      const from = RESULTS * column;
      const to = 3 * (first + column);
      const x = results[from];
      const y = results[from + 3];
      const z = results[from + 6];
      if (!isFinitePoint(x, y, z)) {
        positions[to] = positions[to + 1] = positions[to + 2] = Number.NaN;
        this.holes++;
        continue;
      }

      positions[to] = x;
      positions[to + 1] = y;
      positions[to + 2] = z;

      const xu = results[from + 1];
      const xv = results[from + 2];
      const yu = results[from + 4];
      const yv = results[from + 5];
      const zu = results[from + 7];
      const zv = results[from + 8];
      const nx = yu * zv - zu * yv;
      const ny = zu * xv - xu * zv;
      const nz = xu * yv - yu * xv;

      const size = xu * xu + yu * yu + zu * zu + xv * xv + yv * yv + zv * zv;
      if (Math.abs(nx) + Math.abs(ny) + Math.abs(nz) <= 1e-12 * size) this.storeLimit(us[column], v, to);
      else if (!setNormal(normals, to, nx, ny, nz)) this.lacksNormals = true;
    }
  }

  /** Where a tangent vanishes, as at the poles of a sphere, the normal is that of a point a little further in. */
  private storeLimit(u: number, v: number, to: number): void {
    const inside = [this.us, this.vs].map((samples) => 0.6 * samples[0] + 0.4 * samples[samples.length - 1]);
    const [, xu, xv, , yu, yv, , zu, zv] = this.slopesAt(mix([u, v], inside, 1e-6));
    const products = [yu * zv, zu * yv, zu * xv, xu * zv, xu * yv, yu * xv];
    const [nx, ny, nz] = [0, 2, 4].map((at) => products[at] - products[at + 1]);

    const isFlat = Math.hypot(nx, ny, nz) / (Math.hypot(...products) || 1) < 1e-14;
    if (isFlat) this.flat++;
    if (isFlat || !setNormal(this.normals, to, nx, ny, nz)) this.lacksNormals = true;
  }
}
