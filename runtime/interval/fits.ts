/** Enclosures from samples. */
import { constant, type Enclosure, enclosure, jumping, variable } from './enclosure.ts';
import { isFixed, type Quantity } from './lists.ts';
import { type Pair, pair } from './operations.ts';

/** Samples in doubles may be wrong by this share of their size. */
export const SAMPLE_NOISE = 2 ** -42;

const DEGREE = 8;
/** Where a cell is sampled, from 0 to 1: Chebyshev's points. */
export const NODES = Array.from({ length: DEGREE + 1 }, (_, i) =>
  2 * i === DEGREE ? 0.5 : (1 - Math.cos((Math.PI * i) / DEGREE)) / 2,
);
/** T(k) and its slope, for each k, at many points from 0 to 1. */
const ANGLES = Array.from({ length: 33 }, (_, i) => (Math.PI * i) / 32);
const HEIGHTS = ANGLES.map((angle) => NODES.map((_, k) => Math.cos(k * angle)));
const SLOPES = ANGLES.map((angle, i) =>
  NODES.map((_, k) => 2 * k * (i % 32 === 0 ? k * Math.cos((k + 1) * angle) : Math.sin(k * angle) / Math.sin(angle))),
);
/** Samples are smooth if the last three coefficients of their polynomial are this small beside all of them. */
const SMOOTH = 1 / 200;

/** The bounds of some samples, with a margin that does not cross zero. */
function hullOf(values: number[]): [low: number, high: number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = (high - low) / 2;
  return [
    Math.max(low - margin, low >= 0 ? low / 2 : -Infinity),
    Math.min(high + margin, high <= 0 ? high / 2 : Infinity),
  ];
}

const halved = (i: number): number => (i % DEGREE === 0 ? 0.5 : 1);
const noiseOf = (values: number[]): number => SAMPLE_NOISE * Math.max(...values.map(Math.abs));

/** The coefficients of Chebyshev's polynomials T(k), for the values at `NODES`. */
function seriesOf(values: number[]): number[] {
  const term = (i: number, k: number): number => halved(i) * values[i] * Math.cos(Math.PI * k * (1 - i / DEGREE));
  return NODES.map((_, k) => (2 / DEGREE) * halved(k) * values.reduce((sum, _, i) => sum + term(i, k), 0));
}

/** The polynomial through the values, from 0 to 1, if it is as good as they are. It is NaN where it is far smaller. */
export function interpolant(values: number[]): ((t: number) => number) | undefined {
  const [series, noise] = [seriesOf(values), noiseOf(values)];
  if (series.slice(-2).some((c) => Math.abs(c) > noise)) return undefined;
  if (values.every((value) => value === values[0])) return () => values[0];

  return (t) => {
    const angle = Math.acos(Math.max(-1, Math.min(1, 2 * t - 1)));
    const value = series.reduce((sum, c, k) => sum + c * Math.cos(k * angle), 0);
    return Math.abs(value) > noise / SAMPLE_NOISE / 16 ? value : NaN;
  };
}

/** Bounds on a smooth function from many of its values in a row. Between them it bends no more than they do. */
function boundsOf(values: number[]): [low: number, high: number] {
  const bends = values.map((value, i) => Math.abs(values[i - 1] - 2 * value + values[i + 1]) / 4 || 0);
  const isTurn = (i: number): boolean => (values[i] - values[i - 1]) * (values[i + 1] - values[i]) <= 0;
  const [lows, highs] = [-1, 1].map((side) => values.map((value, i) => value + (isTurn(i) ? side * bends[i] : 0)));
  return [Math.min(...lows), Math.max(...highs)];
}

/** An enclosure from the values at `NODES`, if they are smooth on their own scale. */
export function smoothFit(values: number[]): Enclosure | undefined {
  const [first, last] = [values[0], values[DEGREE]];
  const noise = noiseOf(values);
  const series = seriesOf(values).map((c, k) => (k < 2 || Math.abs(c) > noise ? c : 0));
  const sizeFrom = (from: number): number => series.slice(from).reduce((sum, c) => sum + Math.abs(c), 0);

  if (sizeFrom(2) === 0) return first === last ? constant(first) : variable(first, last);
  const tail = sizeFrom(DEGREE - 2);
  if (tail > SMOOTH * sizeFrom(1)) return undefined;

  // What the polynomial leaves out is less than its tail, and the slope of T(k) is at most k².
  const [[low, high], [least, most]] = [HEIGHTS, SLOPES].map((table) =>
    boundsOf(table.map((row) => row.reduce((sum, term, k) => sum + term * series[k], 0))),
  );
  const [margin, tilt] = [tail + DEGREE * noise, 2 * DEGREE ** 2 * tail];
  const [lowest, highest] = [least - tilt, most + tilt].map((slope) =>
    Math.abs(slope) < 2 * DEGREE ** 2 * noise ? 0 : slope,
  );
  return enclosure(low - margin, high + margin, first, last, lowest, highest, 0);
}

/** The best that can be made of samples that are not smooth. */
export function roughFit(values: number[]): Enclosure {
  const [first, last] = [values[0], values[values.length - 1]];
  const isMonotone = values.every((value, i) => i === 0 || (value - values[i - 1]) * Math.sign(last - first) >= 0);
  if (!isMonotone || first === last) return jumping(...hullOf(values), first, last, 0);
  return enclosure(-Infinity, Infinity, first, last, first < last ? 0 : -Infinity, first < last ? Infinity : 0, 0);
}

/** An enclosure over a box, from the values along an inner variable at the first end of the cell, and then at the last. */
export function boxFit(values: number[]): Enclosure {
  const count = values.length / 2;
  const rises = values.slice(count).map((value, index) => value - values[index]);
  return enclosure(...hullOf(values), NaN, NaN, ...hullOf(rises), 0);
}

/** Fits each part of a site's samples. They must all be numbers, or lists of one length. */
export function fitted(samples: (Quantity | undefined)[], fit: (values: number[]) => Enclosure): Quantity | undefined {
  const [first] = samples;
  const isLikeFirst = (sample: Quantity | undefined): boolean =>
    sample !== undefined && isFixed(sample) && (sample as Pair[]).length === (first as Pair[]).length;
  if (!first || !samples.every(isLikeFirst)) return undefined;

  const pairOf = (items: Pair[]): Pair => pair(fit(items.map(({ re }) => re.low)), fit(items.map(({ im }) => im.low)));
  if (!Array.isArray(first)) return pairOf(samples as Pair[]);
  return first.map((_, index) => pairOf((samples as Pair[][]).map((list) => list[index])));
}
