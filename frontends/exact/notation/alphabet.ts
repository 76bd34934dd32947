/** The characters that stand for the digits of a base. */
import { UMathError } from '../../../runtime/error.ts';
import type { Notation, Radix } from '../settings.ts';

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const BALANCED_DIGITS = 'zyxwvutsrqponmlkjihgfedcba0ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Digits are spelled so many at a time. */
const PIECE = 2048;

export const MOST_BASE = 62;
export const MOST_BALANCED_BASE = 26;

export function radixName({ base, balanced }: Radix): string {
  return balanced ? `${base}=` : String(base);
}

/** Reads a base as switches and suffixes write it: `16`, `-2` or `3=`. */
export function parseRadix(text: string): Radix {
  const balanced = text.endsWith('=');
  const base = /^[-+]?\d+=?$/.test(text) ? Number.parseInt(text, 10) : Number.NaN;
  if (
    balanced
      ? base >= 2 && base <= MOST_BALANCED_BASE
      : base === 1 || (base * base > 1 && base * base <= MOST_BASE ** 2)
  ) {
    return { base, balanced };
  }
  throw new UMathError('SYNTAX', 'A base is from 1 to 62 or from -2 to -62, or balanced, from 2= to 26=.');
}

export class Alphabet {
  readonly radix: Radix;
  readonly isDefault: boolean;
  /** The whole set, of which the base uses a part. */
  private readonly glyphs: string[];
  private readonly codes: number[];
  private readonly zero: number;
  private readonly values = new Map<string, number>();

  constructor(radix: Radix, { digits, balancedDigits }: Notation) {
    const custom = radix.balanced ? balancedDigits : digits;
    this.radix = radix;
    this.isDefault = custom === undefined;
    this.glyphs = [...(custom ?? (radix.balanced ? BALANCED_DIGITS : DIGITS))];
    this.codes = this.glyphs.map((glyph) => glyph.codePointAt(0) as number);
    this.zero = radix.balanced ? this.glyphs.length >> 1 : 0;

    const size = Math.abs(radix.base);
    const highest = radix.balanced ? size >> 1 : Math.max(1, size - 1);
    for (let digit = radix.balanced ? -highest : 0; digit <= highest; digit++) {
      const glyph = this.glyph(digit);
      if (glyph === undefined) {
        const needed = radix.balanced ? 2 * highest + 1 : highest + 1;
        throw new UMathError(
          'SYNTAX',
          `Base ${radixName(radix)} needs ${needed} digits, and the set has only ${this.glyphs.length}.`,
        );
      }

      this.values.set(glyph, digit);
      if (this.isDefault && !radix.balanced && size <= 36) this.values.set(glyph.toLowerCase(), digit);
      if (this.isDefault && digit > 0 && digit < 10) this.values.set(String(digit), digit);
    }
  }

  glyph(digit: number): string {
    return this.glyphs[this.zero + digit];
  }

  /** The value of a digit of this base. */
  value(character: string): number | undefined {
    return this.values.get(character);
  }

  /** The base whose highest digit this is, anywhere in the set. */
  baseEndingIn(character: string): number | undefined {
    const index = this.glyphs.indexOf(character);
    return index >= 0 && index < MOST_BASE ? index + 1 : undefined;
  }

  /** The digits from `start` to before `end`. Those outside the array are zeros. */
  spell(digits: Int8Array, start: number, end: number): string {
    const { codes, zero } = this;
    const pieces: string[] = [];
    for (let from = start; from < end; from += PIECE) {
      const piece = new Array<number>(Math.min(end - from, PIECE));
      for (let index = 0; index < piece.length; index++) piece[index] = codes[zero + (digits[from + index] ?? 0)];
      pieces.push(this.isDefault ? String.fromCharCode.apply(null, piece) : String.fromCodePoint(...piece));
    }
    return pieces.join('');
  }
}

const defaults = new Map<string, Alphabet>();

export function alphabetOf(radix: Radix, notation: Notation): Alphabet {
  if ((radix.balanced ? notation.balancedDigits : notation.digits) !== undefined) return new Alphabet(radix, notation);

  const alphabet = defaults.get(radixName(radix)) ?? new Alphabet(radix, notation);
  defaults.set(radixName(radix), alphabet);
  return alphabet;
}
