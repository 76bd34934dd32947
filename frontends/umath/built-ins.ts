/** The umath dialect's functions and constants. Help, completion and the function reference are made from these rows. */
import type { Value } from '../../compiler/index.ts';
import { applying } from './applying.ts';
import { MANY } from './arity.ts';
import { INFINITY } from './calculus/infinity.ts';
import { CALCULUS } from './calculus/rows.ts';
import { asCondition } from './condition.ts';
import type { BuiltIn, NamedConstant } from './language.ts';
import { LIBRARY, LIBRARY_CONSTANTS, logarithm } from './library/rows.ts';
import { listable, overLists } from './lists/construction.ts';
import { LISTS } from './lists/rows.ts';
import { PLOTS } from './plot/rows.ts';
import type { Node, Step } from './tree.ts';

type Lower = BuiltIn['lower'];

function stepsOf(operation: string, operands: readonly Node[], at: number): Step[] {
  return operands.slice(1).map((operand) => ({ operation, operand, at }));
}

/** Groups from the left. With one operand it is `alone`, or else that operand. */
function folding(operation: string, alone?: Lower): Lower {
  return (lowering, operands, at) =>
    alone && operands.length === 1
      ? alone(lowering, operands, at)
      : lowering.fold(operands[0], stepsOf(operation, operands, at));
}

/** With one operand, which may be a list, that is compared with itself. */
function extreme(operation: string): Lower {
  return folding(operation, (lowering, [operand], at) => {
    const value = lowering.value(operand);
    return lowering.builder.apply(operation, [value, value], at);
  });
}

function comparing(operation: string): Lower {
  return (lowering, operands, at) => lowering.compare(operands[0], stepsOf(operation, operands, at));
}

const reciprocal: Lower = (lowering, [operand], at) =>
  lowering.builder.apply('divide', [lowering.builder.constant(1), lowering.value(operand)], at);

const power: Lower = (lowering, operands, at) => {
  const { builder } = lowering;
  const values: Value[] = [];
  for (const operand of operands) values.push(lowering.value(operand));

  return values.reduceRight((exponent, base, index) =>
    lowering.isEuler(operands[index])
      ? builder.apply('exp', [exponent], at)
      : builder.apply('power', [base, exponent], at),
  );
};

const scale: Lower = (lowering, [mantissa, exponent], at) => {
  const { builder } = lowering;
  return builder.apply(
    'scale',
    [lowering.value(mantissa), builder.constant(lowering.base), lowering.value(exponent)],
    at,
  );
};

const branch: Lower = (lowering, operands) => {
  // Branches nest 1,000 deep. An array pattern would make each frame larger, and a closure would add one.
  const { 0: condition, 1: whenTrue, 2: whenFalse } = operands;
  const chosen = lowering.builder.choose(
    lowering.truth(asCondition(condition)),
    lowering.outcome.bind(lowering, whenTrue),
    whenFalse ? lowering.outcome.bind(lowering, whenFalse) : () => lowering.nothing(),
  );
  return whenFalse ? chosen : lowering.nothing();
};

const loop: Lower = (lowering, [condition, body], at) => {
  lowering.builder.loop(
    () => lowering.truth(asCondition(condition)),
    () => body && lowering.outcome(body),
    at,
  );
  return lowering.nothing();
};

const not: Lower = (lowering, [operand], at) => lowering.builder.apply('not', [lowering.truth(operand)], at);

const output: Lower = (lowering, [index], at) => lowering.scope.output(lowering.builder, lowering.value(index), at);

/** For the forms that the parser turns into nodes of their own. */
const parsed: Lower = (lowering) => lowering.nothing();

function row(name: string, arity: BuiltIn['arity'], usage: string[], help: string, lower: Lower): BuiltIn {
  return { name, arity, usage, help, lower, lazy: lower === branch || lower === loop };
}

function variadic(name: string, symbol: string, help: string, lower: Lower): BuiltIn {
  return row(name, [1, MANY], [`${name}[a, b, …]`, `a ${symbol} b`, `${name}[a]`, `${symbol}a`], help, lower);
}

function comparison(name: string, symbol: string, operation: string, help: string): BuiltIn {
  return row(name, [1, MANY], [`${name}[a, b, …]`, `a ${symbol} b`], help, comparing(operation));
}

function unary(name: string, operation: string, help: string): BuiltIn {
  return row(name, [1, 1], [`${name}[z]`], help, applying(operation));
}

const CORE: BuiltIn[] = [
  variadic('Plus', '+', 'The sum.', folding('add')),
  variadic(
    'Minus',
    '-',
    'Subtracts from left to right. With one argument, its negative.',
    folding('subtract', applying('negate')),
  ),
  variadic('Times', '*', 'The product. Values side by side multiply too.', folding('multiply')),
  variadic(
    'Divide',
    '/',
    'Divides from left to right. With one argument, its reciprocal.',
    folding('divide', reciprocal),
  ),
  variadic('Power', '^', 'Raises to a power, from right to left. 0^0 is 1.', power),
  row('Scale', [2, 2], ['Scale[a, n]', 'a*^n'], 'a times InputBase to the power n.', scale),
  unary('Sqrt', 'sqrt', 'The principal square root. It is an integer for a perfect square.'),

  comparison('Equal', '==', 'equal', 'True if all are equal. Reals are compared at 64 bits.'),
  comparison('Less', '<', 'less', 'True if each is less than the next.'),
  comparison('LessEqual', '<=', 'lessEqual', 'True if none is greater than the next.'),
  comparison('Greater', '>', 'greater', 'True if each is greater than the next.'),
  comparison('GreaterEqual', '>=', 'greaterEqual', 'True if none is less than the next.'),

  variadic('And', '&', 'Bitwise and of integers; logical and of truth values.', folding('bitAnd')),
  variadic('Or', '|', 'Bitwise or of integers; logical or of truth values.', folding('bitOr')),
  variadic(
    'Xor',
    '~',
    'Bitwise or logical exclusive or. With one argument, its complement.',
    folding('bitXor', applying('bitNot')),
  ),

  unary('Exp', 'exp', 'The exponential function.'),
  row(
    'Log',
    [1, 2],
    ['Log[z]', 'Log[b, z]'],
    'The natural logarithm, with an imaginary part in (-π, π], or that to base b.',
    (lowering, operands, at) => (operands.length === 1 ? applying('log') : listable(logarithm))(lowering, operands, at),
  ),
  unary('Sin', 'sin', 'The sine of an angle in radians.'),
  unary('Cos', 'cos', 'The cosine of an angle in radians.'),
  unary('Tan', 'tan', 'The tangent of an angle in radians.'),
  row('Factorial', [1, 1], ['Factorial[z]', 'z!'], 'The factorial: the gamma function of z+1.', applying('factorial')),

  row('CmpdExpr', [1, MANY], ['CmpdExpr[a, b, …]', 'a; b'], 'Evaluates each in turn, and gives the last.', parsed),
  row(
    'Set',
    [2, MANY],
    ['Set[v, …, z]', 'v = z', 'Set[f[x, … : t, …], z]', 'f[x, … : t, …] = z'],
    'Assigns z to variables, or defines the function f with parameters x and locals t.',
    parsed,
  ),
  row(
    'If',
    [2, 3],
    ['If[c, a, b]', 'If[c, a]'],
    'Gives a if c is true, and b if not. Without b it has no value.',
    branch,
  ),
  row('Loop', [1, 1], ['Loop[c]'], 'Evaluates c again and again until it is false. It has no value.', loop),
  row('While', [2, 2], ['While[c, body]'], 'Evaluates the body for as long as c is true. It has no value.', loop),
  row(
    'Out',
    [1, 1],
    ['Out[n]', '%', '%%', '%n'],
    'The nth output, from 1. A negative n counts back from the last.',
    output,
  ),
];

const ADDITIONS: BuiltIn[] = [
  comparison('Unequal', '!=', 'notEqual', 'True if each differs from the next.'),
  row('Not', [1, 1], ['Not[c]', '!c'], 'True if c is false as a condition.', not),
  unary('Abs', 'abs', 'The absolute value, or the modulus of a complex number.'),
  unary('Floor', 'floor', 'The greatest integer that is not above z.'),
  unary('Ceiling', 'ceil', 'The least integer that is not below z.'),
  row('Min', [1, MANY], ['Min[a, b, …]'], 'The least of real numbers.', extreme('min')),
  row('Max', [1, MANY], ['Max[a, b, …]'], 'The greatest of real numbers.', extreme('max')),
  row('Mod', [2, 2], ['Mod[a, b]'], 'The remainder of a/b, with the sign of b.', folding('modulo')),
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [
    ...CORE,
    ...PLOTS,
    ...[
      ...ADDITIONS,
      ...LISTS,
      ...LIBRARY.map(overLists),
      ...CALCULUS.map((solver) => ({ ...solver, lazy: true })),
    ].map((builtIn) => ({
      ...builtIn,
      replaceable: true,
    })),
  ].map((builtIn) => [builtIn.name, builtIn]),
);

export const CONSTANTS: ReadonlyMap<string, NamedConstant> = new Map<string, NamedConstant>([
  ['Pi', { meaning: 'pi', help: 'The ratio of a circle’s circumference to its diameter. Also π.' }],
  ['E', { meaning: 'e', help: 'The base of the natural logarithm.' }],
  ['I', { meaning: 'i', help: 'The imaginary unit.' }],
  ['True', { meaning: 'true', help: 'The truth value that counts as 1.' }],
  ['False', { meaning: 'false', help: 'The truth value that counts as 0.' }],
  ['Infinity', INFINITY],
  ...LIBRARY_CONSTANTS,
]);

export function isProtected(name: string): boolean {
  return (
    (CONSTANTS.has(name) && !LIBRARY_CONSTANTS.has(name)) || (BUILT_INS.has(name) && !BUILT_INS.get(name)?.replaceable)
  );
}
