/**
 * What an inner integral hides from the samples of the outer one. Its range is cut into boxes as wide as the outer cell.
 * A ridge or a jump that crosses the cell's ends is in the samples taken there. One that lies between them is hidden.
 */

import { constant, type Enclosure, isKnown, revised } from '../interval/enclosure.ts';
import { boxFit } from '../interval/fits.ts';
import type { Quantity } from '../interval/lists.ts';
import { add, hiddenIn, multiply, number, type Pair, pair, subtract } from '../interval/operations.ts';
import { evaluated, type Sample, sampleOf, settling } from '../interval/sampler.ts';
import { everyPart, still } from '../interval/sites.ts';
import type { Solve } from '../interval/sketch.ts';
import { Walk } from '../interval/walk.ts';
import { sizeOf } from './line.ts';

interface Box {
  readonly from: number;
  readonly to: number;
  /** What it hides, times its length. */
  readonly area: number;
  readonly needsSamples: boolean;
  readonly trace: Map<number, Pair>;
}

/** The shortest box, and the longest in which sites are sampled, as shares of the range. */
const SHORTEST = 1 / 32;
const LONGEST_SAMPLED = 1 / 8;
/** Sites are sampled at the ends of the cell only, so it may cover no more gaps than this. */
const MOST_GAPS = 8;
/** The ends show a feature if they have this share of it. */
const SHOWN = 1 / 256;
const FARTHEST = 1e100;

/** The values at one end of the cell. With `keepsSlopes`, they still tell what depends on the variable. */
export function pinned(values: Quantity[], side: number, keepsSlopes: boolean): Quantity[] {
  function pin(u: Enclosure): Enclosure {
    const end = side ? u.last : u.first;
    if (!isKnown(u) || (keepsSlopes && Number.isNaN(end))) return u;

    const value = constant(Number.isNaN(end) ? [u.low, u.high][side] : end);
    return keepsSlopes ? revised(value, u.least, u.most, 0) : value;
  }
  return values.map((value) => everyPart(value, pin));
}

/** The inner variable between two shares of its range, and the length of that part. */
function partOfRange([a, b]: Pair[], from: number, to: number): [y: Pair, length: number] {
  const span = (one: number, other: number): Pair => (one === other ? number(one) : pair(still(one, other)));
  const [lower, upper] = [a, b].map(({ re }) => (Math.abs(re.low) === Infinity ? Math.sign(re.low) : 0));
  if (!lower && !upper) return [add(a, multiply(subtract(b, a), span(from, to))), sizeOf(subtract(b, a)) * (to - from)];

  const [near, far] = [from, to]
    .map((share) => (lower && upper ? 2 * share - 1 : (lower + upper) * share))
    .map((s) => Math.sign(s) * Math.min((s / (1 - Math.abs(s))) ** 2, FARTHEST));
  const origin = !lower ? a : !upper ? b : number(0);
  return [add(origin, span(near, far)), Math.min(Math.abs(far - near), 1 + Math.min(Math.abs(near), Math.abs(far)))];
}

/** How far some values spread, or how much they hide if they are unknown. */
function spreadOf(values: Pair[]): number {
  const spreads = (['re', 'im'] as const).map((part) => {
    const known = values.map((z) => z[part]).filter(isKnown);
    return Math.max(...known.map(({ high }) => high)) - Math.min(...known.map(({ low }) => low)) || 0;
  });
  return Math.max(...spreads, ...values.map(hiddenIn));
}

/** The runs of neighbouring boxes. */
function runsOf(boxes: Box[]): Box[][] {
  const runs: Box[][] = [];
  for (const [index, box] of boxes.entries()) {
    if (boxes[index - 1]?.to === box.from) runs[runs.length - 1].push(box);
    else runs.push([box]);
  }
  return runs;
}

export function hiddenInBoxes(
  walk: Walk,
  step: Solve,
  bounds: Pair[],
  operands: Quantity[],
  cells: Quantity[],
): number {
  const { course, tank } = walk;
  const { gaps } = walk.guide;
  const routine = course.routines[step.routine];
  const inputsAt = (side: number, keepsSlopes: boolean): Quantity[][] =>
    [bounds, operands, cells].map((values) => pinned(values, side, keepsSlopes));
  const samples = new Map<number, Sample>();
  let isSampling = false;

  function sampleAt(side: number, share: number): Sample {
    // An end of the range may be singular.
    const inside = Math.min(Math.max(share, 1e-6), 1 - 1e-3);
    const known = samples.get(side + inside);
    if (known?.count === course.wanted.size) return known;

    const [ends, values, globals] = inputsAt(side, false);
    const sample = sampleOf(
      course,
      routine,
      [partOfRange(ends as Pair[], inside, inside)[0], ...values],
      globals,
      tank,
    );
    samples.set(side + inside, sample);
    return sample;
  }

  /** With a side, the box has no width, and lies at that end of the cell. */
  function boxOf(from: number, to: number, side?: number): Box {
    const [ends, values, globals] = side === undefined ? [bounds, operands, cells] : inputsAt(side, true);
    const [y, length] = partOfRange(ends as Pair[], from, to);
    const points = [side ?? 0, side ?? 1].flatMap((end) =>
      [from, (from + to) / 2, to].map((s) => () => sampleAt(end, s)),
    );
    const trace = new Map<number, Pair>();
    const inner = new Walk(course, globals, tank, {
      gaps,
      trace,
      ...(isSampling && { settle: settling(course, points, boxFit) }),
    });

    const value = evaluated(inner, routine, [y, ...values]);
    const atBounds = Math.max(...(ends as Pair[]).map(hiddenIn));
    const area = (hiddenIn(value) * length || 0) + (atBounds * sizeOf(value) * (to - from) || 0);
    return { from, to, area, needsSamples: inner.needsSamples, trace };
  }

  function hiding(from: number, to: number, shortest: number): Box[] {
    if (!isSampling || to - from <= LONGEST_SAMPLED) {
      const box = boxOf(from, to);
      if (!(box.area > 0)) return [];
      if (to - from <= shortest || !walk.hasFuel()) return [box];
    }
    return [...hiding(from, (from + to) / 2, shortest), ...hiding((from + to) / 2, to, shortest)];
  }

  const whole = boxOf(0, 1);
  if (whole.needsSamples && gaps !== undefined) {
    isSampling = gaps <= MOST_GAPS;
    walk.isCoarse ||= !isSampling;
  }
  if (!isSampling && (whole.area === 0 || (gaps ?? 1) > 1)) return whole.area;

  const boxes = hiding(0, 1, (gaps ?? 1) > 1 ? LONGEST_SAMPLED : SHORTEST);
  const areaOf = (some: Box[]): number => some.reduce((sum, { area }) => sum + area, 0);
  if ((gaps ?? 1) > 1) return areaOf(boxes);

  // Each step is judged by itself, so that a ridge does not excuse a peak beside it.
  const atEnds = [0, 1].map((side) => new Map(boxes.map((box) => [box, boxOf(box.from, box.to, side).trace])));
  let hidden = Math.max(...bounds.map(hiddenIn)) > 0 ? areaOf(boxes) : 0;

  for (const key of new Set(boxes.flatMap(({ trace }) => [...trace.keys()]))) {
    const hiddenAt = ({ trace }: Box): number => hiddenIn(trace.get(key) ?? number(0));
    for (const run of runsOf(boxes.filter((box) => hiddenAt(box) > 0))) {
      const height = Math.max(...run.map(hiddenAt));
      const isShown = atEnds.some(
        (traces) => spreadOf(run.flatMap((box) => traces.get(box)?.get(key) ?? [])) >= SHOWN * height,
      );
      if (!isShown) hidden = Math.max(hidden, areaOf(run) * Math.min(1, height));
    }
  }
  return hidden;
}
