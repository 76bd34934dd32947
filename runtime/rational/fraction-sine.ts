/** The sine and cosine of a short fraction, by Taylor sums that need no product of two long numbers. */
import { type BigFloat, fromBigInt } from '../big/float.ts';
import { charge } from '../big/integer.ts';
import { binaryLog } from '../big/metered.ts';

/** So many terms are gathered in short numbers before they meet the long one: more if the fraction is very short. */
const TERMS = 18;
const TERMS_IF_TINY = 36;
const TINY_BITS = 4;
/** Each block adds an error of one unit in the last of these places. */
const SPARE_BITS = 12;

/** The ratios f(k) = (2k + odd)!/(2k + odd − 2)! that lead from a block's first term to the next block's. */
interface Block {
  readonly factors: readonly bigint[];
  readonly product: bigint;
  /** log2 of the product. */
  readonly size: number;
}

/** The blocks so far, by their length plus `odd`. They hold for every argument and precision. */
const BLOCKS = new Map<number, Block[]>();

function blockOf(terms: number, odd: 0 | 1, index: number): Block {
  const blocks = BLOCKS.get(terms + odd) ?? [];
  if (index === blocks.length) {
    const ends = Array.from({ length: terms }, (_, k) => 2 * (index * terms + k + 1) + odd);
    const factors = ends.map((m) => BigInt(m * (m - 1)));
    const product = factors.reduce((a, b) => a * b);
    blocks.push({ factors, product, size: binaryLog(product) });
    BLOCKS.set(terms + odd, blocks);
  }
  return blocks[index];
}

/** (p/q)^j over the one denominator q^terms, for j from 0 to `terms`. */
function powersOf(p: bigint, q: bigint, terms: number): bigint[] {
  const powers = [1n];
  for (let j = 1; j <= terms; j++) powers.push(powers[j - 1] * p);
  for (let j = terms - 1, scale = q; j >= 0 && q !== 1n; j--, scale *= q) powers[j] *= scale;
  return powers;
}

/**
 * x^odd·Σ (−x²)^k/(2k + odd)! for x = n/d with |x| ≤ 4, within 2^−bits: the sine if `odd` is 1, the cosine if it is 0.
 * Horner's rule runs in fixed point from the last block to the first, each with the places that its share calls for.
 * A block's own terms are added exactly, so it takes one long division, and the twos of its divisor are a shift.
 */
export function fractionSine(n: bigint, d: bigint, odd: 0 | 1, bits: number): BigFloat {
  const [up, down] = [binaryLog(n), binaryLog(d)];
  const terms = Math.max(up, down) < TINY_BITS ? TERMS_IF_TINY : TERMS;
  const growth = 2 * terms * (up - down);
  const placesOf: number[] = [];
  for (let left = bits + SPARE_BITS; left > 0; left -= blockOf(terms, odd, placesOf.length - 1).size - growth) {
    placesOf.push(Math.ceil(left));
  }

  const powers = powersOf(-n * n, d * d, terms);
  const twos = 2 * terms * Math.round(binaryLog(d & -d));
  const oddPart = powers[0] >> BigInt(twos);
  let sum = 0n;
  let places = 0;

  for (let index = placesOf.length - 1; index >= 0; index--) {
    const { factors, product } = blockOf(terms, odd, index);
    let above = powers[0] * factors[0];
    for (let j = 1; j < terms; j++) above = (above + powers[j]) * factors[j];

    charge(bits);
    const whole = (above << BigInt(places)) + powers[terms] * sum;
    sum = (whole << BigInt(placesOf[index] - places - twos)) / (product * oddPart);
    places = placesOf[index];
  }
  return fromBigInt(odd ? (sum * n) / d : sum, -places);
}
