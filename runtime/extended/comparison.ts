/** Order, equality and truth. Two integers compare exactly; otherwise both sides are seen rounded to 64 bits. */
import * as big from '../big/index.ts';
import { ddCompare } from '../double-double/steps.ts';
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { plus } from './arithmetic.ts';
import { Complex, type Extended, isInteger, isReal, lift, partsOf, Real } from './value.ts';

/** The bits of a real that are not guard bits. */
export const VISIBLE_BITS = 64;

function compareVisible(a: big.BigFloat, b: big.BigFloat): number {
  return big.compare(big.round(a, VISIBLE_BITS), big.round(b, VISIBLE_BITS));
}

/** A number with the sign of a − b. */
function order(a: Extended, b: Extended): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;

  const x = lift(a);
  const y = lift(b);
  if (x instanceof Real && y instanceof Real && ddCompare(x.high, x.low, y.high, y.low)) return Math.sign(out[0]);
  if (isInteger(a) && isInteger(b)) return a < b ? -1 : a > b ? 1 : 0;
  if (!isReal(a) || !isReal(b)) throw new UMathError('DOMAIN', 'Complex numbers have no order.');
  return compareVisible(partsOf(a).re, partsOf(b).re);
}

export function less(a: Extended, b: Extended): boolean {
  return order(a, b) < 0;
}

export function lessEqual(a: Extended, b: Extended): boolean {
  return order(a, b) <= 0;
}

export function greater(a: Extended, b: Extended): boolean {
  return order(a, b) > 0;
}

export function greaterEqual(a: Extended, b: Extended): boolean {
  return order(a, b) >= 0;
}

export function equal(a: Extended, b: Extended): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a === b;
  if (isReal(a) !== isReal(b)) return false;
  if (isReal(a)) return order(a, b) === 0;

  if (a instanceof Complex && b instanceof Complex && ddCompare(a.reHigh, a.reLow, b.reHigh, b.reLow)) {
    if (out[0] !== 0) return false;
    if (ddCompare(a.imHigh, a.imLow, b.imHigh, b.imLow)) return out[0] === 0;
  }

  const x = partsOf(a);
  const y = partsOf(b);
  return compareVisible(x.re, y.re) === 0 && compareVisible(x.im, y.im) === 0;
}

export function notEqual(a: Extended, b: Extended): boolean {
  return !equal(a, b);
}

/** The smaller operand, or the first of two equal ones. */
export function min(a: Extended, b: Extended): Extended {
  return plus(order(a, b) <= 0 ? a : b);
}

/** The larger operand, or the first of two equal ones. */
export function max(a: Extended, b: Extended): Extended {
  return plus(order(a, b) >= 0 ? a : b);
}

/** Truth in the formula dialect. A bigint, a `Complex` and a `Wide` are never zero. */
export function nonZero(a: Extended): boolean {
  return a instanceof Real ? a.high !== 0 : Boolean(a);
}

/** Truth in the umath dialect: the lowest byte of an integer, or all of any other number, is not zero. */
export function lowByteSet(a: Extended): boolean {
  if (typeof a === 'number') return (a & 255) !== 0;
  return typeof a === 'bigint' ? (a & 255n) !== 0n : nonZero(a);
}
