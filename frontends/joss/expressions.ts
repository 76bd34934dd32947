/** The parser of expressions and ranges, by precedence climbing. */

import { spend } from '../../runtime/budget.ts';
import { fromNumeral } from '../../runtime/decimal/index.ts';
import { grouped } from '../../runtime/error.ts';
import { MAX_INDICES } from './arrays.ts';
import { BUILT_INS, type BuiltIn } from './built-ins.ts';
import { Cursor } from './cursor.ts';
import { Reply, wrongKind } from './replies.ts';
import { isOpening, MAX_TOKENS, type Token, tooLong } from './scanner.ts';
import type { Branch, Link, Node, Progression, Range, RangeItem, Reference } from './tree.ts';

const [OR, AND, COMPARISON, SUM, PRODUCT, POWER] = [1, 2, 3, 4, 5, 6];

const OPERATORS = new Map<string, readonly [level: number, operation: string]>([
  ['or', [OR, 'or']],
  ['and', [AND, 'and']],
  ['=', [COMPARISON, 'equal']],
  ['≠', [COMPARISON, 'notEqual']],
  ['<', [COMPARISON, 'less']],
  ['≤', [COMPARISON, 'lessEqual']],
  ['>', [COMPARISON, 'greater']],
  ['≥', [COMPARISON, 'greaterEqual']],
  ['+', [SUM, 'add']],
  ['-', [SUM, 'subtract']],
  ['·', [PRODUCT, 'multiply']],
  ['/', [PRODUCT, 'divide']],
  ['*', [POWER, 'power']],
]);

/** Reading a range item both ways doubles it. Past this many doublings in a command, a letter is taken as indexed. */
const MAX_REREADINGS = 256;

export function isNumeric(node: Node): boolean {
  if (node.kind === 'constant') return typeof node.value === 'number';
  return node.kind === 'arithmetic' || node.kind === 'plus' || node.kind === 'minus' || node.kind === 'bars';
}

export function readNumeral(numeral: string): number {
  const value = fromNumeral(numeral);
  if (value === undefined) throw new Reply('LIMIT', 'Please limit numbers to 9 significant digits.');
  return value;
}

/** For a range item: whether each letter is being read as indexed, and the first that nothing has decided. */
interface Readings {
  readonly indexed: ReadonlyMap<string, boolean>;
  undecided?: string;
}

export class ExpressionParser extends Cursor {
  private readonly maxDepth: number;
  private depth = 0;
  private rereadings = 0;
  private operandCount = 0;
  /** Set while a term of a range is read, outside any brackets of its own. */
  private readings: Readings | undefined;

  constructor(text: string, tokens: readonly Token[], maxDepth: number) {
    super(text, tokens);
    this.maxDepth = maxDepth;
  }

  expression(lowest = OR): Node {
    let first = this.operand(lowest);

    for (let level = this.level(); level >= lowest; level = this.level()) {
      const links: Link[] = [];
      while (this.level() === level) {
        const [, operation] = OPERATORS.get(this.next().value) as [number, string];
        links.push({ operation, operand: this.expression(level + 1) });
      }

      // `and` and `or` stop at the operand that decides, but one that can only be a number is always wrong.
      if (level <= AND && links.some(({ operand }) => isNumeric(operand))) throw wrongKind('a truth value', 'a number');
      first = { kind: level <= AND ? 'logic' : level === COMPARISON ? 'comparison' : 'arithmetic', first, links };
    }
    return first;
  }

  range(): Range {
    const outer = this.readings;
    const items = [this.rangeItem(new Map())];
    while (this.accept(',')) items.push(this.rangeItem(new Map()));
    this.readings = outer;
    return items;
  }

  reference(): Reference {
    const letter = this.letter();
    const operands = isOpening(this.peek()) && this.touches && this.isIndexed(letter) ? this.operands() : [];
    if (operands.length > MAX_INDICES) {
      throw new Reply('LIMIT', `Please limit indices and arguments to ${MAX_INDICES}.`);
    }
    return { kind: 'reference', letter, operands };
  }

  /** An expression in brackets, which may be those of a conditional. */
  group(): Node {
    const opening = this.next();
    const outer = this.enter();
    const node = opening.separators?.includes(':') ? this.conditional(opening) : this.expression();
    this.close(opening);
    this.leave(outer);
    return node;
  }

  private level(): number {
    const { kind, value } = this.peek();
    return kind === 'symbol' || kind === 'word' ? (OPERATORS.get(value)?.[0] ?? 0) : 0;
  }

  private enter(): Readings | undefined {
    if (++this.depth > this.maxDepth) {
      throw new Reply('LIMIT', `Please limit nesting to ${grouped(this.maxDepth)} levels.`);
    }
    const outer = this.readings;
    this.readings = undefined;
    return outer;
  }

  private leave(outer: Readings | undefined): void {
    this.depth--;
    this.readings = outer;
  }

  private operand(lowest: number): Node {
    const token = this.peek();
    spend(4);
    // What is read both ways counts twice.
    if (++this.operandCount > MAX_TOKENS) throw tooLong();

    if (token.kind === 'number') return { kind: 'constant', value: readNumeral(this.next().value) };
    if (token.kind === 'text') return { kind: 'constant', value: this.next().value };
    if (token.kind === 'letter') return this.reference();
    if (isOpening(token)) return this.group();
    if (this.accept('_')) return { kind: 'constant', value: '' };
    if (this.accept('-')) return this.prefixed('minus', Math.max(POWER, lowest));
    if (this.accept('+')) return this.prefixed('plus', Math.max(POWER, lowest));
    if (this.accept('not')) return this.prefixed('not', Math.max(COMPARISON, lowest));
    if (this.accept('|')) return this.bars();

    const builtIn = BUILT_INS.get(token.value);
    if (!builtIn) throw this.expected('an expression', BUILT_INS.keys());
    this.next();
    if (builtIn.fold && this.iterates()) return this.iteration(builtIn, token);
    return builtIn.most === 0 && !builtIn.fold ? { kind: 'call', builtIn, operands: [] } : this.call(builtIn, token);
  }

  private prefixed(kind: 'plus' | 'minus' | 'not', lowest: number): Node {
    this.readings = this.enter();
    const operand = this.expression(lowest);
    this.depth--;
    return { kind, operand };
  }

  private bars(): Node {
    const outer = this.enter();
    const operand = this.expression();
    this.expect('|');
    this.leave(outer);
    return { kind: 'bars', operand };
  }

  private conditional(opening: Token): Node {
    const branches: Branch[] = [];

    do {
      let { start } = this.peek();
      let value = this.expression();
      const condition = this.accept(':') ? value : undefined;
      if (condition) {
        start = this.peek().start;
        value = this.expression();
      }
      branches.push({ condition, value, start, end: this.offset });
    } while (branches.at(-1)?.condition && this.accept(';'));

    const closing = this.peek();
    const text = this.text.slice(opening.start, closing.end);
    return { kind: 'conditional', branches, start: opening.end, end: closing.start, text };
  }

  private operands(): Node[] {
    if (this.peek().separators?.includes(':')) return [this.group()];

    const opening = this.next();
    const outer = this.enter();
    const operands = [this.expression()];
    while (this.accept(',')) operands.push(this.expression());
    this.close(opening);
    this.leave(outer);
    return operands;
  }

  private call(builtIn: BuiltIn, name: Token): Node {
    const opening = this.peek();
    if ([',', ';', ')', ']'].some((symbol) => this.sees(symbol))) return { kind: 'function', builtIn };
    if (!isOpening(opening)) throw this.expected(`a bracket, as in ${builtIn.usage[0]}`);
    if (!this.touches) throw this.fail(`There must be no space between ${name.value} and its bracket.`);

    const operands = this.operands();
    if (operands.length < builtIn.least || operands.length > builtIn.most) {
      throw this.fail(`Write it as ${builtIn.usage.join(' or ')}.`, name);
    }
    return { kind: 'call', builtIn, operands };
  }

  private iterates(): boolean {
    const { separators = '' } = this.peek();
    return this.touches && separators.includes(':') && !separators.includes(';');
  }

  private iteration(builtIn: BuiltIn, name: Token): Node {
    const opening = this.next();
    const outer = this.enter();
    const letter = this.letter();
    this.expect('=');
    const range = this.range();
    this.expect(':');
    const body = this.expression();
    this.close(opening);
    this.leave(outer);
    return { kind: 'iteration', builtIn, letter, range, body, text: this.text.slice(name.start, this.offset) };
  }

  private rangeItem(indexed: ReadonlyMap<string, boolean>): RangeItem {
    const start = this.index;
    const readings: Readings = { indexed };
    this.readings = readings;
    const progression = this.progression();

    const letter = readings.undecided;
    if (letter === undefined || this.rereadings++ >= MAX_REREADINGS) return progression;

    const reread = (isIndexed: boolean): RangeItem => {
      this.index = start;
      return this.rangeItem(new Map(indexed).set(letter, isIndexed));
    };
    return { kind: 'either', letter, indexed: reread(true), plain: reread(false) };
  }

  private progression(): Progression {
    const first = this.expression();
    const legs: Progression['legs'][number][] = [];
    while (isOpening(this.peek())) legs.push({ step: this.group(), end: this.expression() });
    return { kind: 'progression', first, legs };
  }

  /**
   * Whether the bracket after a letter is its index. In a range it may be a step. Steps and ends come in pairs, so
   * the number of terms that follow decides, unless a sign comes next, which may or may not start another.
   */
  private isIndexed(letter: string): boolean {
    if (!this.readings || this.peek().separators?.includes(',')) return true;

    let terms = 0;
    let index = this.index;
    for (; this.tokens[index].close !== undefined; terms++) index = (this.tokens[index].close as number) + 1;

    const { kind, value } = this.tokens[index];
    if (kind === 'symbol' && (value === '+' || value === '-')) {
      if (!this.readings.indexed.has(letter)) this.readings.undecided ??= letter;
      return this.readings.indexed.get(letter) ?? true;
    }

    const operandFollows = kind === 'number' || kind === 'letter' || value === '|' || BUILT_INS.has(value);
    return (terms + Number(operandFollows)) % 2 === 1;
  }
}
