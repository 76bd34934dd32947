/** The gamma function of a complex argument, within one ulp of the modulus. */
import { UMathError } from '../error.ts';
import {
  type BigComplex,
  complex,
  complexAdd,
  complexDivide,
  complexExp,
  complexLog,
  complexMultiply,
  complexNegate,
  hyperbolicMix,
} from './complex.ts';
import { pi } from './constants.ts';
import { EXP_RANGE } from './exp.ts';
import {
  type BigFloat,
  divide,
  fromBigInt,
  fromNumber,
  isInteger,
  isZero,
  magnitude,
  multiply,
  ONE,
  shift,
  sign,
  sqrt,
  toNumber,
  ZERO,
} from './float.ts';
import { charge } from './integer.ts';
import { GUARD } from './series.ts';
import { sinCosPi } from './trigonometry.ts';

/** The tangent numbers 1, 2, 16, 272… so far, and the last column of the triangle that makes them (Knuth, Buckholtz). */
const tangents = [1n];
let column = [1n];

function tangentNumber(k: number): bigint {
  for (let n = tangents.length; n < k; n++) {
    const next = [column[0] * BigInt(n)];
    for (let j = 1; j <= n; j++) {
      charge(16 * n);
      next.push(BigInt(n - j) * (column[j] ?? 0n) + BigInt(n - j + 2) * next[j - 1]);
    }
    column = next;
    tangents.push(next[n]);
  }
  return tangents[k - 1];
}

/** B(2k)/(2k·(2k − 1)) for k ≥ 1, from the Bernoulli number B(2k) = ±2k·T(k)/(4^k·(4^k − 1)). */
export function stirlingCoefficient(k: number, precision: number): BigFloat {
  const denominator = BigInt(k % 2 ? 2 * k - 1 : 1 - 2 * k) * ((1n << BigInt(2 * k)) - 1n);
  return divide(fromBigInt(tangentNumber(k), -2 * k), fromBigInt(denominator), precision);
}

function size(z: BigComplex): number {
  return Math.max(magnitude(z.re), magnitude(z.im));
}

function offset(z: BigComplex, x: number, bits: number): BigComplex {
  return complexAdd(z, complex(fromNumber(x)), bits);
}

/**
 * For Re z ≥ 0, Γ(z) = e^exponent/divisor. The recurrence moves z to a w with |w| ≥ bits/3, where Stirling's series
 * ln(Γ(w)/√2π) = (w − ½)·ln w − w + Σ c(k)/w^(2k−1) falls below 2^−bits long before it diverges.
 */
function stirling(z: BigComplex, bits: number): { exponent: BigComplex; divisor: BigComplex } {
  const steps = Math.abs(toNumber(z.im)) > bits ? 0 : Math.max(0, Math.ceil(bits / 3 - toNumber(z.re)));
  let divisor = complex(divide(ONE, sqrt(shift(pi(bits), 1), bits), bits));
  for (let k = 0; k < steps; k++) divisor = complexMultiply(divisor, offset(z, k, bits), bits);

  const w = offset(z, steps, bits);
  let exponent = complexAdd(complexMultiply(offset(w, -0.5, bits), complexLog(w, bits), bits), complexNegate(w), bits);
  let power = complexDivide(complex(ONE), w, bits);
  const ratio = complexMultiply(power, power, bits);

  for (let k = 1; ; k++) {
    const term = complexMultiply(complex(stirlingCoefficient(k, bits)), power, bits);
    if (size(term) < -bits) return { exponent, divisor };
    exponent = complexAdd(exponent, term, bits);
    power = complexMultiply(power, ratio, bits);
  }
}

/** The left half plane is reflected: Γ(z) = π/(sin πz·Γ(1 − z)). There, results below e^(−2^48) may be zero. */
export function complexGamma(z: BigComplex, precision: number): BigComplex {
  if (isZero(z.im) && sign(z.re) <= 0 && isInteger(z.re)) {
    throw new UMathError('DOMAIN', 'The factorial of a negative integer is undefined: it is a pole.');
  }

  const bits = precision + GUARD + 16 + Math.max(0, size(z));
  if (sign(z.re) >= 0) {
    const { exponent, divisor } = stirling(z, bits);
    return complexDivide(complexExp(exponent, bits), divisor, precision);
  }

  if (magnitude(z.im) > EXP_RANGE - 2) return complex(ZERO);

  const { exponent, divisor } = stirling(offset(complexNegate(z), 1, bits), bits);
  const reciprocal = complexMultiply(complexExp(complexNegate(exponent), bits), divisor, bits);
  const { sin, cos } = sinCosPi(z.re, bits);
  const sine = hyperbolicMix(sin, cos, multiply(z.im, pi(bits), bits), bits);
  return complexDivide(complexMultiply(reciprocal, complex(pi(bits)), bits), sine, precision);
}
