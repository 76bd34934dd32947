/** The recipe for a formula's value that leaves its partial derivatives with the caller. */
import { derivativesAt } from '../../compiler/domains/dual/index.ts';
import { TRUTH } from '../../compiler/domains/kinds.ts';
import type { Machine } from '../../compiler/domains/machine/representation.ts';
import type { Definition } from '../../compiler/index.ts';
import { strictnessOf } from '../umath/calculus/derivative.ts';
import type { Language } from '../umath/language.ts';
import { MachineScope } from '../umath/machine-scope.ts';

export function withGradient(formula: Definition, language: Language, keep: (partials: Machine[]) => void): Definition {
  const strictness = strictnessOf(new MachineScope(language, new Map(), new Map()), -1);
  const kernel = (...partials: Machine[]): boolean => {
    keep(partials);
    return true;
  };

  return {
    ...formula,
    lower(builder, operands) {
      const [value, ...partials] = derivativesAt(builder, formula, operands, strictness);
      builder.host('keepGradient', { effect: 'acts', kernel, type: () => TRUTH }, partials, -1);
      return value;
    },
  };
}
