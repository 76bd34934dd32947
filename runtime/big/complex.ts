/** Complex big floats. Each part of a result is within one ulp of that part, however small it is beside the other. */
import { EXP_RANGE, exp, sinhCosh } from './exp.ts';
import {
  abs,
  add,
  type BigFloat,
  divide,
  EXACT,
  fromNumber,
  isZero,
  magnitude,
  multiply,
  negate,
  ONE,
  shift,
  sign,
  sqrt,
  subtract,
  ZERO,
} from './float.ts';
import { atan2, log, log1p } from './inverse.ts';
import { GUARD } from './series.ts';
import { sinCos } from './trigonometry.ts';

export interface BigComplex {
  readonly re: BigFloat;
  readonly im: BigFloat;
}

export function complex(re: BigFloat, im = ZERO): BigComplex {
  return { re, im };
}

/** ab + cd, rounded once. */
function dot(a: BigFloat, b: BigFloat, c: BigFloat, d: BigFloat, precision: number): BigFloat {
  return add(multiply(a, b, EXACT), multiply(c, d, EXACT), precision);
}

function norm({ re, im }: BigComplex, precision: number): BigFloat {
  return dot(re, re, im, im, precision);
}

export function complexNegate({ re, im }: BigComplex): BigComplex {
  return complex(negate(re), negate(im));
}

export function complexAdd(a: BigComplex, b: BigComplex, precision: number): BigComplex {
  return complex(add(a.re, b.re, precision), add(a.im, b.im, precision));
}

export function complexMultiply(a: BigComplex, b: BigComplex, precision: number): BigComplex {
  return complex(dot(a.re, b.re, negate(a.im), b.im, precision), dot(a.re, b.im, a.im, b.re, precision));
}

export function complexDivide(a: BigComplex, b: BigComplex, precision: number): BigComplex {
  const real = isZero(b.im);
  const divisor = real ? b.re : norm(b, precision + GUARD);
  const { re, im } = real ? a : complexMultiply(a, complex(b.re, negate(b.im)), precision + GUARD);
  return complex(divide(re, divisor, precision), divide(im, divisor, precision));
}

export function complexAbs(z: BigComplex, precision: number): BigFloat {
  return sqrt(norm(z, precision + GUARD), precision);
}

/** The larger part is t = √((|z| + |x|)/2) and the smaller is |y|/2t. */
export function complexSqrt(z: BigComplex, precision: number): BigComplex {
  const bits = precision + GUARD;
  const square = shift(add(complexAbs(z, bits), abs(z.re), bits), -1);
  if (isZero(square)) return z;

  const larger = sqrt(square, precision);
  const smaller = divide(abs(z.im), shift(sqrt(square, bits), 1), precision);
  const [re, im] = sign(z.re) < 0 ? [smaller, larger] : [larger, smaller];
  return complex(re, sign(z.im) < 0 ? negate(im) : im);
}

export function complexExp(z: BigComplex, precision: number): BigComplex {
  const modulus = exp(z.re, precision + GUARD);
  const { sin, cos } = sinCos(isZero(modulus) ? ZERO : z.im, precision + GUARD);
  return complex(multiply(modulus, cos, precision), multiply(modulus, sin, precision));
}

/** ln |z| = ½·ln(x² + y²). Near the unit circle, x² + y² − 1 is formed with a single rounding. */
export function logAbs(z: BigComplex, precision: number): BigFloat {
  const bits = precision + GUARD;
  const [larger, smaller] = magnitude(z.re) > magnitude(z.im) ? [z.re, z.im] : [z.im, z.re];
  if (Math.abs(magnitude(larger)) > 1) return shift(log(norm(z, bits), precision), -1);

  const excess = dot(subtract(larger, ONE, EXACT), add(larger, ONE, EXACT), smaller, smaller, bits);
  return shift(log1p(excess, precision), -1);
}

export function complexLog(z: BigComplex, precision: number): BigComplex {
  return complex(logAbs(z, precision), atan2(z.im, z.re, precision));
}

/** p·cosh y + i·q·sinh y, the form of both the sine and the cosine of x + iy. */
export function hyperbolicMix(p: BigFloat, q: BigFloat, y: BigFloat, precision: number): BigComplex {
  const { sinh, cosh } = sinhCosh(y, precision + GUARD);
  return complex(multiply(p, cosh, precision), multiply(q, sinh, precision));
}

export function complexSin(z: BigComplex, precision: number): BigComplex {
  const { sin, cos } = sinCos(z.re, precision + GUARD);
  return hyperbolicMix(sin, cos, z.im, precision);
}

export function complexCos(z: BigComplex, precision: number): BigComplex {
  const { sin, cos } = sinCos(z.re, precision + GUARD);
  return hyperbolicMix(cos, negate(sin), z.im, precision);
}

/** tan(x + iy) = (sin x·cos x + i·sinh y·cosh y) / (cos² x + sinh² y), in which nothing cancels. */
export function complexTan(z: BigComplex, precision: number): BigComplex {
  if (magnitude(z.im) >= EXP_RANGE) return complex(ZERO, fromNumber(sign(z.im)));

  const bits = precision + GUARD;
  const { sin, cos } = sinCos(z.re, bits);
  const { sinh, cosh } = sinhCosh(z.im, bits);
  const dividend = complex(multiply(sin, cos, bits), multiply(sinh, cosh, bits));
  return complexDivide(dividend, complex(dot(cos, cos, sinh, sinh, bits)), precision);
}
