/** The two ways to sum a series whose terms have rational ratios. */
import { type BigFloat, divide, floor, fromBigInt, magnitude } from './float.ts';
import { bitLength, charge } from './integer.ts';

/** Extra working bits. They cover the rounding errors of the longest series and of undoing an argument reduction. */
export const GUARD = 24;

/**
 * Σ c(k)·x^k in fixed point with `bits` places, where c(0) = 1, c(k) = c(k−1)·p(k)/q(k) and |x|·p/q ≤ 1/2.
 * Rectangular splitting (Smith): n terms take 2√n long products. The error is below 2n units.
 */
export function powerSeries(x: BigFloat, bits: number, p: (k: number) => number, q: (k: number) => number): bigint {
  charge(bits);

  const gain = -magnitude(x);
  let terms = 0;
  for (let reached = 0; reached < bits; reached += gain + Math.log2(q(terms) / p(terms))) terms++;

  const places = BigInt(bits);
  const width = Math.ceil(Math.sqrt(terms));
  const powers = [1n << places, floor(x, bits)];
  for (let k = 2; k <= width; k++) {
    charge(bits);
    powers.push((powers[k >> 1] * powers[k - (k >> 1)]) >> places);
  }

  // A block's small ratios are gathered into one fraction, so that it needs only one division.
  let sum = 0n;
  let denominator = 1n;
  for (let k = terms; k > 0; k--) {
    charge(bits);
    if (k % width === 0) {
      sum = ((sum / denominator) * powers[width]) >> places;
      denominator = 1n;
    }

    const numerator = p(k);
    denominator *= BigInt(q(k));
    sum = (numerator === 1 ? sum : sum * BigInt(numerator)) + denominator * powers[(k - 1) % width];
  }
  return sum / denominator;
}

type Triple = [bigint, bigint, bigint];

/** Σ a(k)·Π p(j)/q(j) over 1 ≤ j ≤ k ≤ terms, plus `first`, by binary splitting. `term(k)` gives p, q and a. */
export function rationalSeries(first: bigint, terms: number, term: (k: bigint) => Triple, precision: number): BigFloat {
  // The last denominator is the longest, and together they may be far longer than the result.
  const growth = (bitLength(term(BigInt(terms))[1]) * terms) / precision;

  function split(from: number, to: number): Triple {
    if (from === to) {
      const [p, q, a] = term(BigInt(from));
      return [p, q, a * p];
    }

    const middle = (from + to) >>> 1;
    const [leftP, leftQ, leftSum] = split(from, middle);
    const [rightP, rightQ, rightSum] = split(middle + 1, to);
    charge(((to - from) / terms) * precision + 64, 2 * growth);
    return [leftP * rightP, leftQ * rightQ, leftSum * rightQ + leftP * rightSum];
  }

  const [, q, sum] = split(1, terms);
  const excess = BigInt(Math.max(0, magnitude(fromBigInt(q)) - precision - GUARD));
  return divide(fromBigInt((first * q + sum) >> excess), fromBigInt(q >> excess), precision);
}

/** How many leading zero bits to give an argument by halving it, where a halving costs one long product. */
export function reductionDepth(bits: number): number {
  return Math.ceil(Math.cbrt(bits));
}
