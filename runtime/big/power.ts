/** Powers on the principal branch: within one ulp for reals, and within one ulp of the modulus for complex numbers. */
import { UMathError } from '../error.ts';
import { type BigComplex, complex, complexDivide, complexMultiply, logAbs } from './complex.ts';
import { pi } from './constants.ts';
import { EXP_RANGE, exp } from './exp.ts';
import {
  abs,
  add,
  type BigFloat,
  compare,
  divide,
  divisionByZero,
  EXACT,
  fromNumber,
  isInteger,
  isZero,
  magnitude,
  multiply,
  ONE,
  round,
  sign,
  subtract,
  toNumber,
  ZERO,
} from './float.ts';
import { atan2 } from './inverse.ts';
import { GUARD } from './series.ts';
import { sinCosPi } from './trigonometry.ts';

/** z^n by binary powering, which is exact when the result fits the precision and n ≥ 0. */
function integerPower(z: BigComplex, n: number, precision: number): BigComplex {
  const digits = Math.abs(n).toString(2);
  const bits = precision + GUARD + digits.length;

  let result = complex(ONE);
  for (const digit of digits) {
    result = complexMultiply(result, result, bits);
    if (digit === '1') result = complexMultiply(result, z, bits);
  }

  if (n < 0) return complexDivide(complex(ONE), result, precision);
  return complex(round(result.re, precision), round(result.im, precision));
}

/**
 * arg(z)/π as an exact multiple of 1/2 and a rest of at most 1/4. The rest keeps its relative accuracy near the axes,
 * and is exact on them and on the diagonals.
 */
function halfTurns({ re, im }: BigComplex, bits: number): [BigFloat, BigFloat] {
  const steepness = compare(abs(im), abs(re));
  const side = sign(im) || 1;
  const axis = steepness > 0 ? side / 2 : sign(re) < 0 ? side : 0;
  const direction = fromNumber(sign(re) * sign(im) * (steepness > 0 ? -1 : 1));

  let rest = ZERO;
  if (steepness === 0) rest = fromNumber(0.25);
  else if (!isZero(direction)) {
    const angle = steepness > 0 ? atan2(abs(re), abs(im), bits) : atan2(abs(im), abs(re), bits);
    rest = divide(angle, pi(bits), bits);
  }
  return [fromNumber(axis), multiply(direction, rest, bits)];
}

/**
 * With z = r·e^(iπt) and w = a + bi, z^w has the modulus exp(a·ln r − πbt) and the angle π·(at + b·ln r/π).
 * Counting in half turns leaves no stray part in results such as (−4)^1.5.
 */
export function complexPower(z: BigComplex, w: BigComplex, precision: number): BigComplex {
  const { re: a, im: b } = w;
  const real = isZero(b);
  if (real && isInteger(a) && magnitude(a) <= 20) return integerPower(z, toNumber(a), precision);

  if (isZero(z.re) && isZero(z.im)) {
    if (sign(a) > 0) return z;
    throw real ? divisionByZero() : new UMathError('DOMAIN', 'Zero to this complex power is undefined.');
  }

  // The modulus needs only the bits that exp can use. An inexact angle needs one more for each bit of w.
  const onAxis = real && (isZero(z.re) || isZero(z.im));
  const bits = precision + GUARD + EXP_RANGE + (onAxis ? 0 : Math.max(0, magnitude(a), magnitude(b)));
  const logRadius = logAbs(z, bits);
  const [axis, rest] = halfTurns(z, bits);
  const damping = real ? ZERO : multiply(multiply(b, pi(bits), bits), add(axis, rest, bits), bits);
  const modulus = exp(subtract(multiply(a, logRadius, bits), damping, bits), precision + GUARD);
  if (isZero(modulus)) return complex(ZERO);

  const twist = real ? ZERO : divide(multiply(b, logRadius, bits), pi(bits), bits);
  const first = sinCosPi(multiply(a, axis, EXACT), precision + GUARD);
  const second = sinCosPi(add(multiply(a, rest, EXACT), twist, isZero(twist) ? EXACT : bits), precision + GUARD);
  const turn = complexMultiply(complex(first.cos, first.sin), complex(second.cos, second.sin), precision + GUARD);
  return complexMultiply(complex(modulus), turn, precision);
}

/** x^y, where it is real. 0^0 is 1. */
export function power(x: BigFloat, y: BigFloat, precision: number): BigFloat {
  if (sign(x) < 0 && !isInteger(y)) throw new UMathError('DOMAIN', 'This power of a negative number is not real.');
  return complexPower(complex(x), complex(y), precision).re;
}
