/**
 * In: a formula of x, y and z, and their ranges. Out: the mesh of the surface where its sign changes.
 *
 * The grid is taken slab by slab: bound each block (blocks.ts), sample what may hold surface and find the cells that
 * do (signs.ts), cut each into triangles (layers.ts, with cube.ts and irregular.ts), then check each vertex and find
 * its normal (output.ts).
 */
import { checkTriangles, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { MeshPlot } from '../mesh.ts';
import { BLOCK, INSIDE, OUTSIDE, slabsOf } from './blocks.ts';
import { createLayers } from './layers.ts';
import { createOutput } from './output.ts';

export function meshContour(formula: Formula, given: readonly Range[], job: Job): MeshPlot {
  const [x, y, z] = given.map((range) =>
    range.from < range.to ? range : { ...range, from: range.to, to: range.from },
  );
  const grid = [x, y, z].map(samplesOf);
  const slabAt = slabsOf(formula.bounds, grid);
  const output = createOutput(formula, grid);
  const { sample, march } = createLayers(grid, formula.values(grid, [0, 1, 2]), output);
  let sampled: readonly number[] = [];
  let seen = 0;

  for (let first = 0; first < z.divisions; first += BLOCK) {
    const { cells, samples, kinds } = slabAt(first / BLOCK);
    seen |= kinds;
    if (samples.some((entry, at) => entry !== sampled[at])) seen |= sample(first, samples);
    sampled = samples;

    for (let layer = first; layer < Math.min(first + BLOCK, z.divisions); layer++) {
      job.progress(layer / z.divisions);
      seen |= sample(layer + 1, samples);
      march(layer, cells);
      checkTriangles(output.counts()[1], job);
    }
  }

  const box = { min: [x.from, y.from, z.from], max: [x.to, y.to, z.to] } as const;
  const plot: MeshPlot = { kind: 'contour', ...output.finish(), box };
  if (plot.indices.length === 0) plot.note = whyEmpty(seen);
  return plot;
}

function whyEmpty(kinds: number): string {
  if (kinds === 0) return 'The formula has no finite real value at any sample.';
  if (kinds === (INSIDE | OUTSIDE)) return 'The formula changes sign only across poles, or where it has no real value.';

  const sign = kinds === INSIDE ? 'positive' : 'negative';
  return `The formula is not ${sign} at any sample, so its sign never changes. Try other ranges or more divisions.`;
}
