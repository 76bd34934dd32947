/** The sine and cosine of a short fraction, by Taylor sums that need no product of two long numbers. */
import { type BigFloat, fromBigInt } from '../big/float.ts';
import { charge } from '../big/integer.ts';
import { binaryLog } from '../big/metered.ts';
import { type Block, groupsOf, taylorBlocks } from './taylor-blocks.ts';

/** Each block adds an error of one unit in the last of these places. */
const SPARE_BITS = 12;
/** Up to so many terms are added in doubles. A block's length is a multiple of every such width. */
const WIDEST = 3;
const LENGTH_STEP = 6;

/** p·P^j·Q^(count − 1 − j) for each group j, where P and Q are p and q to the power of its width. */
function weightsOf(p: bigint, q: bigint, count: number, width: number): bigint[] {
  const [up, down] = [p ** BigInt(width), q ** BigInt(width)];
  const weights = [p];
  for (let j = 1; j < count; j++) weights.push(weights[j - 1] * up);
  for (let j = count - 2, scale = down; j >= 0 && q !== 1n; j--, scale *= down) weights[j] *= scale;
  return weights;
}

/** The sum of a block's terms where −x² = p/q, times the block's product and q^terms. */
function gathered(block: Block, weights: readonly bigint[], width: number, p: number, q: number): bigint {
  const factors = groupsOf(block, width);
  let sum = 0n;

  for (let j = 0; j < factors.length; j++) {
    let group = 1;
    for (let k = 1, power = p; k < width; k++, power *= p) group = group * q * block.divisors[j * width + k] + power;
    sum = sum * factors[j] + (width === 1 ? weights[j] : weights[j] * BigInt(group));
  }
  return sum;
}

/**
 * x^odd·Σ (−x²)^k/(2k + odd)! for x = n/d with |x| ≤ 4, within 2^−bits: the sine if `odd` is 1, the cosine if it is 0.
 * Horner's rule runs in fixed point from the last block to the first, each with the places that its share calls for.
 * A block's own terms are added exactly, so it takes one long division, and the twos of its divisor are a shift.
 */
export function fractionSine(n: bigint, d: bigint, odd: 0 | 1, bits: number): BigFloat {
  // Longer blocks take fewer divisions, but longer numbers for each term.
  const [up, down] = [binaryLog(n), binaryLog(d)];
  const terms = LENGTH_STEP * Math.ceil(0.47 * Math.cbrt(bits / (1 + Math.max(up, down))));
  const { blocks, placesOf } = taylorBlocks(odd, terms, 2 * (down - up), bits + SPARE_BITS);

  // A group's sum is at most (q·f + |p|)^(width − 1), and has to be exact in a double.
  const [p, q] = [-n * n, d * d];
  const [shortP, shortQ] = [Number(p), Number(q)];
  const largest = blocks[placesOf.length - 1].divisors[terms - 1];
  const width = Math.min(WIDEST, 1 + Math.floor(52.9 / Math.log2(shortQ * largest - shortP)));
  const weights = weightsOf(p, q, terms / width, width);

  const twos = 2 * Math.round(binaryLog(d & -d));
  const above = weights[weights.length - 1] * p ** BigInt(width - 1);
  const below = (q >> BigInt(twos)) ** BigInt(terms);
  let sum = 0n;
  let places = 0;

  for (let index = placesOf.length - 1; index >= 0; index--) {
    const block = blocks[index];
    charge(bits);
    const whole = (gathered(block, weights, width, shortP, shortQ) << BigInt(places)) + above * sum;
    sum = (whole << BigInt(placesOf[index] - places - twos * terms)) / (block.product * below);
    places = placesOf[index];
  }

  sum += 1n << BigInt(places);
  return fromBigInt(odd ? (sum * n) / d : sum, -places);
}
