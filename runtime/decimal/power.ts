/** Powers, correctly rounded: `x*3` is rounded once, where `x·x·x` is rounded twice. */

import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { zeroDivisor } from './arithmetic.ts';
import { approximateLog, LIBRARY_ERROR, LOG_ERROR } from './elementary.ts';
import { refer } from './referee.ts';
import { ROUNDOFF, roundInPlace } from './rounding.ts';

const MAX_PRODUCT_EXPONENT = 64;
/** From here on a decimal ends in zero, so it is even, whatever the double that stands for it. */
const ALWAYS_EVEN = 1e9;

/** x^n by squaring. Each of the n factors brings its own half ulp, and at most one rounding. */
function approximateByProducts(exponent: number): void {
  let square = out[0];
  let product = 1;
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1) {
    if (bits & 1) product *= square;
    square *= square;
  }

  out[0] = exponent < 0 ? 1 / product : product;
  out[1] = (2 * Math.abs(exponent) + 2) * ROUNDOFF;
}

export function powerInPlace(): void {
  const x = out[0];
  const y = out[1];
  if (x === 0) {
    if (y < 0) throw zeroDivisor();
    out[0] = y === 0 ? 1 : 0;
    return;
  }

  const whole = Math.floor(y) === y;
  if (x < 0 && !whole) throw new UMathError('DOMAIN', 'I have a negative base to a fractional power.');

  out[0] = Math.abs(x);
  if (whole && Math.abs(y) <= MAX_PRODUCT_EXPONENT) {
    approximateByProducts(y | 0);
  } else {
    // x^y = e^t with t = y·ln x, so the relative error of the power is the absolute error of t.
    approximateLog();
    const t = y * out[0];
    out[0] = Math.exp(t);
    out[1] = LIBRARY_ERROR + Math.abs(t) * (LOG_ERROR + 2 * ROUNDOFF);
  }

  if (!roundInPlace()) refer((precise, a, b) => precise.pow(a, b), Math.abs(x), y);
  if (x < 0 && Math.abs(y) < ALWAYS_EVEN && y % 2 !== 0) out[0] = -out[0];
}
