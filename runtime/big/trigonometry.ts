/** Sine, cosine and tangent, each within one ulp of the result however close the argument is to a zero. */
import { pi } from './constants.ts';
import {
  add,
  type BigFloat,
  divide,
  EXACT,
  floor,
  fromBigInt,
  isZero,
  magnitude,
  multiply,
  nearest,
  negate,
  ONE,
  round,
  shift,
  sign,
  sqrt,
  subtract,
  ZERO,
} from './float.ts';
import { charge, chargeDivision } from './integer.ts';
import { GUARD, powerSeries, reductionDepth } from './series.ts';

interface SinCos {
  sin: BigFloat;
  cos: BigFloat;
}

/** v = 1 − cos r for 0 < |r| ≤ 1: the Taylor series of a halved argument, then v ← 4v − 2v² for each halving. */
function versine(r: BigFloat, bits: number): BigFloat {
  const halvings = Math.max(0, magnitude(r) + reductionDepth(bits / 4));
  const square = shift(multiply(r, r, bits), -2 * halvings);
  const series = powerSeries(
    negate(square),
    bits,
    () => 1,
    (k) => (2 * k + 1) * (2 * k + 2),
  );

  let places = bits - magnitude(square) + 1;
  let v = (floor(square, places - 1) * series) >> BigInt(bits);
  for (let k = 0; k < halvings; k++, places -= 2) {
    charge(bits);
    v -= (v * v) >> BigInt(places + 1);
  }
  return fromBigInt(v, -places);
}

/** The sine and cosine of quarters·π/2 + r, from cos r = 1 − v and sin² r = v·(1 + cos r). */
function rotate(quarters: bigint, r: BigFloat, precision: number): SinCos {
  const bits = precision + GUARD;
  const v = isZero(r) ? ZERO : versine(r, bits);
  const cosine = subtract(ONE, v, bits);
  const sine = sqrt(multiply(v, add(ONE, cosine, bits), bits), precision);

  let sin = sign(r) < 0 ? negate(sine) : sine;
  let cos = round(cosine, precision);
  for (let k = Number(quarters & 3n); k > 0; k--) [sin, cos] = [cos, negate(sin)];
  return { sin, cos };
}

/** Subtracts the nearest multiple of π/2, again with a longer π for as long as cancellation leaves too few bits. */
export function sinCos(x: BigFloat, precision: number): SinCos {
  const top = magnitude(x);
  if (top <= 0) return rotate(0n, round(x, precision + GUARD), precision);

  for (let spare = 16; ; spare *= 4) {
    const places = precision + GUARD + top + spare;
    const halfPi = floor(pi(places), places - 1);
    const shifted = floor(x, places) + (halfPi >> 1n);
    chargeDivision(places + top, places);
    const quarters = shifted / halfPi - (shifted < 0n ? 1n : 0n);
    const rest = fromBigInt(shifted - quarters * halfPi - (halfPi >> 1n), -places);
    if (magnitude(rest) > -spare) return rotate(quarters, rest, precision);
  }
}

/** sin πx and cos πx. The reduction is exact, so they are exactly 0 and ±1 at the multiples of 1/2. */
export function sinCosPi(x: BigFloat, precision: number): SinCos {
  if (x.exponent > 0) return { sin: ZERO, cos: ONE };

  const bits = precision + GUARD;
  const quarters = nearest(shift(x, 1));
  const rest = subtract(x, fromBigInt(quarters, -1), EXACT);
  return rotate(quarters, multiply(rest, pi(bits), bits), precision);
}

export function sin(x: BigFloat, precision: number): BigFloat {
  return sinCos(x, precision).sin;
}

export function cos(x: BigFloat, precision: number): BigFloat {
  return sinCos(x, precision).cos;
}

export function tan(x: BigFloat, precision: number): BigFloat {
  const { sin, cos } = sinCos(x, precision + GUARD);
  return divide(sin, cos, precision);
}
