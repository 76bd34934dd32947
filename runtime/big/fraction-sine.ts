/** The sine and cosine of a short fraction, by Taylor sums that need no product of two long numbers. */
import { type BigFloat, fromBigInt } from './float.ts';
import { charge } from './integer.ts';

/** So many pairs of terms are gathered in short numbers before they meet the long one. */
const PAIRS = 10;
/** Each block adds an error of one unit in the last of these places. */
const SPARE_BITS = 20;

/** For each block, the places that its share of the sum calls for. Term k is x^2k/(2k + odd)!. */
function placesOfBlocks(x: number, odd: 0 | 1, bits: number): number[] {
  const growth = 4 * PAIRS * Math.log2(Math.abs(x));
  const places: number[] = [];
  for (let m = odd, left = bits + SPARE_BITS; left > 0; ) {
    places.push(Math.ceil(left));
    let factors = 1;
    for (const end = m + 4 * PAIRS; m < end; m += 2) factors *= (m + 1) * (m + 2);
    left -= Math.log2(factors) - growth;
  }
  return places;
}

/**
 * x^odd·Σ (−x²)^k/(2k + odd)! for x = n/d with |x| ≤ 4, within 2^−bits: the sine if `odd` is 1, the cosine if it is 0.
 * Horner's rule runs in fixed point from the last block to the first. With −x² = p/q, and f(k) the ratio of the
 * factorials of terms k and k − 1, the pair that starts at k is its first term times (q·f(k + 1) + p)/(q·f(k + 1)).
 */
export function fractionSine(n: bigint, d: bigint, odd: 0 | 1, bits: number): BigFloat {
  const placesOf = placesOfBlocks(Number(n) / Number(d), odd, bits);
  const [p, q] = [-n * n, d * d];

  // The powers of x⁴ over one denominator, which every block shares.
  const [up, down] = [p * p, q * q];
  const powers = [down ** BigInt(PAIRS - 1)];
  for (let j = 1; j < PAIRS; j++) powers.push((powers[j - 1] / down) * up);
  const [first, last] = [powers[0] * down, powers[PAIRS - 1] * up];

  let [sum, places] = [0n, 0];
  for (let block = placesOf.length - 1; block >= 0; block--) {
    let m = BigInt(4 * PAIRS * block + odd);
    let below = (m + 1n) * (m + 2n);
    let above = powers[0] * (q * below + p);
    for (let j = 1; j < PAIRS; j++) {
      m += 4n;
      const factor = (m + 1n) * (m + 2n);
      const both = (m - 1n) * m * factor;
      above = above * both + powers[j] * (q * factor + p);
      below *= both;
    }

    charge(bits);
    const closing = (m + 3n) * (m + 4n);
    const whole = ((above * (q * closing)) << BigInt(places)) + last * sum;
    sum = (whole << BigInt(placesOf[block] - places)) / (below * closing * first);
    places = placesOf[block];
  }
  return fromBigInt(odd ? (sum * n) / d : sum, -places);
}
