/** From one line to tokens, for either keyboard. Only its length can fail: a command's `if` decides whether its rest is read. */

import { reserve, spend } from '../../runtime/budget.ts';
import { grouped } from '../../runtime/error.ts';
import type { Keyboard } from './public.ts';
import { Reply } from './replies.ts';

export interface Token {
  /** `name` is an item's name, and `bad` is what no keyboard has. */
  readonly kind: 'number' | 'letter' | 'word' | 'name' | 'text' | 'symbol' | 'bad' | 'end';
  /** A symbol as the joss keyboard has it, and a text without its quotes. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
  /** For an opening bracket, the index of the token that closes it. */
  close?: number;
  /** For an opening bracket, which of `,` `:` `;` stand directly inside. */
  separators?: string;
}

/** Compiling takes some kilobytes for each. */
export const MAX_TOKENS = 1_000_000;

export function tooLong(): Reply {
  return new Reply('LIMIT', `Please limit a command to ${grouped(MAX_TOKENS)} numbers, words and signs.`);
}

/** The words that follow `Delete` without naming an item. */
export const UNIT_WORDS = ['step', 'part', 'form', 'formula'];

const SHARED = { '^': '*', '↑': '*', '×': '·', '⋅': '·', '∙': '·', '<=': '≤', '>=': '≥', '!=': '≠' };
const CTS = { '*': '·', "'": '*', '!': '|', lt: '<', le: '≤', gt: '>', ge: '≥', ne: '≠' };
const SYMBOLS = '+-·/*=≠<>≤≥()[]|,:;_$';

const PLAIN = /^[ -~·]*$/;
const NUMBER = /\d+\.?\d*|\.\d+/y;
const WORD = /[A-Za-z]+/y;
const NAME = /[A-Za-z\d-]+/y;
/** A quote ends a text only where a text can end, so that a text may hold quotes. */
const CLOSING_QUOTE = /"(?= *(?:$|[,;)\]]|if\b|in +form\b))/g;

/** Replacing cannot be interrupted, and at worst it goes at this rate. */
const CHARACTERS_A_MILLISECOND = 2000;
const LONG_LINE = 100_000;

/** No-break spaces and the like as plain ones. Tabs stay. */
export function plainSpaces(line: string): string {
  if (line.length > LONG_LINE && !PLAIN.test(line)) reserve(line.length / CHARACTERS_A_MILLISECOND);
  return line.replace(/[^\S\t ]/g, ' ');
}

/** Undoes a word processor's work, character for character. Inside quotes only the spaces change. */
export function tidy(line: string): string {
  if (PLAIN.test(line)) return line;

  return plainSpaces(line)
    .replace(/[“”„]/g, '"')
    .replace(/"[^"]*"|[\t‘’′]|([‐-―−])/g, (found, dash) =>
      found.length > 1 ? found : dash ? '-' : found === '\t' ? ' ' : "'",
    );
}

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function spelled(table: Record<string, string>, text: string): string | undefined {
  return Object.hasOwn(table, text) ? table[text] : undefined;
}

/** Scans a tidy text from an offset to its end. The last token is `end`. */
export function scan(text: string, keyboard: Keyboard, from = 0): Token[] {
  const tokens: Token[] = [];
  /** The open brackets, each with whether a `!` bar was open before it. */
  const open: { token: Token; inBar: boolean }[] = [];
  let inBar = false;

  function nameAt(start: number): string | undefined {
    const before = tokens.at(-1);
    if (before?.kind !== 'word' || !['Get', 'as', 'replacing', 'Delete'].includes(before.value)) return undefined;

    const name = matchAt(NAME, text, start);
    return before.value !== 'Delete' || (name && name.length >= 4 && !UNIT_WORDS.includes(name)) ? name : undefined;
  }

  function tokenAt(start: number): Token {
    const token = (kind: Token['kind'], value: string, length = value.length): Token => ({
      kind,
      value,
      start,
      end: start + length,
    });

    const name = nameAt(start);
    if (name) return token('name', name);

    const number = matchAt(NUMBER, text, start);
    if (number) return token('number', number);

    if (text[start] === '"') {
      CLOSING_QUOTE.lastIndex = start + 1;
      const end = CLOSING_QUOTE.exec(text)?.index;
      if (end === undefined) return token('bad', '"', text.length - start);
      return token('text', text.slice(start + 1, end), end + 1 - start);
    }

    const word = matchAt(WORD, text, start);
    const pair = text.slice(start, start + 2);
    // In `!x!=3`, the second `!` closes the bar.
    const isPair = spelled(SHARED, pair) !== undefined && !(inBar && pair === '!=');
    const typed = word ?? (isPair ? pair : String.fromCodePoint(text.codePointAt(start) as number));
    const symbol = (keyboard === 'cts' ? spelled(CTS, typed) : undefined) ?? spelled(SHARED, typed);

    if (symbol) return token('symbol', symbol, typed.length);
    if (word) return token(word.length === 1 ? 'letter' : 'word', word);
    return token(SYMBOLS.includes(typed) ? 'symbol' : 'bad', typed);
  }

  function pair(token: Token): void {
    const inner = open.at(-1);
    if (text[token.start] === '!' && token.value === '|') {
      inBar = !inBar;
    } else if (isOpening(token)) {
      token.separators = '';
      open.push({ token, inBar });
      inBar = false;
    } else if (inner && ')]'.includes(token.value)) {
      inner.token.close = tokens.length;
      inBar = inner.inBar;
      open.pop();
    } else if (inner && ',:;'.includes(token.value) && !inner.token.separators?.includes(token.value)) {
      inner.token.separators += token.value;
    }
  }

  for (let start = from; start < text.length; start++) {
    if (text[start] === ' ') continue;

    spend(4);
    const token = tokenAt(start);
    if (token.kind === 'symbol') pair(token);
    if (tokens.push(token) > MAX_TOKENS) throw tooLong();
    start = token.end - 1;
  }

  tokens.push({ kind: 'end', value: '', start: text.length, end: text.length });
  return tokens;
}

export function isOpening({ kind, value }: Token): boolean {
  return kind === 'symbol' && (value === '(' || value === '[');
}

/** A command typed on one keyboard, with the same meaning on the other. */
export function translate(command: string, from: Keyboard, to: Keyboard): string {
  if (from === to) return command;

  let result = '';
  let done = 0;
  for (const { kind, value, start, end } of scan(command.replace(/\.$/, ''), from)) {
    const typed = command.slice(start, end);
    if (kind !== 'symbol' || spelled(CTS, typed) === undefined) continue;

    result += command.slice(done, start) + (value === '*' ? '^' : value);
    done = end;
  }
  return result + command.slice(done);
}
