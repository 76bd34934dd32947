/** The sine and cosine of a short fraction. Their Taylor sums are exact fractions, built without a long product. */
import { type BigFloat, fromBigInt } from './float.ts';
import { bitLength, charge } from './integer.ts';

/** So many terms are gathered in short numbers before they meet the long ones. */
const BLOCK = 12;

/**
 * x^odd·Σ (−x²)^k/(2k + odd)! for x = n/d with |x| ≤ 4, within 2^−bits: the sine if `odd` is 1, the cosine if it is 0.
 * Horner's step s ← 1 − s·n²/q is applied a block at a time, as s ← (a + b·s)/c.
 */
export function fractionSine(n: bigint, d: bigint, odd: 0 | 1, bits: number): BigFloat {
  const factorsOf = (k: number): number => (2 * k + odd - 1) * (2 * k + odd);
  const growth = 2 * Math.log2(Math.abs(Number(n) / Number(d)));
  let terms = 0;
  for (let reached = -4; reached < bits; reached += Math.log2(factorsOf(terms)) - growth) terms++;

  const [p, squared] = [-n * n, d * d];
  let [above, below] = [1n, 1n];
  for (let k = terms; k > 0; ) {
    let [a, b, c] = [0n, 1n, 1n];
    for (const end = Math.max(0, k - BLOCK); k > end; k--) {
      c *= squared * BigInt(factorsOf(k));
      a = c + p * a;
      b *= p;
    }

    charge(bits);
    above = a * below + b * above;
    below *= c;
  }

  if (odd) [above, below] = [above * n, below * d];
  const places = bits + 2;
  const excess = Math.max(0, bitLength(below) - places - 2);
  return fromBigInt((above << BigInt(places - excess)) / (below >> BigInt(excess)), -places);
}
