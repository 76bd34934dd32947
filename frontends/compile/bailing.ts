/** Code that bails out from inside a call throws `BAIL`. Standalone modules hold a copy of this too. */
import { BAIL } from '../../compiler/emit/module.ts';

type Evaluator<T> = (...operands: unknown[]) => T;

export function catchingBail<T>(run: Evaluator<T>, instead: Evaluator<T>): Evaluator<T> {
  return (...operands) => {
    try {
      return run(...operands);
    } catch (thrown) {
      if (thrown !== BAIL) throw thrown;
      return instead(...operands);
    }
  };
}
