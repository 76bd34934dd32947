/**
 * The logarithm and the arctangent, each within one ulp. Both start from a guess y with an eighth of the bits,
 * apply the forward function to it, and sum a short series for what is left.
 */
import { UMathError } from '../error.ts';
import { ln2, pi } from './constants.ts';
import { expm1 } from './exp.ts';
import {
  abs,
  add,
  type BigFloat,
  compare,
  divide,
  EXACT,
  floor,
  fromBigInt,
  fromNumber,
  isZero,
  magnitude,
  multiply,
  negate,
  ONE,
  round,
  shift,
  sign,
  subtract,
  toNumber,
  ZERO,
} from './float.ts';
import { charge } from './integer.ts';
import { GUARD, powerSeries } from './series.ts';
import { sinCos } from './trigonometry.ts';

/** t·Σ square^k/(2k + 1): atanh t when square is t², and atan t when it is −t². */
function oddSeries(t: BigFloat, square: BigFloat, bits: number): BigFloat {
  const series = powerSeries(
    square,
    bits,
    (k) => 2 * k - 1,
    (k) => 2 * k + 1,
  );
  return multiply(t, fromBigInt(series, -bits), bits);
}

/** A first value of an inverse function f, with f(x) ≈ x near zero. It is 0 when the series alone is quick. */
function guess(x: BigFloat, bits: number, inDoubles: (x: number) => number, inBigFloats: typeof atan): BigFloat {
  charge(bits);
  if (magnitude(x) < -bits / 16) return ZERO;
  if (bits < 4000) return fromNumber(inDoubles(toNumber(x)));
  return inBigFloats(round(x, bits >> 3), bits >> 3);
}

/** ln(1 + x), accurate near zero too. With m = e^y − 1 it is y + 2·atanh((x − m)/(2 + x + m)). */
export function log1p(x: BigFloat, precision: number): BigFloat {
  const bits = precision + GUARD;
  if (magnitude(x) >= 0) return log(add(ONE, x, bits), precision);

  const y = guess(x, bits, Math.log1p, log1p);
  const m = expm1(y, bits);
  const t = divide(subtract(x, m, bits), add(shift(ONE, 1), add(x, m, bits), bits), bits);
  return add(y, shift(oddSeries(t, multiply(t, t, bits), bits), 1), precision);
}

/** ln x = k·ln 2 + ln(x/2^k), with x/2^k in [3/4, 3/2) so that nothing cancels near 1. */
export function log(x: BigFloat, precision: number): BigFloat {
  if (isZero(x)) throw new UMathError('DOMAIN', 'Zero has no logarithm.');
  if (sign(x) < 0) throw new UMathError('DOMAIN', 'A negative number has no real logarithm.');

  const bits = precision + GUARD;
  const top = magnitude(x);
  const k = floor(x, 2 - top) === 3n ? top : top - 1;
  const rest = log1p(subtract(shift(x, -k), ONE, EXACT), bits);
  return add(k === 0 ? ZERO : multiply(fromNumber(k), ln2(bits), bits), rest, precision);
}

/** atan x = y + atan((x·cos y − sin y)/(cos y + x·sin y)) for |x| < 2. */
export function atan(x: BigFloat, precision: number): BigFloat {
  if (magnitude(x) > 1) return atan2(x, ONE, precision);

  const bits = precision + GUARD;
  const y = guess(x, bits, Math.atan, atan);
  const { sin, cos } = sinCos(y, bits);
  const t = divide(subtract(multiply(x, cos, bits), sin, bits), add(cos, multiply(x, sin, bits), bits), bits);
  return add(y, oddSeries(t, negate(multiply(t, t, bits)), bits), precision);
}

/** The angle of the point (x, y), in (−π, π]. It is 0 at the origin. */
export function atan2(y: BigFloat, x: BigFloat, precision: number): BigFloat {
  if (sign(y) < 0) return negate(atan2(negate(y), x, precision));
  if (isZero(y) && isZero(x)) return ZERO;

  const bits = precision + GUARD;
  if (compare(y, abs(x)) > 0) return subtract(shift(pi(bits), -1), atan(divide(x, y, bits), bits), precision);
  return add(sign(x) < 0 ? pi(bits) : ZERO, atan(divide(y, x, bits), bits), precision);
}
