/**
 * Translates values and assignments. Anything that is not arithmetic, such as the call of a kernel, gives up. The
 * domain's paths ensure that the operands of `%` and of bit operations are safe integers.
 */
import type { Expression } from 'estree';
import * as js from '../emit/syntax.ts';
import { type Assembler, NUMBER_TAG, TAGGED, type Variable } from './assembler.ts';
import type { Value } from './facts.ts';
import type { Code } from './instructions.ts';
import { lowParts, rangeGuards, residues } from './notes.ts';
import { alternation, isVariable, matching, operandsOf, operatorOf } from './patterns.ts';
import { range, rangeOfResult } from './ranges.ts';
import type { Terms } from './terms.ts';
import type { Parts } from './tightness.ts';

type Table = Partial<Record<string, Code>>;

const ARITHMETIC = ['+', '-', '*', '/', 'abs', 'sqrt', 'floor', 'ceil', 'min', 'max'];
const BITS: Table = {
  '&': 'i32.and',
  '|': 'i32.or',
  '^': 'i32.xor',
  '<<': 'i32.shl',
  '>>': 'i32.shr_s',
  '>>>': 'i32.shr_u',
  imul: 'i32.mul',
};
export const COMPARISONS: Table = {
  '===': 'f64.eq',
  '!==': 'f64.ne',
  '<': 'f64.lt',
  '>': 'f64.gt',
  '<=': 'f64.le',
  '>=': 'f64.ge',
};

const WORD = range(-(2 ** 31), 2 ** 32, 1);

export const tagOf = (node: Expression): number => (node.type === 'Literal' ? TAGGED.indexOf(node.value) : -1);

export abstract class Values {
  protected readonly code: Assembler;
  /** Set in a pair of rounds. */
  terms: Terms | undefined;

  constructor(code: Assembler) {
    this.code = code;
  }

  abstract either(condition: Expression, first: () => void, second: () => void): void;
  /** Leaves the round to more general code. */
  abstract giveUp(): void;
  /** Whether a comparison is taken to come out one way. */
  protected abstract isGuessed(node: Expression): boolean;

  /** Evaluates for the assignments alone. */
  run(node: Expression): void {
    const isPlain = node.type === 'AssignmentExpression' && node.operator === '=';
    if (isPlain && node.left.type === 'Identifier') this.store(node.right, this.code.variable(node.left));
    else if (!js.isAtom(node)) this.giveUp();
  }

  /** A variable that holds the value, until the next assignment. */
  protected held(node: Expression): Variable {
    if (isVariable(node)) return this.code.variable(node);

    const variable = this.code.fresh();
    this.store(node, variable);
    return variable;
  }

  private store(node: Expression, target: Variable): void {
    const { code } = this;
    const operator = operatorOf(node);
    const stored = (value: Expression) => (): void => this.store(value, target);

    const alternating = alternation(node);
    if (alternating) {
      this.store(alternating, target);
      code.facts.learn(code.valueIn(target), range(-1, 1, 1, false));
    } else if (node.type === 'ConditionalExpression') {
      this.either(node.test, stored(node.consequent), stored(node.alternate));
    } else if (node.type === 'LogicalExpression' || operator === '!' || rangeGuards.has(node) || this.isGuessed(node)) {
      this.either(node, stored(js.TRUE), stored(js.FALSE));
    } else if (isVariable(node)) {
      const source = code.variable(node);
      for (const [index, local] of source.entries()) code.copy(local, target[index]);
      code.bind(target, code.valueIn(source), code.facts.truths[source[0]]);
    } else if (operator in COMPARISONS) {
      this.truth(node);
      code.write('tee', target[1]);
      this.spread('f64.from_i32');
      code.write('set', target[0]);
      code.bind(target, code.table.unknown(range(0, 1, 1)));
    } else {
      this.assign(target, this.number(node), tagOf(node) < 0 ? NUMBER_TAG : tagOf(node));
    }
  }

  /** Leaves 1 or 0 for a comparison or a variable that holds a truth value, and its bits for a bit operation. */
  protected truth(node: Expression): void {
    const { code } = this;
    const operands = operandsOf(node);
    const [left, right] = operands;

    if (isVariable(node)) {
      code.write('get', code.variable(node)[1]);
    } else if (operatorOf(node) in BITS) {
      this.word(node);
    } else if (operatorOf(node) === '===' && isVariable(left) && tagOf(right) >= 0) {
      code.write('get', code.variable(left)[1]);
      code.write('i32.const', tagOf(right));
      code.write('i32.eq');
    } else {
      const isToTag = operatorOf(node) === '===' && operands.some((operand) => tagOf(operand) >= 0);
      this.apply(isToTag ? undefined : COMPARISONS[operatorOf(node)], operands, this.scalar);
    }
  }

  /** Leaves a double in both lanes of a vector, since only vectors have the fused instruction. */
  protected number(node: Expression): Value {
    const value = this.compute(node);
    const { kernel, operands, high } = lowParts.get(node) ?? {};
    if (kernel && operands && high) {
      value.origin ??= { kernel, operands: operands.map(this.partsIn, this), high: this.valueIn(high) };
    }
    return value;
  }

  private compute(node: Expression): Value {
    const { code } = this;
    const operator = operatorOf(node);

    if (isVariable(node) || node.type === 'ConditionalExpression' || operator in COMPARISONS)
      return this.leave(this.held(node));
    if (js.isAtom(node)) {
      const constant = node.type === 'Literal' ? Number(node.value) : (js.numberIn(node) ?? Number.NaN);
      code.write('get', code.constant(constant));
      return code.table.constant(constant);
    }
    if (node.type === 'AssignmentExpression') {
      this.run(node);
      return this.number(node.left as Expression);
    }
    if (residues.has(node)) return this.step('negate', this.excess(node));
    if (node.type === 'UnaryExpression' && operator === '+') return this.number(node.argument);
    if (node.type === 'UnaryExpression' && operator === '-') return this.step('negate', this.number(node.argument));
    if (operator === '%') return this.remainder(operandsOf(node));
    if (!(operator in BITS)) return this.arithmetic(operator, operandsOf(node));

    this.word(node);
    this.spread(operator === '>>>' ? 'f64.from_u32' : 'f64.from_i32');
    return code.table.unknown(WORD);
  }

  protected partsIn([high, low]: readonly Expression[]): Parts {
    return [this.valueIn(high), this.valueIn(low)];
  }

  /** The value of an operand that is free to repeat, without any code. */
  private valueIn(node: Expression): Value {
    const { code } = this;
    const constant = js.numberIn(node);
    if (constant !== undefined) return code.table.constant(constant);
    if (isVariable(node)) return code.valueIn(code.variable(node));

    const isNegation = node.type === 'UnaryExpression' && node.operator === '-';
    return isNegation ? code.table.result('negate', this.valueIn(node.argument)) : code.table.unknown();
  }

  /** An operation on the values that have been left. */
  protected step(operator: string, ...operands: Value[]): Value {
    const value = this.code.table.result(operator, ...operands);
    this.code.operate(operator);
    this.terms?.substitute(value);
    return value;
  }

  protected leave(variable: Variable): Value {
    this.code.write('get', variable[0]);
    return this.code.valueIn(variable);
  }

  /** Gives a variable the number that has been left. */
  protected assign(target: Variable, value: Value, tag = NUMBER_TAG): void {
    const { code } = this;
    code.write('set', target[0]);
    code.write('i32.const', tag);
    code.write('set', target[1]);
    code.bind(target, value, tag === 1);
  }

  /** The instruction gives a residue with the opposite sign, which a sum or a difference absorbs. */
  private arithmetic(operator: string, operands: Expression[]): Value {
    const [other, last] = operator === '+' && residues.has(operands[0]) ? operands.toReversed() : operands;
    const [a, b, product] = residues.get(last) ?? [];
    const [dividend, subtracted] = matching(other, '-');

    if (operator === '-' && dividend && product && subtracted === product) {
      // The remainder of a quotient or a root is a double, so one step gives what the three give.
      return this.step('fused', ...[a, b, dividend].map(this.number, this));
    }
    if (product && (operator === '+' || operator === '-')) {
      return this.step(operator === '+' ? '-' : '+', this.number(other), this.excess(last));
    }
    if (!ARITHMETIC.includes(operator)) {
      this.giveUp();
      return this.code.table.unknown();
    }

    // V8 finds k + 1 equal to k + 1, but not to 1 + k.
    const isTurned = (operator === '+' || operator === '*') && js.numberIn(operands[0]) !== undefined;
    return this.step(operator, ...(isTurned ? operands.toReversed() : operands).map(this.number, this));
  }

  /** Rounding never takes a quotient of safe integers up to the next integer. */
  private remainder(operands: readonly Expression[]): Value {
    const { code } = this;
    const [dividend, divisor] = operands.map(this.held, this);

    const whole = this.step('trunc', this.step('/', this.leave(dividend), this.leave(divisor)));
    const value = this.step('fused', whole, this.leave(divisor), this.leave(dividend));
    code.facts.learn(
      value,
      rangeOfResult(
        '%',
        [dividend, divisor].map((operand) => code.facts.rangeOf(code.valueIn(operand))),
      ),
    );
    return value;
  }

  /** Leaves c − a·b for the residue a·b − c. */
  private excess(residue: Expression): Value {
    return this.step('fused', ...(residues.get(residue) ?? []).map(this.number, this));
  }

  /** Leaves the low 32 bits of an integer. */
  private word(node: Expression): void {
    const known = js.numberIn(node);

    if (known !== undefined) {
      this.code.write('i32.const', known | 0);
    } else if (operatorOf(node) in BITS) {
      this.apply(BITS[operatorOf(node)], operandsOf(node), this.word);
    } else {
      this.scalar(node);
      this.code.write('i64.from_f64');
      this.code.write('i32.from_i64');
    }
  }

  private scalar(node: Expression): void {
    const known = js.numberIn(node);
    if (known === undefined) this.number(node);
    this.code.write(known === undefined ? 'f64x2.first' : 'f64.const', known);
  }

  /** Writes an instruction that leaves a double, and puts that in both lanes. */
  private spread(code: Code): void {
    this.code.write(code);
    this.code.write('f64x2.splat');
  }

  private apply(code: Code | undefined, operands: readonly Expression[], leave: (node: Expression) => void): void {
    if (!code) this.giveUp();
    for (const operand of operands) leave.call(this, operand);
    this.code.write(code ?? 'unreachable');
  }
}
