/** Foretells the size of a contour's mesh from the changes of sign along some rows that are spread through its grid. */
import { type Sweep, scattered } from '../formula.ts';
import type { Workspace } from './workspace.ts';

/** One row in so many is looked at. With its two neighbours, that is under 1% of the samples. */
const SPARSENESS = 512;

/** It overwrites the samples. */
export function foretellVertices(sweep: Sweep, { arrays, countChanges }: Workspace): number {
  const { xs, ys, zs, values, rows: spans } = arrays;
  const [width, rows, layers] = [xs.length, ys.length - 1, zs.length - 1];
  const upper = values.subarray(values.length / 2);
  const firstSpan = spans.subarray(0, 3);
  const picks = Math.ceil((rows * layers) / SPARSENESS);
  let changes = 0;

  for (let pick = 0.5; pick < picks; pick++) {
    const layer = Math.floor((pick / picks) * layers);
    const row = Math.floor(scattered(pick) * rows);
    spans.set([row, 0, width, row + 1, 0, width]);
    sweep(layer, spans, values);
    sweep(layer + 1, firstSpan, upper);

    for (const step of [1, width, upper.length]) changes += countChanges(row * width, width - 1, step);
  }
  return (changes * (rows + 1) * (layers + 1)) / picks;
}
