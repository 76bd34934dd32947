/**
 * Reads what operators apply to: `[n/d]\e[b]` in all its forms, names and calls. A word that is both a numeral and a
 * name is the name if it is being assigned, has been assigned, is a parameter, or is called and is a function.
 */
import type { Exact } from '../../runtime/rational/index.ts';
import { BUILT_INS, builtInNamed, CONSTANTS } from './built-ins.ts';
import { ASSIGNMENT, type Cursor, plainText, WORD } from './cursor.ts';
import { isPlain, readName, type Surroundings } from './names.ts';
import { powersByName } from './notation/names.ts';
import { describeSystem, type Scanned, type System, scanNumeral, scanRomanNumeral } from './numerals.ts';
import { plainAtom } from './plain-atoms.ts';
import type { Task } from './recursion.ts';
import type { Settings } from './settings.ts';
import { SUFFIX, Suffixes } from './suffixes.ts';
import type { Name, Node } from './tree.ts';

/** The way back into the expression parser. */
export interface Nested {
  /** Expressions up to a closing bracket, which is consumed. */
  list(closing: string): Task<Node[]>;
}

/** Brackets that touch a number and hold no fraction can only be meant as its base. */
const FALSE_SUFFIX = /\[[^[\]/÷\n]*\]/y;
const E_NOTATION = /[eE]([-+]?\d+)/y;
const NUMBER_NAME = /[ \t]*([\p{L}\p{M}]+)(?![\p{L}\p{M}\d_(])(-(?![\p{L}\d(.$@`[]))?/uy;
const OPENINGS = new Set('([{');
const CALL = /[ \t]*\(/y;

export class Atoms {
  /** In lower case: the variables that the text has given a value so far, and its functions with `()`. */
  get known(): Set<string> {
    this.names ??= new Set();
    return this.names;
  }
  private names: Set<string> | undefined;
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  private readonly nested: Nested;
  private suffixes: Suffixes | undefined;
  /** The base of the fraction that is being read, if it has a suffix. */
  private enclosing: System | undefined;
  private powers: { settings: Settings; byName: Map<string, number> } | undefined;

  constructor(cursor: Cursor, surroundings: Surroundings, nested: Nested) {
    this.cursor = cursor;
    this.surroundings = surroundings;
    this.nested = nested;
  }

  private get system(): System {
    const { input } = this.cursor.settings;
    return this.enclosing ?? (input.roman ? 'roman' : input.radix);
  }

  /** Whether a numeral could start at the cursor. A set of digits may hold signs and brackets. */
  get atNumeral(): boolean {
    return scanNumeral(this.cursor, this.system, false) !== undefined;
  }

  /** Reads an atom that needs no more looking at, if one is next. */
  readPlain(mayNest: boolean): Node | undefined {
    return this.enclosing ? undefined : plainAtom(this.cursor, mayNest);
  }

  *read(): Task<Node> {
    const { cursor } = this;
    const { at } = cursor;
    this.suffixes ??= new Suffixes(cursor);
    const isBracket = OPENINGS.has(cursor.character()) && !this.atNumeral;
    const suffix = this.suffixes.ahead(isBracket);
    const outer = this.enclosing;
    this.enclosing = suffix ?? outer;

    const [value, system] = isBracket ? [yield* this.bracketed(), this.system] : yield* this.word(suffix !== undefined);
    const scaled = yield* this.magnitude(value, system);
    this.enclosing = outer;
    if (suffix && !cursor.read(SUFFIX)) this.refuseDigit(suffix);
    if (cursor.atClosing) return scaled;
    if (cursor.look(FALSE_SUFFIX) && !this.atNumeral) {
      cursor.fail('A base is written once, in decimal digits, as in 10[16]. To multiply, write * before the bracket.');
    }

    const power = value.kind === 'name' || value.kind === 'call' ? undefined : this.numberName();
    return power === undefined ? scaled : { kind: 'scale', at, value: scaled, base: 10, exponent: constant(power, at) };
  }

  private *bracketed(): Task<Node> {
    const { cursor } = this;
    const { at, offset } = cursor;
    const opening = cursor.text[cursor.offset++];
    const items = yield* this.nested.list(opening === '(' ? ')' : opening === '[' ? ']' : '}');
    if (items.length === 0) cursor.fail('There is nothing inside these brackets.', offset);
    if (opening === '[' && items.length > 1) cursor.fail('Square brackets hold one fraction, as in [2/3].', offset);
    return { kind: 'group', at, items, braces: opening === '{' };
  }

  private isVariable(word: string): boolean {
    return this.known.has(word.toLowerCase()) || this.surroundings.isVariable(word, this.cursor.settings);
  }

  private isFunction(word: string): boolean {
    const lower = word.toLowerCase();
    return (
      BUILT_INS.has(lower) || this.known.has(`${lower}()`) || this.surroundings.isFunction(word, this.cursor.settings)
    );
  }

  /** Whether the word at the cursor is a name, though it starts as a numeral. */
  private readsAsName(numeral: Scanned, suffixed: boolean): boolean {
    const { cursor } = this;
    const word = cursor.look(WORD)?.[0];
    if (word === undefined) return false;

    const end = cursor.offset + word.length;
    if (numeral.end < end) return !cursor.text.startsWith(plainText(cursor.settings.magnitude), numeral.end);
    if (numeral.end > end || suffixed) return false;
    if (cursor.look(CALL, end) && this.isFunction(word)) return true;
    return cursor.look(ASSIGNMENT, end) !== null || this.isVariable(word);
  }

  /** A numeral, a name or a call, and the system in which a magnitude after it is read. */
  private *word(suffixed: boolean): Task<[Node, System]> {
    const { cursor, system } = this;
    const { at, offset } = cursor;
    const name = readName(cursor, this.surroundings);
    const end = cursor.offset;

    cursor.offset = offset;
    const numeral = name && !isPlain(name) ? undefined : scanNumeral(cursor, system, this.enclosing !== undefined);
    if (numeral && !this.readsAsName(numeral, suffixed)) {
      cursor.offset = numeral.end;
      const digits = constant(numeral.value(), at);
      if (cursor.atClosing) return [digits, numeral.system];

      const value = this.eNotation(digits, numeral);
      this.checkEnd(numeral);
      return [value, numeral.system];
    }

    if (!name || (suffixed && cursor.look(SUFFIX, end) && isPlain(name))) {
      cursor.offset = numeral?.end ?? offset;
      if (name || /\d/.test(cursor.character())) this.refuseDigit(system);
      return cursor.expected('a number or a name');
    }

    cursor.offset = end;
    return [cursor.read(CALL) ? yield* this.call(name) : name, system];
  }

  private eNotation(value: Node, { system }: Scanned): Node {
    const { cursor } = this;
    const { at } = cursor;
    const isDecimal = system !== 'roman' && system.base === 10 && !system.balanced;
    const match = isDecimal && cursor.settings.input.digits === undefined && cursor.read(E_NOTATION);
    if (!match) return value;

    // Any exponent past the safe integers is as far beyond the limit as the next.
    const exponent = Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Number(match[1])));
    return { kind: 'scale', at, value, base: 10, exponent: constant(exponent, at) };
  }

  /** A letter after digits starts a factor, unless it looks more like a wrong digit. */
  private checkEnd({ system, prefixed, unmet }: Scanned): void {
    const { cursor } = this;
    const { point, magnitude } = cursor.settings;
    const next = cursor.character();
    if (cursor.text.startsWith(plainText(magnitude), cursor.offset)) return;
    if (next === '.' && point !== '.') cursor.fail(`The point is "${point}" here.`);
    if (next === '.' || next === '_') cursor.fail(`This numeral is malformed: "${next}" cannot stand here.`);
    if (/\d/.test(next)) this.refuseDigit(system);

    const word = cursor.look(WORD)?.[0];
    if (unmet && word !== undefined && word.length > 1 && !this.isVariable(word) && !this.isFunction(word)) {
      cursor.offset = unmet.end;
      this.refuseDigit(unmet.radix);
    }

    const usesLetters = prefixed || system === 'roman' || system.balanced || Math.abs(system.base) > 10;
    if (word === undefined || !usesLetters) return;
    if (!(this.isVariable(word) || CONSTANTS.has(word.toLowerCase()) || this.isFunction(word)))
      this.refuseDigit(system);
  }

  private refuseDigit(system: System): never {
    const { cursor } = this;
    const hint = system === 'roman' && /\d/.test(cursor.character()) ? ' A suffix names a base, as in 5[10].' : '';
    return cursor.fail(`"${cursor.character()}" is not a digit in ${describeSystem(system)}.${hint}`);
  }

  private *magnitude(value: Node, system: System): Task<Node> {
    const { cursor } = this;
    const { at } = cursor;
    if (!cursor.take(plainText(cursor.settings.magnitude))) return value;

    const outer = this.enclosing;
    if (system !== this.system) this.enclosing = system;
    const negative = cursor.take('-');
    if (!negative) cursor.take('+');
    const isBracket = /[([]/.test(cursor.character()) && !this.atNumeral;
    const operand = isBracket ? yield* this.bracketed() : (yield* this.word(false))[0];
    this.enclosing = outer;

    const exponent: Node = negative ? { kind: 'unary', at, operation: 'negate', operand } : operand;
    return { kind: 'scale', at, value, base: system === 'roman' ? 10_000 : system.base, exponent };
  }

  /** Moves past a word such as `million` or `kilo-`, and gives its power of ten. */
  private numberName(): number | undefined {
    const { cursor } = this;
    const { settings } = cursor;
    const match = cursor.look(NUMBER_NAME);
    if (!match || match[1].length < 2) return undefined;

    if (this.powers?.settings !== settings) this.powers = { settings, byName: powersByName(settings) };
    const word = match[1].toLowerCase();
    const prefix = this.powers.byName.get(`${word}-`);
    const power = prefix ?? this.powers.byName.get(word);
    if (power === undefined || this.isVariable(word)) return undefined;

    cursor.offset += match[0].length - (match[2] && prefix === undefined ? 1 : 0);
    return power;
  }

  /** The cursor is past the opening bracket. */
  private *call(callee: Name): Task<Node> {
    const { cursor } = this;
    const { at } = callee;
    const row = callee.path === undefined ? builtInNamed(callee.name) : undefined;
    if (row?.form === 'roman') return yield* this.roman(at);

    const start = cursor.offset;
    let operands = yield* this.nested.list(')');
    const counter = row?.counts?.(operands.length) ? operands[1] : undefined;
    const word = counter?.kind === 'constant' ? cursor.look(WORD, counter.at - cursor.source.start)?.[0] : undefined;

    // The counter of a series was read as a numeral, in a base with letters.
    const isList =
      row?.form === 'sum' && !cursor.text.slice(start, (counter?.at ?? 0) - cursor.source.start).includes(word ?? '');
    if (word !== undefined && !isList && !this.known.has(word.toLowerCase())) {
      this.known.add(word.toLowerCase());
      cursor.offset = start;
      operands = [...(yield* this.nested.list(')')).slice(0, 2), ...operands.slice(2)];
      this.known.delete(word.toLowerCase());
    }
    return { kind: 'call', at, callee, operands };
  }

  private *roman(at: number): Task<Node> {
    const { cursor } = this;
    cursor.skip();
    const quote = cursor.read(/["']/y)?.[0] ?? '';
    const negative = cursor.take('-');
    const numeral = scanRomanNumeral(cursor, cursor.offset, quote === "'");
    cursor.offset = numeral?.end ?? cursor.offset;

    const operand = yield* this.magnitude(constant(numeral?.value() ?? 0, at), 'roman');
    cursor.read(/ */y);
    if (cursor.take(quote)) cursor.skip();
    if (/[\p{L}\d]/u.test(cursor.character())) cursor.fail(`"${cursor.character()}" is not a Roman glyph.`);
    if (!cursor.take(')')) cursor.expected('")"');
    return negative ? { kind: 'unary', at, operation: 'negate', operand } : operand;
  }
}

function constant(value: Exact, at: number): Node {
  return { kind: 'constant', at, value };
}
