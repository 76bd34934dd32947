/** A value as text, in the format that the settings ask for. */
import { integerPower, quotient, remainder } from '../../../runtime/big/metered.ts';
import { reserve, spend } from '../../../runtime/budget.ts';
import * as q from '../../../runtime/rational/index.ts';
import { DECIMAL, type Settings } from '../settings.ts';
import { type Alphabet, alphabetOf, radixName } from './alphabet.ts';
import { type Expansion, integerExpansion, type Periodic, periodicExpansion, roundedExpansion } from './expansion.ts';
import { nameOfPower } from './names.ts';
import { romanNumeral } from './roman.ts';

/** An inexact number with more zeros than this after the point, and than the precision, is given a magnitude. */
const MOST_ZEROS = 30;
/** The engine cannot be stopped while it joins texts, which it does at about so many characters a millisecond. Each text counts for 20 more. */
const JOINED_PER_MS = 200_000;

export function print(value: q.Datum, settings: Settings): string {
  const printer = new Printer(settings);
  if (!(value instanceof q.List)) return printer.number(value);

  const texts = value.items.map((item) => printer.number(item));
  reserve(texts.reduce((length, text) => length + text.length + 20, 0) / JOINED_PER_MS);
  return texts.join(settings.point === ',' ? ', ' : ',');
}

/** A lower bound on the length of what `print` gives, from the digits of exact numbers in the positional format. */
export function leastLength(value: q.Datum, { format, output, precision }: Settings): number {
  const { base } = output.radix;
  const digitBits = Math.log2(Math.abs(base));
  if (format.style !== 'decimal' || output.roman || base === 1) return 0;

  let [length, last, lastLength]: [number, q.Real, number] = [0, 0, 0];
  for (const x of value instanceof q.List ? value.items : [value]) {
    if (x !== last && typeof x !== 'number' && q.isExact(x)) {
      spend(4);
      // A fraction that does not end has no run of zeros as long as its denominator.
      const d = q.denominatorOf(x);
      const goesOn = d < 1e15 && precision > 100 && !output.repeating && BigInt(base) ** 50n % d !== 0n;
      [last, lastLength] = [x, Math.max(q.sizeOf(x) / digitBits - 2, goesOn ? precision - 60 : 0)];
    }
    if (x === last) length += lastLength;
  }
  return length;
}

/** The largest k for which base^k divides n ≠ 0. */
function trailingZeros(n: bigint, base: bigint): number {
  return remainder(n, base) === 0n ? zerosOfMultiple(n, base) : 0;
}

function zerosOfMultiple(n: bigint, base: bigint): number {
  const pairs = trailingZeros(n, base * base);
  return 2 * pairs + (remainder(quotient(n, integerPower(base, 2 * pairs)), base) === 0n ? 1 : 0);
}

class Printer {
  private readonly settings: Settings;
  private readonly alphabet: Alphabet;
  private readonly base: number;
  private readonly prefix: string;
  private readonly suffix: string;

  constructor(settings: Settings) {
    const { radix, prefixed, roman } = settings.output;
    this.settings = settings;
    this.alphabet = alphabetOf(
      roman ? DECIMAL : radix,
      roman ? { ...settings.output, digits: undefined } : settings.output,
    );
    this.base = radix.base;

    // A prefix can name only the ordinary bases.
    const suffixed = settings.format.suffixed || (prefixed && !roman && (radix.balanced || radix.base < 0));
    this.suffix = suffixed ? `[${roman ? 'R' : radixName(radix)}]` : '';
    this.prefix = prefixed && !suffixed && !roman ? this.alphabet.glyph(0) + this.alphabet.glyph(radix.base - 1) : '';
  }

  number(x: q.Real): string {
    const { format, output } = this.settings;
    spend(20);
    if (format.style === 'integer') return this.integer(BigInt(format.rounds ? q.nearest(x) : q.truncate(x)));
    if (format.style === 'fraction' || format.style === 'mixed') return this.fraction(this.rational(x));
    if (output.roman) return this.roman(x);
    if (this.base === 1) return this.fraction(this.rational(x));

    const known = output.repeating ? q.recognise(x) : x;
    return format.style === 'decimal' ? this.decimal(known) : this.scientific(known, format.style === 'engineering');
  }

  /** An irrational number is the fraction of its decimal digits. */
  private rational(x: q.Real): q.Exact {
    const known = q.recognise(x);
    if (q.isExact(known)) return known;

    const { places } = roundedExpansion(known, DECIMAL, this.settings.precision);
    return q.scale(q.nearest(q.scale(known, 10, places)), 10, -places) as q.Exact;
  }

  private roman(x: q.Real): string {
    const { romanGlyphs, format, magnitude } = this.settings;
    const numeral = romanNumeral(x, romanGlyphs, format.magnitude ? magnitude : undefined);
    return numeral === ' ' ? numeral : numeral + this.suffix;
  }

  private decimal(x: q.Real): string {
    const { output, precision } = this.settings;
    const periodic = output.repeating ? periodicExpansion(x, output.radix, precision) : undefined;
    const expansion = periodic ?? roundedExpansion(x, output.radix, precision, q.isExact(x) ? 0 : undefined);

    const { digits, places } = expansion;
    const isFar = !q.isExact(x) && (places < 0 || places - digits.length > Math.max(precision, MOST_ZEROS));
    if (!isFar) return this.positional(expansion) + this.suffix;
    return (
      this.positional({ ...expansion, places: digits.length - 1 }) +
      this.exponent(digits.length - 1 - places) +
      this.suffix
    );
  }

  private scientific(x: q.Real, inThrees: boolean): string {
    const { output, precision, format } = this.settings;
    const expansion = roundedExpansion(x, output.radix, precision);
    const leading = expansion.digits.length === 0 ? 0 : expansion.digits.length - 1 - expansion.places;
    const exponent = inThrees ? 3 * Math.floor(leading / 3) : leading;

    const periodic =
      output.repeating && q.isExact(x) && periodicExpansion(q.scale(x, this.base, -exponent), output.radix, precision);
    const mantissa = this.positional(periodic || { ...expansion, places: expansion.places + exponent });
    if (format.names && exponent === 0) return mantissa + this.suffix;

    const name = this.base === 10 && !output.radix.balanced ? nameOfPower(exponent, this.settings) : undefined;
    return name ? `${mantissa}${this.suffix} ${name}` : mantissa + this.exponent(exponent) + this.suffix;
  }

  /** The digits, with a point among them and no zeros at the end of a fraction. */
  private positional(expansion: Expansion | Periodic, prefix = this.prefix): string {
    const { negative, digits, places } = expansion;
    const period = 'period' in expansion ? expansion.period : 0;
    const padded = places < 0 ? digits.padEnd(digits.length - places, '0') : digits.padStart(period, '0');
    // The point may lie before the digits, with zeros between.
    const point = padded.length - Math.max(0, places);
    const start = Math.max(0, point);
    let end = padded.length - period;
    while (period === 0 && end > start && padded[end - 1] === '0') end--;

    const { alphabet } = this;
    const whole = alphabet.spell(point > 0 ? padded.slice(0, point) : '0');
    const zeros = point < 0 && end + period > 0 ? '0'.repeat(-point) : '';
    const block = period > 0 ? `_${alphabet.spell(padded.slice(end))}` : '';
    const fraction = alphabet.spell(zeros + padded.slice(start, end)) + block;
    return `${negative ? '-' : ''}${prefix}${whole}${fraction && this.settings.point}${fraction}`;
  }

  private exponent(exponent: number): string {
    const digits = this.positional(integerExpansion(BigInt(Math.abs(exponent)), this.settings.output.radix), '');
    return `${this.settings.magnitude}${exponent < 0 ? '-' : '+'}${digits}`;
  }

  /** An integer without a magnitude or a suffix. */
  private whole(n: bigint): string {
    if (this.base !== 1) return this.positional(integerExpansion(n, this.settings.output.radix));

    const count = Math.abs(Number(n));
    if (count > q.working.digitLimit) throw q.tooManyDigits();
    return `${n < 0n ? '-' : ''}${this.prefix}${this.alphabet.glyph(1).repeat(count) || this.alphabet.glyph(0)}`;
  }

  /** n as m·base^k, with k as large as the format wants it. */
  private split(n: bigint): [bigint, number] {
    const isSplit = this.settings.format.magnitude && this.base !== 1 && n !== 0n;
    const zeros = isSplit ? trailingZeros(n, BigInt(this.base)) : 0;
    return [quotient(n, integerPower(BigInt(this.base), zeros)), zeros];
  }

  private integer(n: bigint): string {
    if (this.settings.output.roman) return this.roman(q.integer(n));

    const [rest, zeros] = this.split(n);
    return this.whole(rest) + (zeros > 0 ? this.exponent(zeros) : '') + this.suffix;
  }

  private fraction(x: q.Exact): string {
    if (!(x instanceof q.Ratio)) return this.integer(BigInt(x));

    const { numerator, denominator } = x;
    const whole = this.settings.format.style === 'mixed' ? quotient(numerator, denominator) : 0n;
    if (whole === 0n) return this.proper(numerator, denominator);

    const rest = remainder(numerator, denominator);
    return (
      this.integer(whole) + (rest < 0n ? `-${this.proper(-rest, denominator)}` : `+${this.proper(rest, denominator)}`)
    );
  }

  /** Brackets share one magnitude and one suffix. Without them, each part has its own. */
  private proper(numerator: bigint, denominator: bigint): string {
    const { format, output } = this.settings;
    if (!format.brackets || output.roman || this.prefix) {
      const parts = `${this.integer(numerator)}/${this.integer(denominator)}`;
      return format.brackets ? `[${parts}]` : parts;
    }

    const [[above, up], [below, down]] = [this.split(numerator), this.split(denominator)];
    const parts = below === 1n ? this.whole(above) : `[${this.whole(above)}/${this.whole(below)}]`;
    return parts + (up === down ? '' : this.exponent(up - down)) + this.suffix;
  }
}
