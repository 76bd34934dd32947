/** Numbers as strings of the digits `0-9A-Za-z`, most significant first and without leading zeros. */
import { DOUBLE_DIGITS, lowerPart, squaresOf } from '../big/digits.ts';
import { bitLength } from '../big/integer.ts';
import { absolute, product, quotient } from '../big/metered.ts';
import { reserve, spend } from '../budget.ts';
import { type Ball, type DecimalFloat, fractionFrom } from './value.ts';

export const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** The engine converts to bases up to this one, and up to this many digits in one step, which cannot be interrupted. */
const NATIVE_BASE = 36;
const NATIVE_DIGITS = 65_536;
/** In a base that is a power of two it takes linear time, so any length is one step. */
const BINARY_DIGITS_PER_MS = 100_000;
/** A binary fraction of up to so many bits is converted by products alone, which each give a chunk of digits. */
const MOST_FRACTION_BITS = 40_000;
const CHUNK_BITS = 320;
/** The bits that are kept below the last digit. */
const SPARE_BITS = 48;

export function withoutLeadingZeros(digits: string): string {
  let first = 0;
  while (digits[first] === '0') first++;
  return digits.slice(first);
}

function nativeDigits(n: bigint, base: number): string {
  return base > 10 ? n.toString(base).toUpperCase() : n.toString(base);
}

/** The digits of n ≥ 0 in a base from 2 to 62, by splitting in halves. Zero has none. */
export function toDigits(n: bigint, base: number): string {
  const power = squaresOf(base);
  const isBinary = (base & (base - 1)) === 0;

  function padded(part: bigint, length: number): string {
    if (part === 0n) return '0'.repeat(length);

    if (isBinary && length > NATIVE_DIGITS) reserve(length / BINARY_DIGITS_PER_MS);
    else spend(Math.min(length, NATIVE_DIGITS));
    if (base <= NATIVE_BASE && (isBinary || length <= NATIVE_DIGITS)) {
      return nativeDigits(part, base).padStart(length, '0');
    }

    if (length <= DOUBLE_DIGITS) {
      let digits = '';
      for (let rest = Number(part); digits.length < length; rest = Math.floor(rest / base)) {
        digits = DIGITS[rest % base] + digits;
      }
      return digits;
    }

    const lower = lowerPart(length);
    const upper = quotient(part, power(lower));
    return [padded(upper, length - lower), padded(part - product(upper, power(lower)), lower)].join('');
  }

  return withoutLeadingZeros(padded(n, Math.ceil(bitLength(n) / Math.log2(base)) + 1));
}

/** The digits of the next integer. */
function successor(digits: string, base: number): string {
  let last = digits.length - 1;
  while (digits[last] === DIGITS[base - 1]) last--;
  if (last < 0) return '1'.padEnd(digits.length + 1, '0');
  return (digits.slice(0, last) + DIGITS[DIGITS.indexOf(digits[last]) + 1]).padEnd(digits.length, '0');
}

/** The digits of a number down to some place, perhaps after zeros, and the fraction beyond them to within 2^−40. */
interface Cut {
  readonly digits: string;
  readonly beyond: number;
}

function cutDecimal({ digits, places }: DecimalFloat, wanted: number): Cut | undefined {
  const end = digits.length - places + wanted;
  if (end < 0 || wanted > places) return undefined;
  return { digits: digits.slice(0, end), beyond: fractionFrom(digits, end) };
}

/**
 * For an x of moderate size. Each product by a power of the base lifts a chunk of digits above the point, and the
 * fraction that is left needs that many bits fewer. The base's twos only move the point.
 */
function cutBinary({ middle, size }: Ball, base: number, places: number): Cut | undefined {
  const digitBits = Math.log2(base);
  if (base > NATIVE_BASE || places < 0 || size + places * digitBits > MOST_FRACTION_BITS) return undefined;
  if (size < -CHUNK_BITS || middle.exponent > 0) return undefined;

  const chunk = Math.floor(CHUNK_BITS / digitBits);
  const twos = 31 - Math.clz32(base & -base);
  const oddPart = BigInt(base >> twos);
  const factor = oddPart ** BigInt(Math.min(chunk, places));
  let rest = absolute(middle.mantissa);
  let point = -middle.exponent;
  let digits = nativeDigits(rest >> BigInt(point), base);
  spend(places);

  for (let left = places; left > 0; left -= chunk) {
    const count = Math.min(chunk, left);
    const kept = Math.ceil(left * digitBits) + SPARE_BITS;
    const fraction = BigInt.asUintN(point, rest) >> BigInt(point - kept);
    rest = fraction * (count === chunk || count === places ? factor : oddPart ** BigInt(count));
    point = kept - twos * count;
    digits += nativeDigits(rest >> BigInt(point), base).padStart(count, '0');
  }

  return { digits, beyond: Number(BigInt.asUintN(point, rest) >> BigInt(point - SPARE_BITS)) / 2 ** SPARE_BITS };
}

/** The digits of the integer nearest to |x|·base^places, if they are quick to find and the radius leaves no doubt. */
export function nearestDigits(x: Ball, base: number, places: number): string | undefined {
  const cut = x.decimal && base === 10 ? cutDecimal(x.decimal, places) : cutBinary(x, base, places);
  const radius = 2 ** (x.error + places * Math.log2(base)) + 2 ** -40;
  if (!cut || !(Math.abs(cut.beyond - 0.5) > 2 * radius)) return undefined;
  return withoutLeadingZeros(cut.beyond > 0.5 ? successor(cut.digits, base) : cut.digits);
}
