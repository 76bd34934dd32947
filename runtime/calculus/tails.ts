/** What the enclosures of f far out on an endless piece say about it, before any sample is taken. */

import type { Watcher } from '../interval/course.ts';
import { type Enclosure, leastModulus } from '../interval/enclosure.ts';
import { hiddenIn, isEnclosed } from '../interval/operations.ts';
import { kneeIn, type Line, sizeOf } from './line.ts';

/** A tail that oscillates for ever, and dies away as a power, or only after very many waves. */
export interface Waves {
  /** The distance, in spans, at which the slowest wave has turned as far as was asked. */
  readonly distance: number;
  /** The power of the distance at which the slowest phase grows, if that is above 1. */
  readonly chirp: number;
  /** Whether the mean of f over its waves is a series in powers of x. */
  readonly mayExtrapolate: boolean;
  /** Whether a window leaves out nothing but waves. */
  readonly mayWindow: boolean;
  /** For damped waves: the distance at which they have died away, and how far the fastest has turned by then. */
  readonly fading?: readonly [distance: number, turn: number];
}

/** Distances in spans. Each is the square of the one before. */
const FAR = [1e15, 1e30, 1e60];
/** The fastest wave may turn this many times as far as the slowest has to. */
const MOST_TURNING = 60;
/** The bits by which x·|f| of damped waves may rise while x grows fourfold. */
const MOST_RISE = 12;
/** The windows show a term that is this many bits above what is asked for, and the result one that is so many. */
const FAINT_BITS = 20;
const NOTICED_BITS = 12;

const isWave = (phase: Enclosure): boolean => phase.high - phase.low > 7;

/** f from a distance to twice that. */
function octave<T>(line: Line<T>, distance: number, watcher?: Watcher['phase'], ratio = 2) {
  return line.over(
    line.start + line.span * distance,
    line.start + line.span * distance * ratio,
    watcher ? { watcher: { phase: watcher } } : { wantsValue: true },
  );
}

/** Whether waves come ever faster towards 0, from the side of this sign. The line is the real axis. */
export function hasCrowdedWaves<T>(line: Line<T>, sign: number): boolean {
  let isCrowded = false;
  function phase(angle: Enclosure): boolean {
    isCrowded ||= isWave(angle);
    return false;
  }
  line.over(sign / FAR[1], (2 * sign) / FAR[1], { watcher: { phase } });
  return isCrowded;
}

/** Whether x·|f| fails to fall as a power of x. Its logarithm would fall twice as far from FAR[1] to FAR[2] as before. */
function lingers<T>(line: Line<T>, watcher?: Watcher['phase']): boolean {
  const sizes: number[] = [];
  for (const distance of FAR) {
    const { re, im } = octave(line, distance, watcher, 1 + 1e-9);
    sizes.push(Math.log2(distance * (leastModulus(re) + leastModulus(im))));
    if (!Number.isFinite(re.first + im.first + sizes[sizes.length - 1])) return false;
  }

  const [a, b, c] = sizes;
  return b - c < 6 && b - c < 1.1 * (a - b) + 1e-3;
}

/** Whether the integral diverges, or converges only as a logarithm does. */
export function isHopeless<T>(line: Line<T>): boolean {
  return lingers(line) && sizeOf(octave(line, 1e100)) > 0;
}

/** Whether damped waves are still strong well beyond a distance. If not, the usual method is quicker. */
function outlasts<T>(line: Line<T>, distance: number): boolean {
  return sizeOf(octave(line, 4 * distance)) > 2 ** -30 * sizeOf(octave(line, distance / 16));
}

/** Whether sizes rise no faster than those of a low power, and never again once they have fallen. */
function hasOneHump(sizes: number[]): boolean {
  const rises = sizes.slice(1).map((size, index) => size - sizes[index]);
  return rises.every((rise, index) => rise < MOST_RISE && !(rise > 0 && rises[index - 1] < 0));
}

/** Whether f hides nothing that matters between two distances, in cells that are no shorter than `least`. */
function isGentle<T>(line: Line<T>, from: number, to: number, least: number, tolerance: number): boolean {
  if (hiddenIn(octave(line, from, undefined, to / from)) * (to - from) <= tolerance) return true;

  const middle = (from + to) / 2;
  if (to - from < Math.max(2 * least, from / 256)) return false;
  return isGentle(line, from, middle, least, tolerance) && isGentle(line, middle, to, least, tolerance);
}

/**
 * Whether a wave is added to a term that is too faint for any window to show, and yet may have a mean that matters in
 * the end, as in sin x/x + 10^−30·sin² x/x. That term is taken to change f by the share that it changes the sum by.
 */
function hasFaintMean<T>(line: Line<T>, distances: number[], bits: number): boolean {
  function look(distance: number, phase: Watcher['phase']): [size: number, sums: number[][]] {
    const sums: number[][] = [];
    const [from, to] = [1, 4].map((ratio) => line.start + line.span * distance * ratio);
    const size = sizeOf(line.over(from, to, { watcher: { phase, terms: (...terms) => sums.push(terms.map(sizeOf)) } }));
    return [size * distance, sums];
  }

  const [[size, sums], [, calmSums]] = [undefined, isWave].map((phase) => look(distances[0], phase));
  const shareOf = (terms: number[] = [0, 1]): number => Math.min(...terms) / Math.max(...terms);
  const hasWave = (index: number): boolean => sums[index].some((term, side) => term !== calmSums[index]?.[side]);
  const faint = [...sums.keys()].filter((index) => hasWave(index) && shareOf(sums[index]) < 2 ** (FAINT_BITS - bits));
  if (faint.length === 0) return false;

  const looks = distances.map((distance) => look(distance, undefined));
  return faint.some((index) => {
    const areas = looks.map(([area, terms]) => area * shareOf(terms[index]));
    const total = areas.reduce((sum, area) => sum + area);
    return total > size * 2 ** (NOTICED_BITS - bits) || areas[areas.length - 1] > areas[0] / 16;
  });
}

/**
 * The waves of f, if their integral converges: f must hide nothing far out, its amplitude times its longest
 * wavelength must fall to zero, and what is left of it without the waves must have an integral.
 */
export function wavesOf<T>(line: Line<T>, turn: number, bits: number): Waves | undefined {
  const waves: boolean[] = [];
  const far = octave(line, FAR[2], (phase) => waves.push(isWave(phase)) < 0);
  if (!waves.includes(true) || !isEnclosed(far)) return undefined;

  /** Bounds on how far each wave turns in an octave, at the rates that it has there. */
  function turns(distance: number): [least: number[], most: number[]] {
    const phases: Enclosure[] = [];
    octave(line, distance, (phase) => phases.push(phase) < 0);
    const rates = phases.filter((_, index) => waves[index]);
    return [
      rates.map(({ least, most }) => Math.max(least, -most, 0)),
      rates.map(({ least, most }) => Math.max(-least, most)),
    ];
  }
  const slowest = (distance: number): number => Math.min(...turns(distance)[0]);

  const isDamped = sizeOf(far) === 0;
  if (isDamped) {
    if (!outlasts(line, turn / slowest(1))) return undefined;
  } else {
    const [, middle, last] = FAR.map((distance) => (distance * sizeOf(octave(line, distance))) / slowest(distance));
    if (!(last < middle / 16) || lingers(line, isWave)) return undefined;
  }

  const chirp = Math.max(1, Math.round(Math.log2(slowest(2 * FAR[0]) / slowest(FAR[0]))));
  let distance = 2 ** -40;
  while (distance < FAR[0] && !(slowest(distance) >= chirp * turn)) distance *= 1.25;
  const rates = turns(distance).flat();
  if (!(Math.max(...rates) < MOST_TURNING * chirp * turn)) return undefined;

  const distances: number[] = [];
  for (let from = distance; from < FAR[2]; from *= 4) distances.push(from);
  const [whole, calm] = [undefined, isWave].map((watcher) => distances.map((from) => octave(line, from, watcher, 4)));
  const [wholeSizes, calmSizes] = [whole, calm].map((values) =>
    values.flatMap((value, index) => (sizeOf(value) > 1e-290 ? Math.log2(sizeOf(value) * distances[index]) : [])),
  );
  const calmRises = calmSizes.some((size, index) => size > calmSizes[index - 1]);

  const tolerance = 2 ** (Math.max(...wholeSizes.slice(0, 2)) - bits);
  // Far out, slopes leave the range of doubles, which makes steps in the bounds.
  const untilNegligible = (sizes: number[]): number[] =>
    sizes.slice(0, sizes.findLastIndex((size) => size > Math.log2(tolerance) - FAINT_BITS) + 3);
  // A weak wave on top of the mean makes the bends uneven.
  const isSettled = kneeIn(untilNegligible(wholeSizes), 1e-9, 3) < 0 && kneeIn(untilNegligible(calmSizes), 1e-9) < 0;
  const mayExtrapolate = isSettled && areHarmonic(rates);
  const hidesNothing = (): boolean =>
    distances.every((from) => isGentle(line, from, 4 * from, distance / 2, tolerance));

  if (isDamped) {
    const mayWindow = !calmRises && hasOneHump(wholeSizes) && hidesNothing();
    // A high power, such as x^−6, vanishes in doubles too.
    if (mayWindow && mayExtrapolate && sizeOf(octave(line, FAR[0])) > 0 && !hasFaintMean(line, distances, bits)) {
      return { distance, chirp, mayExtrapolate, mayWindow };
    }

    let end = distance;
    while (end < FAR[0] && sizeOf(octave(line, end)) * end > tolerance) end *= 1.25;
    return { distance, chirp, mayExtrapolate: false, mayWindow, fading: [end, Math.max(...turns(end)[1])] };
  }
  if (calmRises || !hidesNothing() || hasFaintMean(line, distances, bits)) return undefined;
  return { distance, chirp, mayExtrapolate, mayWindow: true };
}

/** Whether the rates are small multiples of one, so that no product of the waves has a slow beat. */
function areHarmonic(rates: number[]): boolean {
  const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-14 * x;
  return [5, 7, 8, 9, 12].some((parts) => rates.every((rate) => isWhole((parts * rate) / Math.min(...rates))));
}
