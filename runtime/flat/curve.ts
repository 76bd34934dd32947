/**
 * In: a real function and a range. Out: points close enough to be joined by straight lines, and the heights worth
 * showing. Each round halves the segments on both sides of every bend. A bend that survives until the segments are as
 * short as doubles allow is a jump or a pole, and the curve is broken there.
 */
import type { Range } from '../mesh/formula.ts';

/** A bend is visible when it is this share of the curve's height. */
const TOLERANCE = 4e-4;
/** In shares of the range. Below the first width, only what may be a jump, a pole or a peak is followed. */
const FINER_THAN_PIXELS = 2 ** -13;
const FINEST = 2 ** -44;
const MOST_POINTS = 150_000;
/** Larger values count as none, so that differences stay finite. */
const LARGEST = 1e300;
/** A pole is cut off this many spreads beyond the bulk, which is the middle 80% of the samples. */
const FENCE = 0.75;

/** Irrational offsets keep the samples out of step with any period, and off a symmetric formula's one odd point. */
const GOLDEN_RATIO = 0.6180339887498949;
const SPLIT = 0.4990234;

export interface Trace {
  readonly points: Float64Array;
  /** The lowest and highest values worth showing. They are the wrong way round if there are no points. */
  readonly low: number;
  readonly high: number;
}

interface Samples {
  xs: number[];
  ys: number[];
}

interface Bulk {
  readonly low: number;
  readonly middle: number;
  readonly high: number;
  /** The height that bends are measured against. It is never zero. */
  readonly scale: number;
}

function bulkOf(ys: readonly number[]): Bulk {
  const sorted = new Float64Array(ys.filter(Number.isFinite)).sort();
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
  const spread = Math.max(at(0.9) - at(0.1), (at(0.99) - at(0.01)) / 20) || at(1) - at(0);

  // A curve that is level but for its last digits has only noise to follow.
  const size = Math.abs(at(0.5));
  const least = (spread > 0 && spread < 1e-12 * size ? 1e-7 : 1e-10) * size;
  return { low: at(0.1), middle: at(0.5), high: at(0.9), scale: Math.max(spread, least) || 1 };
}

function heightAt(y: number, { middle, scale }: Bulk): number {
  return Math.max(scale, Math.abs(y - middle));
}

function isBent({ xs, ys }: Samples, at: number, bulk: Bulk, pixel: number): boolean {
  const before = ys[at] - ys[at - 1];
  const after = ys[at + 1] - ys[at];
  const width = xs[at + 1] - xs[at - 1];
  const visible = TOLERANCE * heightAt(ys[at], bulk);
  const rise = Math.abs(before) + Math.abs(after);
  if (before < 0 !== after < 0 && rise > visible) return true;

  const offChord = Math.abs(before - (before + after) * ((xs[at] - xs[at - 1]) / width));
  return offChord > visible && (width > 2 * pixel || offChord > 0.1 * rise);
}

/** Whether the curve is level where a gap starts. Closer to a 0/0 there would be nothing but rounding error. */
function hasSettled(ys: readonly number[], at: number, bulk: Bulk): boolean {
  const [rim, inner] = Number.isNaN(ys[at]) ? [ys[at - 1], ys[at - 2]] : [ys[at], ys[at + 1]];
  return Math.abs(rim - inner) < TOLERANCE * heightAt(rim, bulk);
}

/** Returns the samples themselves when nothing is left to refine. */
function refine(f: (x: number) => number, samples: Samples, bulk: Bulk, pixel: number, finest: number): Samples {
  const { xs, ys } = samples;
  const finer: Samples = { xs: [xs[0]], ys: [ys[0]] };
  let startsBent = false;

  for (let at = 1; at < xs.length; at++) {
    const endsBent = at + 1 < xs.length && isBent(samples, at, bulk, pixel);
    const width = xs[at] - xs[at - 1];
    const isRim = Number.isNaN(ys[at - 1]) !== Number.isNaN(ys[at]) && (width > pixel || !hasSettled(ys, at, bulk));

    if ((startsBent || endsBent || isRim) && width > finest) {
      const x = xs[at - 1] + SPLIT * width;
      finer.xs.push(x);
      finer.ys.push(f(x));
    }
    finer.xs.push(xs[at]);
    finer.ys.push(ys[at]);
    startsBent = endsBent;
  }
  return finer.xs.length > xs.length ? finer : samples;
}

/** Joins the samples into pieces. A point that is joined to neither neighbour is left out. */
function join({ xs, ys }: Samples, isBroken: (at: number) => boolean): Float64Array {
  const points: number[] = [];
  let last = -1;

  for (let at = 1; at < xs.length; at++) {
    if (Number.isNaN(ys[at - 1] + ys[at]) || isBroken(at)) continue;

    if (last !== at - 1 && last >= 0) points.push((xs[last] + xs[at - 1]) / 2, Number.NaN);
    if (last !== at - 1) points.push(xs[at - 1], ys[at - 1]);
    points.push(xs[at], ys[at]);
    last = at;
  }
  return new Float64Array(points);
}

/** The range must run upwards. */
export function traceCurve(formula: (x: number) => number, { from, to, divisions }: Range): Trace {
  const span = to - from;
  const finest = Math.max(FINEST * span, 4 * Number.EPSILON * Math.max(-from, to));

  function f(x: number): number {
    const y = x >= from && x <= to ? formula(x) : Number.NaN;
    return Math.abs(y) <= LARGEST ? y : Number.NaN;
  }

  const place = (at: number): number => from + span * ((at + (((at * GOLDEN_RATIO) % 1) - 0.5) / 2) / divisions);
  const first = Array.from({ length: divisions + 1 }, (_, at) => (at === 0 ? from : at === divisions ? to : place(at)));
  let samples: Samples = { xs: first, ys: first.map(f) };
  const bulk = bulkOf(samples.ys);

  for (let coarser: Samples | undefined; samples !== coarser && samples.xs.length < MOST_POINTS; ) {
    coarser = samples;
    samples = refine(f, samples, bulk, FINER_THAN_PIXELS * span, finest);
  }

  const { xs, ys } = samples;
  const isUnfinished = xs.length >= MOST_POINTS;
  /** 1 far above the bulk, -1 far below it, and otherwise 0. */
  const remoteness = (y: number): number =>
    Math.abs(y - bulk.middle) > 10 * bulk.scale ? Math.sign(y - bulk.middle) : 0;

  function isBroken(at: number): boolean {
    if (isUnfinished && remoteness(ys[at - 1]) * remoteness(ys[at]) < 0) return true;
    return xs[at] - xs[at - 1] <= finest && Math.abs(ys[at] - ys[at - 1]) > 4 * TOLERANCE * heightAt(ys[at], bulk);
  }

  /** Unlike a peak or the top of a step, a pole falls away at once on each side that has values. */
  function isPole(at: number): boolean {
    const y = ys[at];
    if (Math.abs(y) > LARGEST / 1e10 || (isUnfinished && remoteness(y) !== 0)) return true;

    const beside = [-1024, 1024].map((steps) => f(xs[at] + steps * finest)).filter(Number.isFinite);
    return beside.length > 0 && beside.every((other) => Math.abs(other - y) > 0.01 * heightAt(y, bulk));
  }

  /** The greatest value of sign × y that is worth showing. */
  function reach(sign: number, shoulder: number): number {
    const top = ys.reduce((best, y, at) => (sign * y > sign * ys[best] || Number.isNaN(ys[best]) ? at : best), 0);
    const fence = sign * shoulder + FENCE * (bulk.high - bulk.low || bulk.scale);
    return isPole(top) ? Math.min(sign * ys[top], fence) : sign * ys[top];
  }

  const points = join(samples, isBroken);
  if (points.length === 0) return { points, low: Number.POSITIVE_INFINITY, high: Number.NEGATIVE_INFINITY };
  return { points, low: -reach(-1, bulk.low), high: reach(1, bulk.high) };
}

/** The heights that show all the traces. A level line gets some room above and below. */
export function heightsOf(traces: readonly Trace[]): [low: number, high: number] {
  const low = Math.min(...traces.map((trace) => trace.low));
  const high = Math.max(...traces.map((trace) => trace.high));
  if (low > high) return [-1, 1];

  const size = Math.max(-low, high);
  if (high - low > 1e-12 * size + 1 / LARGEST) {
    const margin = (high - low) / 20;
    return [low - margin, high + margin];
  }

  const room = size > 1 / LARGEST ? size : 1;
  return [low - room, high + room];
}
