/** Exact work on BigInts, and what it costs. */
import { reserve, spend } from '../budget.ts';
import { UMathError } from '../error.ts';

/** Ten million digits, with room for a double-length product and guard bits. */
const MOST_BITS = 7e7;

/** The shifts by which a bit count is bisected, and the bound below which the first 12 of them suffice. */
const STEPS = Array.from({ length: 30 }, (_, power) => 1n << BigInt(power));
const SHORT = 1n << STEPS[12];

const view = new DataView(new ArrayBuffer(8));

/** Accounts for so many products of about this many bits, before they start. */
export function charge(bits: number, products = 1): void {
  if (bits > MOST_BITS) throw new UMathError('LIMIT', 'A number would pass the limit of 10 million digits.');

  const work = bits * products;
  if (work > 1e6) reserve(work * 1e-5);
  else spend(work / 64);
}

/** A division costs about as much as six products, unless the divisor or the quotient is short. */
export function chargeDivision(dividendBits: number, divisorBits: number): void {
  charge(dividendBits, Math.min(divisorBits, dividendBits - divisorBits) > 1e4 ? 6 : 1);
}

/** ⌊log2 |x|⌋ of a normal double, and −1023 below that range. */
export function binade(x: number): number {
  view.setFloat64(0, x);
  return ((view.getUint16(0) >> 4) & 2047) - 1023;
}

/** 2^n exactly, for n from −1022 to 1023. */
export function powerOfTwo(n: number): number {
  view.setUint32(0, (n + 1023) << 20);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

/** The number of bits of |n|. */
export function bitLength(n: bigint): number {
  const rounded = Math.abs(Number(n));
  if (rounded === 0) return 0;

  if (rounded < Number.POSITIVE_INFINITY) {
    const top = binade(rounded);
    const roundedUp = top > 52 && rounded === powerOfTwo(top) && (n < 0n ? -n : n) < BigInt(rounded);
    return roundedUp ? top : top + 1;
  }

  // Bisection from above: a shift past the end costs nothing, and any other at least halves the number.
  let rest = n < 0n ? -n : n;
  let dropped = 0;
  for (let power = rest < SHORT ? 11 : 29; power >= 9; power--) {
    const upper = rest >> STEPS[power];
    if (upper === 0n) continue;
    rest = upper;
    dropped += 1 << power;
  }
  spend(dropped / 256);
  return dropped + bitLength(rest);
}

/** ⌊√n⌋ for n ≥ 0. One Newton step from the root of the upper half is at most 1 too large. */
export function integerSqrt(n: bigint): bigint {
  const root = nearSqrt(n, bitLength(n));
  return root * root > n ? root - 1n : root;
}

/** ⌊√n⌋ or one more, for an n ≥ 0 of so many bits. */
export function nearSqrt(n: bigint, bits: number): bigint {
  if (bits <= 52) return BigInt(Math.floor(Math.sqrt(Number(n))));

  const dropped = (bits >> 2) - 2;
  const shift = BigInt(dropped);
  const root = nearSqrt(n >> (2n * shift), bits - 2 * dropped);
  chargeDivision(bits, bits / 2);
  return ((root << shift) + (n >> shift) / root) >> 1n;
}

/** n! for an integer n ≥ 0, as a balanced tree of products. */
export function integerFactorial(n: number): bigint {
  if (n < 2) return 1n;

  charge(2 * n * Math.log2(n / Math.E + 1));
  return rangeProduct(2, n);
}

function rangeProduct(first: number, last: number): bigint {
  if (last - first < 8) {
    let product = BigInt(first);
    for (let k = first + 1; k <= last; k++) product *= BigInt(k);
    return product;
  }

  const middle = (first + last) >>> 1;
  const lower = rangeProduct(first, middle);
  const upper = rangeProduct(middle + 1, last);
  charge((last - first) * Math.log2(last));
  return lower * upper;
}
