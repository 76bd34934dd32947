/** The values of the rational domain. Each exact number has one form: the first of these that holds it. */
import type { BigFloat } from '../big/float.ts';
import { binaryLog } from '../big/metered.ts';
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

/** An inexact number: one that lies within 2^error of `middle`. */
export class Ball {
  readonly middle: BigFloat;
  /** log2 |middle| */
  readonly size: number;
  readonly error: number;
  /** Set when the number is known to be this multiple of π. */
  readonly halfTurns: Exact | undefined;

  constructor(middle: BigFloat, error: number, halfTurns?: Exact) {
    if (Math.abs(middle.exponent) > 2 ** 51) throw outOfRange();
    this.middle = middle;
    this.size = binaryLog(middle.mantissa) + middle.exponent;
    this.error = error;
    this.halfTurns = halfTurns;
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
  return Math.max(binaryLog(numeratorOf(x)), binaryLog(denominatorOf(x)));
}

export function outOfRange(): UMathError {
  return new UMathError('LIMIT', 'The result is too large or too small: its magnitude would pass the limit of 10**15.');
}

export function listAsNumber(): UMathError {
  return new UMathError('ARGUMENTS', 'A list is not a number. It can be printed, or given to sum, gcd, lcm or poly.');
}
