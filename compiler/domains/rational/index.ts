/**
 * The rational domain: exact fractions, and balls for irrational results. Every value is one JS variable, and small
 * integers are JS numbers, so specialised code is a guarded machine operation in front of each kernel call.
 */
import { Ball, isExact, Ratio } from '../../../runtime/rational/index.ts';
import type { Domain } from '../../domain.ts';
import { BOXED } from '../../emit/representation.ts';
import { TRUTH } from '../kinds.ts';
import { NUMBER, OPERATIONS } from './operations.ts';

export { type Arithmetic, NUMBER, operationIn } from './operations.ts';

const typeOf = (value: unknown): number => (typeof value === 'boolean' ? TRUTH : NUMBER);

function describeConstant(value: unknown): string {
  if (value instanceof Ratio) return `[${value.numerator}/${value.denominator}]`;
  if (value instanceof Ball) return `ball(2^${value.size.toFixed(3)})`;
  if (isExact(value) || typeof value !== 'object') return typeof value === 'function' ? 'message' : String(value);
  return value === null ? 'nothing' : 'variable';
}

export const rational: Domain = {
  ...BOXED,
  operations: OPERATIONS,
  truth: TRUTH,
  widest: NUMBER | TRUTH,
  typeOfConstant: typeOf,
  typeOfArgument: typeOf,
  typeOfCell: typeOf,
  describeType: (type) => (type === TRUTH ? 'truth' : 'number'),
  describeConstant,
  inlineBudget: 200,
  specialisationBudget: 2000,
};
