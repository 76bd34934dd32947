/** Progressions: each value is the one before plus the step, rounded, and the last is the end itself. */
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { addInPlace } from './arithmetic.ts';

/** Sums from here on round to 10^64, which is past any end. */
const PAST_ANY_END = 9.999999995e63;

function unreachableEnd(): UMathError {
  return new UMathError('DOMAIN', "I can't reach the end of the range with that step.");
}

/** Gives the step, if it leads from the start towards the end. */
export function checkStep(start: number, step: number, end: number): number {
  if (start < end ? step <= 0 : start > end && step >= 0) throw unreachableEnd();
  return step;
}

/** A sum that does not overflow, and that must move: a step can be too small to change nine digits. */
export function stepInPlace(): void {
  const before = out[0];
  if (Math.abs(before + out[1]) >= PAST_ANY_END) out[0] += out[1];
  else addInPlace();
  if (out[0] === before) throw unreachableEnd();
}

/** The value after `current`, which is not yet the end. */
export function advance(current: number, step: number, end: number): number {
  const sum = current + step;
  if ((sum | 0) === sum && current < sum && sum <= end && Math.abs(sum) < 1e9) return sum;

  out[0] = current;
  out[1] = step;
  stepInPlace();
  return (step > 0 ? out[0] < end : out[0] > end) ? out[0] : end;
}
