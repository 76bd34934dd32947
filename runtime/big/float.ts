/**
 * Binary floats of any length. Each operation rounds its exact result to `precision` bits, to nearest with ties to
 * even. `EXACT` as the precision of a sum or a product means no rounding.
 */
import { UMathError } from '../error.ts';
import { binade, bitLength, charge, chargeDivision, integerSqrt, powerOfTwo } from './integer.ts';

/** mantissa·2^exponent. It is not normalised, so use `compare` to test for equality. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
}

export const EXACT = Number.POSITIVE_INFINITY;
export const ZERO = fromBigInt(0n);
export const ONE = fromBigInt(1n);

export function fromBigInt(mantissa: bigint, exponent = 0): BigFloat {
  return { mantissa, exponent };
}

/** The exact value of a finite double. */
export function fromNumber(x: number): BigFloat {
  if (Number.isSafeInteger(x)) return fromBigInt(BigInt(x));

  const top = Math.max(binade(x), -1022);
  return fromBigInt(BigInt((x / powerOfTwo(top)) * 2 ** 52), top - 52);
}

/** The nearest double, which may be zero or infinite. */
export function toNumber(x: BigFloat): number {
  const top = magnitude(x);
  if (top < -1074) return 0;
  if (top > 1024) return sign(x) * Number.POSITIVE_INFINITY;

  const { mantissa, exponent } = round(x, Math.min(53, top + 1074));
  const half = exponent >> 1;
  return Number(mantissa) * powerOfTwo(half) * powerOfTwo(exponent - half);
}

/** The m with 2^(m−1) ≤ |x| < 2^m, and −∞ for zero. */
export function magnitude(x: BigFloat): number {
  return isZero(x) ? Number.NEGATIVE_INFINITY : bitLength(x.mantissa) + x.exponent;
}

export function isZero(x: BigFloat): boolean {
  return x.mantissa === 0n;
}

export function sign(x: BigFloat): number {
  return x.mantissa < 0n ? -1 : x.mantissa > 0n ? 1 : 0;
}

export function negate(x: BigFloat): BigFloat {
  return fromBigInt(-x.mantissa, x.exponent);
}

export function abs(x: BigFloat): BigFloat {
  return x.mantissa < 0n ? negate(x) : x;
}

/** x·2^n */
export function shift(x: BigFloat, n: number): BigFloat {
  return fromBigInt(x.mantissa, x.exponent + n);
}

/** ⌊x·2^bits⌋: the fixed-point form of x. */
export function floor(x: BigFloat, bits = 0): bigint {
  const places = x.exponent + bits;
  if (isZero(x)) return 0n;
  if (places > 4096) charge(places);
  return x.mantissa << BigInt(places);
}

/** The nearest integer, with halves away from zero. */
export function nearest(x: BigFloat): bigint {
  return x.mantissa < 0n ? -nearest(negate(x)) : (floor(x, 1) + 1n) >> 1n;
}

export function isInteger(x: BigFloat): boolean {
  return x.exponent >= 0 || isZero(x) || (magnitude(x) > 0 && BigInt.asUintN(-x.exponent, x.mantissa) === 0n);
}

export function round(x: BigFloat, precision: number): BigFloat {
  if (isZero(x)) return ZERO;

  const excess = bitLength(x.mantissa) - precision;
  if (excess <= 0) return x;

  const halves = x.mantissa >> BigInt(excess - 1);
  const staysEven = (halves & 3n) === 1n && BigInt.asUintN(excess - 1, x.mantissa) === 0n;
  return fromBigInt((staysEven ? halves : halves + 1n) >> 1n, x.exponent + excess);
}

/** The sign of a − b. */
export function compare(a: BigFloat, b: BigFloat): number {
  return sign(subtract(a, b, 2));
}

export function add(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  if (isZero(a)) return round(b, precision);
  if (isZero(b)) return round(a, precision);
  if (a.exponent < b.exponent) return add(b, a, precision);

  // Far below the last bit of a and of the result, only the sign of b matters.
  const negligible = a.exponent - precision - 2;
  const addend = b.exponent < negligible && magnitude(b) < negligible ? fromBigInt(BigInt(sign(b)), negligible) : b;
  return round(fromBigInt(floor(a, -addend.exponent) + addend.mantissa, addend.exponent), precision);
}

export function subtract(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  return add(a, negate(b), precision);
}

export function multiply(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  charge(bitLength(a.mantissa) + bitLength(b.mantissa));

  const exponent = a.exponent + b.exponent;
  if (Math.abs(exponent) > Number.MAX_SAFE_INTEGER) throw overflow();
  return round(fromBigInt(a.mantissa * b.mantissa, exponent), precision);
}

/** The quotient is taken two bits too long, and one more bit records whether anything remains. */
export function divide(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  if (isZero(b)) throw divisionByZero();

  const length = precision + 2 + bitLength(b.mantissa);
  const spare = length - bitLength(a.mantissa);
  const places = Math.max(0, spare);
  chargeDivision(length + places - spare, length - precision);

  const dividend = a.mantissa << BigInt(places);
  const quotient = dividend / b.mantissa;
  const sticky = quotient * b.mantissa === dividend ? 0n : quotient < 0n ? -1n : 1n;
  return round(fromBigInt(2n * quotient + sticky, a.exponent - b.exponent - places - 1), precision);
}

export function sqrt(x: BigFloat, precision: number): BigFloat {
  if (x.mantissa < 0n) throw new UMathError('DOMAIN', 'A negative number has no real square root.');
  if (isZero(x)) return ZERO;

  const exponent = Math.floor(Math.min(x.exponent, magnitude(x) - 2 * precision - 4) / 2);
  const square = floor(x, -2 * exponent);
  const root = integerSqrt(square);
  return round(fromBigInt(2n * root + (root * root === square ? 0n : 1n), exponent - 1), precision);
}

export function divisionByZero(): UMathError {
  return new UMathError('DOMAIN', 'Division by zero.');
}

export function overflow(): UMathError {
  return new UMathError('OVERFLOW', 'The result is too large to represent.');
}
