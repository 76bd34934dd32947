/**
 * Finds the ends at which rounding errors grow so fast that they matter, as those of (1 − cos x)/x² do towards 0. They
 * are measured where doubles still hold some of f, and taken to go on as a power of the distance.
 */
import { hiddenIn, isEnclosed } from '../interval/operations.ts';
import { NIL } from './field.ts';
import { type Line, sizeOf } from './line.ts';

/** The error that each sum is given. It is so small that it stays far below any value. */
const UNIT = 2 ** -120;
/** Each step changes the distance fourfold. */
const MOST_STEPS = 50;
/** The bits that may be lost at a distance where little is. */
const LITTLE = 5;
/** The bits of f that a sample should keep, besides those for a misjudged rate. */
const SPARE_BITS = 12;

/** The size of the area that the rounding errors of f make up in doubles, judged from one place, if it is above `least`. */
export function roundingIn<T>({ start, span, stretch, over }: Line<T>, least: number): number {
  const place = start + 0.5371 * span;
  const hiddenWith = (rounding: number): number =>
    hiddenIn(over(place, place + 1e-9 * span, { watcher: { rounding } }));
  const hidden = hiddenWith(UNIT);
  const size = Math.log2((hidden / UNIT) * Math.abs(span) * stretch) - 53;
  return size > least && size < Infinity && hiddenWith(0) < hidden / 2 ? size : NIL;
}

/** Distances are in spans, from a finite end, or towards an infinite one from the start. */
export interface Cancellation {
  /** The size of the area in which f is all noise, beside that of the integral of |f|. */
  readonly lost: number;
  /** The distance at which little is lost. */
  readonly mild: number;
  /** At a finite end, the |ln distance| beyond which too few bits are left to keep a difference off zero. */
  readonly reach: number;
}

/** How f cancels at the start (side −1) or the end (1), if it does. */
export function cancellationAt<T>(line: Line<T>, side: number, precision: number): Cancellation | undefined {
  const isFar = side > 0 && !Number.isFinite(line.end);
  const origin = side > 0 && !isFar ? line.end : line.start;
  const distanceAt = (step: number): number => (isFar ? 4 ** step : 4 ** -step / 2);

  /** The sizes of f and of its errors in units of the last place, each times the distance. */
  function sizesAt(step: number): [value: number, noise: number] | undefined {
    const offset = line.span * distanceAt(step) * (isFar ? 1 : -side);
    const thin = Math.max(1e-9 * Math.abs(offset), 2 ** -51 * Math.abs(origin));
    const value = line.over(origin + offset, origin + offset + thin, { watcher: { rounding: UNIT } });
    if (!isEnclosed(value) || !(sizeOf(value) < Infinity && sizeOf(value) > hiddenIn(value) / UNIT / 2 ** 50))
      return undefined;
    return [Math.log2(sizeOf(value) * Math.abs(offset)), Math.log2((hiddenIn(value) / UNIT) * Math.abs(offset))];
  }

  const steps = isFar ? MOST_STEPS : Math.min(MOST_STEPS, Math.floor(Math.log2(Math.abs(line.span / origin)) / 2) + 20);
  if (steps < 4 || sizesAt(steps)) return undefined;

  const sizes: [number, number][] = [];
  for (let next = sizesAt(0); next && sizes.length <= steps; next = sizesAt(sizes.length)) sizes.push(next);
  // The last values have few right bits.
  const last = sizes.findLastIndex(([value, noise]) => noise - value < 44);
  if (last < 1) return undefined;

  const [[valueBefore, noiseBefore], [value, noise]] = sizes.slice(last - 1);
  const [fall, rise] = [valueBefore - value, noise - noiseBefore];
  const further = (value - noise + precision) / (fall + rise);
  const area = value - fall * further;
  const mass = Math.max(...sizes.slice(0, last).map(([size]) => size));
  if (!(fall + rise > 0.5 && further > -1)) return undefined;

  const mild = Math.max(
    0,
    sizes.findLastIndex(([size, error]) => error - size < LITTLE),
  );
  const reach = (last + further - (SPARE_BITS + precision / 16) / (fall + rise)) * Math.log(4);
  return { lost: rise > 0.5 ? area - mass : NIL, mild: distanceAt(mild), reach: isFar ? Infinity : reach };
}
