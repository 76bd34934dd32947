/** The formula dialect's functions and constants: those of the umath dialect, under their usual names. */
import { CONSTANTS as UMATH_CONSTANTS, BUILT_INS as UMATH_ROWS } from '../umath/built-ins.ts';
import { FORMULA_CALCULUS } from '../umath/calculus/rows.ts';
import type { BuiltIn, NamedConstant } from '../umath/language.ts';

function renamed(original: string, usage: string, changes: Partial<BuiltIn> = {}): BuiltIn {
  const name = usage.slice(0, usage.indexOf('('));
  return { ...(UMATH_ROWS.get(original) as BuiltIn), name, usage: [usage], replaceable: true, ...changes };
}

const ROWS: BuiltIn[] = [
  renamed('Sqrt', 'sqrt(z)'),
  renamed('Power', 'pow(a, b)', { arity: [2, 2], help: 'a to the power b.' }),
  renamed('Exp', 'exp(z)'),
  renamed('Log', 'log(z)', { arity: [1, 1] }),
  renamed('Log', 'ln(z)', { arity: [1, 1] }),
  renamed('Sin', 'sin(z)'),
  renamed('Cos', 'cos(z)'),
  renamed('Tan', 'tan(z)'),
  renamed('Factorial', 'factorial(z)'),
  renamed('Factorial', 'gamma(z)', {
    help: 'The gamma function.',
    lower: (lowering, [operand], at) => lowering.builder.apply('gamma', [lowering.value(operand)], at),
  }),
  renamed('Abs', 'abs(z)'),
  renamed('Min', 'min(a, b, …)'),
  renamed('Max', 'max(a, b, …)'),
  renamed('Floor', 'floor(z)'),
  renamed('Ceiling', 'ceil(z)'),
  renamed('Floor', 'round(z)', {
    help: 'The nearest integer. A half goes away from zero.',
    lower: (lowering, [operand], at) => lowering.builder.apply('round', [lowering.value(operand)], at),
  }),
  renamed('Mod', 'mod(a, b)'),
  renamed('If', 'if(c, a, b)', { arity: [3, 3], help: 'Gives a if c is not zero, and b if it is.' }),
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [...ROWS, ...FORMULA_CALCULUS].map((row) => [row.name, row]),
);

const SPELLINGS = { pi: 'Pi', PI: 'Pi', e: 'E', E: 'E', i: 'I', true: 'True', false: 'False' };

export const CONSTANTS: ReadonlyMap<string, NamedConstant> = new Map(
  Object.entries(SPELLINGS).map(([name, original]) => [name, UMATH_CONSTANTS.get(original) as NamedConstant]),
);
