/**
 * Finds the edges of the grid that the surface does not run along whole: those that lead into a hole, and those with a
 * pole or a jump between their ends. Each end that has a position gets a lip: the vertex where its side stops.
 */
import { FINEST, lastWhere, mix, NEARBY } from '../bisection.ts';
import { type Formula, LARGEST, probeOf, type Sweep } from '../formula.ts';
import type { Doubts } from './doubts.ts';
import type { Extent } from './extent.ts';
import type { Vertices } from './vertices.ts';

/** For each torn edge, the lips of its two ends. An edge is twice its first sample, plus 1 if it runs along v. */
export type Tears = Map<number, number[]>;

/** The position at a share of the way along an edge. */
type Path = (t: number) => number[];

/** How the surface ends on one side of a tear. */
interface Side {
  /** The u and v of its lip, unless it stops at its sample. */
  readonly lip?: number[];
  /** Whether it ends at a finite jump, rather than a hole or a pole. */
  readonly atStep?: boolean;
}

/** A bend or a jump below this share of the surface's size is not looked into. */
const UNSEEN = 1e-3;
/** An edge that is still not settled after so many is taken for a ripple too fine for the grid. */
const MOST_HALVINGS = 200;

const exists = (point: number[]): boolean => point.every((coordinate) => Math.abs(coordinate) < LARGEST);

export function findTears(
  formula: Formula,
  grid: readonly Float64Array[],
  vertices: Vertices,
  { spreads, addPole }: Extent,
  doubts: Doubts,
  progress: (share: number) => void,
): Tears {
  const tears: Tears = new Map();
  const { positions, count: samples } = vertices;
  const width = grid[0].length;
  const pointAt = probeOf(formula.values, 3);

  /**
   * On a smooth surface, the middle of an edge is near the middle of its chord. That can be so by chance with a pole
   * near one end, but then the surface turns back at that end.
   */
  function isPlain(from: number, to: number, middles: Float64Array, at: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * from + axis];
      const b = positions[3 * to + axis];
      const unseen = UNSEEN * spreads[axis];
      if (!(Math.abs(middles[3 * at + axis] - (a + b) / 2) <= Math.abs(b - a) / 10 + unseen)) return false;
      if (Math.abs(b - a) < 10 * unseen) continue;

      const before = 2 * from < to ? b : positions[3 * (2 * from - to) + axis];
      const after = 2 * to - from < samples ? positions[3 * (2 * to - from) + axis] : a;
      if (!((a - before) * (b - a) > 0 && (after - b) * (b - a) > 0)) return false;
    }
    return true;
  }

  /**
   * Keeps halving the piece of an edge that bends most for its size. The bends die away unless there is a tear.
   * Gives the t on each side of a pole or a jump, or twice a t in a hole.
   */
  function locate(path: Path): number[] | undefined {
    // A half is taken to bend at least as a smooth one would, in case it looks straight by chance.
    const piece = (low: number, size: number, a: number[], b: number[], wholeBend: number) => {
      const middle = path(low + size / 2);
      const bends = middle.map((value, axis) => Math.abs(value - (a[axis] + b[axis]) / 2) / spreads[axis]);
      const bend = exists(middle) ? Math.max(wholeBend / 4, ...bends) : 1e300;
      return { low, size, a, middle, b, bend, urgency: bend / size ** 0.2 };
    };

    const pieces = [piece(0, 1, path(0), path(1), UNSEEN)];
    // The first bend is large where the middle falls near a pole, and the later bends of a logarithm do not grow.
    const slight = Math.max(pieces[0].bend / 40, UNSEEN / 10);

    for (let count = 0; count < MOST_HALVINGS; count++) {
      const [{ low, size, a, middle, b, bend, urgency }] = pieces.sort((p, q) => q.urgency - p.urgency).splice(0, 1);
      const half = size / 2;
      if (!exists(middle)) return [low + half, low + half];
      if (urgency < slight) break;

      if (half >= FINEST) pieces.push(piece(low, half, a, middle, bend), piece(low + half, half, middle, b, bend));
      else if (bend > slight) return [low, low + size];
    }
    return undefined;
  }

  /** Follows the surface from a sample towards its neighbour, up to `limit` or a hole before it. */
  function follow(from: number[], to: number[], limit: number): Side {
    const path: Path = (t) => pointAt(mix(from, to, t));
    const atHole = !exists(path(limit));
    const reach = atHole ? lastWhere((t) => exists(path(t)), limit) : limit;
    const [start, near, end] = [0, Math.max(0, reach - NEARBY / 64), reach].map(path);

    // A lip stays clear of a jump, so that rounding cannot put it on the other side.
    let t = atHole ? reach : reach - NEARBY;
    let atStep = !atHole;
    for (let axis = 0; axis < 3; axis++) {
      const rise = end[axis] - near[axis];
      if (!(Math.abs(rise) > Math.max(Math.abs(end[axis] - start[axis]) / 8, spreads[axis] / 10))) continue;

      const far = addPole(axis, +(rise > 0));
      t = lastWhere((t) => (far - path(t)[axis]) * rise > 0, t);
      atStep = false;
    }
    return t > FINEST ? { lip: mix(from, to, t), atStep } : { atStep };
  }

  function examine(from: number, to: number, direction: number): void {
    const hasFirst = !Number.isNaN(positions[3 * from]);
    const hasLast = !Number.isNaN(positions[3 * to]);
    if (!hasFirst && !hasLast) return;

    const [first, last] = [from, to].map((vertex) => [grid[0][vertex % width], grid[1][Math.floor(vertex / width)]]);
    const tear = hasFirst && hasLast ? locate((t) => pointAt(mix(first, last, t))) : [1, 0];
    if (!tear) return;

    const sides: Side[] = [
      hasFirst ? follow(first, last, tear[0]) : {},
      hasLast ? follow(last, first, 1 - tear[1]) : {},
    ];
    if (formula.iterates && sides.every(({ atStep }) => atStep)) {
      // The step stays as a wall, which only the triangles' own normals can shade.
      for (const vertex of [from, to]) vertices.normals.fill(0, 3 * vertex, 3 * vertex + 3);
      vertices.lacksNormals = true;
    } else {
      const lips = sides.map(({ lip }, end) => (lip ? vertices.add(lip) : end ? to : from));
      tears.set(2 * from + direction, lips);
    }
  }

  for (const direction of [0, 1]) {
    const [us, vs] = grid.map((samples, axis) =>
      axis === direction ? samples.subarray(1).map((sample, at) => (samples[at] + sample) / 2) : samples,
    );
    const middles = new Float64Array(3 * us.length);
    let sweep: Sweep | undefined;

    for (let row = 0; row < vs.length; row++) {
      progress((direction + row / vs.length) / 2);

      for (const [first, last] of doubts.inRow(row)) {
        const end = Math.min(last, us.length);
        sweep ??= formula.values([us, vs], [0, 2]);
        sweep(row, [0, first, end], middles);

        for (let column = first; column < end; column++) {
          const from = column + row * width;
          const to = from + (direction ? width : 1);
          if (!isPlain(from, to, middles, column)) examine(from, to, direction);
        }
      }
    }
  }
  return tears;
}
