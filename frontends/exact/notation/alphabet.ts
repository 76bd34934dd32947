/** The characters that stand for the digits of a base. */
import { spend } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import { DIGITS } from '../../../runtime/rational/index.ts';
import type { Notation, Radix } from '../settings.ts';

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
  private readonly zero: number;
  private readonly values = new Map<string, number>();

  constructor(radix: Radix, { digits, balancedDigits }: Notation) {
    const custom = radix.balanced ? balancedDigits : digits;
    this.radix = radix;
    this.isDefault = custom === undefined;
    this.glyphs = [...(custom ?? (radix.balanced ? BALANCED_DIGITS : DIGITS))];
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

  /** Digits of the default set, in this one. */
  spell(digits: string): string {
    if (this.isDefault) return digits;
    return spelled(digits.length, (index) => this.glyph(digitValue(digits, index, this.radix)));
  }
}

/** The digit of the default set with a value. */
export function defaultDigit(value: number, { balanced }: Radix): string {
  return balanced ? BALANCED_DIGITS[value + (BALANCED_DIGITS.length >> 1)] : DIGITS[value];
}

/** The value of one in a string of default digits. Those before its start are zeros. */
export function digitValue(digits: string, index: number, { balanced }: Radix): number {
  const code = index < 0 ? 48 : digits.charCodeAt(index);
  if (code < 65) return code - 48;
  if (code < 97) return code - (balanced ? 64 : 55);
  return balanced ? 96 - code : code - 61;
}

/** Joins so many glyphs, which are asked for from the last to the first. */
export function spelled(count: number, glyphAt: (index: number) => string): string {
  const pieces: string[] = [];
  for (let end = count; end > 0; end -= PIECE) {
    const piece = new Array<string>(Math.min(end, PIECE));
    spend(piece.length);
    for (let back = 1; back <= piece.length; back++) piece[piece.length - back] = glyphAt(end - back);
    pieces.push(piece.join(''));
  }
  return pieces.reverse().join('');
}

/** By the base, which is raised past every ordinary one if it is balanced. */
const defaults = new Map<number, Alphabet>();

export function alphabetOf(radix: Radix, notation: Notation): Alphabet {
  if ((radix.balanced ? notation.balancedDigits : notation.digits) !== undefined) return new Alphabet(radix, notation);

  const key = radix.base + (radix.balanced ? MOST_BASE : 0);
  const alphabet = defaults.get(key) ?? new Alphabet(radix, notation);
  defaults.set(key, alphabet);
  return alphabet;
}
