/**
 * The four operations. Compiled code inlines the double-double kernels and comes here only when one declines, so on
 * double-doubles these call the same kernels in the same order: both routes give the same bits.
 */
import * as big from '../big/index.ts';
import { ddAdd, ddComplexMultiply, ddDivide, ddMultiply, ddSqrt } from '../double-double/arithmetic.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { ddComplexProduct, ddProduct, ddQuotient } from '../double-double/steps.ts';
import { out } from '../registers.ts';
import { scaledNegative, scaledProduct, scaledQuotient, scaledSize, scaledSum } from './scaled.ts';
import {
  asDoubles,
  asSum,
  BigWide,
  Complex,
  complexResult,
  type Extended,
  fromInteger,
  fromParts,
  isInteger,
  keepImaginary,
  LONG_LIMIT,
  partsOf,
  Real,
  realResult,
  Wide,
} from './value.ts';

/** A double-double, an integer below `limit` or a truth value as four doubles. Unlike a value, it may be real. */
function widen(value: Extended, limit = Number.POSITIVE_INFINITY): Complex | undefined {
  const z = typeof value === 'bigint' && Math.abs(Number(value)) < limit ? asSum(value) : asDoubles(value);
  if (z instanceof Real) return new Complex(z.high, z.low, 0, 0);
  return z instanceof Complex ? z : undefined;
}

function divideParts(z: Complex, high: number, low: number): boolean {
  return ddDivide(z.imHigh, z.imLow, high, low) && keepImaginary() && ddDivide(z.reHigh, z.reLow, high, low);
}

/** re² + im² */
function norm(z: Complex): boolean {
  return (
    ddMultiply(z.imHigh, z.imLow, z.imHigh, z.imLow) &&
    keepImaginary() &&
    ddMultiply(z.reHigh, z.reLow, z.reHigh, z.reLow) &&
    ddAdd(out[0], out[1], out[2], out[3])
  );
}

export function plus(a: Extended): Extended {
  return typeof a === 'boolean' ? Number(a) : a;
}

export function negate(a: Extended): Extended {
  if (typeof a === 'number') return 0 - a;
  if (a instanceof Real) return new Real(-a.high, -a.low);
  if (a instanceof Complex) return new Complex(-a.reHigh, -a.reLow, -a.imHigh, -a.imLow);
  if (a instanceof Wide) return scaledNegative(a) ?? new BigWide(big.negate(a.re), big.negate(a.im));
  return fromInteger(-BigInt(a));
}

export function add(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  if (a instanceof Real && b instanceof Real && ddAdd(a.high, a.low, b.high, b.low)) return realResult();
  return isInteger(a) && isInteger(b) ? fromInteger(BigInt(a) + BigInt(b)) : mixedSum(a, b, 1);
}

export function subtract(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  if (a instanceof Real && b instanceof Real && ddAdd(a.high, a.low, -b.high, -b.low)) return realResult();
  return isInteger(a) && isInteger(b) ? fromInteger(BigInt(a) - BigInt(b)) : mixedSum(a, b, -1);
}

/** a + sign·b */
function mixedSum(a: Extended, b: Extended, sign: number): Extended {
  const x = widen(a, LONG_LIMIT);
  const y = widen(b, LONG_LIMIT);
  const holds =
    x &&
    y &&
    ddAdd(x.imHigh, x.imLow, sign * y.imHigh, sign * y.imLow) &&
    keepImaginary() &&
    ddAdd(x.reHigh, x.reLow, sign * y.reHigh, sign * y.reLow);
  if (holds) return complexResult();

  return (
    scaledSum(a, b, sign) ??
    fromParts(big.complexAdd(partsOf(a), sign < 0 ? big.complexNegate(partsOf(b)) : partsOf(b), WIDE_BITS))
  );
}

export function multiply(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  if (a instanceof Real && b instanceof Real && ddMultiply(a.high, a.low, b.high, b.low)) return realResult();
  return isInteger(a) && isInteger(b) ? fromInteger(BigInt(a) * BigInt(b)) : mixedProduct(a, b);
}

function mixedProduct(a: Extended, b: Extended): Extended {
  return (
    inDoubles(a, b, ddMultiply, ddComplexMultiply) ??
    scaledProduct(a, b) ??
    fromParts(big.complexMultiply(partsOf(a), partsOf(b), WIDE_BITS))
  );
}

/** a·b by one of two kernels, if that holds. */
function inDoubles(
  a: Extended,
  b: Extended,
  real: typeof ddProduct,
  complex: typeof ddComplexProduct,
): Extended | undefined {
  const x = widen(a);
  const y = widen(b);
  if (!x || !y) return undefined;

  if (x.imHigh === 0 && y.imHigh === 0) {
    return real(x.reHigh, x.reLow, y.reHigh, y.reLow) && Number.isFinite(out[1]) ? realResult() : undefined;
  }
  const holds = complex(x.reHigh, x.reLow, x.imHigh, x.imLow, y.reHigh, y.reLow, y.imHigh, y.imLow);
  return holds && Number.isFinite(out[1] + out[3]) ? complexResult() : undefined;
}

/** a·b for a sum to take. The sum tightens its own result, so this one need not be tight. */
export function productTerm(a: Extended, b: Extended): Extended {
  return (!(isInteger(a) && isInteger(b)) && inDoubles(a, b, ddProduct, ddComplexProduct)) || multiply(a, b);
}

/** a/b for a sum to take. A quotient of integers is always tight. */
export function quotientTerm(a: Extended, b: Extended): Extended {
  const x = !(isInteger(a) && isInteger(b)) && widen(a);
  const y = x && widen(b);
  const holds = y && x.imHigh === 0 && y.imHigh === 0 && ddQuotient(x.reHigh, x.reLow, y.reHigh, y.reLow);
  return holds && Number.isFinite(out[1]) ? realResult() : divide(a, b);
}

/** A quotient of integers is an integer when it leaves no remainder. */
export function divide(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a % b === 0) return a / b + 0;
    if (ddDivide(a, 0, b, 0)) return realResult();
  } else if (a instanceof Real && b instanceof Real) {
    if (ddDivide(a.high, a.low, b.high, b.low)) return realResult();
  } else if (isInteger(a) && isInteger(b) && b && BigInt(a) % BigInt(b) === 0n) {
    return fromInteger(BigInt(a) / BigInt(b));
  }
  return mixedQuotient(a, b);
}

/** x/y = x·conj(y)/|y|² */
function mixedQuotient(a: Extended, b: Extended): Extended {
  const x = widen(a);
  const y = widen(b);
  if (x && y) {
    if (y.imHigh === 0) {
      if (divideParts(x, y.reHigh, y.reLow)) return complexResult();
    } else if (ddComplexMultiply(x.reHigh, x.reLow, x.imHigh, x.imLow, y.reHigh, y.reLow, -y.imHigh, -y.imLow)) {
      const product = new Complex(out[0], out[1], out[2], out[3]);
      if (norm(y) && divideParts(product, out[0], out[1])) return complexResult();
    }
  }
  return scaledQuotient(a, b) ?? fromParts(big.complexDivide(partsOf(a), partsOf(b), WIDE_BITS));
}

export function abs(a: Extended): Extended {
  if (typeof a === 'number') return Math.abs(a);
  if (a instanceof Real) return a.high < 0 ? negate(a) : a;
  if (isInteger(a)) return Number(a) < 0 ? negate(a) : plus(a);
  if (a instanceof Complex && norm(a) && ddSqrt(out[0], out[1])) return realResult();
  return scaledSize(a) ?? fromParts(big.complex(big.complexAbs(partsOf(a), WIDE_BITS)));
}
