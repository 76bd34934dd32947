/** The natural logarithm of a double-double, with a relative error below 2^-95, and below 2^-101 outside [1/2, 2]. */
import * as big from '../big/index.ts';
import { out } from '../registers.ts';
import { HUGE, productError, sumError, TINY } from './arithmetic.ts';
import { LN2_1, LN2_2, LN2_3 } from './constants.ts';
import { split, WIDE_BITS } from './conversion.ts';

/** ln(j/512) as high and low parts. An entry is NaN until it is first needed. */
const logarithms = new Float64Array(2 * 769).fill(Number.NaN);
const view = new DataView(new ArrayBuffer(16));

function fill(j: number): void {
  logarithms.set(split(big.log(big.fromBigInt(BigInt(j), -9), WIDE_BITS)), 2 * j);
}

/** The argument travels in `out`, because V8 would box doubles passed to a function too long to inline. */
export function ddLog(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return logInPlace();
}

/**
 * With x = 2^n·m, m in [3/4, 3/2), and c the nearest multiple of 1/512 to m, ln x = n·ln 2 + ln c + 2·atanh s, where
 * s = (m − c)/(m + c) is below 2^-10.5. In atanh s = s + s³/3 + …, plain doubles do for the terms from s⁵ on.
 */
function logInPlace(): boolean {
  const high = out[0];
  if (!(high > TINY && high < HUGE)) return false;

  view.setFloat64(0, high, true);
  const n = ((view.getInt32(4, true) + 0x80000) >> 20) - 1023;
  view.setInt32(12, (1023 - n) << 20, true);
  const scale = view.getFloat64(8, true);
  const m = high * scale;
  const mLow = out[1] * scale;

  const j = (m * 512 + 0.5) | 0;
  if (Number.isNaN(logarithms[2 * j])) fill(j);

  const c = j / 512;
  const gap = m - c;
  const above = gap + mLow;
  const below = m + c;
  const inverse = 1 / below;
  const s = above * inverse;
  const back = s * below;
  const belowLow = gap - (below - 2 * c) + mLow;
  const sLow = (above - back - productError(s, below, back) + (gap - above + mLow - s * belowLow)) * inverse;

  const square = s * s;
  const third = s * (1 / 3);
  const thirdLow = (s - 2 * third - third) * (1 / 3);
  const cubic = square * third;
  const cubicLow = productError(square, third, cubic) + productError(s, s, square) * third + square * (thirdLow + sLow);
  const higher = square * square * s * (1 / 5 + square * (1 / 7 + square * (1 / 9)));
  const atanh = s + cubic;
  const atanhLow = s - atanh + cubic + higher + (sLow + cubicLow);

  const head = n * LN2_1;
  const middle = n * LN2_2;
  const octaves = head + middle;
  const base = octaves + logarithms[2 * j];
  const baseLow = octaves - base + logarithms[2 * j] + (head - octaves + middle + (logarithms[2 * j + 1] + n * LN2_3));

  const sum = base + 2 * atanh;
  const rest = sumError(base, 2 * atanh, sum) + baseLow + 2 * atanhLow;
  const result = sum + rest;
  out[0] = result;
  out[1] = rest - (result - sum);
  return Math.abs(result) > TINY || above === 0;
}
