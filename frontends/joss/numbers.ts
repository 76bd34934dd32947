/** Values as JOSS types them, and as programs get them. */
import { DIGITS, dissect } from '../../runtime/decimal/index.ts';
import type { TypedValue } from '../dialect.ts';

/** A longer expression is not aligned. */
const LABEL_WIDTH = 12;
/** Room for a sign and nine digits before the point. */
const WHOLE_WIDTH = 10;

function withPoint(whole: string, fraction: string): string {
  const kept = fraction.replace(/0+$/, '');
  return kept === '' ? whole : `${whole}.${kept}`;
}

/** The digits of x with no exponent, and no zero before the point. */
export function printPlain(x: number): string {
  if (x === 0) return '0';

  const { negative, digits, exponent } = dissect(x);
  const padded = '0'.repeat(Math.max(0, -1 - exponent)) + String(digits).padEnd(exponent + 1, '0');
  const point = Math.max(0, exponent + 1);
  return (negative ? '-' : '') + withPoint(padded.slice(0, point), padded.slice(point));
}

/** `raise` is the sign for a power. */
export function printNumber(x: number, raise = '*'): string {
  const { negative, digits, exponent } = dissect(x);
  if (exponent >= -3 && exponent < DIGITS) return printPlain(x);

  const leading = withPoint(String(digits)[0], String(digits).slice(1));
  return `${negative ? '-' : ''}${leading}·10${raise}${exponent < 0 ? `(${exponent})` : exponent}`;
}

export function printValue(value: number | boolean, raise = '*'): string {
  return typeof value === 'number' ? printNumber(value, raise) : String(value);
}

/** `label = value`, with the sign of equality and the decimal point in fixed columns. */
export function printEquation(label: string, value: number | boolean): string {
  const text = printValue(value);
  if (label.length > LABEL_WIDTH) return `${label} = ${text}`;

  const whole = text.search(/[.·]|$/);
  return `${label.padStart(LABEL_WIDTH)} = ${' '.repeat(WHOLE_WIDTH - whole)}${text}`;
}

export function typedValue(value: number | boolean): TypedValue {
  if (typeof value === 'boolean') return { type: 'boolean', value };
  return { type: 'decimal', value: value + 0, decimal: String(value) };
}
