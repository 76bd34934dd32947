/**
 * Arithmetic on double-doubles. Each kernel leaves a tight result in `out` and returns whether it holds. It does not
 * when an operand is NaN, or the result leaves the range in which 106 bits fit; the caller then uses big floats.
 */
import { out } from '../registers.ts';
import { ddComplexProduct, ddKeep, ddNormalise, ddProduct, ddQuotient, ddRoot, ddSum } from './steps.ts';

export { HUGE, productError, sumError, TINY, upperHalf } from './steps.ts';

function tightened(high = out[0], low = out[1]): boolean {
  return ddKeep(high, low) || ddNormalise(high, low);
}

/** A cancelling sum of 106-bit operands is exact. */
export function ddAdd(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  return ddSum(aHigh, aLow, bHigh, bLow) && tightened();
}

export function ddMultiply(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  return ddProduct(aHigh, aLow, bHigh, bLow) && tightened();
}

export function ddDivide(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  return ddQuotient(aHigh, aLow, bHigh, bLow) && tightened();
}

export function ddSqrt(aHigh: number, aLow: number): boolean {
  return ddRoot(aHigh, aLow) && tightened();
}

export function ddComplexMultiply(...parts: Parameters<typeof ddComplexProduct>): boolean {
  if (!ddComplexProduct(...parts)) return false;

  const reHigh = out[0];
  const reLow = out[1];
  const holds = tightened(out[2], out[3]);
  out[2] = out[0];
  out[3] = out[1];
  return holds && tightened(reHigh, reLow);
}
