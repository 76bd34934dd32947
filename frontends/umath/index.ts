/**
 * The umath dialect. In: text like `f[x]=x^2+Sin[x]; f[2]`. Out: IR for the extended, big or machine domain.
 *
 *   text → tokens → tree     (scanner.ts, lexicon.ts, parser.ts, grammar.ts)
 *   → IR                     (lower.ts, built-ins.ts), against globals.ts or machine-scope.ts
 *   → a value, and its text  (session.ts, printer.ts)
 */
import type { Dialect } from '../dialect.ts';
import { BUILT_INS, CONSTANTS, isProtected } from './built-ins.ts';
import type { Language } from './language.ts';
import { LEXICON } from './lexicon.ts';
import { parse } from './parser.ts';
import { matchAt } from './scanner.ts';
import { CompiledSession } from './session.ts';
import { SETTINGS } from './settings.ts';

export const umathLanguage: Language = {
  name: 'umath',
  builtIns: BUILT_INS,
  operators: BUILT_INS,
  constants: CONSTANTS,
  settings: [...SETTINGS.keys()],
  truthTest: 'lowByteSet',
  brackets: '[]',
  braces: '{}',
  isVariableName: (text) => text !== '' && matchAt(LEXICON.name, text, 0) === text && !isProtected(text),
  parse,
};

export const umath: Dialect = {
  name: 'umath',
  createSession: (options, limits) => new CompiledSession(umathLanguage, options, limits),
};
