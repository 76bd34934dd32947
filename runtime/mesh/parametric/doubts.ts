/** Finds the blocks of cells in which a surface may be torn, by interval arithmetic. */
import { endsOfBlocks, type Formula, LARGEST } from '../formula.ts';

/** The cells along a side of a block. */
const BLOCK = 16;

export interface Doubts {
  readonly isNone: boolean;
  /** The runs of columns to look at in a row of samples: the first of each, and the one after it. */
  inRow(row: number): number[][];
}

export function doubtsOf({ breaks }: Formula, grid: readonly Float64Array[]): Doubts {
  if (!breaks) return { isNone: false, inRow: () => [[0, grid[0].length]] };

  const ends = endsOfBlocks(grid, BLOCK);
  const sizes = new Float64Array(ends[0].length);
  const sweep = breaks(ends, [0, 0, 2, 2]);

  const rows = Array.from(ends[2], (_, row) => {
    const runs: number[][] = [];
    sweep(row, [0, 0, sizes.length], sizes);

    for (let block = 0; block < sizes.length; block++) {
      if (sizes[block] < LARGEST) continue;
      if (runs.at(-1)?.[1] !== block * BLOCK) runs.push([block * BLOCK]);
      runs[runs.length - 1][1] = block === sizes.length - 1 ? grid[0].length : (block + 1) * BLOCK;
    }
    return runs;
  });
  return {
    isNone: rows.every(({ length }) => length === 0),
    inRow: (row) => rows[Math.min(Math.floor(row / BLOCK), rows.length - 1)],
  };
}
