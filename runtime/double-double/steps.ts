/**
 * The steps of double-double arithmetic: a value is high + low, and it is normal when |low| ≤ ulp(high)/2.
 *
 * Operands need only be tight: |low| < 2^-48·|high|. A result that is still tight is not normalised. So the next high
 * part does not wait for this low part, and the processor works on several steps at once. The error bounds are for the
 * largest low parts, which long chains reach. On normal operands, each is below 2^-102.
 *
 * Each step leaves its result in `out`, where it may not be tight. It returns false when bits may have been lost to
 * underflow. An overflow or a NaN operand needs no test of its own: it leaves a low part that is not finite, and so
 * does every step after it.
 *
 * The build turns this file into templates that the compiler inlines. So a function here is straight-line code:
 * `const` declarations, stores to `out`, and one final `return`.
 */
import { out } from '../registers.ts';

/** Well below the size at which splitting a factor would overflow. */
export const HUGE = 1e290;
/** Below this, the low part of a product could lose bits to underflow. */
export const TINY = 1e-270;
/** 2^48. A low part may reach 32 ulps, and the product of two such can still be left out. */
export const TIGHTNESS = 281474976710656;
/** 2^27 + 1 */
const SPLITTER = 134217729;

/** The leading 26 bits of a (Veltkamp). */
export function upperHalf(a: number): number {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

/** a + b − sum, exactly, where sum is the rounded a + b (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** a·b − product, exactly, where product is the rounded a·b (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + (aUpper * bLower + aLower * bUpper) + aLower * bLower;
}

/** Whether a rounded product kept its bits, or is zero because a factor is. */
function survives(a: number, b: number, product: number): boolean {
  return Math.abs(product) > TINY || a === 0 || b === 0;
}

/** Leaves the pair as it is, which holds if it is tight. */
export function ddKeep(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return Math.abs(low * TIGHTNESS) < Math.abs(high);
}

/** Exact when high is the larger part, or a multiple of the last bit of low. It holds if both are finite. */
export function ddNormalise(high: number, low: number): boolean {
  const sum = high + low;
  out[0] = sum;
  out[1] = low - (sum - high);
  return sum * 0 === 0;
}

/** The operands need not be tight. The error is below 2^-99 of the larger operand. */
export function ddSum(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const sum = aHigh + bHigh;
  out[0] = sum;
  out[1] = sumError(aHigh, bHigh, sum) + (aLow + bLow);
  return true;
}

/** The relative error is below 2^-95. */
export function ddProduct(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const product = aHigh * bHigh;
  out[0] = product;
  out[1] = productError(aHigh, bHigh, product) + (aHigh * bLow + aLow * bHigh);
  return survives(aHigh, bHigh, product);
}

/** What `ddProduct` gives when the factor is a power of two, from 2^-30 up. */
export function ddScale(aHigh: number, aLow: number, factor: number): boolean {
  const high = aHigh * factor;
  out[0] = high;
  out[1] = aLow * factor;
  return Math.abs(high) < HUGE && (Math.abs(high) > TINY || aHigh === 0);
}

/** One long-division step: q = a/b in doubles, then (a − q·b)/b. The relative error is below 2^-94. */
export function ddQuotient(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const quotient = aHigh / bHigh;
  const product = quotient * bHigh;
  out[0] = quotient;
  out[1] = (aHigh - product - productError(quotient, bHigh, product) + (aLow - quotient * bLow)) / bHigh;
  return (Math.abs(quotient) > TINY && Math.abs(aHigh) > TINY) || aHigh === 0;
}

/** One Newton step: r = √a in doubles, then (a − r²)/2r. The tiny addend only keeps √0 from 0/0. */
export function ddRoot(aHigh: number, aLow: number): boolean {
  const root = Math.sqrt(aHigh);
  const square = root * root;
  out[0] = root;
  out[1] = (aHigh - square - productError(root, root, square) + aLow) / (root + root + 1e-300);
  return aHigh > TINY || aHigh === 0;
}

/**
 * (a + bi)(c + di) = (ac − bd) + (ad + bc)i. The error is below 2^-94 of the modulus. When b and d are
 * zero, it gives the same bits as `ddProduct`.
 */
export function ddComplexProduct(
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
  const acRest = productError(aHigh, cHigh, ac) + (aHigh * cLow + aLow * cHigh);
  const bdRest = productError(bHigh, dHigh, bd) + (bHigh * dLow + bLow * dHigh);
  const re = ac - bd;

  const ad = aHigh * dHigh;
  const bc = bHigh * cHigh;
  const adRest = productError(aHigh, dHigh, ad) + (aHigh * dLow + aLow * dHigh);
  const bcRest = productError(bHigh, cHigh, bc) + (bHigh * cLow + bLow * cHigh);
  const im = ad + bc;

  out[0] = re;
  out[1] = sumError(ac, -bd, re) + (acRest - bdRest);
  out[2] = im;
  out[3] = sumError(ad, bc, im) + (adRest + bcRest);
  return (
    (Math.abs(re) > TINY || (survives(aHigh, cHigh, ac) && survives(bHigh, dHigh, bd))) &&
    (Math.abs(im) > TINY || (survives(aHigh, dHigh, ad) && survives(bHigh, cHigh, bc)))
  );
}

/** What `ddComplexProduct` gives for two equal factors. */
export function ddComplexSquare(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const aa = aHigh * aHigh;
  const bb = bHigh * bHigh;
  const aaRest = productError(aHigh, aHigh, aa) + (aHigh * aLow + aLow * aHigh);
  const bbRest = productError(bHigh, bHigh, bb) + (bHigh * bLow + bLow * bHigh);
  const re = aa - bb;
  const ab = aHigh * bHigh;

  out[0] = re;
  out[1] = sumError(aa, -bb, re) + (aaRest - bbRest);
  out[2] = 2 * ab;
  out[3] = 2 * (productError(aHigh, bHigh, ab) + (aHigh * bLow + aLow * bHigh));
  return (
    Math.abs(ab) < HUGE &&
    survives(aHigh, bHigh, ab) &&
    (Math.abs(re) > TINY || (survives(aHigh, aHigh, aa) && survives(bHigh, bHigh, bb)))
  );
}

/** Leaves a number with the sign of |a + bi| − bound, from the high parts alone. It holds when that sign is sure. */
export function ddCompareModulus(aHigh: number, bHigh: number, bound: number): boolean {
  const square = bound * bound;
  const difference = aHigh * aHigh + bHigh * bHigh - square;
  out[0] = difference;
  return Math.abs(difference) > 1e-13 * square;
}

/** Leaves a number with the sign of a + b − c, from the high parts alone. It holds when that sign is sure. */
export function ddCompareSum(aHigh: number, bHigh: number, cHigh: number): boolean {
  const difference = aHigh + bHigh - cHigh;
  out[0] = difference;
  return Math.abs(difference) > 1e-13 * (Math.abs(aHigh) + Math.abs(bHigh));
}

/**
 * Leaves a number with the sign of a − b. It holds when rounding both to 64 bits could not change that sign:
 * they are far apart, or the same.
 */
export function ddCompare(aHigh: number, aLow: number, bHigh: number, bLow: number): boolean {
  const difference = aHigh - bHigh;
  out[0] = difference;
  return Math.abs(difference) > 2e-14 * Math.abs(bHigh) || (difference === 0 && aLow === bLow);
}
