/** What the enclosures of f far out on an endless piece say about it, before any sample is taken. */
import { type Enclosure, leastModulus } from '../interval/enclosure.ts';
import { hiddenIn } from '../interval/operations.ts';
import type { WaveWatcher } from '../interval/sketch.ts';
import { isEnclosed, type Line, sizeOf } from './survey.ts';

/** A tail that oscillates for ever, and dies away only as a power. */
export interface Waves {
  /** The distance, in spans, at which the slowest wave has turned as far as was asked. */
  readonly distance: number;
  /** The power of the distance at which the slowest phase grows, if that is above 1. */
  readonly chirp: number;
  /** Whether the integral of |f| converges. */
  readonly isAbsolute: boolean;
}

/** Distances in spans. Each is the square of the one before. */
const FAR = [1e15, 1e30, 1e60];
/** The fastest wave may turn this many times as far as the slowest has to. */
const MOST_TURNING = 60;

const isWave = (phase: Enclosure): boolean => phase.high - phase.low > 7;

/** f from a distance to twice that. */
function octave<T>(line: Line<T>, distance: number, watcher?: WaveWatcher, ratio = 2) {
  return line.over(line.start + line.span * distance, line.start + line.span * distance * ratio, watcher);
}

/** Whether x·|f| fails to fall as a power of x. Its logarithm would fall twice as far from FAR[1] to FAR[2] as before. */
function lingers<T>(line: Line<T>, watcher?: WaveWatcher): boolean {
  const [a, b, c] = FAR.map((distance) => {
    const { re, im } = octave(line, distance, watcher, 1 + 1e-9);
    return Number.isFinite(re.first + im.first) ? Math.log2(distance * (leastModulus(re) + leastModulus(im))) : NaN;
  });
  return Number.isFinite(a + b + c) && b - c < 6 && b - c < 1.1 * (a - b) + 1e-3;
}

/** Whether the integral diverges, or converges only as a logarithm does. */
export function isHopeless<T>(line: Line<T>): boolean {
  return lingers(line) && sizeOf(octave(line, 1e100)) > 0;
}

/**
 * The waves of f, if their integral converges: f must hide nothing far out, its amplitude times its longest
 * wavelength must fall to zero, and what is left of it without the waves must have an integral.
 */
export function wavesOf<T>(line: Line<T>, turn: number): Waves | undefined {
  const waves: boolean[] = [];
  const far = octave(line, FAR[2], (phase) => waves.push(isWave(phase)) < 0);
  if (!waves.includes(true) || !isEnclosed(far) || !(sizeOf(far) > 0)) return undefined;

  /** The least and the most that a wave turns in an octave, at the rates that it has there. */
  function turns(distance: number): [least: number, most: number] {
    const phases: Enclosure[] = [];
    octave(line, distance, (phase) => phases.push(phase) < 0);
    const rates = phases.filter((_, index) => waves[index]);
    return [
      Math.min(...rates.map(({ least, most }) => Math.max(least, -most, 0))),
      Math.max(...rates.map(({ least, most }) => Math.max(-least, most))),
    ];
  }

  const areas = FAR.map((distance) => distance * sizeOf(octave(line, distance)));
  const [, middle, last] = areas.map((area, index) => area / turns(FAR[index])[0]);
  if (!(last < middle / 16) || lingers(line, (phase) => isWave(phase))) return undefined;

  const chirp = Math.max(1, Math.round(Math.log2(turns(2 * FAR[0])[0] / turns(FAR[0])[0])));
  let distance = 2 ** -40;
  while (distance < FAR[0] && !(turns(distance)[0] >= chirp * turn)) distance *= 1.25;
  if (!(turns(distance)[1] < MOST_TURNING * chirp * turn)) return undefined;

  for (let from = distance; from < FAR[2]; from *= 4) {
    if (hiddenIn(octave(line, from, undefined, 4)) > 0) return undefined;
  }
  return { distance, chirp, isAbsolute: areas[2] < areas[1] / 16 };
}
