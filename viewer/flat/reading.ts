/** What a flat plot shows at a point, read from its samples. */
import type { ComplexPlot, CurvePlot, FlatPlot } from '../../runtime/flat/plots.ts';

const MOST_CURVES = 8;

export interface Reading {
  heading: string;
  /** `curve` is the number of the curve that a line is about, and `y` is its height. */
  lines: { text: string; curve?: number; y?: number }[];
}

/** A number to the digits that a picture of this span can tell apart. */
function rounded(value: number, span: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(span)) + 4;
  const text = digits < 1 ? '0' : Number(value.toPrecision(Math.min(digits, 15))).toString();
  const short = /^-?\d{8,}$/.test(text) ? Number(text).toExponential() : text;
  return short.replace('+', '').replaceAll('-', '−');
}

/** Interpolates between the two points round x. It is NaN in a gap. */
function heightAt(points: Float64Array, x: number): number {
  let [low, high] = [0, points.length / 2 - 1];
  if (!(x >= points[0] && x <= points[2 * high])) return Number.NaN;

  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[2 * middle] <= x) low = middle;
    else high = middle;
  }

  const [x0, y0, x1, y1] = points.subarray(2 * low, 2 * low + 4);
  return y0 + (y1 - y0) * ((x - x0) / (x1 - x0));
}

function readCurves({ box, curves, variable }: CurvePlot, x: number): Reading {
  const [width, height] = [0, 1].map((axis) => box.max[axis] - box.min[axis]);
  const lines = curves.slice(0, MOST_CURVES).map(({ points }, curve) => {
    const y = heightAt(points, x);
    return { text: Number.isNaN(y) ? 'no value' : rounded(y, Math.max(height, Math.abs(y))), curve, y };
  });
  return { heading: `${variable} = ${rounded(x, width)}`, lines };
}

function readComplex({ box, columns, rows, phases, levels, variable }: ComplexPlot, point: number[]): Reading {
  const [[column, re], [row, im]] = [columns, rows].map((count, axis) => {
    const side = box.max[axis] - box.min[axis];
    const cell = Math.min(count - 1, Math.floor((count * (point[axis] - box.min[axis])) / side));
    return [cell, rounded(box.min[axis] + (side * (cell + 0.5)) / count, side)] as const;
  });

  const heading = `${variable} = ${re} ${im.startsWith('−') ? `− ${im.slice(1)}` : `+ ${im}`} i`;
  const modulus = 2 ** levels[row * columns + column];
  if (Number.isNaN(modulus)) return { heading, lines: [{ text: 'no value' }] };

  const size = modulus === 0 ? '0' : Number.isFinite(modulus) ? rounded(modulus, modulus) : '∞';
  return { heading, lines: [{ text: `abs ${size}` }, { text: `arg ${rounded(phases[row * columns + column], 1)}` }] };
}

/** The point must be inside the box. */
export function readAt(plot: FlatPlot, x: number, y: number): Reading {
  return plot.kind === 'curves' ? readCurves(plot, x) : readComplex(plot, [x, y]);
}
