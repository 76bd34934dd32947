/** `Infinity`, which is a bound of an integral and, in doubles, a number. */
import { UMathError } from '../../../runtime/error.ts';
import type { NamedConstant } from '../language.ts';

const misplaced = (): UMathError =>
  new UMathError('DOMAIN', 'Infinity and -Infinity can only be the bounds of an integral.');

export const INFINITY: NamedConstant = {
  meaning: (builder, scope) =>
    scope.precision() === 53 ? builder.constant(Number.POSITIVE_INFINITY) : scope.fail(builder, misplaced, -1),
  help: 'A bound of an integral, as is -Infinity.',
};
