/** Integers to and from their digits, most significant first, by splitting in halves. */
import { spend } from '../budget.ts';
import { bitLength } from './integer.ts';
import { product, quotient } from './metered.ts';

/** The engine converts up to this many digits in one step, which cannot be interrupted. */
const NATIVE_DIGITS = 65_536;
/** So many digits of any base fit a double. */
const DOUBLE_DIGITS = 8;

/** Gives base^length for a length that is a power of two. */
function squaresOf(base: number): (length: number) => bigint {
  const squares = [BigInt(base)];
  return (length) => {
    const index = 31 - Math.clz32(length);
    while (squares.length <= index) squares.push(product(squares[squares.length - 1], squares[squares.length - 1]));
    return squares[index];
  };
}

const lowerPart = (length: number): number => 1 << (31 - Math.clz32(length - 1));

export function withoutLeadingZeros(digits: Int8Array): Int8Array {
  let first = 0;
  while (first < digits.length && digits[first] === 0) first++;
  return digits.subarray(first);
}

/** The digits of n ≥ 0 in a base from 2 to 127. Zero has none. */
export function toDigits(n: bigint, base: number): Int8Array {
  const digits = new Int8Array(Math.ceil(bitLength(n) / Math.log2(base)) + 1);
  const power = squaresOf(base);
  const isBinary = (base & (base - 1)) === 0;

  function fill(part: bigint, end: number, length: number): void {
    if (part === 0n) return;

    if (base <= 36 && (isBinary || length <= NATIVE_DIGITS)) {
      spend(length);
      const text = part.toString(base);
      for (let index = 0, at = end - text.length; index < text.length; index++) {
        const code = text.charCodeAt(index);
        digits[at++] = code < 97 ? code - 48 : code - 87;
      }
    } else if (length <= DOUBLE_DIGITS) {
      for (let rest = Number(part), at = end; rest > 0; rest = Math.floor(rest / base)) digits[--at] = rest % base;
    } else {
      const lower = lowerPart(length);
      const upper = quotient(part, power(lower));
      fill(part - product(upper, power(lower)), end, lower);
      fill(upper, end - lower, length - lower);
    }
  }

  fill(n, digits.length, digits.length);
  return withoutLeadingZeros(digits);
}

/** Σ digit·base^place. The base and the digits may be negative. */
export function fromDigits(digits: ArrayLike<number>, base: number): bigint {
  const power = squaresOf(base);

  function read(from: number, to: number): bigint {
    if (to - from <= DOUBLE_DIGITS) {
      let value = 0;
      for (let index = from; index < to; index++) value = value * base + digits[index];
      return BigInt(value);
    }

    const lower = lowerPart(to - from);
    return product(read(from, to - lower), power(lower)) + read(to - lower, to);
  }

  return read(0, digits.length);
}
