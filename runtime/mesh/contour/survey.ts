/** Foretells the size of a contour's mesh from the changes of sign along some rows that are spread through its grid. */
import { type Sweep, scattered } from '../formula.ts';

/** One row in so many is looked at. With its two neighbours, that is under 1% of the samples. */
const SPARSENESS = 512;

/** How many of the samples from `from` on differ in sign from those at `step` further. */
function countChanges(values: Float64Array, from: number, count: number, step: number): number {
  let changes = 0;
  for (let at = from; at < from + count; at++) changes += +(values[at] < 0) ^ +(values[at + step] < 0);
  return changes;
}

/** `planes` has room for two planes of samples, and is overwritten. */
export function foretellVertices(sweep: Sweep, grid: readonly Float64Array[], planes: Float64Array): number {
  const [width, rows, layers] = [grid[0].length, grid[1].length - 1, grid[2].length - 1];
  const upper = planes.subarray(planes.length / 2);
  const picks = Math.ceil((rows * layers) / SPARSENESS);
  let changes = 0;

  for (let pick = 0.5; pick < picks; pick++) {
    const layer = Math.floor((pick / picks) * layers);
    const row = Math.floor(scattered(pick) * rows);
    sweep(layer, Int32Array.of(row, 0, width, row + 1, 0, width), planes);
    sweep(layer + 1, Int32Array.of(row, 0, width), upper);

    for (const step of [1, width, upper.length]) changes += countChanges(planes, row * width, width - 1, step);
  }
  return (changes * (rows + 1) * (layers + 1)) / picks;
}
