/** Tokens on demand, for the umath and formula dialects. Each brings its own lexicon. */
import { COMPILE_COST, spend, TANK } from '../../runtime/budget.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { codePointName, type Source } from '../source.ts';
import { shortened } from '../suggest.ts';
import type { Numeral } from './tree.ts';

export type Token =
  | { readonly kind: 'name' | 'symbol' | 'text' | 'newline' | 'end'; readonly text: string; readonly at: number }
  | { readonly kind: 'numeral' | 'superscript'; readonly text: string; readonly at: number; readonly numeral: Numeral };

export interface Lexicon {
  /** Sticky patterns. */
  readonly name: RegExp;
  readonly symbol: RegExp;
  /** Names that are operators, with the symbol that each stands for. */
  readonly words?: ReadonlyMap<string, string>;
  /** What `π` stands for. */
  readonly pi: string;
  /** What to write in place of `√`. */
  readonly root: string;
  /** The offset after a comment that starts here, or the same offset. */
  skipComment(source: Source, offset: number): number;
  /** A digit, or a point and a digit, is at the offset. Returns the numeral and the offset after it. */
  numeral(source: Source, offset: number, base: number): [Numeral, number];
}

const PASTED = new Map(
  Object.entries({
    '×': '*',
    '·': '*',
    '⋅': '*',
    '÷': '/',
    '−': '-',
    '–': '-',
    '—': '-',
    '‐': '-',
    '‑': '-',
    '‒': '-',
    '‘': "'",
    '≤': '<=',
    '≥': '>=',
    '≠': '!=',
    '’': "'",
    '′': "'",
  }),
);
const SUPERSCRIPT = /⁻?[⁰¹²³⁴-⁹]+/y;
const QUOTED = /["“][^"”\r\n]*["”]/y;
const SPACE = /(?:[^\S\r\n]|\u200b)+/y;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const PLAIN = /^\w*$/;
/** A name in either dialect. It spares a short run the compiling of the lexicon's pattern, which knows every alphabet. */
const ASCII_NAME = /[A-Za-z][A-Za-z\d]*(?![\w$\x80-\uffff])/y;
const LONG_TOKEN = 100;

/** One spelling for names that look the same. Sorting a long run of accents would take quadratic time. */
export function normalised(name: string): string {
  return name.length > 100 * LONG_TOKEN || PLAIN.test(name) ? name : name.normalize();
}

export function syntaxError(message: string, at: number, incomplete = false): UMathError {
  return Object.assign(new UMathError('SYNTAX', message, at), { incomplete });
}

export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : '';
}

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= '0' && character <= '9';

export class Scanner {
  readonly source: Source;
  /** The base of the numerals from here on. */
  base = 10;
  token: Token;
  /** The position after the token before `token`. */
  previousEnd = 0;
  private offset = 0;
  private readonly lexicon: Lexicon;
  private readonly maxNesting: number;
  private readonly brackets: Token[] = [];
  private operatorDepth = 0;

  /** It starts as if at the end of a line, so that nothing is read before `base` is set. */
  constructor(source: Source, lexicon: Lexicon, maxNesting: number) {
    this.source = source;
    this.lexicon = lexicon;
    this.maxNesting = maxNesting;
    this.token = { kind: 'newline', text: '', at: source.start };
    if (source.text.startsWith('#!')) this.offset = matchAt(/.*/y, source.text, 0).length;
  }

  /** Moves on, and returns the token that it leaves. */
  advance(): Token {
    const left = this.token;
    this.previousEnd = this.source.start + this.offset;
    this.token = this.scan();
    return left;
  }

  sees(symbol: string): boolean {
    return this.token.kind === 'symbol' && this.token.text === symbol;
  }

  accept(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.advance();
    return seen;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  /** Where an operand is due, the line is not complete, and its end is white space. */
  skipNewlines(): void {
    while (this.token.kind === 'newline') this.advance();
  }

  /** Counts an operator whose operand is being parsed, or one that has been applied. */
  nest(levels: number): void {
    this.operatorDepth += levels;
    this.checkNesting(this.operatorDepth, this.token.at);
  }

  unexpected(wanted: string): UMathError {
    const { kind, text, at } = this.token;
    const open = this.brackets.at(-1);

    if (kind === 'newline') return syntaxError(`Expected ${wanted}, but the line ends.`, at);
    if (kind !== 'end') return syntaxError(`Expected ${wanted}, but found "${shortened(text)}".`, at);
    if (open) return syntaxError(`This "${open.text}" is never closed.`, open.at, true);
    return syntaxError(`Expected ${wanted}, but the input ends.`, this.contentEnd(), true);
  }

  private contentEnd(): number {
    return this.source.start + this.source.text.trimEnd().length;
  }

  private checkNesting(depth: number, at: number): void {
    if (depth <= this.maxNesting) return;
    throw new UMathError('LIMIT', `This is nested deeper than the limit of ${grouped(this.maxNesting)} levels.`, at);
  }

  private scan(): Token {
    const { source, lexicon } = this;
    const { text } = source;

    for (;;) {
      spend(COMPILE_COST);
      const code = text.charCodeAt(this.offset);
      if (code <= 32 || code > 127) this.take(SPACE);
      const start = this.offset;
      const at = source.start + start;
      const character = text[start];

      if (character === undefined) return { kind: 'end', text: '', at };
      if (character === '\n' || character === '\r') {
        this.offset++;
        if (this.brackets.length === 0) return { kind: 'newline', text: '', at };
      } else {
        this.offset = lexicon.skipComment(source, start);
        if (this.offset === start) return this.scanVisible(character, at);
      }
    }
  }

  private scanVisible(character: string, at: number): Token {
    const { source, lexicon, offset } = this;
    const { text } = source;

    if (isDigit(character) || (character === '.' && isDigit(text[offset + 1]))) {
      const [numeral, end] = lexicon.numeral(source, offset, this.base);
      if (text[end] === '.') throw syntaxError('A number has only one point, before any exponent.', source.start + end);
      this.offset = end;
      return { kind: 'numeral', text: text.slice(offset, end), at, numeral };
    }

    if (character === '"' || character === '“') {
      const quoted = this.take(QUOTED);
      if (!quoted) throw syntaxError('This quotation is not closed on its line.', at);
      return { kind: 'text', text: quoted, at };
    }

    const symbol = character >= 'a' && character <= 'z' ? '' : this.take(lexicon.symbol);
    if (symbol) return this.pairBrackets({ kind: 'symbol', text: symbol, at });

    const name = this.take(ASCII_NAME) || this.take(lexicon.name);
    const word = lexicon.words?.get(name);
    if (name) return word ? { kind: 'symbol', text: word, at } : { kind: 'name', text: normalised(name), at };

    const raised = this.take(SUPERSCRIPT);
    if (raised) {
      const digits = raised.normalize('NFKC').replace('−', '-');
      const numeral: Numeral = { kind: 'numeral', digits, base: 10, exponent: 0, isInteger: true, at };
      return { kind: 'superscript', text: raised, at, numeral };
    }

    this.offset++;
    if (character === 'π') return { kind: 'name', text: lexicon.pi, at };

    const pasted = PASTED.get(character);
    if (pasted) return { kind: 'symbol', text: pasted, at };
    const hint = character === '√' ? ` Write ${lexicon.root}.` : '';
    throw syntaxError(`${describeCharacter(text.codePointAt(offset) as number)} has no meaning here.${hint}`, at);
  }

  private take(pattern: RegExp): string {
    const found = matchAt(pattern, this.source.text, this.offset);
    this.offset += found.length;
    if (found.length > LONG_TOKEN) spend(TANK);
    return found;
  }

  private pairBrackets(token: Token): Token {
    if (CLOSERS.has(token.text[0])) {
      for (const text of token.text)
        this.checkNesting(this.brackets.push({ kind: 'symbol', text, at: token.at }), token.at);
    } else if (token.text === ')' || token.text === ']' || token.text === '}') {
      const open = this.brackets.pop();
      if (!open) throw syntaxError(`This "${token.text}" closes nothing.`, token.at);

      const closer = CLOSERS.get(open.text);
      if (closer !== token.text)
        throw syntaxError(`"${open.text}" is closed by "${closer}", not "${token.text}".`, token.at);
    }
    return token;
  }
}

function describeCharacter(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  if (!/\p{C}/u.test(character)) return `"${character}"`;
  return `The invisible character ${codePointName(character)}`;
}

/** Reads digits with an optional point, and in base 10 the exponent that `exponentPattern` allows. */
export function scanNumeral(
  { text, start }: Source,
  offset: number,
  base: number,
  exponentPattern: RegExp,
): [Numeral, number] {
  const mantissa = matchAt(base > 10 ? /[\da-f]*(?:\.[\da-f]*)?/y : /\d*(?:\.\d*)?/y, text, offset);
  const power = base === 10 ? matchAt(exponentPattern, text, offset + mantissa.length) : '';

  for (let index = 0; base !== 10 && index < mantissa.length; index++) {
    spend(1);
    if (Number.parseInt(mantissa[index], 16) >= base) {
      throw syntaxError(`"${mantissa[index]}" is not a digit in base ${base}.`, start + offset + index);
    }
  }

  const point = mantissa.indexOf('.');
  const digits = point < 0 ? mantissa : mantissa.slice(0, point) + mantissa.slice(point + 1);
  const exponent = Number(power.slice(1).replace('−', '-')) - (point < 0 ? 0 : digits.length - point);
  const isInteger = point < 0 && exponent >= 0;
  return [
    { kind: 'numeral', digits, base, exponent, isInteger, at: start + offset },
    offset + mantissa.length + power.length,
  ];
}
