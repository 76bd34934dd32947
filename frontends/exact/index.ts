/**
 * The exact dialect. In: lines like `/O:F sum(1/k,k,1,10)`. Out: IR for the rational domain, and its value as text.
 *
 *   script.ts (lines, switches) → parser.ts, expressions.ts, atoms.ts
 *   → lower.ts, against variables.ts → notation/printer.ts
 */
import type { Dialect } from '../dialect.ts';
import { ExactSession } from './session.ts';

export const exact: Dialect = {
  name: 'exact',
  createSession: (options, limits) => new ExactSession(options, limits),
};
