/** Where most of a surface lies, and the box that shows it without letting a spike flatten the rest. */
import { scattered } from '../formula.ts';
import type { Box } from '../mesh.ts';
import type { Vertices } from './vertices.ts';

const SAMPLE_SIZE = 4096;

/** A spike is cut off this many spreads beyond the bulk, which is the middle 80% of the samples. */
const FENCE = 0.75;

/** A side of the box is an axis and an end: 0 for the low one, 1 for the high one. */
export interface Extent {
  /** The size of the bulk along each axis. It is never zero. */
  readonly spreads: number[];
  /** Notes a pole, and returns a coordinate that is far enough out to follow it to. */
  addPole(axis: number, end: number): number;
  box(): Box;
}

/** The x, the y and the z of some of the vertices, each in order. */
function sortedSample({ positions, count }: Vertices): Float32Array[] {
  const [xs, ys, zs] = [0, 1, 2].map(() => new Float32Array(SAMPLE_SIZE));
  let size = 0;

  for (let pick = 0; pick < SAMPLE_SIZE; pick++) {
    const at = 3 * Math.floor(scattered(pick) * count);
    xs[size] = positions[at];
    ys[size] = positions[at + 1];
    zs[size] = positions[at + 2];
    if (!Number.isNaN(positions[at])) size++;
  }
  return [xs, ys, zs].map((coordinates) => coordinates.subarray(0, size).sort());
}

export function extentOf(vertices: Vertices): Extent {
  const { extremes } = vertices;
  const axes = [0, 1, 2];
  const sorted = sortedSample(vertices);
  const extreme = (axis: number, end: number): number => Math.fround(extremes[axis + 3 * end]);
  /** The coordinate that a share of the samples lie beyond. */
  const tail = (axis: number, end: number, share = 0.1): number =>
    sorted[axis][Math.round((end ? 1 - share : share) * (sorted[axis].length - 1))] ?? extreme(axis, end);
  const bulks = axes.map((axis) => tail(axis, 1) - tail(axis, 0));

  // A coordinate that is only rounding error has no jumps.
  const noise = 1e-10 * Math.max(...axes.flatMap((axis) => [-tail(axis, 0), tail(axis, 1)]));
  const spreads = bulks.map((bulk, axis) => Math.max(bulk || extreme(axis, 1) - extreme(axis, 0), noise) || 1);
  const beyond = (axis: number, end: number, far: number): number =>
    tail(axis, end) + (end ? far : -far) * spreads[axis];
  const hasPole: boolean[] = [];

  /** A spike is narrow and tall, and the rest has some shape to lose. A bell on a flat plain is not one. */
  function hasSpike(axis: number, end: number): boolean {
    const [tip, shoulder] = [extreme(axis, end), tail(axis, end, 0.01)].map((value) =>
      Math.abs(value - tail(axis, 0, 0.5)),
    );
    return tip > Math.max(4 * shoulder, 4 * bulks[axis], ...spreads) && bulks[axis] > shoulder / 1000;
  }

  function wall(axis: number, end: number): number {
    const isCut = hasPole[axis + 3 * end] || hasSpike(axis, end);
    return isCut ? (end ? Math.min : Math.max)(extreme(axis, end), beyond(axis, end, FENCE)) : extreme(axis, end);
  }

  return {
    spreads,
    addPole(axis, end) {
      hasPole[axis + 3 * end] = true;
      return beyond(axis, end, 2 * FENCE);
    },
    box: () => ({ min: [wall(0, 0), wall(1, 0), wall(2, 0)], max: [wall(0, 1), wall(1, 1), wall(2, 1)] }),
  };
}
