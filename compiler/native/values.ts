/**
 * Translates values and assignments. Anything that is not arithmetic, such as the call of a kernel, gives up. The
 * domain's paths ensure that the operands of `%` and of bit operations are safe integers.
 */
import type { Expression } from 'estree';
import * as js from '../emit/syntax.ts';
import { rangeGuards, residues } from '../emit/template.ts';
import { type Assembler, GIVE_UP, IS_TRUE, NOT_NAN, NOT_TRUE, NUMBER_TAG, TAGGED, type Variable } from './assembler.ts';
import type { Code } from './instructions.ts';
import { isVariable, matching, operandsOf, operatorOf } from './patterns.ts';

type Table = Partial<Record<string, Code>>;

const ARITHMETIC: Table = {
  '+': 'f64x2.add',
  '-': 'f64x2.sub',
  '*': 'f64x2.mul',
  '/': 'f64x2.div',
  abs: 'f64x2.abs',
  sqrt: 'f64x2.sqrt',
  floor: 'f64x2.floor',
  ceil: 'f64x2.ceil',
  min: 'f64x2.min',
  max: 'f64x2.max',
};
const BITS: Table = {
  '&': 'i32.and',
  '|': 'i32.or',
  '^': 'i32.xor',
  '<<': 'i32.shl',
  '>>': 'i32.shr_s',
  '>>>': 'i32.shr_u',
  imul: 'i32.mul',
};
const COMPARISONS: Table = {
  '===': 'f64.eq',
  '!==': 'f64.ne',
  '<': 'f64.lt',
  '>': 'f64.gt',
  '<=': 'f64.le',
  '>=': 'f64.ge',
};

export const tagOf = (node: Expression): number => (node.type === 'Literal' ? TAGGED.indexOf(node.value) : -1);

export abstract class Values {
  protected readonly code: Assembler;

  constructor(code: Assembler) {
    this.code = code;
  }

  abstract either(condition: Expression, first: () => void, second: () => void): void;

  /** Evaluates for the assignments alone. */
  run(node: Expression): void {
    const isPlain = node.type === 'AssignmentExpression' && node.operator === '=';
    if (isPlain && node.left.type === 'Identifier') this.store(node.right, this.code.variable(node.left));
    else if (!js.isAtom(node)) this.code.jump(GIVE_UP);
  }

  private store(node: Expression, target: Variable): void {
    const { code } = this;
    const operator = operatorOf(node);
    const stored = (value: Expression) => (): void => this.store(value, target);

    if (node.type === 'ConditionalExpression') {
      this.either(node.test, stored(node.consequent), stored(node.alternate));
    } else if (node.type === 'LogicalExpression' || operator === '!' || rangeGuards.has(node)) {
      this.either(node, stored(js.TRUE), stored(js.FALSE));
    } else if (isVariable(node)) {
      for (const [index, local] of code.variable(node).entries()) code.copy(local, target[index]);
      code.know(target, code.known(code.variable(node)));
    } else if (operator in COMPARISONS) {
      this.truth(node);
      code.write('tee', target[1]);
      this.spread('f64.from_i32');
      code.write('set', target[0]);
      code.know(target, 0);
    } else {
      this.number(node);
      code.write('set', target[0]);
      code.write('i32.const', tagOf(node) < 0 ? NUMBER_TAG : tagOf(node));
      code.write('set', target[1]);
      code.know(target, (tagOf(node) === 1 ? IS_TRUE : NOT_TRUE) | (node.type === 'Literal' ? NOT_NAN : 0));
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
  protected number(node: Expression): void {
    const { code } = this;
    const operator = operatorOf(node);

    if (isVariable(node)) {
      code.write('get', code.variable(node)[0]);
    } else if (js.isAtom(node)) {
      this.spread('f64.const', node.type === 'Literal' ? Number(node.value) : (js.numberIn(node) ?? Number.NaN));
    } else if (node.type === 'AssignmentExpression') {
      this.run(node);
      this.number(node.left as Expression);
    } else if (node.type === 'ConditionalExpression' || operator in COMPARISONS) {
      const held = code.fresh();
      this.store(node, held);
      code.write('get', held[0]);
    } else if (residues.has(node)) {
      this.excess(node);
      code.write('f64x2.neg');
    } else if (node.type === 'UnaryExpression' && (operator === '-' || operator === '+')) {
      this.number(node.argument);
      if (operator === '-') code.write('f64x2.neg');
    } else if (operator in BITS) {
      this.word(node);
      this.spread(operator === '>>>' ? 'f64.from_u32' : 'f64.from_i32');
    } else if (operator === '%') {
      this.remainder(operandsOf(node));
    } else {
      this.arithmetic(operator, operandsOf(node));
    }
  }

  /** The instruction gives a residue with the opposite sign, which a sum or a difference absorbs. */
  private arithmetic(operator: string, operands: Expression[]): void {
    const [other, last] = operator === '+' && residues.has(operands[0]) ? operands.toReversed() : operands;
    const [a, b, product] = residues.get(last) ?? [];
    const [dividend, subtracted] = matching(other, '-');

    if (operator === '-' && dividend && product && subtracted === product) {
      // The remainder of a quotient or a root is a double, so one step gives what the three give.
      for (const operand of [a, b, dividend]) this.number(operand);
      this.code.write('f64x2.nmadd');
    } else if (product && (operator === '+' || operator === '-')) {
      this.number(other);
      this.excess(last);
      this.code.write(operator === '+' ? 'f64x2.sub' : 'f64x2.add');
    } else {
      this.apply(ARITHMETIC[operator], operands, this.number);
    }
  }

  /** Rounding never takes a quotient of safe integers up to the next integer. */
  private remainder(operands: readonly Expression[]): void {
    const { code } = this;
    const [[dividend], [divisor]] = operands.map((operand) => {
      const held = code.fresh();
      this.store(operand, held);
      return held;
    });

    for (const local of [dividend, divisor]) code.write('get', local);
    code.write('f64x2.div');
    code.write('f64x2.trunc');
    for (const local of [divisor, dividend]) code.write('get', local);
    code.write('f64x2.nmadd');
  }

  /** Leaves c − a·b for the residue a·b − c. */
  private excess(residue: Expression): void {
    for (const operand of residues.get(residue) ?? []) this.number(operand);
    this.code.write('f64x2.nmadd');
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

  protected scalar(node: Expression): void {
    const known = js.numberIn(node);
    if (known === undefined) this.number(node);
    this.code.write(known === undefined ? 'f64x2.first' : 'f64.const', known);
  }

  /** Writes an instruction that leaves a double, and puts that in both lanes. */
  private spread(code: Code, immediate?: number): void {
    this.code.write(code, immediate);
    this.code.write('f64x2.splat');
  }

  private apply(code: Code | undefined, operands: readonly Expression[], leave: (node: Expression) => void): void {
    if (!code) this.code.jump(GIVE_UP);
    for (const operand of operands) leave.call(this, operand);
    this.code.write(code ?? 'unreachable');
  }
}
