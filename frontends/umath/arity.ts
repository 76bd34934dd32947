/** How many arguments a function takes. */
import { UMathError } from '../../runtime/error.ts';
import { shortened } from '../suggest.ts';
import type { BuiltIn } from './language.ts';
import type { Call } from './tree.ts';

export const MANY = Number.POSITIVE_INFINITY;

export function arityError([least, most]: BuiltIn['arity'], { name, operands, at }: Call): UMathError | undefined {
  if (operands.length >= least && operands.length <= most) return undefined;

  const range = `${least} ${most - least > 1 ? 'to' : 'or'} ${most}`;
  const count = most === MANY ? `at least ${least}` : least === most ? least : range;
  const noun = (most === MANY ? least : most) === 1 ? 'argument' : 'arguments';
  return new UMathError('ARGUMENTS', `${shortened(name)} takes ${count} ${noun}, not ${operands.length}.`, at);
}
