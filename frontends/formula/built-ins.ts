/** The formula dialect's functions and constants: those of the umath dialect, under their usual names. */

import { applying } from '../umath/applying.ts';
import { CONSTANTS as UMATH_CONSTANTS, BUILT_INS as UMATH_ROWS } from '../umath/built-ins.ts';
import { FORMULA_CALCULUS } from '../umath/calculus/rows.ts';
import type { BuiltIn, NamedConstant } from '../umath/language.ts';
import { FORMULA_LIBRARY, overloaded } from '../umath/library/rows.ts';
import { overLists } from '../umath/lists/construction.ts';

function renamed(original: string, usage: string, changes: Partial<BuiltIn> = {}): BuiltIn {
  const name = usage.slice(0, usage.indexOf('('));
  return { ...(UMATH_ROWS.get(original) as BuiltIn), name, usage: [usage], replaceable: true, ...changes };
}

const NATURAL: Partial<BuiltIn> = { arity: [1, 1], help: 'The natural logarithm.' };

const ROWS: BuiltIn[] = [
  renamed('Sqrt', 'sqrt(z)'),
  renamed('Power', 'pow(a, b)', { arity: [2, 2], help: 'a to the power b.' }),
  renamed('Exp', 'exp(z)'),
  renamed('Log', 'log(z)', NATURAL),
  renamed('Log', 'ln(z)', NATURAL),
  renamed('Sin', 'sin(z)'),
  renamed('Cos', 'cos(z)'),
  renamed('Tan', 'tan(z)'),
  renamed('Factorial', 'factorial(z)'),
  renamed('Abs', 'abs(z)'),
  renamed('Min', 'min(a, b, …)'),
  renamed('Max', 'max(a, b, …)'),
  renamed('Floor', 'floor(z)'),
  renamed('Ceiling', 'ceil(z)'),
  renamed('Floor', 'round(z)', {
    help: 'The nearest integer. A half goes away from zero.',
    lower: applying('round'),
  }),
  renamed('Mod', 'mod(a, b)'),
  renamed('If', 'if(c, a, b)', { arity: [3, 3], help: 'Gives a if c is not zero, and b if it is.' }),
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [...overloaded([...ROWS, ...FORMULA_LIBRARY.map(overLists)]), ...FORMULA_CALCULUS].map((row) => [row.name, row]),
);

/** The parser writes each operator as the umath dialect's built-in. */
export { UMATH_ROWS as OPERATORS };

const SPELLINGS = { pi: 'Pi', PI: 'Pi', e: 'E', E: 'E', i: 'I', true: 'True', false: 'False', Infinity: 'Infinity' };

export const CONSTANTS: ReadonlyMap<string, NamedConstant> = new Map(
  Object.entries(SPELLINGS).map(([name, original]) => [name, UMATH_CONSTANTS.get(original) as NamedConstant]),
);
