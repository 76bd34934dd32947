/** The values of the extended domain, and their conversions. */
import * as big from '../big/index.ts';
import { ddDivide, HUGE, TINY } from '../double-double/arithmetic.ts';
import { join, split, WIDE_BITS } from '../double-double/conversion.ts';
import { ddNormalise } from '../double-double/steps.ts';
import { leeway, out } from '../registers.ts';

/** A double-double. It is tight, but may not be normal: `high` can be some ulps off. `lift` mends that. */
export class Real {
  declare readonly high: number;
  declare readonly low: number;

  constructor(high: number, low: number) {
    this.high = high;
    this.low = low;
  }
}

/** Two double-doubles. The imaginary part is not zero. */
export class Complex {
  declare readonly reHigh: number;
  declare readonly reLow: number;
  declare readonly imHigh: number;
  declare readonly imLow: number;

  constructor(reHigh: number, reLow: number, imHigh: number, imLow: number) {
    this.reHigh = reHigh;
    this.reLow = reLow;
    this.imHigh = imHigh;
    this.imLow = imLow;
  }
}

/** A real or complex number with a part near the ends of the range of doubles, or outside it. */
export abstract class Wide {
  abstract readonly re: big.BigFloat;
  abstract readonly im: big.BigFloat;
}

/** One that is held as big floats. */
export class BigWide extends Wide {
  declare readonly re: big.BigFloat;
  declare readonly im: big.BigFloat;

  constructor(re: big.BigFloat, im: big.BigFloat) {
    super();
    this.re = re;
    this.im = im;
  }
}

/** A number is a safe integer, and a bigint is any other integer of 255 signed bits. Booleans count as 1 and 0. */
export type Integer = number | bigint | boolean;
export type Extended = Integer | Real | Complex | Wide;

export const INTEGER_BITS = 255;
/** The x87 80-bit range: from 2^MAX_MAGNITUDE on is an overflow, and below 2^MIN_MAGNITUDE is zero. */
const MAX_MAGNITUDE = 16384;
const MIN_MAGNITUDE = -16446;

export function isInteger(value: unknown): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

/** Whether the imaginary part is zero. */
export function isReal(value: Extended): boolean {
  return value instanceof Wide ? big.isZero(value.im) : !(value instanceof Complex);
}

export function packReal<Box>(high: number, low: number, box: Box): Real | Box {
  return Number.isNaN(high) ? box : new Real(high, low);
}

export function packComplex<Box>(
  reHigh: number,
  reLow: number,
  imHigh: number,
  imLow: number,
  box: Box,
): Real | Complex | Box {
  if (Number.isNaN(reHigh)) return box;
  return imHigh === 0 && imLow === 0 ? new Real(reHigh, reLow) : new Complex(reHigh, reLow, imHigh, imLow);
}

/** Leaves the parts of a `Real` in `out`, and NaN for anything else. */
export function unpackReal(value: unknown): void {
  const real = value instanceof Real;
  out[0] = real ? value.high : Number.NaN;
  out[1] = real ? value.low : 0;
}

/** Leaves the parts of a `Real` or a `Complex` in `out`, and NaN for anything else. */
export function unpackComplex(value: unknown): void {
  if (value instanceof Complex) {
    out[0] = value.reHigh;
    out[1] = value.reLow;
    out[2] = value.imHigh;
    out[3] = value.imLow;
  } else {
    unpackReal(value);
    out[2] = 0;
    out[3] = 0;
  }
}

/** The real that a kernel left in `out`. */
export function realResult(): Real {
  return new Real(out[0], out[1]);
}

/** Moves the imaginary part, which is computed first, out of the way of the real part. */
export function keepImaginary(): true {
  out[2] = out[0];
  out[3] = out[1];
  return true;
}

/** The complex number that a kernel left in `out`. */
export function complexResult(): Real | Complex {
  return out[2] === 0 && out[3] === 0 ? realResult() : new Complex(out[0], out[1], out[2], out[3]);
}

/** A small integer as a `Real`; any other value as it is. */
export function asDoubles(value: Extended): Exclude<Extended, number | boolean> {
  return typeof value === 'number' || typeof value === 'boolean' ? new Real(Number(value), 0) : value;
}

/** Below this, a double-double holds any integer. */
export const LONG_LIMIT = 2 ** 100;

/** The double-double nearest to an integer. */
export function asSum(n: bigint): Real {
  const high = Number(n);
  return new Real(high, Number(n - BigInt(high)));
}

/** What `asDoubles` gives, with the nearest double as each high part. What is too large for that becomes a `Wide`. */
export function lift(value: Extended): Exclude<Extended, number | boolean> {
  const z = asDoubles(value);
  if (z instanceof Real) return ddNormalise(z.high, z.low) ? realResult() : fromParts(partsOf(z));
  if (!(z instanceof Complex)) return z;

  const holds = ddNormalise(z.imHigh, z.imLow) && keepImaginary() && ddNormalise(z.reHigh, z.reLow);
  return holds ? complexResult() : fromParts(partsOf(z));
}

/** The same number, but not of an integer type. */
export function toReal(value: Extended): Extended {
  return typeof value === 'bigint' ? fromParts(partsOf(value)) : lift(value);
}

/** An integer if it fits, and otherwise a real. */
export function fromInteger(n: bigint): Extended {
  const rounded = Number(n);
  if (Number.isSafeInteger(rounded)) return rounded;
  return BigInt.asIntN(INTEGER_BITS, n) === n ? n : fromParts(big.complex(big.fromBigInt(n)));
}

function limitRange(x: big.BigFloat): big.BigFloat {
  const top = big.magnitude(x);
  if (top > MAX_MAGNITUDE + leeway.bits) throw big.overflow();
  return top > MIN_MAGNITUDE - leeway.bits ? x : big.ZERO;
}

function fitsDoubles(x: big.BigFloat): boolean {
  if (big.isZero(x) || Math.abs(big.magnitude(x)) < 890) return true;

  const size = Math.abs(big.toNumber(x));
  return size > TINY && size < HUGE;
}

/** The canonical real or complex number nearest to a pair of big floats. */
export function fromParts(parts: big.BigComplex): Real | Complex | Wide {
  const re = limitRange(parts.re);
  const im = limitRange(parts.im);
  if (!fitsDoubles(re) || !fitsDoubles(im)) {
    return new BigWide(limitRange(big.round(re, WIDE_BITS)), limitRange(big.round(im, WIDE_BITS)));
  }
  return big.isZero(im) ? new Real(...split(re)) : new Complex(...split(re), ...split(im));
}

/** The exact parts of any value. */
export function partsOf(value: Extended): big.BigComplex {
  if (value instanceof Wide) return value;
  if (value instanceof Real) return big.complex(join(value.high, value.low));
  if (value instanceof Complex) return big.complex(join(value.reHigh, value.reLow), join(value.imHigh, value.imLow));
  return big.complex(big.fromBigInt(BigInt(value)));
}

/** The nearest doubles, which are infinite or zero outside their range. Adding 0 removes a negative zero. */
export function toDoubles(value: Extended): { re: number; im: number } {
  if (value instanceof Real) return { re: value.high + value.low + 0, im: 0 };
  if (value instanceof Complex) return { re: value.reHigh + value.reLow + 0, im: value.imHigh + value.imLow };
  if (value instanceof Wide) return { re: big.toNumber(value.re) + 0, im: big.toNumber(value.im) + 0 };
  return { re: Number(value) + 0, im: 0 };
}

/** The real mantissa·base^exponent, rounded once. */
export function realFromDigits(mantissa: bigint, base: number, exponent: number): Extended {
  const top = big.bitLength(mantissa) + exponent * Math.log2(base);
  if (mantissa === 0n || top < MIN_MAGNITUDE - 2) return new Real(0, 0);
  if (top > MAX_MAGNITUDE + 2) throw big.overflow();

  big.charge(Math.abs(exponent) * Math.log2(base));
  const scale = BigInt(base) ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return fromParts(big.complex(big.fromBigInt(mantissa * scale)));

  // The remainder of a quotient of two doubles is exact, so this is the nearest double-double.
  const dividend = Number(mantissa);
  const divisor = Number(scale);
  if (Number.isSafeInteger(dividend) && Number.isSafeInteger(divisor) && ddDivide(dividend, 0, divisor, 0)) {
    return realResult();
  }
  return fromParts(big.complex(big.divide(big.fromBigInt(mantissa), big.fromBigInt(scale), 2 * WIDE_BITS)));
}
