/** The operations of the machine domain: for each, its kernels, its code for real operands and its type rule. */
import type { BinaryOperator, Expression } from 'estree';
import { madeBy } from '../../../runtime/closures.ts';
import * as kernels from '../../../runtime/machine/index.ts';
import { out } from '../../../runtime/registers.ts';
import type { Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Type } from '../../ir.ts';
import { arithmeticType, bitwiseType, COMPLEX, INTEGER, REAL, roundedType, transcendentalType } from '../kinds.ts';
import { truthType } from '../logic.ts';
import { ZERO } from './representation.ts';

export interface Row {
  /** The type, when real operands give a real result. */
  readonly type: Operation['type'];
  readonly real: (...operands: number[]) => number | boolean;
  /** Code for `real` that uses each operand once, in order. Without it, `real` is called. */
  readonly code?: (...operands: Expression[]) => Expression;
  /**
   * Takes the two parts of each operand. It leaves a complex result in `out`, or returns one that is never complex.
   * Without it, the operation has no value for operands that are not real.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a kernel either returns its result or leaves it in `out`
  readonly complex?: (...parts: number[]) => number | boolean | void;
  /** Whether `code` applied to each part is the complex operation. */
  readonly partwise?: boolean;
  /** When real operands have no real result: as a test, and as code for it. */
  readonly leavesAxis?: readonly [(...operands: number[]) => boolean, (...operands: Expression[]) => Expression];
}

function infix(operator: BinaryOperator): Row['code'] {
  return (a, b) => js.binary(a, operator, b);
}

function builtIn(name: 'sqrt' | 'exp' | 'log' | 'sin' | 'cos' | 'tan' | 'abs' | 'floor' | 'ceil' | 'min' | 'max') {
  return { real: Math[name], code: (...operands: Expression[]) => js.math(name, ...operands) };
}

function onEachPart(real: (a: number, b: number) => number): (...parts: number[]) => void {
  return (aRe, aIm, bRe, bIm) => {
    out[0] = real(aRe, bRe);
    out[1] = real(aIm, bIm);
  };
}

function partwise(type: Row['type'], real: (a: number, b: number) => number, code?: Row['code']): Row {
  return { type, real, code, complex: madeBy(onEachPart, real), partwise: code !== undefined };
}

function ordering(operator: BinaryOperator, real: (a: number, b: number) => boolean): Row {
  return { type: truthType, real, code: infix(operator) };
}

export const realType = (operands: readonly Type[]): Type => (arithmeticType(operands) === INTEGER ? INTEGER : REAL);
const negative: Row['leavesAxis'] = [(x) => x < 0, (x) => js.binary(x, '<', ZERO)];

function fractional(exponent: Expression): Expression {
  const known = js.numberIn(exponent);
  if (known !== undefined) return Number.isInteger(known) ? js.FALSE : js.TRUE;
  return js.binary(js.math('floor', exponent), '!==', exponent);
}

/** NaN is not true. */
const isTrue = (x: number): boolean => Math.abs(x) > 0;

export const ROWS: Record<string, Row> = {
  add: partwise(arithmeticType, (a, b) => a + b, infix('+')),
  subtract: partwise(arithmeticType, (a, b) => a - b, infix('-')),
  negate: partwise(
    arithmeticType,
    (a) => -a,
    (a) => js.unary('-', a),
  ),
  plus: partwise(
    arithmeticType,
    (a) => a,
    (a) => a,
  ),
  multiply: { type: arithmeticType, real: (a, b) => a * b, code: infix('*'), complex: kernels.complexMultiply },
  divide: { type: arithmeticType, real: (a, b) => a / b, code: infix('/'), complex: kernels.complexDivide },
  modulo: { type: arithmeticType, real: kernels.realModulo, complex: kernels.complexModulo },
  multiplyModulo: { type: realType, real: kernels.realMultiplyModulo },
  power: {
    type: arithmeticType,
    real: kernels.realPower,
    complex: kernels.complexPower,
    leavesAxis: [
      (x, y) => x < 0 && Math.floor(y) !== y,
      (x, y) => js.all((js.numberIn(x) ?? -1) < 0 ? js.binary(x, '<', ZERO) : js.FALSE, fractional(y)),
    ],
  },
  scale: {
    type: arithmeticType,
    real: (a, base, n) => (n < 0 ? a / kernels.realPower(base, -n) : a * kernels.realPower(base, n)),
    complex(aRe, aIm, base, _baseIm, nRe, nIm) {
      kernels.complexPower(base, 0, nRe, nIm);
      kernels.complexMultiply(aRe, aIm, out[0], out[1]);
    },
  },

  sqrt: { type: arithmeticType, ...builtIn('sqrt'), complex: kernels.complexSqrt, leavesAxis: negative },
  exp: { type: transcendentalType, ...builtIn('exp'), complex: kernels.complexExp },
  log: { type: transcendentalType, ...builtIn('log'), complex: kernels.complexLog, leavesAxis: negative },
  sin: { type: transcendentalType, ...builtIn('sin'), complex: kernels.complexSin },
  cos: { type: transcendentalType, ...builtIn('cos'), complex: kernels.complexCos },
  tan: { type: transcendentalType, ...builtIn('tan'), complex: kernels.complexTan },
  factorial: { type: arithmeticType, real: kernels.realFactorial, complex: kernels.complexFactorial },
  gamma: { type: arithmeticType, real: kernels.realGamma, complex: kernels.complexGamma },
  evenZeta: { type: () => REAL, real: kernels.realEvenZeta },

  abs: { type: realType, ...builtIn('abs'), complex: kernels.complexAbs },
  min: { type: realType, ...builtIn('min') },
  max: { type: realType, ...builtIn('max') },
  floor: partwise(roundedType, Math.floor, builtIn('floor').code),
  ceil: partwise(roundedType, Math.ceil, builtIn('ceil').code),
  round: partwise(roundedType, kernels.realRound),

  bitAnd: { type: bitwiseType, real: kernels.realAnd },
  bitOr: { type: bitwiseType, real: kernels.realOr },
  bitXor: { type: bitwiseType, real: kernels.realXor },
  bitNot: { type: bitwiseType, real: kernels.realNot },

  resultKind: {
    type: () => INTEGER,
    real: kernels.resultKind,
    complex: (re, im, kinds) => kernels.resultKind(re, im === 0 ? kinds : 0),
  },
  bitsKind: { type: () => INTEGER, real: kernels.bitsKind },
  complement: { type: () => INTEGER, real: kernels.complement },
  lowByte: {
    type: arithmeticType,
    real: kernels.lowByte,
    complex(re, im, kind) {
      out[0] = kernels.lowByte(re, kind);
      out[1] = im;
    },
  },

  less: ordering('<', (a, b) => a < b),
  lessEqual: ordering('<=', (a, b) => a <= b),
  greater: ordering('>', (a, b) => a > b),
  greaterEqual: ordering('>=', (a, b) => a >= b),
  equal: { ...ordering('===', (a, b) => a === b), complex: (a, b, c, d) => a === c && b === d },
  notEqual: { ...ordering('!==', (a, b) => a !== b), complex: (a, b, c, d) => a !== c || b !== d },
  nonZero: {
    type: truthType,
    real: isTrue,
    code: (a) => js.binary(js.math('abs', a), '>', ZERO),
    complex: (re, im) => isTrue(re) || isTrue(im),
  },
};

/** The type of a row's result in code that does not assume real results. */
export function completeType(row: Row, operands: readonly Type[]): Type {
  return row.type(operands) | (row.leavesAxis ? COMPLEX : 0);
}
