/** Order, equality and truth. Two integers compare exactly; otherwise both sides are seen rounded to 64 bits. */
import * as big from '../big/index.ts';
import { UMathError } from '../error.ts';
import { plus } from './arithmetic.ts';
import { scaledOrder } from './scaled.ts';
import { Complex, type Extended, isInteger, isReal, lift, partsOf, Real } from './value.ts';

/** The bits of a real that are not guard bits. */
export const VISIBLE_BITS = 64;

function compareVisible(a: big.BigFloat, b: big.BigFloat): number {
  return big.compare(big.round(a, VISIBLE_BITS), big.round(b, VISIBLE_BITS));
}

/** The low part of a normal pair, once the pair is rounded to the visible bits. It is NaN for the very largest. */
function visibleLow(high: number, low: number): number {
  const towardsZero = low < 0 === high < 0 ? high : high * (1 - 2 ** -53);
  // The leading bit (Rump). Adding 3·2^51 units and taking them away rounds to a unit.
  const scaled = (2 ** 52 + 1) * towardsZero;
  const shift = (scaled - (1 - 2 ** -53) * scaled) * (3 * 2 ** (52 - VISIBLE_BITS));
  return low + shift - shift;
}

/** a − b as both are seen. It is exact if they are near. */
function visibleDifference(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
  return aHigh - bHigh + (visibleLow(aHigh, aLow) - visibleLow(bHigh, bLow));
}

/** A number with the sign of a − b. */
function order(a: Extended, b: Extended): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;

  const x = lift(a);
  const y = lift(b);
  const gap = x instanceof Real && y instanceof Real ? visibleDifference(x.high, x.low, y.high, y.low) : Number.NaN;
  if (!Number.isNaN(gap)) return gap;
  if (isInteger(a) && isInteger(b)) return a < b ? -1 : a > b ? 1 : 0;

  const rough = scaledOrder(a, b);
  if (rough) return rough;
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

  const z = lift(a);
  const w = lift(b);
  if (z instanceof Complex && w instanceof Complex) {
    const gap =
      Math.abs(visibleDifference(z.reHigh, z.reLow, w.reHigh, w.reLow)) +
      Math.abs(visibleDifference(z.imHigh, z.imLow, w.imHigh, w.imLow));
    if (!Number.isNaN(gap)) return gap === 0;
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
