/** The sine and cosine of a tiny angle of full length. */
import { bitLength, charge, nearSqrt } from '../big/integer.ts';
import { groupsOf, taylorBlocks } from './taylor-blocks.ts';

/** a²/2^dropped within two units. The square of the lower half cannot reach the result, which saves half the work. */
function shortSquare(a: bigint, dropped: number): bigint {
  const half = dropped >> 1;
  const upper = a >> BigInt(half);
  charge(dropped);
  return (upper * upper + ((upper * BigInt.asUintN(half, a)) >> BigInt(half - 1))) >> BigInt(dropped & 1);
}

/**
 * cos r − 1 in fixed point, from −r², whose size is below 2^−gain. This is rectangular splitting: Horner's rule runs over
 * blocks of terms, each with the places that its share calls for. A block takes one long product, and adds an error of
 * a few units.
 */
function cosineSeries(ratio: bigint, gain: number, places: number): bigint {
  const terms = Math.max(1, Math.round(Math.sqrt(places / (gain + 8)) * 0.9));

  // The powers, from the first on. A factor needs as many places fewer as the other has leading zeros.
  const powers = [0n, ratio];
  for (let j = 2; j <= terms; j++) {
    const [lower, upper] = [j >> 1, (j + 1) >> 1];
    const [first, dropped] = [powers[lower] >> BigInt(upper * gain), places - j * gain];
    charge(places);
    if (lower === upper) powers.push(shortSquare(first, dropped));
    else powers.push((first * (powers[upper] >> BigInt(lower * gain))) >> BigInt(dropped));
  }

  const { blocks, placesOf } = taylorBlocks(0, terms, gain, places);
  let sum = 0n;

  for (let index = placesOf.length - 1; index >= 0; index--) {
    const factors = groupsOf(blocks[index], 1);
    const dropped = BigInt(places - placesOf[index]);
    let own = ratio >> dropped;
    for (let j = 2; j <= terms; j++) own = own * factors[j - 1] + (powers[j] >> dropped);

    // The sum of the later blocks is below 2^−gain too.
    charge(places);
    const highest = powers[terms] >> (dropped + BigInt(gain));
    const later = sum === 0n ? 0n : (highest * sum) >> BigInt(placesOf[index + 1] - gain);
    sum = (own + later) / blocks[index].product;
  }
  return sum;
}

/**
 * sin r and cos r in fixed point, for |r| < 1/4. With v = 1 − cos r, sin² r = 2v − v². The root loses as many places as
 * r has leading zeros, so v is taken to that many more.
 */
export function tinySinCos(r: bigint, places: number): [bigint, bigint] {
  // If r³ is below the last place, the series end at once.
  const length = bitLength(r);
  if (3 * length < 2 * places) return [r, (1n << BigInt(places)) - ((r * r) >> BigInt(places + 1))];

  const zeros = places - length;
  const wider = places + zeros;
  const v = -cosineSeries(-shortSquare(r, length), 2 * zeros, wider);
  const square = 2n * v - shortSquare(v >> BigInt(2 * zeros), wider - 4 * zeros);

  const sine = nearSqrt(square << BigInt(length), bitLength(square) + length);
  return [r < 0n ? -sine : sine, (1n << BigInt(places)) - (v >> BigInt(zeros))];
}
