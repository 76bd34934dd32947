/**
 * In: a formula of x, y and z, and their ranges. Out: the mesh of the surface where its sign changes.
 *
 * The grid is taken slab by slab: bound each block (blocks.ts), sample what may hold surface and march through it
 * (layers.ts, with cube.ts and rims.ts), then check each vertex and find its normal (output.ts).
 */
import { checkTriangles, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { Plot } from '../mesh.ts';
import { BLOCK, Blocks, INSIDE, OUTSIDE } from './blocks.ts';
import { Layers } from './layers.ts';
import { Output } from './output.ts';

export function meshContour(formula: Formula, given: readonly Range[], job: Job): Plot {
  const [x, y, z] = given.map((range) =>
    range.from < range.to ? range : { ...range, from: range.to, to: range.from },
  );
  const grid = [x, y, z].map(samplesOf);
  const blocks = new Blocks(formula.bounds, grid);
  const output = new Output(formula, grid);
  const layers = new Layers(grid, formula.values(grid, [0, 1, 2]), output);
  let sampled: readonly number[] = [];

  for (let first = 0; first < z.divisions; first += BLOCK) {
    const { cells, samples } = blocks.slab(first / BLOCK);
    if (samples.some((entry, at) => entry !== sampled[at])) layers.sample(first, samples);
    sampled = samples;

    for (let layer = first; layer < Math.min(first + BLOCK, z.divisions); layer++) {
      job.progress(layer / z.divisions);
      layers.sample(layer + 1, samples);
      layers.march(layer, cells);
      checkTriangles(output.triangleCount, job);
    }
  }

  const box = { min: [x.from, y.from, z.from], max: [x.to, y.to, z.to] } as const;
  const plot: Plot = { kind: 'contour', ...output.finish(), box };
  if (plot.indices.length === 0) plot.note = whyEmpty(blocks.kinds | layers.kindsSeen);
  return plot;
}

function whyEmpty(kinds: number): string {
  const [outside, inside] = [kinds & (1 << OUTSIDE), kinds & (1 << INSIDE)];
  if (outside && inside)
    return 'The formula changes sign only across poles, or across gaps where it has no real value.';
  if (!outside && !inside) return 'The formula has no finite real value at any sample.';

  const sign = inside ? 'positive' : 'negative';
  return `The formula is not ${sign} at any sample, so its sign never changes. Try other ranges or more divisions.`;
}
