/** The values of numerals and constants at the precision that `WorkingBits` sets. */
import { fromDigits } from '../../runtime/big/digits.ts';
import * as big from '../../runtime/big/index.ts';
import { integerPower } from '../../runtime/big/metered.ts';
import { spend } from '../../runtime/budget.ts';
import { type Extended, partsOf } from '../../runtime/extended/index.ts';
import { exact, inexact, type NumberFormat, scaled } from '../../runtime/precise/format.ts';
import { clamped } from './numerals.ts';
import type { Numeral } from './tree.ts';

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

export function preciseConstant(name: 'pi' | 'e', format: NumberFormat): Extended {
  return inexact(big.complex((name === 'pi' ? big.pi : big.e)(format.precision)), format);
}
