/**
 * Finds the blocks of cells in a tier that the surface may pass through, by interval arithmetic. Regions of many blocks
 * are bounded first, so the work grows with the surface and hardly with the volume.
 */
import { endsOfBlocks, type Sampler } from '../formula.ts';
import { roomFor } from '../room.ts';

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
  readonly cells: Int32Array;
  /** The samples that they need in each plane. They outlast the next tier. */
  readonly samples: Int32Array;
  /** The kinds of the samples that are skipped. */
  readonly kinds: number;
}

/**
 * Lists the parts of some spans whose bounds allow both kinds, counting rows and columns from `top` and `left`. Returns
 * four times the length of the list, plus the kinds of the rest.
 */
function findOpen(bounds: Float64Array, width: number, spans: Int32Array, top: number, left: number, open: Int32Array) {
  let length = 0;
  let all = 0;

  for (let span = 0; span < spans.length; span += 3) {
    const row = spans[span];

    for (let column = spans[span + 1], wasOpen = 0; column < spans[span + 2]; column++) {
      const low = bounds[2 * (row * width + column)];
      const high = bounds[2 * (row * width + column) + 1];
      const kind = (+(low < 0) & +(high < 0)) | ((+(low >= 0) & +(high >= 0)) << 1);

      if (kind === 0 && wasOpen === 0) {
        open[length] = row - top;
        open[length + 1] = column - left;
        length += 3;
      }
      if (kind === 0) open[length - 1] = column - left + 1;
      wasOpen = +(kind === 0);
      all |= kind;
    }
  }
  return 4 * length + all;
}

/** Lists the same spans on a grid that is finer by a factor, and returns the length of the list. */
function magnify(spans: Int32Array, factor: number, columns: number, rows: number, finer: Int32Array): number {
  let length = 0;

  for (let first = 0, next = 0; first < spans.length; first = next) {
    const top = spans[first] * factor;

    for (let row = top; row < Math.min(top + factor, rows); row++) {
      for (next = first; next < spans.length && spans[next] === spans[first]; next += 3, length += 3) {
        finer[length] = row;
        finer[length + 1] = spans[next + 1] * factor;
        finer[length + 2] = Math.min(spans[next + 2] * factor, columns);
      }
    }
  }
  return length;
}

/** Lists the samples at the corners of some cells, by merging their spans with the same spans one row further on. */
function findCorners(cells: Int32Array, samples: Int32Array): number {
  let length = 0;

  for (let own = 0, earlier = 0; earlier < cells.length; ) {
    const isOwn =
      own < cells.length && (cells[own] << 11) + cells[own + 1] < ((cells[earlier] + 1) << 11) + cells[earlier + 1];
    const span = isOwn ? own : earlier;
    const row = cells[span] + 1 - +isOwn;
    own += 3 * +isOwn;
    earlier += 3 - 3 * +isOwn;

    if (length === 0 || samples[length - 3] < row || samples[length - 1] <= cells[span + 1]) {
      samples[length] = row;
      samples[length + 1] = cells[span + 1];
      samples[length + 2] = 0;
      length += 3;
    }
    samples[length - 1] = Math.max(samples[length - 1], cells[span + 2] + 1);
  }
  return length;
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
  const everyRegion = Int32Array.from(Array.from(regions[2], (_, row) => [down + row, across, width]).flat());
  const bounds = new Float64Array(2 * width * ends[2].length);

  // At most every other block of a row starts a span.
  const [open, blocksLeft, cells, ...samples] = [down, down, rows, rows + 1, rows + 1].map((count) =>
    roomFor(Int32Array, 3 * count * Math.ceil(across / 2)),
  );
  let left = blocksLeft;
  let turn = 0;

  /** Sets `left` to the blocks that are left of a slab, and returns the kinds of the rest. */
  function pruneRegions(slab: number): number {
    sweep(deep + slab, everyRegion, bounds);
    const found = findOpen(bounds, width, everyRegion, down, across, open);
    left = blocksLeft.subarray(0, magnify(open.subarray(0, found >> 2), REGION, across, down, blocksLeft));
    return found & 3;
  }

  function tierAt(number: number): Tier {
    const kinds = (number * BLOCK) % SLAB === 0 ? pruneRegions((number * BLOCK) / SLAB) : 0;
    sweep(number, left, bounds);

    const found = findOpen(bounds, width, left, 0, 0, open);
    const own = cells.subarray(0, magnify(open.subarray(0, found >> 2), BLOCK, columns, rows, cells));
    turn ^= 1;
    return {
      cells: own,
      samples: samples[turn].subarray(0, findCorners(own, samples[turn])),
      kinds: kinds | (found & 3),
    };
  }

  function shareLeft(): number {
    let count = 0;

    for (const place of SURVEYED) {
      pruneRegions(Math.floor(place * regions[4].length));
      for (let span = 0; span < left.length; span += 3) count += left[span + 2] - left[span + 1];
    }
    return count / (SURVEYED.length * across * down);
  }

  return { tierAt, shareLeft };
}
