/**
 * From the tree to IR. Scope is dynamic: a parameter or a counter is the variable of that name, whose cell is saved
 * first and restored afterwards. Cells and arguments hold exact values, whatever the arithmetic in between.
 */
import { type Arithmetic, operationIn } from '../../compiler/domains/rational/index.ts';
import type { Builder, Value } from '../../compiler/index.ts';
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { lowerCall } from './lower-calls.ts';
import { finish, nested, type Task } from './recursion.ts';
import { fail, type Scope } from './scope.ts';
import { type Assign, type Chain, type Formula, type Name, type Node, type Step, walk } from './tree.ts';
import type { Variable } from './variables.ts';

const TESTS = new Set(['less', 'lessEqual', 'greater', 'greaterEqual', 'equal', 'notEqual', 'and', 'or']);
/** A sum written with more terms than this is added as a balanced tree. */
const LONG_SUM = 64;

/** A value, or a JS boolean that stands for 1 or 0. */
interface Outcome {
  readonly value: Value;
  readonly isTruth: boolean;
}

const number = (value: Value): Outcome => ({ value, isTruth: false });

/** The body of a definition. Its parameters and its `$` variables are restored when it ends. */
export function lowerFormula(
  scope: Scope,
  builder: Builder,
  formula: Formula,
  arithmetic: Arithmetic,
  operands: Value[],
): Value {
  const { variables } = scope;
  const parameters = (formula.parameters ?? []).map((name) => variables.find(name));
  const locals = new Set(parameters);
  walk(formula.body, (node) => {
    if (node.kind === 'name' && node.temporary) locals.add(variables.find(node));
  });

  const lowering = new Lowering(scope, builder, arithmetic, false);
  return lowering.hiding([...locals], parameters, () => {
    for (const [index, { cell }] of parameters.entries()) builder.write(cell, operands[index]);
    return lowering.value(formula.body);
  });
}

export class Lowering {
  readonly scope: Scope;
  readonly builder: Builder;
  arithmetic: Arithmetic;
  /** Whether this is a statement, which runs once and at once, so that what the cells hold now can be relied on. */
  readonly isStatement: boolean;
  /** How many enclosing calls are being lowered in two ways. */
  forks = 0;
  /** The variables that will be restored, and among them those that surely have a value. */
  private readonly hidden = new Set<Variable>();
  private readonly bound = new Set<Variable>();

  constructor(scope: Scope, builder: Builder, arithmetic: Arithmetic, isStatement: boolean) {
    this.scope = scope;
    this.builder = builder;
    this.arithmetic = arithmetic;
    this.isStatement = isStatement;
  }

  /** Lowers part of the same text into a function of its own. */
  apart(builder: Builder, arithmetic: Arithmetic): Lowering {
    return new Lowering(this.scope, builder, arithmetic, false);
  }

  /** An operation in the current arithmetic. */
  apply(name: string, operands: Value[], at: number): Value {
    return this.builder.apply(operationIn(this.arithmetic, name), operands, at);
  }

  fromExact(value: Value, at: number): Value {
    if (this.arithmetic === 'exact') return value;
    return this.builder.apply(this.arithmetic === 'float' ? 'toDouble' : 'toInt64', [value], at);
  }

  toExact(value: Value, at: number): Value {
    return this.arithmetic === 'float' ? this.builder.apply('fromDouble', [value], at) : value;
  }

  /** Lowers in another arithmetic, and converts the result to the current one. */
  private within(arithmetic: Arithmetic, at: number, lower: () => Value): Value {
    const outer = this.arithmetic;
    this.arithmetic = arithmetic;
    return this.returnTo(outer, lower(), at);
  }

  /** As `within`, for an operand that may be nested deeply. */
  *operandIn(arithmetic: Arithmetic, node: Node, at: number): Task<Value> {
    const outer = this.arithmetic;
    this.arithmetic = arithmetic;
    return this.returnTo(outer, yield* this.operand(node), at);
  }

  private returnTo(outer: Arithmetic, value: Value, at: number): Value {
    const exact = this.toExact(value, at);
    this.arithmetic = outer;
    return this.fromExact(exact, at);
  }

  /** Restores some variables after `lower`, which gives those in `bound` a value before it reads them. */
  hiding<T>(hidden: readonly Variable[], bound: readonly Variable[], lower: () => T): T {
    const { builder } = this;
    const saved = hidden.map(({ cell }) => builder.read(cell));
    const newlyHidden = hidden.filter((variable) => !this.hidden.has(variable));
    const newlyBound = bound.filter((variable) => !this.bound.has(variable));
    for (const variable of newlyHidden) this.hidden.add(variable);
    for (const variable of newlyBound) this.bound.add(variable);

    const result = lower();
    for (const variable of newlyHidden) this.hidden.delete(variable);
    for (const variable of newlyBound) this.bound.delete(variable);
    for (const [index, { cell }] of hidden.entries()) builder.write(cell, saved[index]);
    return result;
  }

  surelyHeld(variable: Variable): boolean {
    return this.bound.has(variable) || (this.isStatement && variable.cell.value !== null);
  }

  /** Lowers at once, as the builder's branches and loops need. It uses more of the stack than `operand`. */
  value(node: Node): Value {
    return this.asValue(finish(this.outcome(node)), node.at);
  }

  *operand(node: Node): Task<Value> {
    return this.asValue(yield* nested(this.outcome(node)), node.at);
  }

  private *truth(node: Node): Task<Value> {
    return this.asTruth(yield* nested(this.outcome(node)), node.at);
  }

  private asValue({ value, isTruth }: Outcome, at: number): Value {
    return isTruth ? this.builder.apply('fromTruth', [value], at) : value;
  }

  private asTruth({ value, isTruth }: Outcome, at: number): Value {
    return isTruth ? value : this.apply('nonZero', [value], at);
  }

  private *outcome(node: Node): Task<Outcome> {
    const { builder } = this;
    const { at } = node;
    spend(10);

    switch (node.kind) {
      case 'constant':
        return number(this.fromExact(builder.constant(node.value), at));
      case 'name':
        return number(this.read(node));
      case 'chain':
        return yield* nested(this.chain(node));
      case 'assign':
        return number(yield* this.assignment(node));
      case 'call':
        return number(yield* nested(lowerCall(this, node)));
      case 'unary':
        if (node.operation !== 'not')
          return number(this.apply(node.operation, [yield* this.operand(node.operand)], at));
        return { value: builder.apply('not', [yield* this.truth(node.operand)], at), isTruth: true };
      case 'choice': {
        const [yes, no] = [node.yes, node.no].map((branch) => () => this.value(branch));
        return number(builder.choose(yield* this.truth(node.test), yes, no));
      }
      case 'group':
        for (const item of node.items.slice(0, -1)) yield* nested(this.outcome(item));
        return yield* nested(this.outcome(node.items[node.items.length - 1]));
      case 'scale': {
        // A magnitude is part of the numeral, so it is applied before any rounding.
        const operands = (): Value[] => [
          this.value(node.value),
          builder.constant(node.base),
          this.value(node.exponent),
        ];
        return number(this.within('exact', at, () => this.apply('scale', operands(), at)));
      }
    }
  }

  private *chain({ first, steps }: Chain): Task<Outcome> {
    const { builder } = this;
    const isTerm = (step?: Step): boolean => step?.operator.name === 'add' || step?.operator.name === 'subtract';
    let left = yield* nested(this.outcome(first));
    let sum: Value | undefined;

    for (const [index, step] of steps.entries()) {
      const { at, operator, operand } = step;
      if (steps.length < LONG_SUM || this.arithmetic !== 'exact' || !isTerm(step)) {
        left = { value: yield* nested(this.step(left, step)), isTruth: TESTS.has(operator.name) };
        continue;
      }

      if (!sum) {
        sum = builder.apply('newSum', [], at);
        builder.apply('include', [sum, this.asValue(left, at)], at);
      }
      const term = yield* this.operand(operand);
      builder.apply('include', [sum, operator.name === 'add' ? term : builder.apply('negate', [term], at)], at);
      if (!isTerm(steps[index + 1])) [left, sum] = [number(builder.apply('total', [sum], at)), undefined];
    }
    return left;
  }

  private *step(left: Outcome, { at, operator: { name }, operand }: Step): Task<Value> {
    const { builder } = this;
    if (name !== 'and' && name !== 'or') {
      return this.apply(name, [this.asValue(left, at), yield* this.operand(operand)], at);
    }

    const right = (): Value => finish(this.truth(operand));
    const decided = (): Value => builder.constant(name === 'or');
    return builder.choose(this.asTruth(left, at), name === 'or' ? decided : right, name === 'or' ? right : decided);
  }

  private variable(name: Name): Variable {
    const variable = this.scope.variables.find(name);
    if (name.temporary && !this.hidden.has(variable)) this.scope.markTemporary(this.builder, variable, name.at);
    return variable;
  }

  private read(name: Name): Value {
    const { builder, scope } = this;
    const { at } = name;
    if (name.builtIn) return this.fromExact(scope.constant(builder, name), at);

    const variable = this.variable(name);
    const held = builder.read(variable.cell);
    if (this.surelyHeld(variable)) return this.fromExact(held, at);

    const formula = scope.variables.formulaOf(variable);
    if (!formula) return this.fromExact(scope.valueOr(builder, held, variable, at), at);
    return builder.choose(
      builder.apply('isSet', [held], at),
      () => this.fromExact(held, at),
      () => this.expand(variable, formula, at),
    );
  }

  private expand(variable: Variable, formula: Formula, at: number): Value {
    const { builder, scope } = this;
    try {
      scope.refuseCircle(variable);
    } catch (error) {
      if (!(error instanceof UMathError) || error.code !== 'STACK') throw error;
      return fail(builder, () => new UMathError(error.code, error.message), at);
    }

    // A stored number is a value, which another arithmetic converts whole.
    const call = (): Value => builder.call(scope.definition(variable, formula, this.arithmetic), [], at);
    return formula.isNumber ? this.within('exact', at, call) : call();
  }

  assign(target: Name, value: Value, at: number): void {
    this.scope.assign(this.builder, this.variable(target), this.toExact(value, at), at);
  }

  private *assignment({ target, operator, value, givesOld, at }: Assign): Task<Value> {
    const operand = yield* this.operand(value);
    const old = operator && this.read(target);
    const result = operator && old ? this.apply(operator.name, [old, operand], at) : operand;
    this.assign(target, result, at);
    return givesOld && old ? old : result;
  }
}
