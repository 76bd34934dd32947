/** A place in source text. What a character means depends on the switches, so there is no list of tokens. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { codePointName, type Source } from '../source.ts';
import type { Settings } from './settings.ts';

export const WORD = /\p{L}[\p{L}\p{M}\d_]*/uy;
/** `=`, `+=` and their kin. */
export const ASSIGNMENT = /[ \t]*(\*\*|<<|>>|[-+*/%&^|])?=(?!=)/y;

const SPACES = /[ \t]*(?:#[^\n]*)?/y;
/** So much text is made plain at a time. */
const PIECE = /.{1,10000}/gs;

const isPlainText = (text: string): boolean => !/[^\n -~]/.test(text);

/** Replaces what word processors and other systems put in by its plain twin, and keeps every position. */
export function plainText(text: string): string {
  if (isPlainText(text)) return text;
  return text.replaceAll('\r\n', ' \n').replace(PIECE, plainPiece);
}

function plainPiece(piece: string): string {
  spend(piece.length);
  return piece
    .replace(/[\r\u2028\u2029]/g, '\n')
    .replace(/[\p{Zs}\v\f\u200b\ufeff]/gu, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[‘’′]/g, "'")
    .replace(/[“”″]/g, '"')
    .replace(/[º˚]/g, '°');
}

const asciiTwins = new WeakMap<RegExp, RegExp>();

/** A pattern that does the same on ASCII. One that knows every alphabet takes longer to compile than a short input runs. */
function asciiTwin(pattern: RegExp): RegExp {
  const known = asciiTwins.get(pattern);
  if (known) return known;

  const source = pattern.source
    .replace(/\\.|\[(?:\\.|[^\]])*\]/g, (part) =>
      part[0] === '[' ? part.replaceAll('\\p{L}', 'A-Za-z').replaceAll('\\p{M}', '') : part,
    )
    .replaceAll('\\p{L}', '[A-Za-z]');
  const twin = source === pattern.source ? pattern : new RegExp(source, pattern.flags);
  asciiTwins.set(pattern, twin);
  return twin;
}

export class Cursor {
  readonly source: Source;
  readonly text: string;
  offset = 0;
  readonly isAscii: boolean;
  private ignored = { from: -1, to: -1 };
  settings: Settings;

  constructor(source: Source, settings: Settings) {
    this.source = source;
    const isPlain = isPlainText(source.text);
    this.text = isPlain ? source.text : plainText(source.text);
    this.isAscii = isPlain || !/[\x80-\uffff]/.test(this.text);
    this.settings = settings;
  }

  /** The source position. */
  get at(): number {
    return this.source.start + this.offset;
  }

  /** The character at an offset, or '' past the end. */
  character(offset = this.offset): string {
    if (offset >= this.text.length) return '';
    return this.isAscii ? this.text[offset] : String.fromCodePoint(this.text.codePointAt(offset) as number);
  }

  /** Tries a sticky pattern, without moving. */
  look(pattern: RegExp, offset = this.offset): RegExpExecArray | null {
    const chosen = this.isAscii && pattern.unicode ? asciiTwin(pattern) : pattern;
    chosen.lastIndex = offset;
    return chosen.exec(this.text);
  }

  /** As `read`, for a pattern of ASCII whose match is not wanted. */
  pass(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    const found = pattern.test(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** Moves past a sticky pattern, if it is next. */
  read(pattern: RegExp): RegExpExecArray | null {
    const match = this.look(pattern);
    if (match) this.offset += match[0].length;
    return match;
  }

  /** Moves past some text, if it is next. */
  take(text: string): boolean {
    const found = text.length === 1 ? this.character() === text : this.text.startsWith(text, this.offset);
    if (found) this.offset += text.length;
    return found;
  }

  /** Moves past spaces and a comment, and perhaps past line ends. Tells whether it passed one. */
  skip(lines = false): boolean {
    let passed = false;
    for (;;) {
      if (this.offset === this.ignored.from) this.offset = this.ignored.to;
      const next = this.character();
      if (next === ' ' || next === '\t' || next === '#') this.pass(SPACES);
      if (!lines || this.character() !== '\n') return passed;
      this.offset++;
      spend(1);
      passed = true;
    }
  }

  /** Makes `skip` pass over a stretch that starts with a space. */
  ignore(from: number, to: number): void {
    this.ignored = { from, to };
  }

  /** Whether a closing bracket or the end is next. Most operands stop so, which saves trying what else may follow one. */
  get atClosing(): boolean {
    const next = this.offset < this.text.length ? this.text[this.offset] : ')';
    return next === ')' || next === ']' || next === '}';
  }

  get atLineEnd(): boolean {
    return this.offset >= this.text.length || this.text[this.offset] === '\n';
  }

  fail(message: string, offset = this.offset): never {
    throw new UMathError('SYNTAX', message, this.source.start + offset);
  }

  expected(what: string): never {
    if (this.offset >= this.text.length) {
      const position = this.source.start + this.text.trimEnd().length;
      const error = new UMathError('SYNTAX', `The input ends where ${what} should come.`, position);
      throw Object.assign(error, { incomplete: true });
    }

    const next = this.character();
    const named = /\p{C}/u.test(next) ? `the character ${codePointName(next)}` : `"${next}"`;
    const found = next === '\n' ? 'the end of the line' : named;
    return this.fail(`Expected ${what}, but found ${found}.`);
  }
}
