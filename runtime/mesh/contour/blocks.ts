/**
 * Finds the blocks of cells in a tier that the surface may pass through, by interval arithmetic. Regions of many blocks
 * are bounded first, so the work grows with the surface and hardly with the volume.
 */
import { endsOfBlocks, type Sampler } from '../formula.ts';

/** The cells along a side of a block, and so through a tier of them. */
export const BLOCK = 4;
/** The layers of cells in a slab. */
export const SLAB = 2 * BLOCK;
/** The blocks along x and y in a region, which is as deep as a slab. */
const REGION = 4;
/** The slabs that stand for all, as shares of the grid's depth. */
const SURVEYED = [0.12, 0.36, 0.58, 0.82];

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

/**
 * Adds to `runs` the start and the end of each run of blocks that may have both kinds, between two columns of a row.
 * Returns the kinds of the others.
 */
function addRuns(runs: number[], bounds: Float64Array, row: number, from: number, to: number): number {
  let all = 0;

  for (let column = from; column < to; column++) {
    const low = bounds[2 * (row + column)];
    const high = bounds[2 * (row + column) + 1];
    const kind = (+(low < 0) & +(high < 0)) | ((+(low >= 0) & +(high >= 0)) << 1);
    if (+(kind === 0) !== (runs.length & 1)) runs.push(column);
    all |= kind;
  }
  if (runs.length & 1) runs.push(to);
  return all;
}

function unite(first: readonly number[], second: readonly number[]): number[] {
  const runs: number[] = [];

  for (let a = 0, b = 0; a < first.length || b < second.length; ) {
    const isFirst = b === second.length || (a < first.length && first[a] < second[b]);
    const from = isFirst ? first[a++] : second[b++];
    const to = isFirst ? first[a++] : second[b++];
    if (runs.length === 0 || runs[runs.length - 1] < from) runs.push(from, to);
    else runs[runs.length - 1] = Math.max(runs[runs.length - 1], to);
  }
  return runs;
}

/** The spans of a row of cells, or with `extra` at 1, of samples. */
function addSpans(spans: number[], row: number, runs: readonly number[], columns: number, extra: number): void {
  for (let at = 0; at < runs.length; at += 2) {
    spans.push(row, runs[at] * BLOCK, Math.min(runs[at + 1] * BLOCK, columns) + extra);
  }
}

export interface Pruning {
  /** What is left of a tier. A slab's tiers must be asked for in order. */
  tierAt(number: number): Tier;
  /** Roughly, the share of the grid that is in regions that cannot be skipped. */
  shareLeft(): number;
}

export function pruningOf(sampler: Sampler, grid: readonly Float64Array[]): Pruning {
  const [columns, rows] = grid.map(({ length }) => length - 1);
  const blocks = endsOfBlocks(grid, BLOCK);
  const regions = [...endsOfBlocks(grid.slice(0, 2), REGION * BLOCK), ...endsOfBlocks(grid.slice(2), SLAB)];
  const [across, , down, , deep] = blocks.map(({ length }) => length);

  // Along each axis the regions come after the blocks, so that one compiled sweep serves both.
  const ends = blocks.map((fine, at) => Float64Array.of(...fine, ...regions[at]));
  const width = ends[0].length;
  const sweep = sampler(ends, [0, 0, 1, 1, 2, 2]);
  const everyRegion = Array.from(regions[2], (_, row) => [down + row, across, width]).flat();
  const bounds = new Float64Array(2 * width * ends[2].length);

  /** Gives the spans of the blocks that are left of a slab, and returns the kinds of the rest. */
  function pruneRegions(slab: number, spans: number[]): number {
    let kinds = 0;
    sweep(deep + slab, everyRegion, bounds);

    for (let first = 0; first < down; first += REGION) {
      const runs: number[] = [];
      kinds |= addRuns(runs, bounds, (down + first / REGION) * width + across, 0, width - across);

      for (let row = first; row < first + REGION && row < down; row++) {
        for (let at = 0; at < runs.length; at += 2) {
          spans.push(row, runs[at] * REGION, Math.min(runs[at + 1] * REGION, across));
        }
      }
    }
    return kinds;
  }

  let left: number[] = [];

  function tierAt(number: number): Tier {
    const [cells, samples]: number[][] = [[], []];
    let kinds = 0;

    if ((number * BLOCK) % SLAB === 0) {
      left = [];
      kinds = pruneRegions((number * BLOCK) / SLAB, left);
    }
    sweep(number, left, bounds);

    for (let first = 0, span = 0, before: number[] = []; first <= rows; first += BLOCK) {
      const own: number[] = [];
      for (; span < left.length && left[span] * BLOCK === first; span += 3) {
        kinds |= addRuns(own, bounds, left[span] * width, left[span + 1], left[span + 2]);
      }

      for (let row = first; row < first + BLOCK && row <= rows; row++) {
        addSpans(samples, row, row === first ? unite(before, own) : own, columns, 1);
        if (row < rows) addSpans(cells, row, own, columns, 0);
      }
      before = own;
    }
    return { cells, samples, kinds };
  }

  function shareLeft(): number {
    const spans: number[] = [];
    for (const place of SURVEYED) pruneRegions(Math.floor(place * regions[4].length), spans);

    let count = 0;
    for (let span = 0; span < spans.length; span += 3) count += spans[span + 2] - spans[span + 1];
    return count / (SURVEYED.length * across * down);
  }

  return { tierAt, shareLeft };
}
