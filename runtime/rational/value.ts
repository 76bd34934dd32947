/** The values of the rational domain. Each exact number has one form: the first of these that holds it. */
import type { BigFloat } from '../big/float.ts';
import { binaryLog, integerPower, quotient } from '../big/metered.ts';
import { UMathError } from '../error.ts';

/** A safe integer is a JS number. */
export type Integer = number | bigint;
export type Exact = Integer | Ratio;
export type Real = Exact | Ball;
export type Datum = Real | List;

/** In lowest terms, with a denominator above 1. */
export class Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
  }
}

/** ±digits·10^−places, for places > 0. The digits have no leading zero. */
export interface DecimalFloat {
  readonly negative: boolean;
  readonly digits: string;
  readonly places: number;
}

/** The decimal digits from an index on, read as a fraction, to within 10^−15. */
export function fractionFrom(digits: string, from: number): number {
  let fraction = 0;
  for (let index = Math.min(from + 17, digits.length) - 1; index >= from; index--) {
    fraction = (fraction + (digits.charCodeAt(index) - 48)) * 0.1;
  }
  return fraction;
}

/** Within 2^−bits. */
function toBinary({ negative, digits, places }: DecimalFloat, bits: number): BigFloat {
  const mantissa = quotient(BigInt(digits) << BigInt(bits - places), integerPower(5n, places));
  return { mantissa: negative ? -mantissa : mantissa, exponent: -bits };
}

/** An inexact number: one that lies within 2^error of `middle`. */
export class Ball {
  /** Set when the middle was computed in decimal. Its binary form is then made on demand, and `error` covers both. */
  readonly decimal: DecimalFloat | undefined;
  private binary: BigFloat | undefined;
  /** log2 |middle| */
  readonly size: number;
  readonly error: number;
  /** Set when the number is known to be this multiple of π. */
  readonly halfTurns: Exact | undefined;

  constructor(middle: BigFloat | DecimalFloat, error: number, halfTurns?: Exact) {
    if ('digits' in middle) {
      this.decimal = middle;
      this.size = Math.log2(fractionFrom(middle.digits, 0)) + (middle.digits.length - middle.places) * Math.log2(10);
    } else {
      if (Math.abs(middle.exponent) > 2 ** 51) throw outOfRange();
      this.binary = middle;
      this.size = binaryLog(middle.mantissa) + middle.exponent;
    }
    this.error = error;
    this.halfTurns = halfTurns;
  }

  get middle(): BigFloat {
    this.binary ??= toBinary(this.decimal as DecimalFloat, Math.ceil(2 - this.error));
    return this.binary;
  }

  /** Whether the middle is below zero. */
  get negative(): boolean {
    return this.decimal?.negative ?? this.middle.mantissa < 0n;
  }
}

export class List {
  readonly items: Real[];

  constructor(items: Real[] = []) {
    this.items = items;
  }
}

export function isInteger(x: unknown): x is Integer {
  return typeof x === 'number' || typeof x === 'bigint';
}

export function isExact(x: unknown): x is Exact {
  return isInteger(x) || x instanceof Ratio;
}

export function numeratorOf(x: Exact): bigint {
  return typeof x === 'object' ? x.numerator : BigInt(x);
}

export function denominatorOf(x: Exact): bigint {
  return typeof x === 'object' ? x.denominator : 1n;
}

/** log2 |x|, to the accuracy of a double. */
export function sizeOf(x: Real): number {
  return x instanceof Ball ? x.size : binaryLog(numeratorOf(x)) - binaryLog(denominatorOf(x));
}

/** log2 of the longer of the numerator and the denominator. */
export function heightOf(x: Exact): number {
  if (typeof x === 'number') return Math.log2(Math.abs(x) || 1);
  return Math.max(binaryLog(numeratorOf(x)), binaryLog(denominatorOf(x)));
}

export function outOfRange(): UMathError {
  return new UMathError('LIMIT', 'The result is too large or too small: its magnitude would pass the limit of 10**15.');
}

export function listAsNumber(): UMathError {
  return new UMathError('ARGUMENTS', 'A list is not a number. It can be printed, or given to sum, gcd, lcm or poly.');
}
