/** Finds the blocks of cells in which a surface may be torn, by interval arithmetic. */
import { endsOfBlocks, type Formula } from '../formula.ts';

/** The cells along a side of a block. */
const BLOCK = 16;
/** A coordinate below this can be stored. */
const LARGEST = 1e38;

/** Returns a function from a row of samples to the runs of columns to look at: the first of each, and the one after it. */
export function doubtsOf({ breaks }: Formula, grid: readonly Float64Array[]): (row: number) => number[][] {
  if (!breaks) return () => [[0, grid[0].length]];

  const ends = endsOfBlocks(grid, BLOCK);
  const sizes = new Float64Array(ends[0].length);
  const sweep = breaks(ends, [0, 0, 2, 2]);

  const rows = Array.from(ends[2], (_, row) => {
    const runs: number[][] = [];
    sweep(row, [0, 0, sizes.length], sizes);

    for (const [block, size] of sizes.entries()) {
      if (size < LARGEST) continue;
      if (runs.at(-1)?.[1] !== block * BLOCK) runs.push([block * BLOCK]);
      runs[runs.length - 1][1] = block === sizes.length - 1 ? grid[0].length : (block + 1) * BLOCK;
    }
    return runs;
  });
  return (row) => rows[Math.min(Math.floor(row / BLOCK), rows.length - 1)];
}
