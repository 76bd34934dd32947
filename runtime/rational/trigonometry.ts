/** The circular functions and their inverses. A multiple of π is reduced exactly, and its rational values are exact. */

import * as big from '../big/index.ts';
import { UMathError } from '../error.ts';
import {
  abs,
  add,
  compare,
  divide,
  half,
  halfTurnsOf,
  multiply,
  negate,
  sign,
  square,
  subtract,
} from './arithmetic.ts';
import { argument, narrowed, rounded, timesPi, together } from './ball.ts';
import { COSINE, decimalSeries, SINE } from './decimal-series.ts';
import { notReal, sqrt } from './exponential.ts';
import { fractionSine } from './fraction-sine.ts';
import { working } from './precision.ts';
import { byRotation, isWorthTable } from './rotation.ts';
import { HALF, nearest } from './rounding.ts';
import {
  Ball,
  denominatorOf,
  type Exact,
  heightOf,
  isExact,
  isInteger,
  numeratorOf,
  type Real,
  sizeOf,
} from './value.ts';

/** Up to this precision, a short fraction is quicker by its own series. */
const MOST_SHORT_BITS = 20_000;
/** A fraction is short if it has at most 32 bits, or is so many times shorter than the precision. */
const SHORTNESS = 24;
/** A fraction near 1 with this many bits takes as long by its series as by the table of arctangents. */
const TABLE_HEIGHT = 19;
/** The quick methods work to so many more places than the precision. */
const SPARE_BITS = 24;
/** The table is not used for an angle with more bits than this before the point. */
const MOST_TABLE_SIZE = 1000;

/** Gives the sine of x for 1, and its cosine for 0. */
function waves(x: Real): (odd: 0 | 1) => Real {
  if (x === 0) return (odd) => 1 - odd;

  const { bits } = working;
  const { middle, size, error } = narrowed(argument(x));
  let general: { sin: big.BigFloat; cos: big.BigFloat } | undefined;
  const quick = size > -SPARE_BITS && size < MOST_TABLE_SIZE && isWorthTable(bits + SPARE_BITS);
  const rotated = quick ? byRotation(middle, bits + SPARE_BITS) : undefined;

  return (odd) => {
    // The table's error is absolute, so it leaves too few bits of a value near zero.
    const value = rotated && new Ball(rotated(odd), together(error, -bits - SPARE_BITS));
    if (value && value.size > -SPARE_BITS) return value;

    general ??= big.sinCos(middle, bits);
    return rounded(odd ? general.sin : general.cos, error);
  };
}

/** Whether a fraction's own series is the quickest way. It slows with the fraction's length, and with its size. */
function isShort(x: Exact, bits: number): boolean {
  const [height, size] = [heightOf(x), sizeOf(x)];
  if (size > 2 || bits >= MOST_SHORT_BITS || height * SHORTNESS >= Math.max(bits, 32 * SHORTNESS)) return false;
  return height < TABLE_HEIGHT - 2.5 * size || size <= -SPARE_BITS || !isWorthTable(bits + SPARE_BITS);
}

/** The sine if `odd` is 1, and the cosine if it is 0. */
function wave(x: Real, odd: 0 | 1): Real {
  const summed = decimalSeries(x, odd ? SINE : COSINE);
  if (summed) return summed;
  if (x === 0 || !isExact(x) || !isShort(x, working.bits)) return waves(x)(odd);

  const bits = working.bits + SPARE_BITS;
  return new Ball(fractionSine(numeratorOf(x), denominatorOf(x), odd, bits), -bits);
}

/** sin πt = ±sin π(t − n) for the nearest integer n. It is rational only at 0, 1/6 and 1/2 (Niven). */
function sinPi(t: Real): Real {
  const whole = nearest(t);
  const rest = BigInt(whole) & 1n ? subtract(whole, t) : subtract(t, whole);
  const sixths = multiply(rest, 6);
  if (sixths === 1 || sixths === -1) return half(sixths);
  if (sixths === 3 || sixths === -3) return sixths / 3;
  return waves(timesPi(rest as Exact))(1);
}

export function sin(x: Real): Real {
  const t = halfTurnsOf(x);
  return t === undefined ? wave(x, 1) : sinPi(t);
}

export function cos(x: Real): Real {
  const t = halfTurnsOf(x);
  return t === undefined ? wave(x, 0) : sinPi(add(t, HALF));
}

function ratio(name: string, above: Real, below: Real): Real {
  if (sign(below) === 0) throw new UMathError('DOMAIN', `${name} has a pole at this angle.`);
  return divide(above, below);
}

/** The sine and the cosine, or two numbers in the same ratio. */
function direction(x: Real): [Real, Real] {
  const t = halfTurnsOf(x);
  if (t === undefined) {
    const at = waves(x);
    return [at(1), at(0)];
  }

  const pair: [Real, Real] = [sin(x), cos(x)];
  return isInteger(multiply(t, 4)) ? [sign(pair[0]), sign(pair[1])] : pair;
}

export const tan = (x: Real): Real => ratio('tan', ...direction(x));
export const sec = (x: Real): Real => ratio('sec', 1, cos(x));
export const csc = (x: Real): Real => ratio('csc', 1, sin(x));
export const covers = (x: Real): Real => subtract(1, sin(x));
export const crd = (x: Real): Real => multiply(sin(half(x)), 2);
export const vers = (x: Real): Real => multiply(hav(x), 2);

export function cot(x: Real): Real {
  const [sine, cosine] = direction(x);
  return ratio('cot', cosine, sine);
}

/** sin²(x/2), which keeps its digits near zero, or (1 − cos x)/2 where that may be exact. */
export function hav(x: Real): Real {
  const t = halfTurnsOf(x);
  return t !== undefined && isInteger(multiply(t, 6)) ? half(subtract(1, cos(x))) : square(sin(half(x)));
}

export function atan(x: Real): Real {
  if (x === 0 || x === 1 || x === -1) return timesPi(divide(x, 4) as Exact);

  const ball = argument(x);
  const scale = Math.max(0, ball.size);
  return rounded(big.atan(narrowed(ball, scale).middle, working.bits), ball.error - 2 * scale + 0.1);
}

/** The angle of the point (x, y), in (−π, π]. */
export function atan2(y: Real, x: Real): Real {
  const side = sign(x);
  if (side > 0) return atan(divide(y, x));
  if (side < 0) return add(atan(divide(y, x)), timesPi(sign(y) || 1));
  if (sign(y) === 0) throw new UMathError('DOMAIN', 'The point (0, 0) has no angle.');
  return timesPi(half(sign(y)) as Exact);
}

/** √(1 − x²) */
function otherLeg(name: string, x: Real): Real {
  if (compare(abs(x), 1) > 0) throw notReal(`The ${name} of a number beyond -1 and 1`);
  return sqrt(multiply(subtract(1, x), add(1, x)));
}

export function asin(x: Real): Real {
  const doubled = multiply(x, 2);
  return doubled === 1 || doubled === -1 ? timesPi(divide(doubled, 6) as Exact) : atan2(x, otherLeg('arcsine', x));
}

export function acos(x: Real): Real {
  if (isInteger(multiply(x, 2)) && compare(abs(x), 1) <= 0) return add(timesPi(HALF), negate(asin(x)));
  return atan2(otherLeg('arccosine', x), x);
}
