/** The parser of expressions, by precedence climbing. */
import { spend } from '../../runtime/budget.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { Atoms } from './atoms.ts';
import { ASSIGNMENT, type Cursor } from './cursor.ts';
import { readName, type Surroundings } from './names.ts';
import { type Infix, infixOf, LEVEL, POSTFIXES } from './operators.ts';
import { nested, type Task } from './recursion.ts';
import type { Name, Node, Step } from './tree.ts';

const INFIX = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%&^|<>×·÷≤≥≠]/y;
const SIGNS = new Set('-+!~');
const OPERAND_START = /[\p{L}\d([$@`]/uy;
const STEP_BEFORE_NAME = /(\+\+|--) *(?=[\p{L}$@])/uy;
/** In `a--3`, the signs are a difference and a negative. */
const STEP_AFTER_NAME = /[ \t]*(\+\+|--)(?![ \t]*[\p{L}\d([.$@`])/uy;
const POSTFIX = /[ \t]*(!(?!=(?!=))|[°'"])/y;
const NEXT_ANGLE = /[ \t]*[\p{L}\d$@](?:[\p{L}\d_.]|,\d)*(['"])/uy;

const PLUS = infixOf('+', false) as Infix;
const TIMES = infixOf('*', false) as Infix;

const chained = (first: Node, steps: Step[]): Node =>
  steps.length > 0 ? { kind: 'chain', at: first.at, first, steps } : first;

export class ExpressionParser {
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  readonly atoms: Atoms;
  private readonly mostDepth: number;
  private depth = 0;
  /** How many brackets are open. Inside any, an expression goes on over the ends of lines. */
  private open = 0;
  /** For each name assigned in this line, in lower case: whether the bare name now means the file of that name. */
  meansFile: Map<string, boolean> | undefined;

  constructor(cursor: Cursor, surroundings: Surroundings, nesting: number) {
    this.cursor = cursor;
    this.surroundings = surroundings;
    this.atoms = new Atoms(cursor, surroundings, this);
    this.mostDepth = nesting;
  }

  /** From here on, the end of a line ends no expression. */
  joinLines(): void {
    this.open++;
  }

  *list(closing: string): Task<Node[]> {
    const { cursor } = this;
    const items: Node[] = [];
    this.open++;
    this.descend();

    for (cursor.skip(true); !cursor.take(closing); cursor.skip(true)) {
      const first = this.plainOperand();
      items.push(first && cursor.atClosing ? first : yield* nested(this.expression(LEVEL.assignment, first)));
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

  refuseNext(expected: string): never {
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

  /** The operators from a level up. `begun` is the first operand, if it has been read. The cursor is left right after the last operand. */
  *expression(level: number = LEVEL.assignment, begun = this.plainOperand()): Task<Node> {
    const { cursor } = this;
    const first = begun ?? (yield* this.operand(level));
    const steps: Step[] = [];

    for (;;) {
      if (cursor.atClosing) return chained(first, steps);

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

      const test = chained(first, steps);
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

  /** Reads an operand if it is of the commonest kinds, which need no task. */
  plainOperand(): Node | undefined {
    this.cursor.skip(true);
    spend(10);
    return this.atoms.readPlain(this.depth < this.mostDepth);
  }

  /** An atom with its unary operators. After `||` and `&&`, it may also be an assignment. */
  private *operand(level: number): Task<Node> {
    const { cursor } = this;
    cursor.skip(true);
    spend(20);

    if (SIGNS.has(cursor.character()) && !this.atoms.atNumeral) return yield* this.prefixed();

    const atom = yield* this.atoms.read();
    if (cursor.atClosing) return atom.kind === 'name' ? this.meant(atom) : atom;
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

  private *prefixed(): Task<Node> {
    const { cursor } = this;
    const { at, offset } = cursor;
    const sign = cursor.character();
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
  noteAssigned({ name, path }: Name): void {
    const lower = name.toLowerCase();
    if (path === undefined || (path === '' && !this.meansFile?.has(lower))) this.meansFile?.set(lower, path === '');
  }

  private meant(name: Name): Name {
    const isFile = name.path === undefined && !name.builtIn && this.meansFile?.get(name.name.toLowerCase());
    return isFile ? { ...name, path: '' } : name;
  }
}
