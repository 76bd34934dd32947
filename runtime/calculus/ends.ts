/** What may lie at the very end of a piece. `last` is the offset inwards at which the survey's cells stop. */
import { GLANCE } from '../interval/encloser.ts';
import { hiddenIn, isEnclosed } from '../interval/operations.ts';
import { type Line, sizeOf } from './line.ts';

/** Doubles come this near to 0, in strides of this factor. */
const LEAST = 1e-305;
const STRIDE = 2 ** 20;

/** A pole at the end s makes the integral diverge, even if it is too faint for any sample to show. */
export function hasFaintPole<T>(line: Line<T>, s: number, last: number, tolerance: number): boolean {
  const areaAt = (d: number): number => {
    const value = line.loosely(s + Math.sign(last) * d, s + 16 * Math.sign(last) * d);
    return isEnclosed(value) ? hiddenIn(value) * d : 0;
  };
  const nearest = Math.max(2 ** -42 * Math.abs(s), Math.abs(last));
  const area = 2 ** 16 * nearest < Math.abs(line.span) ? areaAt(nearest) : 0;
  if (!(area > 0 && area < 256 * tolerance)) return false;

  const further = areaAt(256 * nearest);
  return further > 0 && further < 1.1 * area;
}

/** Whether |f|·distance rises again towards an end that is 0, as it does for e^(−10^150·x). */
export function risesWithin<T>(line: Line<T>, last: number, tolerance: number): boolean {
  const areaOver = (from: number, to: number): number => {
    const value = line.over(from, to, GLANCE);
    return isEnclosed(value) ? sizeOf(value) * Math.abs(to) : NaN;
  };
  if (!(Math.abs(last) > LEAST && areaOver(Math.sign(last) * LEAST, last) > tolerance)) return false;

  for (let [d, before] = [last, Infinity]; Math.abs(d) > LEAST; d /= STRIDE) {
    const area = areaOver(d, d * (1 + 1e-9));
    if (area > 16 * before && area * STRIDE > tolerance && area < Infinity) return true;
    before = area;
  }
  return false;
}
