/** Powers on the principal branch. */
import * as big from '../big/index.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { abs, divide, multiply, negate, plus, subtract } from './arithmetic.ts';
import { nonZero } from './comparison.ts';
import { I, PI } from './constants.ts';
import { exp } from './exponential.ts';
import { log } from './log.ts';
import { compose, moderateParts, ONE, ZERO } from './parts.ts';
import { sqrt } from './sqrt.ts';
import {
  type Extended,
  fromInteger,
  fromParts,
  INTEGER_BITS,
  type Integer,
  isInteger,
  lift,
  partsOf,
  Real,
  toDoubles,
  toReal,
} from './value.ts';

/** Up to this exponent the compiler expands a power into products, so they define its bits. */
export const MOST_EXPANDED = 64;
/** Up to this exponent, double-double products are within 2^-92. */
export const MOST_PRODUCTS = 1024;
/** Up to this one they are within 2^-85, as a high power of a real is. */
const MOST_COMPLEX_PRODUCTS = 2 ** 16;
/** Up to this logarithm of a power, no step leaves the range of doubles. */
const MOST_LOGARITHM = 600;

/** x^n for n ≥ 1, by left-to-right binary products. */
function productPower(x: Extended, n: number): Extended {
  let result = x;
  for (let bit = 30 - Math.clz32(n); bit >= 0; bit--) {
    result = multiply(result, result);
    if ((n >> bit) & 1) result = multiply(result, x);
  }
  return result;
}

/** x^n when it is an integer of about 255 bits or fewer. */
function integerPower(x: Integer, n: Integer): Extended | undefined {
  const size = Math.abs(Number(x));
  if (!n) return 1;
  if (size === 1) return (typeof n === 'number' ? n & 1 : BigInt(n) & 1n) ? plus(x) : 1;
  if (Number(n) < 0 || Number(n) * Math.log2(size) > INTEGER_BITS) return undefined;
  return size === 0 ? 0 : fromInteger(BigInt(x) ** BigInt(n));
}

/** x^a for a real x near ±1, such as a rate of interest. The logarithm's error grows with the exponent, to 2^-85. */
function highPower(x: Real, a: Real): Extended | undefined {
  if (x.high < 0 && !(a.low === 0 && Number.isInteger(a.high))) return undefined;

  const exponent = multiply(a, log(abs(x)));
  if (Math.abs(toDoubles(exponent).re) > MOST_LOGARITHM) return undefined;
  return x.high < 0 && a.high % 2 ? negate(exp(exponent)) : exp(exponent);
}

/** z^w in double-doubles, where they are accurate enough and no step leaves the range. */
function quickPower(z: Extended, w: Extended): Extended | undefined {
  const base = moderateParts(z);
  const exponent = moderateParts(w);
  if (!base || !exponent || !nonZero(z)) return undefined;

  const [x, y] = base;
  const [a, b] = exponent;
  const logSize = Math.abs(Math.log(x.high * x.high + y.high * y.high)) / 2;
  const size = Math.abs(a.high) + Math.abs(b.high);
  if (size * logSize > MOST_LOGARITHM) return undefined;
  if (size > MOST_PRODUCTS) {
    if (b.high !== 0) return undefined;
    if (y.high === 0) return highPower(x, a);
    if (a.low !== 0 || !Number.isInteger(size)) return undefined;
    if (x.high === 0 && Math.abs(y.high) === 1 && y.low === 0) return productPower(z, (a.high % 4) + 8);
    if (size > MOST_COMPLEX_PRODUCTS) return undefined;
  }

  // Products keep exact results exact, such as 2.^200 and (−4)^1.5.
  if (b.high === 0 && a.low === 0) {
    const halves = !Number.isInteger(a.high) && size < MOST_EXPANDED;
    const n = halves ? 2 * size : size;
    if (Number.isInteger(n)) {
      const product = n === 0 ? ONE : productPower(halves ? sqrt(z) : z, n);
      return a.high < 0 ? divide(ONE, product) : product;
    }
  }

  if (y.high === 0 && x.high > 0) return exp(multiply(w, log(z)));
  if (size > MOST_EXPANDED) return undefined;
  if (y.high !== 0 || b.high !== 0) return exp(multiply(w, log(z)));

  // (−r)^a = r^a·i^k·e^(iπ(a − k/2)), with the nearest k, keeps each part accurate near its zeros.
  const k = Math.round(2 * a.high);
  const rest = multiply(subtract(a, new Real(k / 2, 0)), PI);
  return multiply(exp(compose(multiply(a, log(negate(x))), rest)), productPower(I, (k & 3) + 4));
}

/** An integer to an integer power is an integer when it can be one. Any other power is not: 2.^0 is the real 1. */
export function power(a: Extended, b: Extended): Extended {
  if (typeof b === 'number' && b >= 2 && b <= MOST_EXPANDED) return productPower(a, b);
  if (b instanceof Real && b.high === 0.5 && b.low === 0) return toReal(sqrt(a));

  const exact = isInteger(a) && isInteger(b) ? integerPower(a, b) : undefined;
  return exact ?? quickPower(lift(a), lift(b)) ?? fromParts(big.complexPower(partsOf(a), partsOf(b), WIDE_BITS));
}

/** a·base^n, even where base^n alone is out of range. It is an integer only for integers a and n ≥ 0. */
export function scale(a: Extended, base: Extended, n: Extended): Extended {
  const whole = isInteger(a) && isInteger(base) && isInteger(n) && Number(n) >= 0;
  if (!nonZero(a)) return whole ? 0 : ZERO;
  if (whole && Number(n) <= INTEGER_BITS) return fromInteger(BigInt(a) * BigInt(base) ** BigInt(n));

  if (typeof base === 'number' && typeof n === 'number' && Math.abs(n) <= MOST_EXPANDED) {
    const factor = toReal(power(base, Math.abs(n)));
    return n < 0 ? divide(a, factor) : multiply(a, factor);
  }

  const factor = big.complexPower(partsOf(base), partsOf(n), WIDE_BITS);
  return fromParts(big.complexMultiply(partsOf(a), factor, WIDE_BITS));
}
