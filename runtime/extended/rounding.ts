/** Rounding to integers, and the remainder. They see a real rounded to 64 bits, so that Floor[0.1·10] is 1. */
import * as big from '../big/index.ts';
import { ddAdd, ddDivide, ddMultiply } from '../double-double/arithmetic.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { ddNormalise } from '../double-double/steps.ts';
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { negate, plus } from './arithmetic.ts';
import { nonZero, VISIBLE_BITS } from './comparison.ts';
import { complexRemainder } from './complex-remainder.ts';
import { type Extended, fromInteger, fromParts, isInteger, isReal, lift, partsOf, Real, realResult } from './value.ts';

/** A larger quotient has too few bits after its point to tell a rounding error from a remainder. */
const SNAP_BITS = 40;

function roundParts(a: Extended, toInteger: (x: big.BigFloat) => bigint): Extended {
  if (isInteger(a)) return plus(a);

  const parts = partsOf(a);
  const re = toInteger(big.round(parts.re, VISIBLE_BITS));
  const im = toInteger(big.round(parts.im, VISIBLE_BITS));
  return im === 0n ? fromInteger(re) : fromParts(big.complex(big.fromBigInt(re), big.fromBigInt(im)));
}

/**
 * The side of the high part on which a real lies at 64 bits: −1, 0 or 1. Half a unit of the 64th bit is between 2^-65
 * and 2^-64 of the value, and in that band the answer is NaN.
 */
function side({ high, low }: Real): number {
  const size = Math.abs(high);
  if (Math.abs(low) <= size * 2 ** -66) return 0;
  return Math.abs(low) > size * 2 ** -63 ? Math.sign(low) : Number.NaN;
}

/** The low part matters only when the high part is an integer. */
export function floor(a: Extended): Extended {
  if (typeof a === 'number') return a;

  const x = lift(a);
  if (x instanceof Real) {
    const below = Math.floor(x.high);
    const result = below === x.high ? below + Math.min(0, side(x)) : below;
    if (Math.abs(result) < Number.MAX_SAFE_INTEGER) return result;
  }
  return roundParts(a, big.floor);
}

export function ceil(a: Extended): Extended {
  if (a instanceof Real && Math.abs(a.high) < 2 ** 53) return negate(floor(negate(a)));
  return roundParts(a, (x) => -big.floor(big.negate(x)));
}

/** Halves go away from zero. The low part matters only when the high part is a half. */
export function round(a: Extended): Extended {
  const x = lift(a);
  if (x instanceof Real && Math.abs(x.high) < 2 ** 51) {
    const nearest = Math.round(x.high);
    if (nearest - x.high !== 0.5) return nearest + 0;
    if (side(x) === 0) return x.high < 0 ? nearest - 1 : nearest;
  }
  return roundParts(a, big.nearest);
}

/** a − b·⌊a/b⌋, which has the sign of b. It is zero when a real quotient below 2^40 is an integer at 64 bits. */
export function modulo(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }

  if (!isReal(a) || !isReal(b)) return complexRemainder(a, b, modulo);
  if (!nonZero(b)) throw big.divisionByZero();
  if (isInteger(a) && isInteger(b)) return fromInteger(((BigInt(a) % BigInt(b)) + BigInt(b)) % BigInt(b));
  return quickRemainder(lift(a), lift(b)) ?? bigRemainder(partsOf(a).re, partsOf(b).re);
}

/** With n = ⌊a/b⌋, the products of n with each part of b are exact, and the leading terms cancel first. */
function quickRemainder(a: Extended, b: Extended): Real | undefined {
  if (!(a instanceof Real && b instanceof Real && ddDivide(a.high, a.low, b.high, b.low))) return undefined;

  ddNormalise(out[0], out[1]);
  const n = Math.floor(out[0]);
  if (n === out[0]) return Math.abs(n) < 2 ** SNAP_BITS && side(realResult()) === 0 ? new Real(0, 0) : undefined;
  if (!ddMultiply(-n, 0, b.low, 0)) return undefined;
  const tail = realResult();
  if (!ddMultiply(-n, 0, b.high, 0)) return undefined;
  const head = realResult();

  const holds =
    ddAdd(a.high, 0, head.high, 0) &&
    ddAdd(out[0], out[1], head.low, 0) &&
    ddAdd(out[0], out[1], a.low, 0) &&
    ddAdd(out[0], out[1], tail.high, tail.low);
  return holds ? realResult() : undefined;
}

/**
 * A dividend that fills its significand has been rounded. If the quotient has more bits than that, what was lost is
 * more than the divisor, and the remainder means nothing.
 */
export function refuseNoise({ mantissa }: big.BigFloat, quotientBits: number, precision: number): void {
  if (quotientBits <= precision || big.bitLength(mantissa / (mantissa & -mantissa)) <= precision - 8) return;
  throw new UMathError(
    'DOMAIN',
    'This number is rounded, and too large to have a remainder. Use PowerMod, or raise WorkingBits.',
  );
}

function bigRemainder(a: big.BigFloat, b: big.BigFloat): Extended {
  const quotient = big.divide(a, b, VISIBLE_BITS);
  const size = big.magnitude(quotient);
  if (size <= SNAP_BITS && big.isInteger(quotient)) return new Real(0, 0);
  if (size < 0) return fromParts(big.complex(big.sign(quotient) > 0 ? a : big.add(a, b, WIDE_BITS)));
  refuseNoise(a, size, 100);

  const unit = Math.min(a.exponent, b.exponent);
  const [dividend, divisor] = [a, b].map((x) => x.mantissa << BigInt(x.exponent - unit));
  return fromParts(big.complex(big.fromBigInt(((dividend % divisor) + divisor) % divisor, unit)));
}
