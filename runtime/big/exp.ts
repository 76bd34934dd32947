/** The exponential and the hyperbolic functions, each within one ulp. */
import { ln2 } from './constants.ts';
import {
  abs,
  add,
  type BigFloat,
  divide,
  floor,
  fromBigInt,
  fromNumber,
  isZero,
  magnitude,
  multiply,
  negate,
  ONE,
  overflow,
  round,
  shift,
  sign,
  subtract,
  toNumber,
  ZERO,
} from './float.ts';
import { charge } from './integer.ts';
import { GUARD, powerSeries, reductionDepth } from './series.ts';

/** From |x| = 2^EXP_RANGE on, e^x overflows or is zero. */
export const EXP_RANGE = 50;

/**
 * e^x − 1, accurate near zero too. For |x| < 8 the argument is halved, the Taylor series gives m = e^r − 1,
 * and m ← 2m + m² undoes each halving.
 */
export function expm1(x: BigFloat, precision: number): BigFloat {
  if (isZero(x)) return ZERO;

  const bits = precision + GUARD;
  const top = magnitude(x);
  if (top > 3) return subtract(exp(x, bits), ONE, precision);

  const halvings = Math.max(0, top + reductionDepth(bits));
  const series = powerSeries(
    shift(x, -halvings),
    bits,
    () => 1,
    (k) => k + 1,
  );

  let places = bits - top + halvings;
  let m = (floor(x, bits - top) * series) >> BigInt(bits);
  for (let k = 0; k < halvings; k++, places--) {
    charge(bits);
    m += (m * m) >> BigInt(places + 1);
  }
  return round(fromBigInt(m, -places), precision);
}

/** e^x = 2^k·e^(x − k·ln 2). Small arguments do without ln 2, at the cost of at most 12 guard bits. */
export function exp(x: BigFloat, precision: number): BigFloat {
  const bits = precision + GUARD;
  const top = magnitude(x);
  if (top <= 3) return add(ONE, expm1(x, bits), precision);

  if (top > EXP_RANGE) {
    if (sign(x) < 0) return ZERO;
    throw overflow();
  }

  const k = Math.round(toNumber(x) / Math.LN2);
  const rest = subtract(x, multiply(fromNumber(k), ln2(bits + top), bits + top), bits);
  return shift(exp(rest, precision), k);
}

/** With m = e^|x| − 1, 2·sinh |x| = m + m/(m + 1), which does not cancel, and cosh x = e^|x| − sinh |x|. */
export function sinhCosh(x: BigFloat, precision: number): { sinh: BigFloat; cosh: BigFloat } {
  const bits = precision + GUARD;
  const m = expm1(abs(x), bits);
  const growth = add(m, ONE, bits);
  const sinh = shift(add(m, divide(m, growth, bits), bits), -1);
  return { sinh: round(sign(x) < 0 ? negate(sinh) : sinh, precision), cosh: subtract(growth, sinh, precision) };
}
