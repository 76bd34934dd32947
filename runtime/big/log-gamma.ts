/** The gamma function of a positive real: its logarithm anywhere, and its value at a short fraction. */
import { pi } from './constants.ts';
import { exp } from './exp.ts';
import {
  add,
  type BigFloat,
  divide,
  fromBigInt,
  fromNumber,
  magnitude,
  multiply,
  ONE,
  shift,
  sqrt,
  subtract,
  toNumber,
} from './float.ts';
import { stirlingCoefficient } from './gamma.ts';
import { log } from './inverse.ts';
import { GUARD, rationalSeries } from './series.ts';

/**
 * ln Γ(x) for x > 0, within 2^−precision·max(1, |ln Γ(x)|). The recurrence moves x to a w ≥ bits, where
 * ln Γ(w) = (w − ½)·ln w − w + ln √2π + Σ c(k)/w^(2k−1).
 */
export function logGamma(x: BigFloat, precision: number): BigFloat {
  const bits = precision + 2 * GUARD;
  const steps = Math.max(0, Math.ceil(bits - toNumber(x)));
  let rising = ONE;
  for (let k = 0; k < steps; k++) rising = multiply(rising, add(x, fromNumber(k), bits), bits);

  const w = add(x, fromNumber(steps), bits);
  const constant = log(divide(sqrt(shift(pi(bits), 1), bits), rising, bits), bits);
  let sum = subtract(multiply(add(w, fromNumber(-0.5), bits), log(w, bits), bits), w, bits);
  let power = divide(ONE, w, bits);
  const ratio = multiply(power, power, bits);

  for (let k = 1; ; k++) {
    const term = multiply(stirlingCoefficient(k, bits), power, bits);
    if (magnitude(term) < -bits) return add(sum, constant, precision + 1);
    sum = add(sum, term, bits);
    power = multiply(power, ratio, bits);
  }
}

/**
 * Γ(x) for x = n/d in (0, 1), within one ulp, by binary splitting. Euler's integral up to N is
 * N^x·e^−N·Σ N^k/(x·(x + 1)…(x + k)), and the rest of it is below e^−N. The terms fall below 1 by k = e·N.
 */
export function fractionGamma(n: bigint, d: bigint, precision: number): BigFloat {
  const bits = precision + 2 * GUARD;
  const cut = BigInt(Math.ceil(bits * Math.LN2));
  const sum = rationalSeries(1n, Math.ceil(Math.E * Number(cut)) + 8, (k) => [cut * d, n + k * d, 1n], bits);
  const x = divide(fromBigInt(n), fromBigInt(d), bits);
  const exponent = subtract(multiply(x, log(fromBigInt(cut), bits), bits), fromBigInt(cut), bits);
  return divide(multiply(sum, exp(exponent, bits), bits), x, precision);
}
