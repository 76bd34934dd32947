/** A place in a command's tokens, and the `Eh?` for what is found there. */
import { codePointName } from '../source.ts';
import { nearestName, shortened } from '../suggest.ts';
import { eh, type Reply } from './replies.ts';
import type { Token } from './scanner.ts';

/** What becomes of `·` and the like when a file is read in the wrong encoding. */
const GARBLED = /^(?:\ufffd|[Ââ¡][^ -~])/;

export class Cursor {
  readonly text: string;
  readonly tokens: readonly Token[];
  index = 0;

  constructor(text: string, tokens: readonly Token[]) {
    this.text = text;
    this.tokens = tokens;
  }

  peek(): Token {
    return this.tokens[Math.min(this.index, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Where the last token taken ends. */
  get offset(): number {
    return this.tokens[this.index - 1].end;
  }

  /** Whether the next token follows the last without a space. */
  get touches(): boolean {
    return this.peek().start === this.offset;
  }

  /** Whether a symbol or a word comes next. */
  sees(value: string): boolean {
    const token = this.peek();
    return token.value === value && (token.kind === 'symbol' || token.kind === 'word');
  }

  accept(value: string): boolean {
    if (!this.sees(value)) return false;
    this.index++;
    return true;
  }

  expect(value: string): void {
    if (!this.accept(value)) throw this.expected(`"${value}"`);
  }

  oneOf<T extends string>(...words: T[]): T {
    const found = words.find((word) => this.accept(word));
    if (found) return found;
    throw this.expected(words.map((word) => `"${word}"`).join(' or '));
  }

  letter(): string {
    if (this.peek().kind !== 'letter') throw this.expected('a single letter');
    return this.next().value;
  }

  /** Takes the bracket that closes `opening`. */
  close(opening: Token): void {
    this.expect(opening.value === '(' ? ')' : ']');
  }

  separated<T>(read: () => T): T[] {
    const list = [read()];
    while (this.accept(',')) list.push(read());
    return list;
  }

  finish(): void {
    if (this.peek().kind !== 'end') throw this.expected('the end of the command');
  }

  fail(cause: string, token = this.peek()): Reply {
    return eh(cause, this.text, token.start);
  }

  /** `known` are the words that could stand here. */
  expected(what: string, known: Iterable<string> = []): Reply {
    const { kind, value, start, end } = this.peek();
    if (kind === 'end') return this.fail(`Expected ${what}, but nothing follows.`);
    if (kind === 'bad' && value === '"') return this.fail('This text has no closing quote where a text can end.');
    if (kind === 'bad') {
      const hint = GARBLED.test(this.text.slice(start, start + 2)) ? ' Save the file as UTF-8.' : '';
      return this.fail(`${describeCharacter(value)} has no meaning here.${hint}`);
    }

    const near = kind === 'word' ? nearestName(value, known) : undefined;
    const found = kind === 'text' ? 'a text' : `"${shortened(this.text.slice(start, end))}"`;
    return this.fail(`Expected ${what}, but found ${found}.${near ? ` Did you mean ${near}?` : ''}`);
  }
}

function describeCharacter(character: string): string {
  return `The character ${/\p{C}/u.test(character) ? codePointName(character) : character}`;
}
