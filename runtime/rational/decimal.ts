/** Functions of a number's decimal digits. */
import { abs, compare, sign } from './arithmetic.ts';
import { decimalPlaces, integer } from './fraction.ts';
import { scale } from './power.ts';
import { working } from './precision.ts';
import { nearest, recognise, toInteger } from './rounding.ts';
import { isExact, type Real, sizeOf } from './value.ts';

/** ⌊log10 |x|⌋, and 0 for zero. */
export function exponent(x: Real): number {
  if (sign(x) === 0) return 0;

  const size = sizeOf(x) * Math.log10(2);
  const guess = Math.round(size);
  if (Math.abs(size - guess) > 1e-6 + Math.abs(size) * 1e-15) return Math.floor(size);

  const isBelow = (power: number): boolean => compare(scale(abs(x), 10, -power), 1) < 0;
  return isBelow(guess) ? guess - 1 : guess;
}

export const magnitude = (x: Real): Real => scale(1, 10, exponent(x));
export const integerDigits = (x: Real): number => Math.max(1, exponent(x) + 1);

/** For a number whose digits do not end, those that the precision shows. */
export function fractionDigits(x: Real): number {
  const known = recognise(x);
  return (isExact(known) ? decimalPlaces(known) : undefined) ?? Math.max(0, working.digits - 1 - exponent(x));
}

export function roundToPlaces(x: Real, wanted: Real = 0): Real {
  const places = integer(toInteger(wanted, 'The number of places must be an integer'));
  if (isExact(x) && places >= (decimalPlaces(x) ?? Number.POSITIVE_INFINITY)) return x;
  if (-places > exponent(x) + 1) return 0;
  return scale(nearest(scale(x, 10, places)), 10, -places);
}
