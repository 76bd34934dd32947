/**
 * Finds the edges of the grid that the surface does not run along whole: those that lead into a hole, and those with a
 * pole or a jump between their ends. Each end that has a position gets a lip: the vertex where its side stops.
 */
import { FINEST, lastWhere, mix, NEARBY } from '../bisection.ts';
import { type Formula, type Probe, probeOf } from '../formula.ts';
import type { Extent } from './extent.ts';
import { isFinitePoint, type Vertices } from './vertices.ts';

/** The position at a share of the way along an edge. */
type Path = (t: number) => number[];

/** A bend or a jump below this share of the surface's size is not looked into. */
const UNSEEN = 1e-3;

const exists = ([x, y, z]: number[]): boolean => isFinitePoint(x, y, z);

export class Tears {
  /** For each torn edge, the lips of its two ends. An edge is twice its first sample, plus 1 if it runs along v. */
  readonly lips = new Map<number, number[]>();
  private readonly formula: Formula;
  private readonly vertices: Vertices;
  private readonly extent: Extent;
  private readonly pointAt: Probe;

  constructor(formula: Formula, vertices: Vertices, extent: Extent) {
    this.formula = formula;
    this.vertices = vertices;
    this.extent = extent;
    this.pointAt = probeOf(formula.values, 3);
  }

  /** Looks at the middle of every edge along u (0) or v (1). On a smooth surface it is near the middle of the chord. */
  search(grid: readonly Float64Array[], direction: number, progress: (share: number) => void): void {
    const [us, vs] = grid.map((samples, axis) =>
      axis === direction ? samples.subarray(1).map((sample, at) => (samples[at] + sample) / 2) : samples,
    );
    const sweep = this.formula.values([us, vs], [0, 2]);
    const middles = new Float64Array(3 * us.length);
    const width = grid[0].length;

    for (let row = 0; row < vs.length; row++) {
      progress(row / vs.length);
      sweep(row, [0, 0, us.length], middles);

      for (let column = 0; column < us.length; column++) {
        const from = column + row * width;
        const to = from + (direction ? width : 1);
        if (!this.isStraight(3 * from, 3 * to, middles, 3 * column)) this.examine(from, to, direction);
      }
    }
  }

  private isStraight(from: number, to: number, middles: Float64Array, at: number): boolean {
    const { positions } = this.vertices;

    for (let axis = 0; axis < 3; axis++) {
      const a = positions[from + axis];
      const b = positions[to + axis];
      const allowed = Math.abs(b - a) / 10 + UNSEEN * this.extent.spreads[axis];
      if (!(Math.abs(middles[at + axis] - (a + b) / 2) <= allowed)) return false;
    }
    return true;
  }

  private examine(from: number, to: number, direction: number): void {
    const { vertices } = this;
    const ends = [from, to];
    const present = ends.map((vertex) => !Number.isNaN(vertices.positions[3 * vertex]));
    if (!present[0] && !present[1]) return;

    const [first, last] = ends.map((vertex) => vertices.parametersOf(vertex));
    const tear = present[0] && present[1] ? this.findTear((t) => this.pointAt(mix(first, last, t))) : [1, 0];
    if (!tear) return;

    this.lips.set(2 * from + direction, [
      present[0] ? this.addLip(from, first, last, tear[0]) : -1,
      present[1] ? this.addLip(to, last, first, 1 - tear[1]) : -1,
    ]);
  }

  /**
   * Halves the edge again and again, keeping the half that bends more. The bend dies away unless there is a tear.
   * Gives the t on each side of a pole or a jump, or twice a t in a hole.
   */
  private findTear(path: Path): number[] | undefined {
    const piece = (low: number, width: number, a: number[], b: number[]) => {
      const middle = path(low + width / 2);
      const bends = middle.map((value, axis) => Math.abs(value - (a[axis] + b[axis]) / 2) / this.extent.spreads[axis]);
      return { low, a, middle, b, bend: exists(middle) ? Math.max(...bends) : Number.POSITIVE_INFINITY };
    };

    let worst = piece(0, 1, path(0), path(1));
    const slight = Math.max(worst.bend / 100, UNSEEN / 10);

    for (let half = 0.5; ; half /= 2) {
      const { low, a, middle, b, bend } = worst;
      if (!exists(middle)) return [low + half, low + half];
      if (bend < slight) return undefined;
      if (half < FINEST) return [low, low + 2 * half];

      const [left, right] = [piece(low, half, a, middle), piece(low + half, half, middle, b)];
      worst = left.bend > right.bend ? left : right;
    }
  }

  /** Follows the surface from a sample towards its neighbour, up to `limit` or a hole before it. */
  private addLip(vertex: number, from: number[], to: number[], limit: number): number {
    const { extent } = this;
    const path: Path = (t) => this.pointAt(mix(from, to, t));
    const atHole = !exists(path(limit));
    const reach = atHole ? lastWhere((t) => exists(path(t)), limit) : limit;
    const short = Math.max(0, reach - NEARBY);
    const [start, near, end] = [0, short, reach].map(path);

    // A lip stays clear of a jump, so that rounding cannot put it on the other side.
    let t = atHole ? reach : short;
    for (let axis = 0; axis < 3; axis++) {
      const rise = end[axis] - near[axis];
      if (!(Math.abs(rise) > Math.max(Math.abs(end[axis] - start[axis]) / 4, extent.spreads[axis] / 10))) continue;

      const far = extent.addPole(axis, +(rise > 0));
      t = lastWhere((t) => (far - path(t)[axis]) * rise > 0, t);
    }
    return t > FINEST ? this.vertices.add(mix(from, to, t)) : vertex;
  }
}
