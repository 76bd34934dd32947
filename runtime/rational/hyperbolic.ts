/** The hyperbolic functions and their inverses, by identities in which nothing cancels. */
import { UMathError } from '../error.ts';
import { abs, add, compare, divide, half, multiply, negate, square, subtract } from './arithmetic.ts';
import { toBall } from './ball.ts';
import { exp, expm1, log1p, notReal, sqrt } from './exponential.ts';
import { type Real, sizeOf } from './value.ts';

/** Extends a function of x ≥ 0 by f(−x) = −f(x). */
function odd(positive: (x: Real) => Real): (x: Real) => Real {
  return (x) => {
    const size = abs(x);
    return size === x ? positive(x) : negate(positive(size));
  };
}

/** sinh x = −e^x·(e^−2x − 1)/2 */
export const sinh = odd((x) => half(multiply(exp(x), negate(expm1(multiply(x, -2))))));

export function cosh(x: Real): Real {
  const growth = exp(x);
  return half(add(growth, divide(1, growth)));
}

/** With m = e^−2x − 1, tanh x = −m/(m + 2). */
export const tanh = odd((x) => {
  const m = expm1(multiply(x, -2));
  return divide(negate(m), add(m, 2));
});

/** An exact square could pass the limit of digits, and is not needed. */
const shortened = (x: Real): Real => (x !== 0 && Math.abs(sizeOf(x)) > 1000 ? toBall(x) : x);

/** asinh x = ln(1 + x + x²/(1 + √(1 + x²))) */
export const asinh = odd((x) => {
  const squared = square(shortened(x));
  return log1p(add(x, divide(squared, add(1, sqrt(add(1, squared))))));
});

/** With t = x − 1, acosh x = ln(1 + t + √(t·(t + 2))). */
export function acosh(x: Real): Real {
  const side = compare(x, 1);
  if (side < 0) throw notReal('The acosh of a number below 1');
  if (side === 0) return 0;

  const t = shortened(subtract(x, 1));
  return log1p(add(t, sqrt(multiply(t, add(t, 2)))));
}

/** atanh x = ½·ln(1 + 2x/(1 − x)) */
export const atanh = odd((x) => {
  const side = compare(x, 1);
  if (side > 0) throw notReal('The atanh of a number beyond -1 and 1');
  if (side === 0) throw new UMathError('DOMAIN', 'atanh has poles at -1 and 1.');
  return half(log1p(divide(multiply(x, 2), subtract(1, x))));
});
