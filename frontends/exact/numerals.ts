/** Reads the digits of one numeral, with its base prefix, its point and its repeating block. */
import { fromDigits } from '../../runtime/big/digits.ts';
import { gcd } from '../../runtime/big/gcd.ts';
import { integerPower, product } from '../../runtime/big/metered.ts';
import { spend } from '../../runtime/budget.ts';
import * as q from '../../runtime/rational/index.ts';
import { type Cursor, plainText } from './cursor.ts';
import { type Alphabet, alphabetOf, radixName } from './notation/alphabet.ts';
import { repeatedBlock } from './notation/expansion.ts';
import { romanValue, scanRoman } from './notation/roman.ts';
import { DEFAULTS, type Radix } from './settings.ts';

export type System = Radix | 'roman';

/** What could be read as a numeral. Nothing is computed until it is certain to be one. */
export interface Scanned {
  readonly end: number;
  readonly system: System;
  /** Whether a prefix named the base. */
  readonly prefixed: boolean;
  /** Set for a lone zero that starts a prefix such as `0b`, when no digit of that base comes next. */
  readonly unmet?: { readonly radix: Radix; readonly end: number };
  value(): q.Exact;
}

const LETTER_PREFIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16 };

export function describeSystem(system: System): string {
  return system === 'roman' ? 'Roman numerals' : `base ${radixName(system)}`;
}

/** `suffixed` says that the system comes from a suffix, which overrules a prefix. */
export function scanNumeral(cursor: Cursor, system: System, suffixed: boolean): Scanned | undefined {
  if (system === 'roman') return scanRomanNumeral(cursor);

  const { input } = cursor.settings;
  const plain = scanDigits(cursor, cursor.offset, alphabetOf(system, input), false);
  const prefix = basePrefix(cursor, system);
  if (!prefix) return plain;

  const rest = scanDigits(cursor, prefix.end, alphabetOf(suffixed ? system : prefix.radix, input), true);
  if (!rest && plain && plain.end < prefix.end) return { ...plain, unmet: prefix };

  const isCutShort = plain && rest && !input.prefixed && rest.end < plain.end;
  return rest && !isCutShort ? rest : plain;
}

function basePrefix(cursor: Cursor, radix: Radix): { radix: Radix; end: number } | undefined {
  const { input } = cursor.settings;
  const alphabet = alphabetOf(radix, input);
  const zero = alphabet.glyph(0);
  if (radix.balanced || !cursor.text.startsWith(zero, cursor.offset)) return undefined;

  const mark = cursor.character(cursor.offset + zero.length);
  const letter = alphabet.value(mark) === undefined ? mark.toLowerCase() : mark;
  const base = input.prefixed ? alphabet.baseEndingIn(mark) : alphabet.isDefault ? LETTER_PREFIXES[letter] : undefined;
  if (base === undefined) return undefined;
  return { radix: { base, balanced: false }, end: cursor.offset + zero.length + mark.length };
}

function scanDigits(cursor: Cursor, from: number, alphabet: Alphabet, prefixed: boolean): Scanned | undefined {
  const { text, settings } = cursor;
  const point = plainText(settings.point);
  const digits: number[] = [];
  let end = from;

  const digitAt = (offset: number): number | undefined => alphabet.value(cursor.character(offset));
  const startsBlock = (offset: number): boolean =>
    text[offset] === '_' && digitAt(offset) === undefined && digitAt(offset + 1) !== undefined;

  function run(): number {
    const before = digits.length;
    for (let digit = digitAt(end); digit !== undefined; digit = digitAt(end)) {
      spend(1);
      digits.push(digit);
      end += cursor.character(end).length;
    }
    return digits.length - before;
  }

  const whole = run();
  let period = 0;
  if (text.startsWith(point, end) && alphabet.radix.base !== 1) {
    const after = end + point.length;
    const isBare = point === '.' && whole > 0 && !/[\p{L}\d.]/u.test(cursor.character(after));
    if (digitAt(after) !== undefined || startsBlock(after) || isBare) {
      end = after;
      run();
      if (startsBlock(end)) {
        end++;
        period = run();
      }
    }
  }
  if (digits.length === 0) return undefined;

  const value = (): q.Exact => {
    const block = period === 0 && settings.input.repeating ? repeatedBlock(digits.slice(whole)) : period;
    return valueOfDigits(digits, alphabet.radix.base, digits.length - whole, block);
  };
  return { end, system: alphabet.radix, prefixed, value };
}

/** With a block of k digits that repeats, x·(b^k − 1) ends, and is all the digits less those before the block. */
function valueOfDigits(digits: readonly number[], base: number, places: number, period: number): q.Exact {
  if (base === 1) return digits.filter(Boolean).length;

  const first = digits.findIndex((digit) => digit !== 0);
  if (first < 0) return 0;

  q.allowSize((digits.length - first - 2) * Math.log2(Math.abs(base)));
  const all = fromDigits(digits, base);
  if (places === 0) return q.integer(all);

  const unit = integerPower(BigInt(base), places - period);
  if (period === 0) return gcd(all, BigInt(base)) === 1n && base > 0 ? q.lowest(all, unit) : q.fraction(all, unit);
  return q.fraction(
    all - fromDigits(digits.slice(0, -period), base),
    product(unit, integerPower(BigInt(base), period) - 1n),
  );
}

/** `quoted` says that an apostrophe at the end closes a quotation. */
export function scanRomanNumeral(cursor: Cursor, from = cursor.offset, quoted = false): Scanned | undefined {
  const { romanGlyphs } = cursor.settings;
  const glyphs = romanGlyphs === DEFAULTS.romanGlyphs ? romanGlyphs : romanGlyphs.map(plainText);
  const { standard, end } = scanRoman(cursor.text, from, glyphs);
  if (standard === '') return undefined;

  const closing = quoted && standard.endsWith("'") ? 1 : 0;
  const value = (): q.Exact =>
    romanValue(standard.slice(0, standard.length - closing)) ??
    cursor.fail(
      "This Roman numeral is malformed. Only standard forms are read: IV, XCIX, MCMXCIV, S' for 5,000.",
      from,
    );
  return { end: end - closing, system: 'roman', prefixed: false, value };
}
