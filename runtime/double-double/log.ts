/** The natural logarithm of a double-double, with a relative error below 2^-95, and below 2^-101 outside [1/2, 2]. */
import * as big from '../big/index.ts';
import { out } from '../registers.ts';
import { HUGE, productError, TINY, upperHalf } from './arithmetic.ts';
import { LN2_1, LN2_2, LN2_3 } from './constants.ts';
import { split, WIDE_BITS } from './conversion.ts';

/** ln(1 + j/512) as high and low parts, less ln 2 from 3/2 on. An entry is NaN until it is first needed. */
const logarithms = new Float64Array(2 * 512).fill(Number.NaN);
const view = new DataView(new ArrayBuffer(8));

/** Leaves ten bits of a number (Veltkamp). */
const SPLITTER = 2 ** 43 + 1;

function fill(j: number): void {
  logarithms.set(split(big.log(big.fromBigInt(BigInt(512 + j), j < 256 ? -9 : -10), WIDE_BITS)), 2 * j);
}

/** The argument travels in `out`, because V8 would box doubles passed to a function too long to inline. */
export function ddLog(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return logInPlace();
}

/**
 * With c the leading ten bits of x, ln x = ln c + 2·atanh(s/2), where s = 2(x − c)/(x + c) is at most 2^-10. In
 * s + s³/12 + …, plain doubles do for the terms from s⁵ on. The cube is that of the upper half of s, whose products
 * with other halves are exact, and a correction.
 */
export function logInPlace(): boolean {
  const high = out[0];
  const low = out[1];
  if (!(high > TINY && high < HUGE)) return false;

  const scaled = SPLITTER * high;
  const c = scaled - (scaled - high);
  view.setFloat64(0, c, true);
  const word = view.getInt32(4, true);
  const n = ((word + 0x80000) >> 20) - 1023;
  const j = (word >> 11) & 511;
  if (Number.isNaN(logarithms[2 * j])) fill(j);

  const gap = high - c;
  const above = gap + low;
  const mean = 0.5 * high + 0.5 * c;
  const inverse = 1 / mean;
  const s = above * inverse;
  const back = s * mean;
  const meanLow = c - mean + 0.5 * gap + 0.5 * low;
  const sLow = (above - back + (gap - above + low - s * meanLow) - productError(s, mean, back)) * inverse;

  const upper = upperHalf(s);
  const twelfth = upperHalf(upper * upper * (1 / 12));
  const cubic = twelfth * upper;
  const cubicLow = upper * ((upper * upper - 12 * twelfth) * (1 / 12) + (s - upper) * s * 0.25);
  const square = s * s;
  const higher = square * square * s * (1 / 80 + square * (1 / 448 + square * (1 / 2304)));

  const head = n * LN2_1;
  const middle = n * LN2_2;
  const octaves = head + middle;
  const base = octaves + logarithms[2 * j];
  const baseLow = octaves - base + logarithms[2 * j] + (head - octaves + middle + (logarithms[2 * j + 1] + n * LN2_3));

  const linear = base + s;
  const sum = linear + cubic;
  const small = base - linear + s + (linear - sum + cubic) + baseLow + sLow * (1 + 0.25 * square);
  const rest = small + (cubicLow + higher);
  const result = sum + rest;
  out[0] = result;
  out[1] = rest - (result - sum);
  return Math.abs(result) > TINY || above === 0;
}
