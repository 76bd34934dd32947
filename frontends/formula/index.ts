/**
 * The formula dialect. In: text like `f(x)=x^2+sin(x); f(2)`, the notation of mathjs, expr-eval and muParser.
 * Out: the umath dialect's trees, which that dialect lowers and runs.
 */
import type { Dialect } from '../dialect.ts';
import type { Language } from '../umath/language.ts';
import { matchAt } from '../umath/scanner.ts';
import { CompiledSession } from '../umath/session.ts';
import { BUILT_INS, CONSTANTS, OPERATORS } from './built-ins.ts';
import { LEXICON } from './lexicon.ts';
import { FORMULA_LISTS } from './lists.ts';
import { parse } from './parser.ts';
import { FORMULA_PLOTS } from './plots.ts';

const builtIns = new Map([
  ...BUILT_INS,
  ...[...FORMULA_LISTS, ...FORMULA_PLOTS].map((row) => [row.name, row] as const),
]);

export const formulaLanguage: Language = {
  name: 'formula',
  builtIns,
  operators: OPERATORS,
  constants: CONSTANTS,
  settings: ['OutputBase', 'OutputBits', 'WorkingBits'],
  truthTest: 'nonZero',
  brackets: '()',
  braces: '[]',
  isVariableName: (text) => text !== '' && matchAt(LEXICON.name, text, 0) === text && !LEXICON.words?.has(text),
  parse: (source, _currentBase, maxNesting) => parse(source, builtIns, maxNesting),
};

export const formula: Dialect = {
  name: 'formula',
  createSession: (options, limits) => new CompiledSession(formulaLanguage, options, limits),
};
