/**
 * Arithmetic on double-doubles: a value is high + low, with |low| ≤ ulp(high)/2.
 *
 * Each kernel leaves its result in `out` and returns whether it holds. It returns false when an operand is NaN or the
 * result leaves the range in which 106 bits fit; the caller then uses big floats.
 *
 * The build turns this file into templates that the compiler inlines. So a function here is straight-line code:
 * `const` declarations, stores to `out`, and one final `return`.
 */
import { out } from '../registers.ts';

/** Well below the size at which splitting a factor would overflow. */
export const HUGE = 1e290;
/** Below this, the low part of a product could lose bits to underflow. */
export const TINY = 1e-270;
/** 2^27 + 1 */
const SPLITTER = 134217729;

/** The leading 26 bits of a (Veltkamp). */
export function upperHalf(a: number): number {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

/** a + b − sum + small, where sum is the rounded a + b (Knuth). `small` joins the shorter chain of operations. */
function sumErrorPlus(a: number, b: number, sum: number, small: number): number {
  const share = sum - a;
  return a - (sum - share) + (b - share + small);
}

/** a + b − sum, exactly. Adding −0 changes nothing, so compilers leave it out. */
export function sumError(a: number, b: number, sum: number): number {
  return sumErrorPlus(a, b, sum, -0);
}

/** a·b − product + small, where product is the rounded a·b (Dekker). `small` joins the shorter chain of operations. */
function productErrorPlus(a: number, b: number, product: number, small: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + (aUpper * bLower + aLower * bUpper) + (aLower * bLower + small);
}

/** a·b − product, exactly. */
export function productError(a: number, b: number, product: number): number {
  return productErrorPlus(a, b, product, -0);
}

/** Whether a rounded product kept its bits, or is zero because a factor is. */
function survives(a: number, b: number, product: number): boolean {
  return Math.abs(product) > TINY || a === 0 || b === 0;
}

/** The error is below 2^-104 of the larger operand, and a cancelling sum of 106-bit operands is exact. */
export function ddAdd(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const sum = aHigh + bHigh;
  const rest = sumErrorPlus(aHigh, bHigh, sum, aLow + bLow);
  const high = sum + rest;
  out[0] = high;
  out[1] = rest - (high - sum);
  return Math.abs(sum) < HUGE;
}

/** The relative error is below 2^-103. */
export function ddMultiply(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const product = aHigh * bHigh;
  const rest = productErrorPlus(aHigh, bHigh, product, aHigh * bLow + aLow * bHigh);
  const high = product + rest;
  out[0] = high;
  out[1] = rest - (high - product);
  return Math.abs(product) < HUGE && survives(aHigh, bHigh, product);
}

/** What `ddMultiply` gives when the factor is a power of two. */
export function ddScale(aHigh: number, aLow: number, factor: number): boolean {
  const high = aHigh * factor;
  out[0] = high;
  out[1] = aLow * factor;
  return Math.abs(high) < HUGE && (Math.abs(high) > TINY || aHigh === 0);
}

/** Leaves a number with the sign of |a + bi| − bound, from the high parts alone. It holds when that sign is sure. */
export function ddCompareModulus(aHigh: number, bHigh: number, bound: number): boolean {
  const square = bound * bound;
  const difference = aHigh * aHigh + bHigh * bHigh - square;
  out[0] = difference;
  return Math.abs(difference) > 1e-14 * square;
}

/** One long-division step: q = a/b in doubles, then (a − q·b)/b. The relative error is below 2^-102. */
export function ddDivide(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const quotient = aHigh / bHigh;
  const product = quotient * bHigh;
  const rest = (aHigh - product - productError(quotient, bHigh, product) + (aLow - quotient * bLow)) / bHigh;
  const high = quotient + rest;
  out[0] = high;
  out[1] = rest - (high - quotient);
  return Math.abs(quotient) < HUGE && ((Math.abs(quotient) > TINY && Math.abs(aHigh) > TINY) || aHigh === 0);
}

/** One Newton step: r = √a in doubles, then (a − r²)/2r. The tiny addend only keeps √0 from 0/0. */
export function ddSqrt(aHigh: number, aLow: number): boolean {
  const root = Math.sqrt(aHigh);
  const square = root * root;
  const rest = (aHigh - square - productError(root, root, square) + aLow) / (root + root + 1e-300);
  const high = root + rest;
  out[0] = high;
  out[1] = rest - (high - root);
  return aHigh > TINY || aHigh === 0;
}

/**
 * (a + bi)(c + di) = (ac − bd) + (ad + bc)i, with one normalisation a part. The error is below 2^-102 of the modulus.
 * When b and d are zero, it gives the same bits as `ddMultiply`.
 */
export function ddComplexMultiply(
  aHigh: number,
  aLow: number,
  bHigh: number,
  bLow: number,
  cHigh: number,
  cLow: number,
  dHigh: number,
  dLow: number,
): boolean {
  const ac = aHigh * cHigh;
  const bd = bHigh * dHigh;
  const acRest = productErrorPlus(aHigh, cHigh, ac, aHigh * cLow + aLow * cHigh);
  const bdRest = productErrorPlus(bHigh, dHigh, bd, bHigh * dLow + bLow * dHigh);
  const re = ac - bd;
  const reRest = sumError(ac, -bd, re) + (acRest - bdRest);
  const reHigh = re + reRest;

  const ad = aHigh * dHigh;
  const bc = bHigh * cHigh;
  const adRest = productErrorPlus(aHigh, dHigh, ad, aHigh * dLow + aLow * dHigh);
  const bcRest = productErrorPlus(bHigh, cHigh, bc, bHigh * cLow + bLow * cHigh);
  const im = ad + bc;
  const imRest = sumError(ad, bc, im) + (adRest + bcRest);
  const imHigh = im + imRest;

  out[0] = reHigh;
  out[1] = reRest - (reHigh - re);
  out[2] = imHigh;
  out[3] = imRest - (imHigh - im);
  return (
    Math.abs(re) + Math.abs(im) < HUGE &&
    (Math.abs(re) > TINY || (survives(aHigh, cHigh, ac) && survives(bHigh, dHigh, bd))) &&
    (Math.abs(im) > TINY || (survives(aHigh, dHigh, ad) && survives(bHigh, cHigh, bc)))
  );
}

/**
 * Leaves a number with the sign of a − b. It holds when rounding both to 64 bits could not change that sign:
 * they are far apart, or the same.
 */
export function ddCompare(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const difference = aHigh - bHigh;
  out[0] = difference;
  return Math.abs(difference) > 1e-15 * Math.abs(bHigh) || (difference === 0 && aLow === bLow);
}
