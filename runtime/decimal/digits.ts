/** Taking a decimal apart, and reading one from its digits. */
import { out } from '../registers.ts';
import { addInPlace } from './arithmetic.ts';
import { compose, composeInPlace, DIGITS, decadeOf, digitsOf } from './rounding.ts';

/** The value is digits·10^(exponent − 8), and `digits` has nine digits unless it is zero. */
export interface Dissection {
  readonly negative: boolean;
  readonly digits: number;
  readonly exponent: number;
}

export function exponentPart(x: number): number {
  return x === 0 ? 0 : decadeOf(Math.abs(x));
}

export function dissect(x: number): Dissection {
  const exponent = exponentPart(x);
  return { negative: x < 0, digits: digitsOf(Math.abs(x), exponent), exponent };
}

export function digitPartInPlace(): void {
  out[0] = Math.sign(out[0]) * digitsOf(Math.abs(out[0]), exponentPart(out[0]));
  composeInPlace(0);
}

export function fractionPartInPlace(): void {
  out[1] = -Math.trunc(out[0]);
  addInPlace();
}

/** The value of digits with an optional point, times 10^exponent. Undefined if more than nine are significant. */
export function fromNumeral(numeral: string, exponent = 0): number | undefined {
  const point = numeral.includes('.') ? numeral.indexOf('.') : numeral.length;
  const digits = numeral.replace('.', '');
  const first = digits.search(/[1-9]/);
  if (first < 0) return 0;
  if (/[1-9]/.test(digits.slice(first + DIGITS))) return undefined;

  return compose(Number(digits.slice(first, first + DIGITS).padEnd(DIGITS, '0')), point - first - 1 + exponent);
}
