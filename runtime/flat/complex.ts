/** In: a formula from a point of the plane to the two parts of a number. Out: its phase and modulus on a grid. */
import type { Job, Sampler } from '../mesh/formula.ts';
import type { ComplexPlot, Rectangle } from './plots.ts';

/** Beyond the logarithm of any double. It stands for a modulus of zero or infinity. */
const EXTREME_LEVEL = 1100;

type Grid = Pick<ComplexPlot, 'columns' | 'rows' | 'phases' | 'levels' | 'note'>;

export function sampleComplex(values: Sampler, box: Rectangle, [columns, rows]: readonly number[], job: Job): Grid {
  const middles = [columns, rows].map((count, axis) =>
    new Float64Array(count).map((_, at) => box.min[axis] + (box.max[axis] - box.min[axis]) * ((at + 0.5) / count)),
  );
  const sweep = values(middles, [0, 2]);
  const parts = new Float64Array(2 * columns);
  const [phases, levels] = [0, 1].map(() => new Float32Array(columns * rows));

  for (let row = 0; row < rows; row++) {
    job.progress(row / rows);
    sweep(row, [0, 0, columns], parts);

    for (let column = 0, at = row * columns; column < columns; column++, at++) {
      const re = parts[2 * column];
      const im = parts[2 * column + 1];
      const square = re * re + im * im;
      const level = square > 1e-300 && square < 1e300 ? Math.log2(square) / 2 : Math.log2(Math.hypot(re, im));

      levels[at] = Math.min(Math.max(level, -EXTREME_LEVEL), EXTREME_LEVEL);
      phases[at] = Number.isNaN(level) ? level : Math.atan2(im + 0, re) || 0;
    }
  }

  const grid = { columns, rows, phases, levels };
  return levels.every(Number.isNaN) ? { ...grid, note: 'The formula has no value at any sample.' } : grid;
}
