/** The value of a numeral, in the extended and machine domains. */
import { UMathError } from '../../runtime/error.ts';
import { type Extended, fromInteger, realFromDigits, toDoubles } from '../../runtime/extended/index.ts';
import type { Numeral } from './tree.ts';

/** Digits past this many are beyond any 255-bit integer and any real's precision, in every base. */
const MAX_DIGITS = 300;
/** Past this, an exponent takes any numeral out of range. */
const MAX_EXPONENT = 1e9;

export const clamped = (exponent: number): number => Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent));

export function extendedValue({ digits, base, exponent, isInteger }: Numeral): Extended {
  if (isInteger && exponent === 0 && digits.length < 13) return Number.parseInt(digits, base);

  const significant = digits.replace(/^0+(?=.)/, '');
  const kept = significant.slice(0, MAX_DIGITS);
  const scale = clamped(exponent) + significant.length - kept.length;
  const radix = BigInt(base);
  const mantissa =
    base === 10
      ? BigInt(kept)
      : [...kept].reduce((sum, digit) => sum * radix + BigInt(Number.parseInt(digit, base)), 0n);

  if (isInteger && (mantissa === 0n || kept.length + scale <= MAX_DIGITS)) {
    return mantissa === 0n ? 0 : fromInteger(mantissa * radix ** BigInt(scale));
  }
  return realFromDigits(mantissa, base, scale);
}

export function machineValue(node: Numeral): number {
  if (node.base === 10) return Number(node.exponent === 0 ? node.digits : `${node.digits}e${clamped(node.exponent)}`);

  try {
    return toDoubles(extendedValue(node)).re;
  } catch (error) {
    if (error instanceof UMathError && error.code === 'OVERFLOW') return Number.POSITIVE_INFINITY;
    throw error;
  }
}
