/** Where most of a surface lies, and the box that shows it without letting a spike flatten the rest. */
import type { Box } from '../mesh.ts';

const SAMPLE_SIZE = 4096;
/** Its multiples spread evenly, and line up with no row or column. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A spike is cut off this many spreads beyond the bulk, which is the middle 80% of the samples. */
const FENCE = 0.75;

/** The least and the greatest of each coordinate, passing over NaN. */
function extremesOf(positions: Float32Array): number[][] {
  return [0, 1, 2].map((axis) => {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let at = axis; at < positions.length; at += 3) {
      if (positions[at] < low) low = positions[at];
      if (positions[at] > high) high = positions[at];
    }
    return [low, high];
  });
}

/** A side of the box is an axis with 0 for its low end or 1 for its high end. */
export class Extent {
  /** The size of the bulk along each axis. It is never zero. */
  readonly spreads: number[];
  private readonly positions: Float32Array;
  private readonly extremes: number[][];
  private readonly sorted: Float32Array[];
  /** A bit for each side that a pole runs out through. */
  private poles = 0;

  constructor(positions: Float32Array) {
    const chosen: number[] = [];
    for (let count = 0; count < SAMPLE_SIZE; count++) {
      const at = 3 * Math.floor(((count * GOLDEN_RATIO) % 1) * (positions.length / 3));
      if (!Number.isNaN(positions[at])) chosen.push(at);
    }

    this.positions = positions;
    this.extremes = extremesOf(positions);
    this.sorted = [0, 1, 2].map((axis) => new Float32Array(chosen.map((at) => positions[at + axis])).sort());

    // A coordinate that is only rounding error has no jumps.
    const noise = 1e-10 * Math.max(...[0, 1, 2].flatMap((axis) => [-this.tail(axis, 0), this.tail(axis, 1)]));
    this.spreads = this.extremes.map(
      ([low, high], axis) => Math.max(this.tail(axis, 1) - this.tail(axis, 0) || high - low, noise) || 1,
    );
  }

  /** Notes a pole, and returns a coordinate that is far enough out to follow it to. */
  addPole(axis: number, end: number): number {
    this.poles |= 1 << (2 * axis + end);
    return this.beyond(axis, end, 2 * FENCE);
  }

  box(positions: Float32Array): Box {
    const extremes = positions === this.positions ? this.extremes : extremesOf(positions);
    const [min, max] = [0, 1].map((end) => {
      const [x, y, z] = extremes.map((ends, axis) => {
        const isCut = this.poles & (1 << (2 * axis + end)) || this.hasSpike(axis, end, ends[end]);
        return isCut ? (end ? Math.min : Math.max)(ends[end], this.beyond(axis, end, FENCE)) : ends[end];
      });
      return [x, y, z] as const;
    });
    return { min, max };
  }

  /** A spike is narrow and tall, and the rest has some shape to lose. A bell on a flat plain is not one. */
  private hasSpike(axis: number, end: number, extreme: number): boolean {
    const height = (value: number): number => Math.abs(value - this.tail(axis, 0, 0.5));
    const shoulder = height(this.tail(axis, end, 0.01));
    const bulk = this.tail(axis, 1) - this.tail(axis, 0);

    const isTall = height(extreme) > 4 * Math.max(shoulder, bulk) && height(extreme) > Math.max(...this.spreads);
    return isTall && bulk > shoulder / 1000;
  }

  /** The coordinate that a share of the samples lie beyond. */
  private tail(axis: number, end: number, share = 0.1): number {
    const sorted = this.sorted[axis];
    return sorted[Math.round((end ? 1 - share : share) * (sorted.length - 1))] ?? this.extremes[axis][end];
  }

  private beyond(axis: number, end: number, spreads: number): number {
    return this.tail(axis, end) + (end ? spreads : -spreads) * this.spreads[axis];
  }
}
