/**
 * The operations of the rational domain. Each row gives three: the exact one, one on doubles and one on 64-bit
 * integers. Unless the row says otherwise, the last two are the exact result, rounded or truncated and wrapped.
 */
import type { BinaryOperator } from 'estree';
import { divisionByZero } from '../../../runtime/big/float.ts';
import { realModulo } from '../../../runtime/machine/real.ts';
import * as q from '../../../runtime/rational/index.ts';
import type { Kernel, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { IntegerPath } from '../integer-paths.ts';
import * as integer from '../integer-paths.ts';
import { TRUTH } from '../kinds.ts';
import { not, truthType } from '../logic.ts';

/** The type of every value but a JS boolean. */
export const NUMBER = 1;

export type Arithmetic = 'exact' | 'float' | 'int';

interface Row {
  readonly kernel: Kernel;
  /** For operands that are small integers. */
  readonly paths?: readonly IntegerPath[];
  readonly double?: (a: number, b: number) => number | boolean;
  /** `double` as generated code. */
  readonly doublePaths?: readonly IntegerPath[];
  readonly int64?: Kernel;
  readonly isTest?: boolean;
  readonly effect?: Operation['effect'];
}

const ZERO = js.number(0);

function ring(kernel: Kernel, operator: '+' | '-' | '*', double: Row['double']): Row {
  return { kernel, paths: integer.exact(operator), double, doublePaths: integer.compare(operator) };
}

function comparison(operator: BinaryOperator, holds: (a: number, b: number) => boolean): Row {
  const paths = integer.compare(operator);
  const kernel = (a: q.Real, b: q.Real): boolean => holds(q.compare(a, b), 0);
  return { kernel, paths, double: holds, doublePaths: paths, isTest: true };
}

function dividing(operation: (a: number, b: number) => number): Row['double'] {
  return (a, b) => {
    if (b === 0) throw divisionByZero();
    return operation(a, b);
  };
}

const angle = (perHalfTurn: number): Row => ({
  kernel: (x: q.Real) => q.multiply(q.timesPi(1), q.divide(x, perHalfTurn)),
});
const unchanged = integer.total((a) => a);
const isNonZero = integer.total((a) => js.binary(a, '!==', ZERO));
/** The remainder has the sign of the dividend, so it is the modulus only if that is not negative. */
const remainderPaths = integer.modulo.map(
  (path): IntegerPath =>
    (result, a, b) =>
      js.all(js.binary(a, '>=', ZERO), path(result, a, b)),
);

const ROWS: Record<string, Row> = {
  add: ring(q.add, '+', (a, b) => a + b),
  subtract: ring(q.subtract, '-', (a, b) => a - b),
  multiply: ring(q.multiply, '*', (a, b) => a * b),
  divide: { kernel: q.divide, paths: integer.divide, double: dividing((a, b) => a / b) },
  remainder: { kernel: q.remainder, paths: remainderPaths, double: dividing((a, b) => a % b) },
  modulo: { kernel: q.modulo, paths: integer.modulo, double: dividing(realModulo) },
  negate: { kernel: q.negate, paths: integer.total((a) => js.binary(ZERO, '-', a)), double: (a) => -a },
  power: { kernel: q.power, double: (a, b) => a ** b, int64: q.int64Power },
  pow10: {
    kernel: (x: q.Real) => q.power(10, x),
    int64: (x: q.Integer) => q.int64Power(10, x),
  },
  scale: { kernel: q.scale },
  shiftLeft: { kernel: (a: q.Real, b: q.Real) => q.scale(a, 2, b), int64: q.int64Shift },
  shiftRight: {
    kernel: (a: q.Real, b: q.Real) => q.scale(a, 2, q.negate(b)),
    int64: (a: q.Integer, b: q.Integer) => q.int64Shift(a, -b),
  },
  // From 66! on, the low 64 bits are zero.
  factorial: { kernel: q.factorial, int64: (x: q.Integer) => (x > 65 ? 0 : q.toInt64(q.factorial(x))) },

  bitAnd: { kernel: q.bitAnd, paths: integer.bitwise('&') },
  bitOr: { kernel: q.bitOr, paths: integer.bitwise('|') },
  bitXor: { kernel: q.bitXor, paths: integer.bitwise('^') },
  bitNot: { kernel: q.bitNot, paths: integer.bitNot },

  less: comparison('<', (a, b) => a < b),
  lessEqual: comparison('<=', (a, b) => a <= b),
  greater: comparison('>', (a, b) => a > b),
  greaterEqual: comparison('>=', (a, b) => a >= b),
  equal: comparison('===', (a, b) => a === b),
  notEqual: comparison('!==', (a, b) => a !== b),
  nonZero: { kernel: (x: q.Real) => q.sign(x) !== 0, paths: isNonZero, double: (a) => a !== 0, isTest: true },

  abs: { kernel: q.abs, paths: integer.total((a) => js.math('abs', a)), double: Math.abs },
  sign: { kernel: q.sign, double: Math.sign },
  floor: { kernel: q.floor, paths: unchanged, double: Math.floor },
  ceil: { kernel: q.ceil, paths: unchanged, double: Math.ceil },
  truncate: { kernel: q.truncate, paths: unchanged, double: Math.trunc },
  fractionalPart: { kernel: q.fractionalPart },
  round: { kernel: q.roundToPlaces },
  exponent: { kernel: q.exponent },
  magnitude: { kernel: q.magnitude },
  integerDigits: { kernel: q.integerDigits },
  fractionDigits: { kernel: q.fractionDigits },

  sqrt: { kernel: q.sqrt, double: Math.sqrt },
  cbrt: { kernel: q.cbrt, double: Math.cbrt },
  hypot: { kernel: q.hypot, double: Math.hypot },
  exp: { kernel: q.exp, double: Math.exp },
  ln: { kernel: q.ln, double: Math.log },
  log10: { kernel: (x: q.Real) => q.logarithm(10, x), double: Math.log10 },
  log2: { kernel: (x: q.Real) => q.logarithm(2, x), double: Math.log2 },
  logarithm: { kernel: q.logarithm },
  gamma: { kernel: q.gamma },
  lnGamma: { kernel: q.lnGamma },

  degrees: angle(180),
  minutes: angle(10_800),
  seconds: angle(648_000),
  sin: { kernel: q.sin, double: Math.sin },
  cos: { kernel: q.cos, double: Math.cos },
  tan: { kernel: q.tan, double: Math.tan },
  cot: { kernel: q.cot },
  sec: { kernel: q.sec },
  csc: { kernel: q.csc },
  vers: { kernel: q.vers },
  covers: { kernel: q.covers },
  hav: { kernel: q.hav },
  crd: { kernel: q.crd },
  asin: { kernel: q.asin, double: Math.asin },
  acos: { kernel: q.acos, double: Math.acos },
  atan: { kernel: q.atan, double: Math.atan },
  atan2: { kernel: q.atan2, double: Math.atan2 },
  sinh: { kernel: q.sinh, double: Math.sinh },
  cosh: { kernel: q.cosh, double: Math.cosh },
  tanh: { kernel: q.tanh, double: Math.tanh },
  asinh: { kernel: q.asinh, double: Math.asinh },
  acosh: { kernel: q.acosh, double: Math.acosh },
  atanh: { kernel: q.atanh, double: Math.atanh },

  gcd: { kernel: q.gcdOfList },
  lcm: { kernel: q.lcmOfList },
  bezoutX: { kernel: (a: q.Real, b: q.Real) => q.bezoutCoefficient(a, b, 0) },
  bezoutY: { kernel: (a: q.Real, b: q.Real) => q.bezoutCoefficient(a, b, 1) },
  primality: { kernel: q.primality },
  combinations: { kernel: q.combinations },
  multisets: { kernel: q.multisets },
  permutations: { kernel: q.permutations },
  random: { kernel: q.random, effect: 'acts' },
  sum: { kernel: q.sumOfList },
  polynomial: { kernel: q.polynomial },
};

/** Operations on doubles whose operands include a list. Each step is rounded. */
const DOUBLE_FOLDS: Record<string, Kernel> = {
  sum: ({ items }: q.List) => (items as number[]).reduce((sum, item) => sum + item, 0),
  polynomial: (x: number, degree: number, list: q.List) =>
    (q.coefficientsFor(q.fromDouble(degree) as q.Real, list) as number[]).reduce((value, next) => value * x + next),
};

/** `if (!(the operands are numbers && a path holds)) result = kernel(operands)` */
function operation(name: string, kernel: Kernel, paths: Row['paths'], row: Partial<Row> = {}): Operation {
  const emit: Operation['emit'] = (writer, operands) => {
    const values = operands.map(({ parts }) => parts[0]);
    const [result] = writer.result();
    const holds = js.all(...values.map(js.isNumber), js.any(...(paths ?? []).map((path) => path(result, ...values))));
    const general = writer.nested(() => {
      writer.markSite();
      writer.set(result, js.call(writer.link(kernel, name), ...values));
    });
    writer.emit(js.when(js.not(holds), general));
    return true;
  };
  return { effect: row.effect ?? 'fails', kernel, type: row.isTest ? truthType : () => NUMBER, emit: paths && emit };
}

function inDoubles(name: string, { kernel, double }: Row): Kernel {
  if (double) return (a: q.Datum, b: q.Datum = 0) => double(q.single(a) as number, q.single(b) as number);
  const viaExact = (...operands: q.Datum[]): q.Datum =>
    q.toDouble(kernel(...(operands.map(q.fromDouble) as never[])) as q.Real);
  return DOUBLE_FOLDS[name] ?? viaExact;
}

function inIntegers({ kernel, int64, isTest }: Row): Kernel {
  if (int64) return (...operands: q.Datum[]) => int64(...(operands.map(q.single) as never[]));
  return isTest ? kernel : (...operands: never[]) => q.toInt64(kernel(...operands) as q.Real);
}

/** The name under which one of the rows is found in an arithmetic. */
export function operationIn(arithmetic: Arithmetic, name: string): string {
  return arithmetic === 'exact' ? name : `${arithmetic}_${name}`;
}

const acting = (kernel: Kernel): Operation => ({ effect: 'acts', kernel, type: () => NUMBER });

export const OPERATIONS: Record<string, Operation> = {
  not,
  fromTruth: {
    effect: 'none',
    kernel: (truth: boolean) => (truth ? 1 : 0),
    type: () => NUMBER,
    emit(writer, operands) {
      writer.compute(operands, (truth) => js.choice(truth, js.number(1), ZERO));
      return true;
    },
  },
  isSet: { effect: 'none', kernel: (value: unknown) => value !== null, type: () => TRUTH },
  toDouble: operation('toDouble', q.toDouble, unchanged),
  fromDouble: operation('fromDouble', q.fromDouble, undefined),
  toInt64: operation('toInt64', q.toInt64, unchanged),
  checkedStep: operation('checkedStep', q.checkedStep, undefined),
  termCount: operation('termCount', q.termCount, undefined),
  newList: acting(q.newList),
  append: acting(q.append),
  newSum: acting((foreseen: number) => new q.Sum(foreseen)),
  newProduct: acting((foreseen: number) => new q.Product(foreseen)),
  include: acting((total: q.Total, term: q.Datum) => total.include(q.single(term))),
  tick: acting((watch: q.Watch) => watch.tick()),
  total: acting((total: q.Total) => total.result()),
};

for (const [name, row] of Object.entries(ROWS)) {
  const [float, int] = [operationIn('float', name), operationIn('int', name)];
  OPERATIONS[name] = operation(name, row.kernel, row.paths, row);
  OPERATIONS[float] = operation(float, inDoubles(name, row), row.doublePaths, row);
  OPERATIONS[int] = operation(int, inIntegers(row), row.paths, row);
}
