/**
 * Sines and cosines by a table of arctangents. The Gaussian integer z = Π (64^level + digit·i) has the angle
 * Σ atan(digit/64^level), so z²/|z|² is a rotation by twice that, and is a fraction of short integers. The digits are
 * chosen to leave a tiny angle, whose series is short.
 */
import { pi } from '../big/constants.ts';
import { type BigFloat, floor, fromBigInt, magnitude } from '../big/float.ts';
import { charge } from '../big/integer.ts';
import { tinySinCos } from './tiny-sine.ts';

const DIGIT_BITS = 6;
const RADIX = 2 ** DIGIT_BITS;
/** These cover the rounding errors, which are a few units for each level and for each block of the series. */
const SPARE_BITS = 12;
/** At this precision a full table takes three megabytes. */
const MOST_BITS = 24_000;
/** The places fill whole words. Entries pay for themselves only at a length that has been asked for a few times. */
const WORD = 64;
const CALLS_WITHOUT = 8;

/** How often each number of words has been asked for. */
const calls: number[] = [];
/** The longest value so far of each 2·atan(digit/64^level), by level and digit. */
const ANGLES: (BigFloat | undefined)[][] = [];

const wordsFor = (bits: number): number => Math.ceil((bits + SPARE_BITS) / WORD);

/** Counts a call, and says whether the table is worth its cost at this precision. */
export function isWorthTable(bits: number): boolean {
  if (bits > MOST_BITS) return false;

  const words = wordsFor(bits);
  calls[words] = (calls[words] ?? 0) + 1;
  return calls[words] > CALLS_WITHOUT;
}

/** 2·atan t = 2·Σ (−1)^k·t^(2k+1)/(2k + 1) for t = digit/64^level ≤ 0.6, within two units. */
function doubleArctangent(level: number, digit: number, places: number): BigFloat {
  const bits = places + 16;
  const [square, shift] = [BigInt(digit * digit), BigInt(2 * DIGIT_BITS * level)];
  let power = BigInt(digit) << BigInt(bits + 1 - DIGIT_BITS * level);
  let sum = 0n;

  for (let odd = 1n; power > 0n; odd += 2n) {
    charge(bits);
    sum += power / (odd & 2n ? -odd : odd);
    power = (power * square) >> shift;
  }
  return fromBigInt(sum >> 16n, -places);
}

function angleOf(level: number, digit: number, places: number): bigint {
  ANGLES[level] ??= [];
  const known = ANGLES[level][digit];
  const angle = known && known.exponent <= -places ? known : doubleArctangent(level, digit, places);
  ANGLES[level][digit] = angle;
  return angle.exponent === -places ? angle.mantissa : floor(angle, places);
}

/** x less the nearest multiple of π/2, in fixed point, and that multiple modulo 4. */
function byQuarters(x: BigFloat, places: number): [bigint, number] {
  const extra = magnitude(x);
  if (extra < 0) return [floor(x, places), 0];

  const halfPi = floor(pi(places + extra + 2), places + extra - 1);
  const fixed = floor(x, places + extra);
  const quarters = (fixed + ((fixed < 0n ? -halfPi : halfPi) >> 1n)) / halfPi;
  return [(fixed - quarters * halfPi) >> BigInt(extra), Number(quarters & 3n)];
}

/** Gives the sine of x for 1 and its cosine for 0, each within 2^−bits. x is of a moderate size. */
export function byRotation(x: BigFloat, bits: number): (odd: 0 | 1) => BigFloat {
  const places = WORD * wordsFor(bits);
  // The length of z grows as the square of this, and so stays at about an eighth of the places.
  const levels = Math.round(Math.sqrt(places / 24));
  let [rest, quarters] = byQuarters(x, places);
  let [a, b] = [1n, 0n];

  for (let level = 1; level <= levels; level++) {
    // The digit is nearest to 64^level·tan(rest/2). After the first level, so small an angle is its own tangent.
    const scale = DIGIT_BITS * level;
    const half = Number(rest >> BigInt(places - scale - 7)) / 256;
    const digit = Math.round(level === 1 ? RADIX * Math.tan(half / RADIX) : half);
    if (digit === 0) continue;

    rest = digit > 0 ? rest - angleOf(level, digit, places) : rest + angleOf(level, -digit, places);
    const [shift, factor] = [BigInt(scale), BigInt(digit)];
    [a, b] = [(a << shift) - b * factor, (b << shift) + a * factor];
  }

  const [sin, cos] = tinySinCos(rest, places);
  const [aa, bb] = [a * a, b * b];
  const [real, imaginary, norm] = [aa - bb, 2n * a * b, aa + bb];

  return (odd) => {
    // sin x = cos(x − π/2), and quarter turns lead from cos to −sin, −cos and sin.
    const turn = (quarters + 4 - odd) % 4;
    const part = turn % 2 === 0 ? real * cos - imaginary * sin : real * sin + imaginary * cos;
    return fromBigInt(part / (turn === 1 || turn === 2 ? -norm : norm), -places);
  };
}
