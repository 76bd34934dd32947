/**
 * What the complex functions share. Their fast paths are formulas in the real operations, on arguments so moderate
 * that no step leaves the double-double range. Everything else goes to the big floats.
 */
import type { BigComplex } from '../big/index.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { add, multiply } from './arithmetic.ts';
import { I } from './constants.ts';
import { Complex, type Extended, fromParts, partsOf, Real } from './value.ts';

export const ZERO = new Real(0, 0);
export const HALF = new Real(0.5, 0);
export const ONE = new Real(1, 0);

/** Up to this size of y, sinh y is summed as a series. */
export const SMALL_SINH = 1 / 128;
/** Within this of 1, a norm has lost bits that its logarithm needs. */
export const NEAR_ONE = 1 / 256;

function isModerate(x: number): boolean {
  return x === 0 || (Math.abs(x) > 1e-60 && Math.abs(x) < 1e60);
}

/** The real and imaginary parts of a double-double, if both are of moderate size. */
export function moderateParts(z: Extended): [Real, Real] | undefined {
  if (z instanceof Real) return isModerate(z.high) ? [z, ZERO] : undefined;
  if (!(z instanceof Complex && isModerate(z.reHigh) && isModerate(z.imHigh))) return undefined;
  return [new Real(z.reHigh, z.reLow), new Real(z.imHigh, z.imLow)];
}

/** re + im·i for two reals. */
export function compose(re: Extended, im: Extended): Extended {
  if (!(re instanceof Real && im instanceof Real)) return add(re, multiply(im, I));
  return im.high === 0 ? re : new Complex(re.high, re.low, im.high, im.low);
}

export function inBigFloats(f: (z: BigComplex, precision: number) => BigComplex, z: Extended): Extended {
  return fromParts(f(partsOf(z), WIDE_BITS));
}
