/** BigInt products, quotients and powers that charge the time budget before they start. */
import { bitLength, charge, chargeDivision } from './integer.ts';

/** Comparing with a power of two takes constant time, which counting bits does not. */
const TIERS = [64, 512, 4096, 32768].map((bits) => ({ bits, high: 1n << BigInt(bits), low: -1n << BigInt(bits) }));

/** An upper bound on the number of bits of |n|. It is exact from 32,768 bits on. */
export function roughBits(n: bigint): number {
  for (const { bits, high, low } of TIERS) if (n < high && n > low) return bits;
  return bitLength(n);
}

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** log2 |n|, to the accuracy of a double. */
export function binaryLog(n: bigint): number {
  const rounded = Math.abs(Number(n));
  if (rounded < Number.POSITIVE_INFINITY) return Math.log2(rounded);

  const dropped = bitLength(n) - 64;
  return dropped + Math.log2(Math.abs(Number(n >> BigInt(dropped))));
}

export function product(a: bigint, b: bigint): bigint {
  charge(roughBits(a) + roughBits(b));
  return a * b;
}

/** a/b, rounded towards zero. */
export function quotient(a: bigint, b: bigint): bigint {
  if (b === 1n) return a;
  chargeDivision(roughBits(a), roughBits(b));
  return a / b;
}

export function remainder(a: bigint, b: bigint): bigint {
  chargeDivision(roughBits(a), roughBits(b));
  return a % b;
}

/** ⌊a/b⌋ for b > 0. */
export function floorQuotient(a: bigint, b: bigint): bigint {
  return quotient(a < 0n ? a - b + 1n : a, b);
}

/** Exact below 2^53, which the engine's own power need not be. It is ten times as quick as a BigInt's. */
export function smallPower(n: number, k: number): number {
  let power = 1;
  for (let left = k; left > 0; left--) power *= n;
  return power;
}

/** n^k for an integer k ≥ 0. */
export function integerPower(n: bigint, k: number): bigint {
  const bits = k * binaryLog(n);
  if (bits < 52 && k < 52) return BigInt(smallPower(Number(n), k));
  if (!(bits > 1e5)) return n ** BigInt(k);

  charge(bits);
  if (n === 2n) return 1n << BigInt(k);
  const half = integerPower(n, Math.floor(k / 2));
  const square = product(half, half);
  return k % 2 === 1 ? product(square, n) : square;
}

/** The product of `factor(k)` over from ≤ k < to, as a balanced tree. */
export function treeProduct(from: number, to: number, factor: (k: number) => bigint): bigint {
  if (to - from <= 1) return to > from ? factor(from) : 1n;

  const middle = Math.floor((from + to) / 2);
  return product(treeProduct(from, middle, factor), treeProduct(middle, to, factor));
}
