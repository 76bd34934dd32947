/** Lowers syntax trees to IR, in any domain. What globals, functions and numerals stand for is the scope's business. */
import { type Builder, type Definition, type Local, MAX_DEPTH, type Place, type Value } from '../../compiler/index.ts';
import { createCell } from '../../runtime/cell.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Limits } from '../limits.ts';
import { shortened } from '../suggest.ts';
import { arityError } from './arity.ts';
import { deepValue } from './deep-lowering.ts';
import type { BuiltIn, Fundamental, Language, NamedConstant } from './language.ts';
import { lowerList } from './lists/construction.ts';
import type { Assign, Call, Chain, Define, Name, Node, Numeral, Operator, Step } from './tree.ts';

export interface Scope {
  readonly language: Language;
  readonly limits?: Limits;
  /** Whether any value may be a list. */
  readonly hasLists?: boolean;
  numeral(builder: Builder, node: Numeral): Value;
  fundamental(builder: Builder, meaning: Fundamental): Value;
  /** The bits in a real's significand. */
  precision(): number;
  /** Whether a name means the language's constant, rather than a variable. */
  isConstant(name: string): boolean;
  read(builder: Builder, node: Name): Value;
  write(builder: Builder, node: Name, value: Value): void;
  /** Where a global is kept, whether it has a value or not. */
  place?(name: string): Place;
  /** Prints values and texts as one line. Without it, nothing is printed. */
  print?(builder: Builder, parts: readonly (Value | string)[], at: number): void;
  /** The user's function of this name. */
  definition(name: string): Definition | undefined;
  unknownFunction(node: Call): UMathError;
  /** `Out[index]` */
  output(builder: Builder, index: Value, at: number): Value;
  /** Makes sure that there is a value. */
  demand(builder: Builder, value: Value, error: () => UMathError, at: number): void;
  /** For code that cannot work: fails at once, or when it is reached. */
  fail(builder: Builder, error: () => UMathError, at: number): Value;
}

/** Down to this depth, nodes are lowered by plain recursion, which is quicker. */
const SHALLOW = 32;

export function constantOf(meaning: NamedConstant['meaning'], builder: Builder, scope: Scope): Value {
  return typeof meaning === 'function' ? meaning(builder, scope) : scope.fundamental(builder, meaning);
}

/** The recipe for the IR of a function that the user has defined. */
export function definitionOf(node: Define, scope: Scope): Definition {
  return {
    name: node.name,
    arity: node.parameters.length,
    lower(builder, operands) {
      const lowering = new Lowering(builder, scope, node.base);
      for (const [index, name] of node.parameters.entries()) lowering.declare(name, operands[index]);
      for (const name of node.locals) lowering.declare(name);
      return lowering.outcome(node.body);
    },
  };
}

export class Lowering {
  readonly builder: Builder;
  readonly scope: Scope;
  /** The `InputBase` that the code was written in. */
  readonly base: number;
  readonly locals = new Map<string, { local: Local; mayBeUnset: boolean }>();
  private depth = 0;

  constructor(builder: Builder, scope: Scope, base: number) {
    this.builder = builder;
    this.scope = scope;
    this.base = base;
  }

  declare(name: string, initial?: Value): void {
    this.locals.set(name, { local: this.builder.local(initial ?? this.nothing()), mayBeUnset: !initial });
  }

  nothing(): Value {
    return this.builder.constant(null);
  }

  /** A node's value, which may be nothing. */
  outcome(node: Node): Value {
    switch (node.kind) {
      case 'numeral':
        return this.scope.numeral(this.builder, node);
      case 'name':
        return this.read(node);
      case 'call':
        return this.call(node);
      case 'operator':
        return this.builtIn(this.scope.language.operators.get(node.name) as BuiltIn, node);
      case 'fold':
        return this.depth > SHALLOW ? deepValue(this, node) : this.fold(node.first, node.steps);
      case 'compare':
        return this.compare(node.first, node.steps);
      case 'logic':
        return this.nested(node, () => this.logic(node));
      case 'assign':
        return this.assign(node);
      case 'sequence':
        return this.sequence(node.items);
      case 'list':
        return lowerList(this, node);
      case 'text':
        return this.scope.fail(this.builder, () => misplacedText(node), node.at);
      case 'lowered':
        return node.value;
      case 'define':
        return this.nothing();
    }
  }

  /** A node's value, where one is needed. */
  value(node: Node): Value {
    if (this.depth > SHALLOW && node.kind !== 'logic') return deepValue(this, node);

    this.depth++;
    const value = node.kind === 'call' ? this.call(node) : this.outcome(node);
    this.depth--;
    return this.present(node, value);
  }

  /** A node as a JS boolean. */
  truth(node: Node): Value {
    const value = this.value(node);
    if (node.kind === 'compare' || node.kind === 'logic') return value;
    return this.builder.apply(this.scope.language.truthTest, [value], node.at);
  }

  fold(first: Node, steps: readonly Step[]): Value {
    let result = this.value(first);
    for (const { operation, operand, at } of steps)
      result = this.builder.apply(operation, [result, this.value(operand)], at);
    return result;
  }

  /** Every operand is evaluated once, whatever the comparisons before it gave. */
  compare(first: Node, steps: readonly Step[]): Value {
    let left = this.value(first);
    let result: Value | undefined;

    for (const { operation, operand, at } of steps) {
      const right = this.value(operand);
      const holds = this.builder.apply(operation, [left, right], at);
      result = result ? this.builder.apply('bitAnd', [result, holds], at) : holds;
      left = right;
    }
    return result ?? this.builder.constant(true);
  }

  /** Lets `body` set a variable, and then gives it back the value that it had, or none. */
  withVariable(variable: Name, body: (set: (value: Value) => void) => Value): Value {
    const { name, at } = variable;
    const local = this.locals.get(name)?.local;
    if (!local && this.scope.language.settings.includes(name) && !name.startsWith('Output')) {
      throw new UMathError('ARGUMENTS', `${name} applies from the next statement, so it cannot vary inside one.`, at);
    }

    const place = local ?? (this.scope.place?.(name) as Place);
    const before = this.builder.read(place);
    const result = body((value) => this.write(variable, value));
    this.builder.write(place, before);
    return result;
  }

  isEuler(node: Node): boolean {
    if (node.kind !== 'name' || this.locals.has(node.name) || !this.scope.isConstant(node.name)) return false;
    return this.scope.language.constants.get(node.name)?.meaning === 'e';
  }

  call(node: Call): Value {
    const { builder, scope } = this;
    const callee = scope.definition(node.name) ?? scope.language.builtIns.get(node.name);
    if (!callee) return scope.fail(builder, () => scope.unknownFunction(node), node.at);

    const arity = typeof callee.arity === 'number' ? ([callee.arity, callee.arity] as const) : callee.arity;
    if (arityError(arity, node)) return scope.fail(builder, () => arityError(arity, node) as UMathError, node.at);
    if ('usage' in callee) return this.builtIn(callee, node);

    const operands: Value[] = [];
    for (let index = 0; index < node.operands.length; index++) operands.push(this.value(node.operands[index]));
    return builder.call(callee, operands, node.at);
  }

  /** Makes sure that a node's outcome is a value. */
  present(node: Node, value: Value): Value {
    const mayLack = value.kind !== 'apply' && ['call', 'operator', 'sequence'].includes(node.kind);
    if (mayLack) this.scope.demand(this.builder, value, () => noValue(node), node.at);
    return value;
  }

  private builtIn({ lazy, binds, lower }: BuiltIn, node: Call | Operator): Value {
    const { operands, at } = node;
    return lazy || binds ? this.nested(node, () => lower(this, operands, at)) : lower(this, operands, at);
  }

  /** Lowers a branch or a loop in place, unless that would go too deep for the stack. */
  private nested(node: Node, lower: () => Value): Value {
    const { builder } = this;
    if (builder.depth >= MAX_DEPTH) return this.apart(node);

    builder.depth++;
    const value = lower();
    builder.depth--;
    return value;
  }

  /** Makes a node a function of its own, which is lowered later. It takes the locals, and leaves them in cells. */
  private apart(node: Node): Value {
    const { builder, scope, base } = this;
    const shared = [...this.locals].map(([name, variable]) => ({ ...variable, name, cell: createCell(name) }));

    const lower: Definition['lower'] = (inner, operands) => {
      const lowering = new Lowering(inner, scope, base);
      const own = shared.map((variable, index) => ({ ...variable, local: inner.local(operands[index]) }));
      for (const variable of own) lowering.locals.set(variable.name, variable);

      const value = lowering.outcome(node);
      for (const { cell, local } of own) inner.write(cell, inner.read(local));
      return value;
    };

    const operands = shared.map(({ local }) => builder.read(local));
    const result = builder.call({ name: 'nested', arity: shared.length, lower }, operands, node.at);
    for (const { cell, local } of shared) builder.write(local, builder.read(cell));
    return result;
  }

  private logic({ first, steps }: Chain): Value {
    const { builder } = this;
    let result = this.truth(first);

    for (const { operation, operand } of steps) {
      const next = (): Value => this.truth(operand);
      result =
        operation === 'and'
          ? builder.choose(result, next, () => builder.constant(false))
          : builder.choose(result, () => builder.constant(true), next);
    }
    return result;
  }

  private sequence(items: readonly Node[]): Value {
    let last = this.nothing();
    for (const item of items) last = this.outcome(item);
    return last;
  }

  private read(node: Name): Value {
    const variable = this.locals.get(node.name);
    if (!variable) return this.scope.read(this.builder, node);

    const value = this.builder.read(variable.local);
    const error = (): UMathError => new UMathError('UNDEFINED', `The local ${shortened(node.name)} has no value yet.`);
    if (variable.mayBeUnset) this.scope.demand(this.builder, value, error, node.at);
    return value;
  }

  private write(target: Name, value: Value): void {
    const variable = this.locals.get(target.name);
    if (variable) this.builder.write(variable.local, value);
    else this.scope.write(this.builder, target, value);
  }

  private assign({ targets, value: source, operation, index, givesOld, at }: Assign): Value {
    const apply = (name: string, ...operands: Value[]): Value => this.builder.apply(name, operands, at);
    const position = index && this.value(index);
    const old = operation && (position ? apply('part', this.read(targets[0]), position) : this.read(targets[0]));
    const value = old ? apply(operation, old, this.value(source)) : this.value(source);

    const stored = position ? apply('replacePart', this.read(targets[0]), position, value) : value;
    for (const target of targets) this.write(target, stored);
    return old && givesOld ? old : value;
  }
}

function misplacedText({ at }: Node): UMathError {
  return new UMathError('SYNTAX', 'Quoted text is not a value: it can only be printed.', at);
}

function noValue(node: Node): UMathError {
  const subject = node.kind === 'call' ? `This call of ${shortened(node.name)}` : 'This';
  return new UMathError(
    'UNDEFINED',
    `${subject} has no value to use. A loop, an If without its third argument and what ends in ";" have none.`,
  );
}
