/** The value of a numeral, in each domain. */

import { fromDigits } from '../../runtime/big/digits.ts';
import { integerPower } from '../../runtime/big/metered.ts';
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { type Extended, fromInteger, partsOf, realFromDigits, toDoubles } from '../../runtime/extended/index.ts';
import { exact, type NumberFormat, scaled } from '../../runtime/precise/format.ts';
import type { Numeral } from './tree.ts';

/** Digits past this many are beyond any 255-bit integer and any real's precision, in every base. */
const MAX_DIGITS = 300;
/** Past this, an exponent takes any numeral out of range. */
const MAX_EXPONENT = 1e9;

const clamped = (exponent: number): number => Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent));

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

export function preciseValue({ digits, base, exponent, isInteger }: Numeral, format: NumberFormat): Extended {
  const most = Math.ceil((format.integerBits + format.precision) / Math.log2(base));
  const significant = digits.replace(/^0+/, '');
  const kept = new Int8Array(Math.min(significant.length, most)).map((_, index) => {
    spend(1);
    return Number.parseInt(significant[index], base);
  });
  const scale = clamped(exponent) + significant.length - kept.length;
  const mantissa = fromDigits(kept, base);

  if (isInteger && mantissa === 0n) return 0;
  if (isInteger && kept.length + scale <= most) return exact(mantissa * integerPower(BigInt(base), scale), format);
  return scaled(partsOf(mantissa), partsOf(base), partsOf(scale), format);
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
