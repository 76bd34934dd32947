/** The operations of the extended domain: for each, its general kernel, its type rule and its fast paths. */
import type { BinaryOperator } from 'estree';
import { expInPlace } from '../../../runtime/double-double/exp.ts';
import { logInPlace } from '../../../runtime/double-double/log.ts';
import { cosInPlace, sinInPlace, tanInPlace } from '../../../runtime/double-double/trigonometry.ts';
import * as kernels from '../../../runtime/extended/index.ts';
import type { Extended } from '../../../runtime/extended/value.ts';
import type { Kernel, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Type, Value } from '../../ir.ts';
import { isProductExponent, powerAsProducts } from '../../passes/powers.ts';
import * as integer from '../integer-paths.ts';
import {
  arithmeticType,
  asNumber,
  bitwiseType,
  COMPLEX,
  NOTHING,
  REAL,
  roundedType,
  TRUTH,
  transcendentalType,
} from '../kinds.ts';
import { logicalOnTruths, not, passingTruths, truthType } from '../logic.ts';
import { COMPLEX_FUNCTIONS } from './complex-functions.ts';
import { POWERS, REMAINDERS } from './composite.ts';
import { type FastPaths, specialised, straight } from './fast-paths.ts';
import * as floating from './floating.ts';
import { box } from './representation.ts';

type Row = [kernel: Kernel, type: Operation['type'], paths?: FastPaths];

/** For an operation that gives an integer from some integers and a real from others. */
const inexactType = (operands: readonly Type[]): Type => arithmeticType(operands) | REAL;
const modulusType = ([operand]: readonly Type[]): Type =>
  (asNumber(operand) & ~COMPLEX) | (operand & COMPLEX ? REAL : 0);
/** For an operation that gives one of its operands. */
const eitherType = ([a, b]: readonly Type[]): Type => (asNumber(a) | asNumber(b)) & ~COMPLEX || REAL;

function comparison(kernel: Kernel, operator: BinaryOperator): Row {
  return [kernel, truthType, { integer: integer.compare(operator), real: floating.compare(operator) }];
}

/** The row for `a + b < c` or one of its kin, whose operands are the sum, c, a and b. */
function sumComparison(kernel: typeof kernels.less, operator: BinaryOperator): Row {
  const [, type, paths] = comparison(kernel, operator);
  return [kernel, type, { ...paths, estimate: floating.compareSum(operator) }];
}

/** The row for `Abs[z] < bound` or one of its kin, where the bound is a constant. */
function modulusComparison(kernel: typeof kernels.less, operator: BinaryOperator): Row {
  const paths: FastPaths = {
    integer: integer.total((a, bound) => js.binary(js.math('abs', a), operator, bound)),
    complex: floating.compareModulus(operator),
    uniform: true,
  };
  return [(z: Extended, bound: Extended) => kernel(kernels.abs(z), bound), truthType, paths];
}

function transcendental(kernel: Kernel, label: string, fast: () => boolean): Row {
  const paths = { real: floating.called(label, fast), complex: COMPLEX_FUNCTIONS[label], integersOverflowToReal: true };
  return [kernel, transcendentalType, paths];
}

function ring(operator: '+' | '-' | '*', real: FastPaths['real'], complex: FastPaths['complex']): FastPaths {
  return { integer: integer.exact(operator), real, complex, uniform: true, runs: true };
}

function quotient(real: FastPaths['real']): FastPaths {
  const complex = floating.complexDivide;
  return { integer: integer.divide, real, complex, integersOverflowToReal: true, runs: true };
}

function wholeQuotient(side: bigint, paths: FastPaths['integer']): Row {
  const quick = { ...quotient(floating.divide), integer: paths, integersOverflowToReal: false };
  return [kernels.wholeQuotient(kernels.divide, side), arithmeticType, quick];
}

function selecting(name: 'min' | 'max', operator: BinaryOperator): FastPaths {
  return { integer: integer.total((a, b) => js.math(name, a, b)), real: floating.compare(operator), selects: true };
}

const unchanged: FastPaths = { integer: integer.total((a) => a) };
const ROOT: FastPaths = { integer: integer.root, real: floating.sqrt, integersOverflowToReal: true, runs: true };
const ZERO = js.number(0);

const ORDERS = [
  ['less', kernels.less, '<'],
  ['lessEqual', kernels.lessEqual, '<='],
  ['greater', kernels.greater, '>'],
  ['greaterEqual', kernels.greaterEqual, '>='],
] as const;

const ROWS: Record<string, Row> = {
  add: [kernels.add, arithmeticType, ring('+', floating.add, floating.complexAdd)],
  subtract: [kernels.subtract, arithmeticType, ring('-', floating.subtract, floating.complexSubtract)],
  multiply: [kernels.multiply, arithmeticType, ring('*', floating.multiply, floating.complexMultiply)],
  divide: [kernels.divide, inexactType, quotient(floating.divide)],
  productTerm: [
    kernels.productTerm,
    arithmeticType,
    { ...ring('*', floating.productTerm, floating.complexProductTerm), unchecked: true },
  ],
  quotientTerm: [kernels.quotientTerm, inexactType, { ...quotient(floating.quotientTerm), unchecked: true }],
  flooredQuotient: wholeQuotient(1n, integer.flooredQuotient),
  ceiledQuotient: wholeQuotient(-1n, integer.ceiledQuotient),
  comparedSum: [kernels.add, arithmeticType, { integer: integer.exact('+'), real: floating.lazyAdd, uniform: true }],
  negate: [
    kernels.negate,
    arithmeticType,
    {
      integer: integer.total((a) => js.binary(ZERO, '-', a)),
      real: floating.negate,
      complex: floating.complexNegate,
      uniform: true,
      runs: true,
    },
  ],
  modulo: [kernels.modulo, arithmeticType, { integer: integer.modulo, ...REMAINDERS }],
  multiplyModulo: [kernels.multiplyModulo, arithmeticType],
  power: [kernels.power, inexactType, { integer: integer.power, ...POWERS }],
  scale: [kernels.scale, inexactType],

  sqrt: [kernels.sqrt, inexactType, { ...ROOT, complex: COMPLEX_FUNCTIONS.ddSqrt }],
  flooredRoot: [
    kernels.wholeRoot(kernels.sqrt),
    arithmeticType,
    { ...ROOT, integer: integer.flooredRoot, integersOverflowToReal: false },
  ],
  exp: transcendental(kernels.exp, 'ddExp', expInPlace),
  log: transcendental(kernels.log, 'ddLog', logInPlace),
  sin: transcendental(kernels.sin, 'ddSin', sinInPlace),
  cos: transcendental(kernels.cos, 'ddCos', cosInPlace),
  tan: transcendental(kernels.tan, 'ddTan', tanInPlace),
  factorial: [kernels.factorial, arithmeticType],
  gamma: [kernels.gamma, arithmeticType],
  evenZeta: [kernels.evenZeta, () => REAL],

  abs: [
    kernels.abs,
    modulusType,
    {
      integer: integer.total((a) => js.math('abs', a)),
      real: floating.abs,
      complex: floating.complexAbs,
      runs: true,
    },
  ],
  re: [kernels.re, modulusType, { ...unchanged, complex: floating.part(0), uniform: true }],
  im: [
    kernels.im,
    modulusType,
    { integer: integer.total((a) => js.binary(a, '-', a)), complex: floating.part(1), uniform: true },
  ],
  conjugate: [kernels.conjugate, arithmeticType, { ...unchanged, complex: floating.conjugate, uniform: true }],
  min: [kernels.min, eitherType, selecting('min', '<=')],
  max: [kernels.max, eitherType, selecting('max', '>=')],
  floor: [kernels.floor, roundedType, { ...unchanged, real: floating.rounded('floor'), uniform: true }],
  ceil: [kernels.ceil, roundedType, { ...unchanged, real: floating.rounded('ceil'), uniform: true }],
  round: [kernels.round, roundedType, { ...unchanged, real: floating.nearest, uniform: true }],

  bitAnd: [kernels.bitAnd, bitwiseType, { integer: integer.bitwise('&') }],
  bitOr: [kernels.bitOr, bitwiseType, { integer: integer.bitwise('|') }],
  bitXor: [kernels.bitXor, bitwiseType, { integer: integer.bitwise('^') }],
  bitNot: [kernels.bitNot, bitwiseType, { integer: integer.bitNot }],

  ...Object.fromEntries(
    ORDERS.flatMap(([name, kernel, operator]) => [
      [name, comparison(kernel, operator)],
      [`${name}Sum`, sumComparison(kernel, operator)],
      [`${name}Modulus`, modulusComparison(kernel, operator)],
    ]),
  ),
  equal: comparison(kernels.equal, '==='),
  notEqual: comparison(kernels.notEqual, '!=='),
  nonZero: [
    kernels.nonZero,
    truthType,
    { integer: integer.total((a) => js.binary(a, '!==', ZERO)), real: floating.nonZero },
  ],
  lowByteSet: [
    kernels.lowByteSet,
    truthType,
    {
      integer: integer.total((a) => js.binary(js.binary(a, '&', js.number(255)), '!==', ZERO)),
      real: floating.nonZero,
    },
  ],
};

export const pathsOf = (name: string): FastPaths | undefined => ROWS[name][2];

const plain: Record<string, Operation> = Object.fromEntries(
  Object.entries(ROWS).map(([name, [kernel, type, paths]]) => [
    name,
    {
      effect: 'fails',
      kernel,
      type,
      emit: paths && specialised(name, kernel, paths),
      straight: paths?.runs ? straight(paths) : undefined,
      unchecked: paths?.unchecked,
    },
  ]),
);

/** Throws what `describe` makes when a variable is unset, or an expression has no value. */
function demand(value: unknown, describe: () => Error): boolean {
  if (value === null) throw describe();
  return true;
}

/** The bound's square has to be a double. */
function isModerate(bound: Value): boolean {
  if (bound.kind !== 'constant') return false;

  const size = bound.value instanceof kernels.Real ? bound.value.high : bound.value;
  return typeof size === 'number' && size > 1e-100 && size < 1e100;
}

function absorbingModulus(name: string): Operation {
  const rewrite: Operation['rewrite'] = ([left, bound], rewriter) =>
    left.kind === 'apply' && left.name === 'abs' && isModerate(bound) && rewriter.absorb(left)
      ? rewriter.apply(`${name}Modulus`, left.operands[0], bound)
      : undefined;
  return { ...plain[name], rewrite };
}

export const OPERATIONS: Record<string, Operation> = {
  ...plain,
  ...Object.fromEntries(ORDERS.map(([name]) => [name, absorbingModulus(name)])),
  not,
  power: {
    ...plain.power,
    rewrite: ([base, exponent], rewriter) =>
      exponent.kind === 'constant' && isProductExponent(exponent.value)
        ? powerAsProducts(base, exponent.value, rewriter)
        : undefined,
  },
  bitAnd: { ...plain.bitAnd, emit: logicalOnTruths('&&', plain.bitAnd.emit) },
  bitOr: { ...plain.bitOr, emit: logicalOnTruths('||', plain.bitOr.emit) },
  bitXor: { ...plain.bitXor, emit: logicalOnTruths('!==', plain.bitXor.emit) },
  bitNot: { ...plain.bitNot, emit: logicalOnTruths('!', plain.bitNot.emit) },
  nonZero: { ...plain.nonZero, ...passingTruths(plain.nonZero.emit) },
  lowByteSet: { ...plain.lowByteSet, ...passingTruths(plain.lowByteSet.emit) },
  demand: {
    effect: 'fails',
    kernel: demand,
    type: () => TRUTH,
    trivial: true,
    rewrite: ([value], rewriter) => (value.kind === 'apply' ? rewriter.constant(true) : undefined),
    isIdle: ([type]) => !(type & NOTHING),
    emit(writer, [{ parts }, describe]) {
      const isEmpty = js.binary(parts[parts.length - 1], '===', js.NULL);
      const isEscaped = js.not(integer.isPresent(parts[0]));
      const failure = writer.nested(() => {
        writer.markSite();
        writer.emit({ type: 'ThrowStatement', argument: js.call(box(writer, describe)) });
      });
      writer.emit(js.when(js.all(isEscaped, isEmpty), failure));
      return true;
    },
  },
};
