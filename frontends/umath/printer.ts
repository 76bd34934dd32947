/** Values as text that reads back as input, and as typed values for programs. */
import type { BigFloat } from '../../runtime/big/index.ts';
import { roughBits } from '../../runtime/big/metered.ts';
import { reserve, spend } from '../../runtime/budget.ts';
import { type Extended, partsOf, toDoubles } from '../../runtime/extended/index.ts';
import { List } from '../../runtime/list.ts';
import type { TypedValue } from '../dialect.ts';

export interface Format {
  readonly base: number;
  readonly bits: number;
  /** The brackets of a list. */
  readonly braces: string;
}

/** ±d.ddd × base^exponent, without trailing zeros. */
interface Rounded {
  readonly sign: string;
  readonly digits: string;
  readonly exponent: number;
}

/** Smaller numbers are printed with an exponent. */
const LEAST_FIXED_EXPONENT = -5;
/** The decimal digits of a typed value in the extended domain: those that the 2^-70 bound vouches for. */
const TYPED_DIGITS = 21;

export function print(value: Extended | List<Extended>, format: Format): string {
  if (value instanceof List) {
    return `${format.braces[0]}${eachOf(value, (item) => print(item, format)).join(', ')}${format.braces[1]}`;
  }
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value !== 'object') return printInteger(value, format.base);

  const { re, im } = partsOf(value);
  if (im.mantissa === 0n) return printReal(re, format);

  const imaginary = `${printReal(im, format)} I`;
  if (re.mantissa === 0n) return imaginary;
  return `${printReal(re, format)} ${im.mantissa < 0n ? `- ${imaginary.slice(1)}` : `+ ${imaginary}`}`;
}

/** What `Print` prints: texts as they are, and values as in any output. */
export function printLine(parts: readonly unknown[], format: Format): string {
  return parts.map((part) => (typeof part === 'string' ? part : print(part as Extended, format))).join('');
}

function eachOf<T>({ items }: List<Extended>, convert: (item: Extended) => T): T[] {
  return items.map((item) => {
    spend(10);
    return convert(item);
  });
}

export function typedValue(value: Extended | List<Extended>, workingBits = 0): TypedValue {
  if (value instanceof List) return { type: 'list', items: eachOf(value, (item) => typedValue(item, workingBits)) };
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value !== 'object') return { type: 'integer', value: Number(value) + 0, decimal: printInteger(value, 10) };

  const count = Math.max(TYPED_DIGITS, Math.ceil(workingBits * Math.log10(2)) + 1);
  const parts = partsOf(value);
  const { re, im } = toDoubles(value);
  if (parts.im.mantissa === 0n) return { type: 'real', value: re + 0, decimal: scientific(parts.re, count) };
  return {
    type: 'complex',
    re: re + 0,
    im: im + 0,
    decimal: { re: scientific(parts.re, count), im: scientific(parts.im, count) },
  };
}

/** Converting to digits cannot be interrupted, and takes up to a microsecond for each. */
function chargeDigits(count: number): void {
  if (count > 10_000) reserve(count / 1000);
  else spend(count);
}

/** A numeral starts with a decimal digit. */
function numeral(digits: string): string {
  return digits[0] > '9' ? `0${digits}` : digits;
}

function printInteger(value: number | bigint, base: number): string {
  if (typeof value === 'bigint') chargeDigits(roughBits(value) / 3);

  const exact = BigInt(value);
  return exact < 0n ? `-${numeral((-exact).toString(base))}` : numeral(exact.toString(base));
}

function printReal(value: BigFloat, { base, bits }: Format): string {
  const count = Math.max(1, Math.floor(bits / Math.log2(base)));
  const { sign, digits, exponent } = round(value, base, count);

  if (exponent < LEAST_FIXED_EXPONENT || exponent >= count) {
    return `${sign}${numeral(digits[0])}.${digits.slice(1)}*^${printInteger(exponent, base)}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${numeral(digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'))}.${digits.slice(exponent + 1)}`;
}

function scientific(value: BigFloat, count: number): string {
  const { sign, digits, exponent } = round(value, 10, count);
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${exponent}`;
}

/** Rounds to `count` significant digits, to nearest, ties away from zero. */
function round({ mantissa, exponent: twos }: BigFloat, base: number, count: number): Rounded {
  if (mantissa === 0n) return { sign: '', digits: '0', exponent: 0 };
  chargeDigits(count + (roughBits(mantissa) + Math.abs(twos)) / 3);

  const magnitude = mantissa < 0n ? -mantissa : mantissa;
  const radix = BigInt(base);
  const limit = radix ** BigInt(count);

  // Start from an exponent that is not too high, and go up until the digits fit.
  for (let exponent = Math.floor((magnitude.toString(2).length - 1 + twos) / Math.log2(base) - 1e-9); ; exponent++) {
    const shift = count - 1 - exponent;
    const numerator = (magnitude << BigInt(Math.max(twos, 0))) * radix ** BigInt(Math.max(shift, 0));
    const denominator = (1n << BigInt(Math.max(-twos, 0))) * radix ** BigInt(Math.max(-shift, 0));

    // A tie such as 2.675 is held a hair above or below. Where that hair is far past the last digit, lean upwards.
    const lean = limit < 1n << 80n ? numerator >> 99n : 0n;
    const scaled = (2n * numerator + lean + denominator) / (2n * denominator);
    if (scaled >= limit) continue;

    const digits = scaled.toString(base);
    let length = digits.length;
    while (digits[length - 1] === '0') length--;
    return { sign: mantissa < 0n ? '-' : '', digits: digits.slice(0, length), exponent };
  }
}
