/** The exponential of a double-double, with a relative error below 2^-100. */
import * as big from '../big/index.ts';
import { out } from '../registers.ts';
import { productError, sumError } from './arithmetic.ts';
import { LN2_1, LN2_2, LN2_3 } from './constants.ts';
import { split, WIDE_BITS } from './conversion.ts';

/** Between these, e^x is between TINY and HUGE. */
const LOWEST = -621.6;
const HIGHEST = 667.7;

/** 2^(j/1024) as high and low parts, and 2^(n − 1024). An entry is zero until it is first needed. */
const roots = new Float64Array(2048);
const scales = new Float64Array(2048);

function fill(j: number, n: number): void {
  scales[n + 1024] = big.powerOfTwo(n);
  if (roots[2 * j] !== 0) return;

  const exponent = big.multiply(big.fromBigInt(BigInt(j), -10), big.ln2(WIDE_BITS), WIDE_BITS);
  roots.set(split(big.exp(exponent, WIDE_BITS)), 2 * j);
}

/** The argument travels in `out`, because V8 would box doubles passed to a function too long to inline. */
export function ddExp(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return expInPlace();
}

/**
 * With x = (n + j/1024)·ln 2 + r and |r| < 2^-11.5, e^x = 2^n·2^(j/1024)·(1 + m).
 * In m = r + r²/2 + r³/6 + …, the terms from r⁴ on are below 2^-50, so plain doubles do for them.
 */
export function expInPlace(): boolean {
  const high = out[0];
  const low = out[1];
  if (!(high > LOWEST && high < HIGHEST)) return false;

  const k = Math.floor(high * (1024 / Math.LN2) + 0.5) | 0;
  const j = k & 1023;
  const n = k >> 10;
  if (roots[2 * j] * scales[n + 1024] === 0) fill(j, n);

  const octaves = k / -1024;
  const head = high + octaves * LN2_1;
  const middle = octaves * LN2_2;
  const tail = middle + low;
  const r = head + tail;
  const rLow = sumError(head, tail, r) + (sumError(middle, low, tail) + octaves * LN2_3);

  const square = r * r;
  const squareLow = productError(r, r, square);
  const sixth = r * (1 / 6);
  const sixthLow = (r - 4 * sixth - 2 * sixth) * (1 / 6);
  const cubic = square * sixth;
  const cubicLow = productError(square, sixth, cubic) + (square * sixthLow + squareLow * sixth);
  const higher = square * square * (1 / 24 + r * (1 / 120) + square * (1 / 720 + r * (1 / 5040)));

  const curve = 0.5 * square + cubic;
  const curveLow = 0.5 * square - curve + cubic + (0.5 * squareLow + cubicLow);
  const m = r + curve;
  const mLow = r - m + curve + curveLow + (rLow + rLow * m) + higher;

  const root = roots[2 * j];
  const rootLow = roots[2 * j + 1];
  const product = root * m;
  const sum = root + product;
  const rest = root - sum + product + (productError(root, m, product) + rootLow + rootLow * m) + root * mLow;
  const result = sum + rest;
  out[0] = result * scales[n + 1024];
  out[1] = (rest - (result - sum)) * scales[n + 1024];
  return true;
}
