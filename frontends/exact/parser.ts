/** Expressions and definitions, by precedence climbing. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { grouped } from '../limits.ts';
import { shortened } from '../suggest.ts';
import { Atoms } from './atoms.ts';
import { BUILT_INS } from './built-ins.ts';
import { ASSIGNMENT, type Cursor } from './cursor.ts';
import { readName, type Surroundings } from './names.ts';
import { type Infix, infixOf, LEVEL, POSTFIXES } from './operators.ts';
import { finish, nested, type Task } from './recursion.ts';
import { readsAsDefault } from './settings.ts';
import type { Define, Formula, Name, Node, Step } from './tree.ts';
import { formulaText } from './unparse.ts';

const INFIX = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%&^|<>×·÷≤≥≠]/y;
const OPERAND_START = /[\p{L}\d([$@`]/uy;
const STEP_BEFORE_NAME = /(\+\+|--) *(?=[\p{L}$@])/uy;
/** In `a--3`, the signs are a difference and a negative. */
const STEP_AFTER_NAME = /[ \t]*(\+\+|--)(?![ \t]*[\p{L}\d([.$@`])/uy;
const POSTFIX = /[ \t]*(!(?!=(?!=))|[°'"])/y;
const NEXT_ANGLE = /[ \t]*[\p{L}\d$@](?:[\p{L}\d_.]|,\d)*(['"])/uy;
const HEAD = /[ \t]*(?:\([^()]*\)\s*)?:=/y;

const PLUS = infixOf('+', false) as Infix;
const TIMES = infixOf('*', false) as Infix;

export class Parser {
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  private readonly atoms: Atoms;
  private readonly mostDepth: number;
  private depth = 0;
  /** How many brackets are open. Inside any, an expression goes on over the ends of lines. */
  private open = 0;
  /** For each name assigned in this line, in lower case: whether the bare name now means the file of that name. */
  private meansFile: Map<string, boolean> | undefined;

  constructor(cursor: Cursor, surroundings: Surroundings, nesting: number) {
    this.cursor = cursor;
    this.surroundings = surroundings;
    this.atoms = new Atoms(cursor, surroundings, this);
    this.mostDepth = nesting;
  }

  /** Reads expressions and definitions to the end of a line. `silent` says that a separator ends it. */
  line(): { items: (Node | Define)[]; silent: boolean } {
    const { cursor } = this;
    const items: (Node | Define)[] = [];
    let silent = false;
    this.meansFile = new Map();

    for (cursor.skip(); !cursor.atLineEnd; cursor.skip()) {
      if (silent && cursor.take(';')) continue;
      if (items.length > 0 && !silent) this.refuseNext('an operator');

      items.push(this.definition() ?? finish(this.expression()));
      cursor.skip();
      silent = cursor.take(',') || cursor.take(';');
    }
    return { items, silent };
  }

  /** Reads the text of a stored variable. `marked` says that it has `:=`, and is not a bare expression. */
  stored(): Formula & { marked: boolean } {
    const { cursor } = this;
    this.open++;
    cursor.skip(true);

    const marked = cursor.look(HEAD) !== null;
    const formula = marked
      ? this.formula()
      : {
          parameters: undefined,
          body: finish(this.expression()),
          text: cursor.text.trim(),
          source: cursor.source,
          end: cursor.at,
        };
    if (marked && cursor.text[formula.body.at - cursor.source.start] === '{') return { ...formula, marked };

    cursor.skip(true);
    if (cursor.take(';')) cursor.skip(true);
    if (cursor.offset < cursor.text.length) this.refuseNext('the end of the variable');
    return { ...formula, marked };
  }

  *list(closing: string): Task<Node[]> {
    const { cursor } = this;
    const items: Node[] = [];
    this.open++;
    this.descend();

    for (cursor.skip(true); !cursor.take(closing); cursor.skip(true)) {
      items.push(yield* nested(this.expression()));
      const endsLine = cursor.skip(true);
      if (cursor.take(',') || cursor.take(';')) {
        cursor.skip(true);
        if (closing !== '}' && cursor.character() === closing) cursor.expected('a number or a name');
      } else if (cursor.character() !== closing && !(endsLine && closing === '}' && cursor.character() !== '')) {
        this.refuseNext(`"${closing}"`);
      }
    }

    this.open--;
    this.depth--;
    return items;
  }

  private refuseNext(expected: string): never {
    const { cursor } = this;
    if (cursor.look(/:=/y)) cursor.fail('A definition starts with a name, and cannot be part of an expression.');
    if (cursor.look(ASSIGNMENT))
      cursor.fail('Only a variable can be assigned. To compare, use ==; to define a function, :=.');
    return cursor.expected(expected);
  }

  private descend(): void {
    if (++this.depth <= this.mostDepth) return;
    const message = `This is nested deeper than the limit of ${grouped(this.mostDepth)} levels.`;
    throw new UMathError('LIMIT', message, this.cursor.at);
  }

  private definition(): Define | undefined {
    const { cursor } = this;
    const { offset } = cursor;
    const target = readName(cursor, this.surroundings);
    if (!target || !cursor.look(HEAD)) {
      cursor.offset = offset;
      return undefined;
    }

    const lower = target.name.toLowerCase();
    const isFunction = cursor.look(/[ \t]*\(/y) !== null;
    if (target.builtIn || (isFunction && target.path === undefined && BUILT_INS.get(lower)?.form)) {
      cursor.fail(`The built-in ${shortened(target.name)} cannot be defined anew.`, offset);
    }

    const { meansFile } = this;
    this.meansFile = undefined;
    this.atoms.known.add(isFunction ? `${lower}()` : lower);
    const formula = this.formula();
    this.meansFile = meansFile;
    if (!isFunction) this.noteAssigned(target);

    // After a closing brace, all but a separator starts a comment.
    if (formula.body.kind === 'group' && formula.body.braces) cursor.read(/[ \t]*(?![ \t,;])[^\n]*/y);
    return { kind: 'define', at: target.at, target, formula };
  }

  private formula(): Formula {
    const { cursor, atoms } = this;
    cursor.skip();
    const from = cursor.offset;
    const parameters = cursor.take('(') ? this.parameters() : undefined;
    cursor.skip(true);
    cursor.take(':=');
    cursor.skip(true);

    const hidden = (parameters ?? []).map(({ name }) => name.toLowerCase()).filter((name) => !atoms.known.has(name));
    for (const name of hidden) atoms.known.add(name);
    const body = cursor.character() === '{' ? this.braces() : finish(this.expression());
    for (const name of hidden) atoms.known.delete(name);

    const text = readsAsDefault(cursor.settings)
      ? cursor.text.slice(from, cursor.offset)
      : formulaText(parameters, body);
    return { parameters, body, text, source: cursor.source, end: cursor.at };
  }

  private braces(): Node {
    const { cursor } = this;
    const { at, offset } = cursor;
    cursor.offset++;
    const items = finish(this.list('}'));
    return items.length > 0 ? { kind: 'group', at, items, braces: true } : cursor.fail('This body is empty.', offset);
  }

  private parameters(): Name[] {
    const { cursor } = this;
    const names = new Map<string, Name>();

    for (cursor.skip(true); !cursor.take(')'); cursor.skip(true)) {
      if (names.size > 0 && !cursor.take(',') && !cursor.take(';')) cursor.expected('"," or ")"');
      cursor.skip(true);
      const { offset } = cursor;
      const name = readName(cursor, this.surroundings) ?? cursor.expected('the name of a parameter');
      if (name.builtIn) cursor.fail('A backquote names a constant, not a parameter.', offset);
      if (names.has(name.name.toLowerCase())) cursor.fail(`${shortened(name.name)} is a parameter twice.`, offset);
      if (names.size >= this.mostDepth)
        throw new UMathError('LIMIT', `A function has at most ${grouped(this.mostDepth)} parameters.`, name.at);
      names.set(name.name.toLowerCase(), name);
    }
    return [...names.values()];
  }

  /** The operators from a level up. The cursor is left right after the last operand. */
  private *expression(level: number = LEVEL.assignment): Task<Node> {
    const { cursor } = this;
    const first = yield* this.operand(level);
    const steps: Step[] = [];

    for (;;) {
      const { offset } = cursor;
      const newLine = cursor.skip(this.open > 0);
      const { at } = cursor;
      const startsStatement = newLine && cursor.look(STEP_BEFORE_NAME);
      const symbol = startsStatement || cursor.look(ASSIGNMENT) ? undefined : cursor.look(INFIX)?.[0];
      const isImplied = !symbol && !newLine && cursor.look(OPERAND_START) !== null;
      const operator = symbol ? infixOf(symbol, cursor.settings.caretIsPower) : isImplied ? TIMES : undefined;

      if (operator && operator.level >= level) {
        cursor.offset += symbol?.length ?? 0;
        const operand =
          operator.level === LEVEL.power ? yield* this.deeper(LEVEL.power) : yield* this.expression(operator.level + 1);
        steps.push({ at, operator, operand });
        continue;
      }

      const test: Node = steps.length > 0 ? { kind: 'chain', at: first.at, first, steps } : first;
      if (level <= LEVEL.choice && cursor.take('?')) return yield* this.choice(test, at);
      cursor.offset = offset;
      return test;
    }
  }

  private *deeper(level: number): Task<Node> {
    this.descend();
    const node = yield* nested(this.expression(level));
    this.depth--;
    return node;
  }

  private *choice(test: Node, at: number): Task<Node> {
    const { cursor } = this;
    const yes = yield* this.deeper(LEVEL.assignment);
    cursor.skip(true);
    if (cursor.look(/:=/y)) this.refuseNext('":"');
    if (!cursor.take(':')) cursor.expected('the ":" of this choice');
    return { kind: 'choice', at, test, yes, no: yield* this.deeper(LEVEL.assignment) };
  }

  /** An atom with its unary operators. After `||` and `&&`, it may also be an assignment. */
  private *operand(level: number): Task<Node> {
    const { cursor } = this;
    cursor.skip(true);
    spend(20);

    const prefixed = yield* this.prefixed();
    if (prefixed) return prefixed;

    const atom = yield* this.atoms.read();
    if (atom.kind !== 'name') return yield* this.postfixed(atom);

    const assignment = level <= LEVEL.and + 1 ? cursor.read(ASSIGNMENT) : null;
    if (assignment) {
      const operator = assignment[1] ? infixOf(assignment[1], cursor.settings.caretIsPower) : undefined;
      const target = operator ? this.meant(atom) : atom;
      return this.assign(target, operator, yield* this.deeper(LEVEL.assignment), false);
    }

    const step = cursor.read(STEP_AFTER_NAME);
    return yield* this.postfixed(step ? this.step(atom, step[1], true) : this.meant(atom));
  }

  private *prefixed(): Task<Node | undefined> {
    const { cursor } = this;
    const { at } = cursor;
    const sign = cursor.character();
    if (!/[-+!~]/.test(sign) || this.atoms.atNumeral) return undefined;

    const { offset } = cursor;
    const step = cursor.read(STEP_BEFORE_NAME);
    const target = step && readName(cursor, this.surroundings);
    if (step && target && !cursor.look(/[ \t]*\(/y)) return yield* this.postfixed(this.step(target, step[1], false));

    cursor.offset = offset + 1;
    const operand = yield* this.deeper(sign === '-' || sign === '+' ? LEVEL.power : LEVEL.unary);
    if (sign === '+') return operand;
    return { kind: 'unary', at, operation: sign === '-' ? 'negate' : sign === '!' ? 'not' : 'bitNot', operand };
  }

  private *postfixed(atom: Node): Task<Node> {
    const { cursor, depth } = this;
    let node = atom;

    for (let mark = cursor.read(POSTFIX); mark; mark = cursor.read(POSTFIX)) {
      this.descend();
      node = { kind: 'unary', at: cursor.at - 1, operation: POSTFIXES.get(mark[1]) as string, operand: node };

      const next = mark[1] === '°' || mark[1] === "'" ? cursor.look(NEXT_ANGLE) : null;
      if (next && next[1] !== mark[1]) {
        cursor.skip();
        const step = { at: cursor.at, operator: PLUS, operand: yield* this.operand(LEVEL.unary) };
        node = { kind: 'chain', at: atom.at, first: node, steps: [step] };
      }
    }
    this.depth = depth;
    return node;
  }

  private step(name: Name, signs: string, givesOld: boolean): Node {
    const one: Node = { kind: 'constant', at: name.at, value: 1 };
    return this.assign(this.meant(name), infixOf(signs[0], false), one, givesOld);
  }

  private assign(target: Name, operator: Infix | undefined, value: Node, givesOld: boolean): Node {
    if (target.builtIn)
      throw new UMathError('SYNTAX', 'A backquote names a constant, which cannot be assigned.', target.at);

    this.atoms.known.add(target.name.toLowerCase());
    this.noteAssigned(target);
    return { kind: 'assign', at: target.at, target, operator, value, givesOld };
  }

  /** After `@z=2`, a bare `z` in that line is the file too, unless the line assigns `z` itself. */
  private noteAssigned({ name, path }: Name): void {
    const lower = name.toLowerCase();
    if (path === undefined || (path === '' && !this.meansFile?.has(lower))) this.meansFile?.set(lower, path === '');
  }

  private meant(name: Name): Name {
    const isFile = name.path === undefined && !name.builtIn && this.meansFile?.get(name.name.toLowerCase());
    return isFile ? { ...name, path: '' } : name;
  }
}
