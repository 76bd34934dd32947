/** Looks past a number for its suffix, as in `FF[16]`, since the base has to be known before the digits are read. */
import { type Cursor, plainText } from './cursor.ts';
import { parseRadix } from './notation/alphabet.ts';
import { type System, scanRomanNumeral } from './numerals.ts';

export const SUFFIX = /\[ *([-+]?\d+=?|R) *\]/y;
const RUN = /[\p{L}\p{M}\d_$@`]*/uy;
const DECIMAL_EXPONENT = /(?<=\d[eE])[-+]\d+\[10\]/y;

export class Suffixes {
  private readonly cursor: Cursor;
  private readonly closings = new Map<number, number>();
  /** No suffix stands past this offset. */
  private readonly lastBracket: number;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.lastBracket = cursor.text.lastIndexOf('[');
  }

  /** The base that a suffix gives the number at the cursor, if it has one. */
  ahead(isBracket: boolean): System | undefined {
    const { cursor } = this;
    const { text } = cursor;
    if (cursor.offset > this.lastBracket || (isBracket && text[cursor.offset] !== '[')) return undefined;

    let offset = isBracket ? this.pastBrackets(cursor.offset) : this.pastWord(cursor.offset);
    const sign = plainText(cursor.settings.magnitude);
    if (text.startsWith(sign, offset)) {
      offset += sign.length + (/[-+]/.test(text[offset + sign.length] ?? '') ? 1 : 0);
      offset = text[offset] === '(' ? this.pastBrackets(offset) : this.pastWord(offset);
    }

    const match = text[offset] === '[' ? cursor.look(SUFFIX, offset) : null;
    if (!match) return undefined;
    try {
      return match[1] === 'R' ? 'roman' : parseRadix(match[1]);
    } catch (error) {
      return cursor.fail((error as Error).message, offset + 1);
    }
  }

  /** The offset past the bracket that closes the one at an offset. */
  private pastBrackets(from: number): number {
    const { text } = this.cursor;
    const open: number[] = [];
    for (let offset = from; !this.closings.has(from) && offset < text.length; offset++) {
      if (text[offset] === '[' || text[offset] === '(') open.push(offset);
      if (text[offset] === ']' || text[offset] === ')') this.closings.set(open.pop() as number, offset + 1);
    }
    for (const unclosed of open) this.closings.set(unclosed, text.length);
    return this.closings.get(from) as number;
  }

  /** The offset past everything that one numeral or name could be made of. */
  private pastWord(from: number): number {
    const { cursor } = this;
    const { point, input } = cursor.settings;
    const extra = `${plainText(point)}${input.digits ?? ''}${input.balancedDigits ?? ''}`;

    for (let offset = scanRomanNumeral(cursor, from)?.end ?? from; ; offset++) {
      offset += (cursor.look(RUN, offset) as RegExpExecArray)[0].length;
      const goesOn = extra.includes(cursor.text[offset] ?? '\n') || cursor.look(DECIMAL_EXPONENT, offset);
      if (!goesOn) return offset;
    }
  }
}
