/**
 * Finds the blocks of cells in a tier that the surface may pass through, by interval arithmetic. Regions of many blocks
 * are bounded first, so the work grows with the surface and hardly with the volume.
 */
import { endsOfBlocks, type Sampler } from '../formula.ts';
import { BLOCK, REGION, SLAB } from './arrays.ts';
import type { Workspace } from './workspace.ts';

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

export interface Pruning {
  /** What is left of a tier. A slab's tiers must be asked for in order. */
  tierAt(number: number): Tier;
  /** Roughly, the share of the grid that is in regions that cannot be skipped. */
  shareLeft(): number;
}

export function pruningOf(sampler: Sampler, workspace: Workspace): Pruning {
  const { grid, arrays, findCorners, findOpen, magnify } = workspace;
  const { bounds, everyRegion, open, blocksLeft, cellsLeft } = arrays;
  const samples = [arrays.evenSamples, arrays.oddSamples];

  const [columns, rows] = grid.map(({ length }) => length - 1);
  const blocks = endsOfBlocks(grid, BLOCK);
  const regions = [...endsOfBlocks(grid.slice(0, 2), REGION * BLOCK), ...endsOfBlocks(grid.slice(2), SLAB)];
  const [across, , down, , deep] = blocks.map(({ length }) => length);

  // Along each axis the regions come after the blocks, so that one compiled sweep serves both.
  const all = blocks.map((fine, at) => [...fine, ...regions[at]]);
  let start = 0;
  const ends = all.map(({ length }) => {
    start += length;
    return arrays.blockEnds.subarray(start - length, start);
  });
  arrays.blockEnds.set(all.flat());
  const width = ends[0].length;
  const sweep = sampler(ends, [0, 0, 1, 1, 2, 2], workspace.roomIn(arrays.boundTables));
  everyRegion.set(Array.from(regions[2], (_, row) => [down + row, across, width]).flat());
  let left = blocksLeft;
  let turn = 0;

  /** Sets `left` to the blocks that are left of a slab, and returns the kinds of the rest. */
  function pruneRegions(slab: number): number {
    sweep(deep + slab, everyRegion, bounds);
    const found = findOpen(width, everyRegion, down, across);
    left = blocksLeft.subarray(0, magnify(open.subarray(0, found >> 2), REGION, across, down, blocksLeft));
    return found & 3;
  }

  function tierAt(number: number): Tier {
    const kinds = (number * BLOCK) % SLAB === 0 ? pruneRegions((number * BLOCK) / SLAB) : 0;
    sweep(number, left, bounds);

    const found = findOpen(width, left, 0, 0);
    const own = cellsLeft.subarray(0, magnify(open.subarray(0, found >> 2), BLOCK, columns, rows, cellsLeft));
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
