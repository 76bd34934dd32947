/** decimal.js decides the roundings of functions and powers that doubles leave too close to call. */
import type { Decimal } from 'decimal.js';
import { spend, TANK } from '../budget.ts';
import { out } from '../registers.ts';
import { fromNumeral } from './digits.ts';
import loadDecimal from './load-decimal.cts';
import { DIGITS } from './rounding.ts';

const WORKING_DIGITS = 48;
/** The result is first rounded to these, so that an exact tie that was computed a little short is a tie again. */
const TRUSTED_DIGITS = 36;

let Precise: typeof Decimal | undefined;

/** Leaves f(a, b) in `out[0]`. The shortest form of a double that is nearest to a decimal is that decimal. */
export function refer(f: (precise: typeof Decimal, a: number, b: number) => Decimal, a: number, b = 0): void {
  spend(TANK / 4);
  Precise ??= loadDecimal().clone();
  // decimal.js changes its settings as it works, and would leave them so if the stack ran out meanwhile.
  Precise.set({ precision: WORKING_DIGITS, rounding: Precise.ROUND_HALF_UP });

  const result = f(Precise, a, b).toSignificantDigits(TRUSTED_DIGITS);
  const [numeral, exponent] = result
    .abs()
    .toExponential(DIGITS - 1)
    .split('e');
  out[0] = result.s * (fromNumeral(numeral, Number(exponent)) as number);
}
