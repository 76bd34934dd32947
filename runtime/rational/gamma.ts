/** The gamma function, its logarithm and the factorial. */
import { integerFactorial } from '../big/integer.ts';
import { fractionGamma, logGamma } from '../big/log-gamma.ts';
import { integerPower, roughBits, treeProduct } from '../big/metered.ts';
import { UMathError } from '../error.ts';
import { add, divide, multiply, sign, subtract } from './arithmetic.ts';
import { argument, rounded, timesPi, together } from './ball.ts';
import { exp, ln, notReal } from './exponential.ts';
import { allowSize, integer } from './fraction.ts';
import { allowTime, working } from './precision.ts';
import { sin } from './trigonometry.ts';
import { isInteger, Ratio, type Real, sizeOf } from './value.ts';

/** Measured: the first n coefficients of Stirling's series take more than n³ times this. */
const COEFFICIENT_MS = 5e-7;

/** About log2 n!, by Stirling's formula. */
export function factorialSize(n: number): number {
  return n < 2 ? 0 : n * Math.log2(n / Math.E) + Math.log2(2 * Math.PI * n) / 2;
}

/** Γ of a short positive fraction, from that of its fractional part. At high precision this is far quicker. */
function shortFractionGamma(x: Real): Real | undefined {
  if (!(x instanceof Ratio) || working.bits < 1000 || roughBits(x.denominator) > 64 || sizeOf(x) > 15) return undefined;

  const d = x.denominator;
  const [steps, n] = [Number(x.numerator / d), x.numerator % d];
  const rising = treeProduct(0, steps, (k) => n + BigInt(k) * d);
  return divide(multiply(rounded(fractionGamma(n, d, working.bits)), rising), integerPower(d, steps));
}

/** For x > 0. The derivative is at most 1/x + ln(x + 1) + 1 in size. */
function positiveLogGamma(x: Real): Real {
  if (x === 1 || x === 2) return 0;

  const { middle, size, error } = argument(x);
  // Stirling's series takes about this many terms, and their coefficients a time that grows as its cube.
  const terms = working.bits / (2 * Math.max(size, Math.log2(working.bits)));
  allowTime(terms ** 3 * COEFFICIENT_MS);

  const slope = together(-size, Math.log2(Math.max(0, size) + 2)) + 0.1;
  return rounded(logGamma(middle, working.bits + 1), together(error + slope, -working.bits));
}

/** Γ(x)·Γ(1 − x) = π/sin πx */
function reflection(x: Real): Real {
  const sine = sin(multiply(timesPi(1), x));
  if (sign(sine) === 0) {
    throw new UMathError(
      'DOMAIN',
      'This is a pole: a negative integer has no factorial, and from 0 down none has a gamma.',
    );
  }
  return divide(timesPi(1), sine);
}

export function gamma(x: Real): Real {
  if (sign(x) <= 0) return divide(reflection(x), gamma(subtract(1, x)));
  if (!isInteger(x)) return shortFractionGamma(x) ?? exp(positiveLogGamma(x));

  allowSize(factorialSize(Number(x) - 1));
  return integer(integerFactorial(Number(x) - 1));
}

export const factorial = (x: Real): Real => gamma(add(x, 1));

export function lnGamma(x: Real): Real {
  if (sign(x) > 0) {
    const known = typeof x === 'number' && x < 1000 ? gamma(x) : shortFractionGamma(x);
    return known === undefined ? positiveLogGamma(x) : ln(known);
  }

  const product = reflection(x);
  if (sign(product) < 0) throw notReal('Gamma is negative here, so its logarithm');
  return subtract(ln(product), lnGamma(subtract(1, x)));
}
