/** Translates expressions. Each is asked for in the form that its place needs, so that nothing is converted twice. */
import type { CallExpression, Expression, Function as Lambda, Node } from 'estree';
import { F64, I32, leb } from '../../runtime/wasm.ts';
import * as js from '../emit/syntax.ts';
import { type Code, type Label, NOTHING, nameOf, refuse, type Scope, type Variable } from './code.ts';
import {
  DOUBLE_TESTS,
  ELEMENTS,
  type Element,
  FROM_SINGLE,
  INTEGER_TESTS,
  LOW_BITS,
  ON_BITS,
  ON_DOUBLES,
  ON_INTEGERS,
  OP,
  SHIFTER,
  SINGLE,
  TO_SINGLE,
} from './operations.ts';

/** An `integer` is the low 32 bits, and a `truth` is zero or not. */
export type Form = 'integer' | 'truth' | 'double' | 'effect';

export const TYPES: Record<Form, number> = { integer: I32, truth: I32, double: F64, effect: NOTHING };

/** Writes a call of a function that is inlined. */
type Inline = (source: Lambda, operands: readonly Node[], form: Form) => void;

const EXTREMES = ['Math.min', 'Math.max'];
const ONE = js.number(1);

/** The operator of a binary expression, or the name of a called function. */
function operatorOf(node: Node): string {
  if (node.type === 'BinaryExpression') return node.operator;
  return node.type === 'CallExpression' ? nameOf(node.callee) : '';
}

const operandsOf = (node: Node): readonly Node[] =>
  node.type === 'BinaryExpression' ? [node.left, node.right] : (node as CallExpression).arguments;

export class Expressions {
  scope: Scope;
  private readonly code: Code;
  private readonly inline: Inline;

  constructor(code: Code, scope: Scope, inline: Inline) {
    this.code = code;
    this.scope = scope;
    this.inline = inline;
  }

  /** Whether it is made of integers alone. With `isExact`, it must not have a sum or a product, which could overflow. */
  isInteger(written: Node, isExact = false): boolean {
    const node = this.resolve(written);
    const operator = operatorOf(node);
    if (ON_BITS[operator] || INTEGER_TESTS[operator]) return true;
    if (ON_INTEGERS[operator]) return !isExact && operandsOf(node).every((operand) => this.isInteger(operand));

    switch (node.type) {
      case 'Literal':
        return node.value !== null && Number(node.value) === (Number(node.value) | 0);
      case 'UnaryExpression':
        return node.operator === '+' ? this.isInteger(node.argument, isExact) : ['!', '~'].includes(node.operator);
      case 'LogicalExpression':
        return true;
      case 'ConditionalExpression':
        return [node.consequent, node.alternate].every((arm) => this.isInteger(arm, isExact) && !this.isCopied(arm));
      case 'AssignmentExpression':
      case 'UpdateExpression':
        return this.variable(node.type === 'UpdateExpression' ? node.argument : node.left)?.isInteger === true;
      default: {
        const variable = this.variable(node);
        return variable ? this.code.integerLocal(variable) !== undefined : this.element(node)?.isInteger === true;
      }
    }
  }

  write(written: Node, form: Form): void {
    const node = this.resolve(written);
    const callee = node.type === 'CallExpression' ? this.scope.get(nameOf(node.callee)) : undefined;
    const variable = form === 'double' ? this.variable(node) : undefined;

    if (variable?.isInteger === false) {
      this.code.with(OP.get, variable.local);
    } else if (callee?.kind === 'inlined') {
      this.inline(callee.source, (node as CallExpression).arguments, form);
    } else if (node.type === 'ConditionalExpression') {
      this.choose(node.test, form, ...[node.consequent, node.alternate].map((arm) => () => this.write(arm, form)));
    } else if (node.type === 'SequenceExpression') {
      for (const part of node.expressions) this.write(part, part === node.expressions.at(-1) ? form : 'effect');
    } else if (node.type === 'AssignmentExpression' || node.type === 'UpdateExpression') {
      this.change(node, form);
    } else if (form === 'effect' && operatorOf(node).includes('.set')) {
      this.assign(node, operandsOf(node)[1]);
    } else {
      this.convert(node, form);
    }
  }

  /** Jumps if the test comes out as `outcome`. V8 would make a value of each part of a compound one. */
  jumpIf(test: Node, outcome: boolean, label: Label): void {
    const { code } = this;

    if (test.type === 'UnaryExpression' && test.operator === '!') {
      this.jumpIf(test.argument, !outcome, label);
    } else if (test.type !== 'LogicalExpression') {
      this.write(test, 'truth');
      if (!outcome) code.write(OP.isZero);
      code.jump(label, OP.brIf);
    } else {
      const [settles, past] = [test.operator === '||', {}];
      code.nest(OP.block, NOTHING, [past], () => {
        this.jumpIf(test.left, settles, settles === outcome ? label : past);
        this.jumpIf(test.right, outcome, label);
      });
    }
  }

  /** Writes one arm for when the test holds, and perhaps another. */
  choose(test: Node, form: Form, ...[then, otherwise]: (() => void)[]): void {
    const { code } = this;
    const [end, other] = [{}, {}];

    code.nest(OP.block, TYPES[form], [end], () => {
      code.nest(OP.block, NOTHING, [other], () => {
        this.jumpIf(test, false, other);
        then();
        code.jump(end);
      });
      otherwise?.();
    });
  }

  /** Its type is that of its first value. Without one, it is a double. */
  declare(value: Node | null | undefined): Variable {
    const isInteger = !!value && this.isInteger(value) && !this.isCopied(value);
    const local = this.code.local(isInteger ? I32 : F64);

    if (value) {
      this.write(value, isInteger ? 'integer' : 'double');
      this.code.with(OP.set, local);
    }
    return { kind: 'variable', local, isInteger };
  }

  private resolve(node: Node): Node {
    const binding = this.scope.get(nameOf(node));
    return binding?.kind === 'alias' ? binding.value : node;
  }

  private variable(node: Node): Variable | undefined {
    const binding = this.scope.get(nameOf(node));
    return binding?.kind === 'variable' ? binding : undefined;
  }

  private isCopied(node: Node): boolean {
    return this.variable(node)?.isInteger === false;
  }

  private convert(node: Node, form: Form): void {
    const { code } = this;

    if (this.isInteger(node, form !== 'integer') && (form !== 'double' || node.type !== 'Literal')) {
      this.integer(node);
      if (form === 'double') code.write(OP.toDouble);
    } else if (form === 'truth') {
      this.integer(js.binary(js.math('abs', node as Expression), '>', js.number(0)));
    } else if (form === 'integer') {
      this.double(js.binary(node as Expression, '+', js.number(SHIFTER)));
      code.write(...LOW_BITS);
    } else {
      this.double(node);
    }
    if (form === 'effect') code.write(OP.drop);
  }

  private integer(node: Node): void {
    const { code } = this;
    const operator = operatorOf(node);
    const variable = this.variable(node);

    if (INTEGER_TESTS[operator] && !operandsOf(node).every((operand) => this.isInteger(operand, true))) {
      this.operate(DOUBLE_TESTS[operator], node, 'double');
    } else if (ON_BITS[operator] ?? ON_INTEGERS[operator] ?? INTEGER_TESTS[operator]) {
      this.operate(ON_BITS[operator] ?? ON_INTEGERS[operator] ?? INTEGER_TESTS[operator], node, 'integer');
    } else if (node.type === 'Literal') {
      code.with(OP.integer, Number(node.value));
    } else if (node.type === 'LogicalExpression') {
      this.write(js.choice(node, js.TRUE, js.FALSE), 'truth');
    } else if (node.type === 'UnaryExpression') {
      this.write(node.argument, node.operator === '!' ? 'truth' : 'integer');
      if (node.operator === '!') code.write(OP.isZero);
      if (node.operator === '~') code.write(OP.integer, ...leb(-1), ON_BITS['^'] as number);
    } else if (variable) {
      code.with(OP.get, code.integerLocal(variable) as number);
    } else {
      this.access(node);
    }
  }

  private double(node: Node): void {
    const { code } = this;
    const operator = operatorOf(node);
    const variable = this.variable(node);

    if (ON_DOUBLES[operator]) {
      if (EXTREMES.includes(operator) && operandsOf(node).length !== 2) refuse(`This ${operator}`);
      this.operate(ON_DOUBLES[operator], node, 'double');
    } else if (this.scope.get(operator)?.kind === 'imported') {
      for (const operand of operandsOf(node)) this.write(operand, 'double');
      code.call(operator, operandsOf(node).length);
    } else if (node.type === 'Literal' && node.value !== null) {
      code.double(Number(node.value));
    } else if (['NaN', 'Infinity'].includes(nameOf(node))) {
      code.double(Number(nameOf(node)));
    } else if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
      this.write(node.argument, 'double');
      if (node.operator === '-') code.write(OP.negate);
    } else if (variable) {
      code.with(OP.get, variable.local);
    } else {
      this.access(node);
    }
  }

  private operate(instruction: number | undefined, node: Node, form: Form): void {
    for (const operand of operandsOf(node)) this.write(operand, form);
    this.code.write(instruction as number);
  }

  /** An index that is changed in this way must have no effect of its own, unless the change is a plain assignment. */
  private change(node: Node & { type: 'AssignmentExpression' | 'UpdateExpression' }, form: Form): void {
    const isUpdate = node.type === 'UpdateExpression';
    const [target, operand] = (isUpdate ? [node.argument, ONE] : [node.left, node.right]) as Expression[];
    const operator = node.operator.slice(0, -1) as '+' | '';
    const isAfter = isUpdate && !node.prefix;

    if (form !== 'effect' && isAfter) this.write(target, form);
    this.assign(this.resolve(target), operator ? js.binary(target, operator, operand) : operand);
    if (form !== 'effect' && !isAfter) this.write(target, form);
  }

  private assign(target: Node, value: Node): void {
    const { code } = this;
    const variable = this.variable(target);
    if (!variable) return void this.access(target, value);
    if (variable.isInteger && !this.isInteger(value)) refuse(`A double in ${nameOf(target)}`);

    const isCopied = !variable.isInteger && this.isInteger(value, true) && value.type !== 'Literal';
    const copy = isCopied ? code.local(I32) : undefined;
    this.write(value, variable.isInteger || isCopied ? 'integer' : 'double');
    if (copy !== undefined) code.write(OP.tee, ...leb(copy), OP.toDouble);
    code.with(OP.set, variable.local);
    code.noteCopy(variable, copy);
  }

  /** For an element of an array, or a call of a `DataView`'s method. */
  private element(node: Node): (Element & { address: number; base?: number; index: Node }) | undefined {
    const member = node.type === 'CallExpression' ? node.callee : node;
    if (member.type !== 'MemberExpression') return undefined;

    const array = this.scope.get(nameOf(member.object));
    if (array?.kind !== 'array') return undefined;
    const element = ELEMENTS[member.computed ? array.type : nameOf(member.property)];
    const index = member.computed ? member.property : operandsOf(node)[0];
    return element && { ...element, address: array.address, base: array.base, index };
  }

  /** Loads an element, or stores a value in it. A constant that is added to the index goes into the instruction. */
  private access(node: Node, value?: Node): void {
    const { code } = this;
    const { isInteger, shift, load, store, address, base, index } =
      this.element(node) ?? refuse(nameOf(node) || node.type);
    const terms = operatorOf(index) === '+' ? operandsOf(index) : undefined;
    const added = terms && js.numberIn(this.resolve(terms[1]) as Expression);

    this.write(terms && added !== undefined ? terms[0] : index, 'integer');
    code.write(OP.integer, shift, ON_BITS['<<'] as number);
    if (base !== undefined) code.write(OP.get, ...leb(base), ON_INTEGERS['+'] as number);

    if (value) this.write(value, isInteger ? 'integer' : 'double');
    if (value && store === SINGLE.store) code.write(TO_SINGLE);
    code.write(value ? store : load, 0, ...leb(address + ((added ?? 0) << shift)));
    if (!value && load === SINGLE.load) code.write(FROM_SINGLE);
  }
}
