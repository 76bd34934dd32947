/** Finds the blocks of cells in a tier that the surface may pass through, by interval arithmetic. */
import { endsOfBlocks, type Sampler } from '../formula.ts';

/** The cells along a side of a block, and so through a tier of them. */
export const BLOCK = 4;
/** The layers of cells in a slab. */
export const SLAB = 2 * BLOCK;

/** The kinds of sample, as bits. Zero counts as outside, and a sample without a finite real value is neither. */
export const INSIDE = 1;
export const OUTSIDE = 2;

export interface Tier {
  /** The cells to look at in each layer, as a sweep's spans. */
  readonly cells: number[];
  /** The samples that they need in each plane. */
  readonly samples: number[];
  /** The kinds of the samples that are skipped. */
  readonly kinds: number;
}

/** Gives each block its kind, or 0 if it may have both, and returns all the kinds. */
function classify(bounds: Float64Array, kinds: Uint8Array, first: number): number {
  let all = 0;

  for (let at = 0; at < bounds.length; at += 2) {
    const low = bounds[at];
    const high = bounds[at + 1];
    const kind = (+(low < 0) & +(high < 0)) | ((+(low >= 0) & +(high >= 0)) << 1);
    kinds[first + (at >> 1)] = kind;
    all |= kind;
  }
  return all;
}

/** The first cell and the cell after the last, of each run of blocks that are kept in either of two rows. */
function runsOf(kinds: Uint8Array, row: number, other: number, cells: number): number[] {
  const ends: number[] = [];

  for (let at = 0; at * BLOCK < cells; at++) {
    const isKept = +(kinds[row + at] * kinds[other + at] === 0);
    if (isKept !== (ends.length & 1)) ends.push(at * BLOCK);
  }
  if (ends.length & 1) ends.push(cells);
  return ends;
}

function addSpans(spans: number[], row: number, runs: readonly number[], extra: number): void {
  for (let at = 0; at < runs.length; at += 2) spans.push(row, runs[at], runs[at + 1] + extra);
}

/** Returns a function from a tier's number to what is left of it. */
export function tiersOf(sampler: Sampler, grid: readonly Float64Array[]): (number: number) => Tier {
  const [columns, rows] = grid.map(({ length }) => length - 1);
  const ends = endsOfBlocks(grid, BLOCK);
  const [across, , down] = ends.map(({ length }) => length);
  const sweep = sampler(ends, [0, 0, 1, 1, 2, 2]);
  const everything = Array.from(ends[2], (_, row) => [row, 0, across]).flat();
  const bounds = new Float64Array(2 * across * down);
  // A row of skipped blocks stands before and after the others.
  const kinds = new Uint8Array(across * (down + 2)).fill(OUTSIDE);

  return (number) => {
    sweep(number, everything, bounds);
    const tier: Tier = { cells: [], samples: [], kinds: classify(bounds, kinds, across) };

    for (let first = 0, at = across; first <= rows; first += BLOCK, at += across) {
      const own = runsOf(kinds, at, at, columns);
      const shared = runsOf(kinds, at, at - across, columns);

      for (let row = first; row < first + BLOCK && row <= rows; row++) {
        addSpans(tier.samples, row, row === first ? shared : own, 1);
        if (row < rows) addSpans(tier.cells, row, own, 0);
      }
    }
    return tier;
  };
}
