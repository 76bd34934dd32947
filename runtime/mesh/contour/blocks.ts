/** Finds the blocks of cells in a slab that the surface may pass through, by interval arithmetic. */
import type { Sampler, Sweep } from '../formula.ts';

/** The cells along a side of a block, and so through a slab. */
export const BLOCK = 4;

/** The kinds of sample. Zero counts as outside. */
export const [OUTSIDE, INSIDE, UNDEFINED] = [0, 1, 2];

/** The cells to look at in each layer of a slab, and the samples that they need in each plane, as a sweep's spans. */
export interface Slab {
  readonly cells: number[];
  readonly samples: number[];
}

export class Blocks {
  /** A bit for each kind of sample that a skipped block had. */
  kinds = 0;
  private readonly cells: number[];
  private readonly across: number;
  private readonly sweep: Sweep;
  private readonly everything: number[] = [];
  private readonly bounds: Float64Array;
  /** 1 for each block that is kept. An empty row stands before and after the others. */
  private readonly kept: Uint8Array;

  constructor(sampler: Sampler, grid: readonly Float64Array[]) {
    this.cells = grid.map(({ length }) => length - 1);
    const counts = this.cells.map((cells) => Math.ceil(cells / BLOCK));
    const ends = grid.flatMap((samples, axis) =>
      [Math.min, Math.max].map((extreme) =>
        new Float64Array(counts[axis]).map((_, at) => extreme(...samples.subarray(at * BLOCK, (at + 1) * BLOCK + 1))),
      ),
    );

    const [across, down] = counts;
    this.across = across;
    this.sweep = sampler(ends, [0, 0, 1, 1, 2, 2]);
    this.bounds = new Float64Array(2 * across * down);
    this.kept = new Uint8Array(across * (down + 2));
    for (let row = 0; row < down; row++) this.everything.push(row, 0, across);
  }

  slab(number: number): Slab {
    this.sweep(number, this.everything, this.bounds);
    this.keep();

    const slab: Slab = { cells: [], samples: [] };
    const rows = this.cells[1];
    for (let first = 0, at = this.across; first <= rows; first += BLOCK, at += this.across) {
      const own = this.runs(at, at);
      const shared = this.runs(at, at - this.across);

      for (let row = first; row < first + BLOCK && row <= rows; row++) {
        addSpans(slab.samples, row, row === first ? shared : own, 1);
        if (row < rows) addSpans(slab.cells, row, own, 0);
      }
    }
    return slab;
  }

  private keep(): void {
    const { bounds, kept, across } = this;
    let kinds = 0;

    for (let at = 0; at < bounds.length; at += 2) {
      const low = bounds[at];
      const high = bounds[at + 1];
      const kind = low >= 0 && high >= 0 ? 1 << OUTSIDE : low < 0 && high < 0 ? 1 << INSIDE : 0;
      kept[across + (at >> 1)] = kind === 0 ? 1 : 0;
      kinds |= kind;
    }
    this.kinds |= kinds;
  }

  /** The first cell and the cell after the last, of each run of blocks that are kept in either of two rows. */
  private runs(row: number, other: number): number[] {
    const { kept, across } = this;
    const ends: number[] = [];

    for (let at = 0, before = 0; at <= across; at++) {
      const now = at < across ? kept[row + at] | kept[other + at] : 0;
      if (now !== before) ends.push(Math.min(at * BLOCK, this.cells[0]));
      before = now;
    }
    return ends;
  }
}

function addSpans(spans: number[], row: number, runs: readonly number[], extra: number): void {
  for (let at = 0; at < runs.length; at += 2) spans.push(row, runs[at], runs[at + 1] + extra);
}
