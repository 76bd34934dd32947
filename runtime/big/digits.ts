/** Integers from their digits, most significant first, by splitting in halves. */
import { product } from './metered.ts';

/** So many digits of any base fit a double. */
export const DOUBLE_DIGITS = 8;

/** Gives base^length for a length that is a power of two. */
export function squaresOf(base: number): (length: number) => bigint {
  const squares = [BigInt(base)];
  return (length) => {
    const index = 31 - Math.clz32(length);
    while (squares.length <= index) squares.push(product(squares[squares.length - 1], squares[squares.length - 1]));
    return squares[index];
  };
}

/** The length of the lower part of a split: the greatest power of two below the whole length. */
export const lowerPart = (length: number): number => 1 << (31 - Math.clz32(length - 1));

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
