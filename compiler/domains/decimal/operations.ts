/** The operations of the decimal domain: for each, its kernel and its specialised code. */
import type { BinaryOperator, Expression } from 'estree';
import * as kernels from '../../../runtime/decimal/index.ts';
import type { Kernel, Operand, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Type } from '../../ir.ts';
import { not } from '../logic.ts';
import { callInPlace, emitRounded, type InPlace, type Operator } from './rounded.ts';
import { NUMBER, TRUTH } from './types.ts';

const number = (): Type => NUMBER;
const partsOf = (operands: readonly Operand[]): Expression[] => operands.map(({ parts }) => parts[0]);

function inPlace(called: InPlace): Operation {
  return {
    effect: 'fails',
    kernel: kernels.onValues(called[1]),
    type: number,
    emit(writer, operands) {
      callInPlace(writer, called, partsOf(operands));
      return true;
    },
  };
}

function rounded(operator: Operator, called: InPlace): Operation {
  return {
    ...inPlace(called),
    emit(writer, operands) {
      const [a, b] = partsOf(operands);
      emitRounded(writer, [a, operator, b], called);
      return true;
    },
  };
}

/** An operation that doubles do exactly. */
function exact(type: Type, kernel: Kernel, code: (...operands: Expression[]) => Expression): Operation {
  return {
    effect: 'none',
    kernel,
    type: () => type,
    emit(writer, operands) {
      writer.compute(operands, code);
      return true;
    },
  };
}

function fromMath(name: 'abs' | 'sign' | 'trunc' | 'min' | 'max'): Operation {
  return exact(NUMBER, Math[name], (...operands) => js.math(name, ...operands));
}

function comparison(operator: BinaryOperator, kernel: (a: number, b: number) => boolean): Operation {
  return exact(TRUTH, kernel, (a, b) => js.binary(a, operator, b));
}

const advance: Operation = {
  effect: 'fails',
  kernel: kernels.advance,
  type: number,
  emit(writer, operands) {
    const [current, step, end] = partsOf(operands);
    const [next] = writer.result();
    emitRounded(writer, [current, '+', step], ['stepInPlace', kernels.stepInPlace], (sum) =>
      js.binary(sum, '!==', current),
    );

    const rises = js.binary(step, '>', js.number(0));
    writer.emit(js.when(js.choice(rises, js.binary(next, '>', end), js.binary(next, '<', end)), [js.set(next, end)]));
    return true;
  },
};

const FRACTION: InPlace = ['fractionPartInPlace', kernels.fractionPartInPlace];

/** It is how programs test for a divisor, so its operand is often whole. */
const fractionPart: Operation = {
  ...inPlace(FRACTION),
  emit(writer, operands) {
    const [x] = partsOf(operands);
    writer.set(writer.result()[0], js.number(0));

    const general = writer.nested(() => callInPlace(writer, FRACTION, [x]));
    writer.emit(js.when(js.binary(js.math('floor', x), '!==', x), general));
    return true;
  },
};

export const OPERATIONS: Record<string, Operation> = {
  add: rounded('+', ['addInPlace', kernels.addInPlace]),
  subtract: rounded('-', ['subtractInPlace', kernels.subtractInPlace]),
  multiply: rounded('*', ['multiplyInPlace', kernels.multiplyInPlace]),
  divide: rounded('/', ['divideInPlace', kernels.divideInPlace]),
  negate: exact(
    NUMBER,
    (a: number) => 0 - a,
    (a) => js.binary(js.number(0), '-', a),
  ),
  power: {
    ...inPlace(['powerInPlace', kernels.powerInPlace]),
    // Only a square is rounded once as a product too.
    rewrite: ([base, exponent], rewriter) =>
      exponent.kind === 'constant' && exponent.value === 2 ? rewriter.apply('multiply', base, base) : undefined,
  },

  sqrt: inPlace(['sqrtInPlace', kernels.sqrtInPlace]),
  log: inPlace(['logInPlace', kernels.logInPlace]),
  exp: inPlace(['expInPlace', kernels.expInPlace]),
  sin: inPlace(['sinInPlace', kernels.sinInPlace]),
  cos: inPlace(['cosInPlace', kernels.cosInPlace]),
  arg: inPlace(['argInPlace', kernels.argInPlace]),

  abs: fromMath('abs'),
  sign: fromMath('sign'),
  min: fromMath('min'),
  max: fromMath('max'),
  integerPart: fromMath('trunc'),
  fractionPart,
  digitPart: inPlace(['digitPartInPlace', kernels.digitPartInPlace]),
  exponentPart: { effect: 'none', kernel: kernels.exponentPart, type: number },

  checkStep: { effect: 'fails', kernel: kernels.checkStep, type: number },
  advance,

  not,
  less: comparison('<', (a, b) => a < b),
  lessEqual: comparison('<=', (a, b) => a <= b),
  greater: comparison('>', (a, b) => a > b),
  greaterEqual: comparison('>=', (a, b) => a >= b),
  /** These two take truth values too. */
  equal: comparison('===', (a, b) => a === b),
  notEqual: comparison('!==', (a, b) => a !== b),
};
