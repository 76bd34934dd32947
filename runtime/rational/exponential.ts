/** The exponential, the logarithm and the square root of any value. Each bounds its error by its derivative. */
import * as big from '../big/index.ts';
import { exactRoot } from '../big/root.ts';
import { UMathError } from '../error.ts';
import { add, sign } from './arithmetic.ts';
import { argument, narrowed, rounded } from './ball.ts';
import { decimalSeries, EXPONENTIAL } from './decimal-series.ts';
import { integer } from './fraction.ts';
import { fractionLogarithm } from './fraction-logarithm.ts';
import { noteSpread, working } from './precision.ts';
import { Ball, denominatorOf, type Exact, isExact, numeratorOf, outOfRange, Ratio, type Real } from './value.ts';

export function notReal(what: string): UMathError {
  return new UMathError('DOMAIN', `${what} is not real. The umath dialect has complex numbers.`);
}

export function e(): Ball {
  return rounded(big.e(working.bits));
}

export function exp(x: Real): Real {
  if (x === 0) return 1;

  const summed = decimalSeries(x, EXPONENTIAL);
  if (summed) return summed;

  const ball = argument(x);
  if (ball.size >= big.EXP_RANGE && ball.size > ball.error + 1) throw outOfRange();
  const middle = big.exp(narrowed(ball).middle, working.bits);
  return rounded(middle, big.magnitude(middle) + ball.error + 0.1);
}

/** e^x − 1 for x ≤ 0. */
export function expm1(x: Real): Real {
  if (x === 0) return 0;

  const ball = argument(x);
  if (ball.size > Math.log2(working.bits) && sign(ball) < 0) {
    noteSpread(2 ** ball.size, 2 ** 14);
    return new Ball(big.negate(big.ONE), -working.bits);
  }
  return rounded(big.expm1(narrowed(ball).middle, working.bits), ball.error + 0.1);
}

export function ln(x: Real): Real {
  if (x === 1) return 0;

  const side = sign(x);
  if (side === 0) throw new UMathError('DOMAIN', 'Zero has no logarithm.');
  if (side < 0) throw notReal('The logarithm of a negative number');

  const { middle, size, error } = argument(x);
  const quick = isExact(x) && fractionLogarithm(x, working.bits);
  if (quick) return rounded(quick);
  return rounded(big.log(middle, working.bits), error - size + 0.1);
}

/** ln(1 + x) for x ≥ 0. */
export function log1p(x: Real): Real {
  if (x === 0) return 0;

  const ball = argument(x);
  if (ball.size > -1) return ln(add(1, x));
  return rounded(big.log1p(narrowed(ball).middle, working.bits), ball.error + 0.1);
}

/** The k-th root of x ≥ 0, if it is rational. */
export function rationalRoot(x: Exact, k: number): Exact | undefined {
  const d = exactRoot(denominatorOf(x), k);
  const n = d && exactRoot(numeratorOf(x), k);
  if (d === undefined || n === undefined) return undefined;
  return d === 1n ? integer(n) : new Ratio(n, d);
}

export function sqrt(x: Real): Real {
  const side = sign(x);
  if (side < 0) throw notReal('The square root of a negative number');
  if (side === 0) return 0;

  const exact = isExact(x) ? rationalRoot(x, 2) : undefined;
  if (exact !== undefined) return exact;

  const { middle, size, error } = argument(x);
  return rounded(big.sqrt(middle, working.bits), error - size / 2 - 0.9);
}
