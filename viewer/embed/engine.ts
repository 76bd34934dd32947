/** The engine for a page: the package's entry with only the umath and formula dialects, and no viewer. */
import { type Calculator, calculatorFor } from '../../frontends/calculator.ts';
import type { CalculatorOptions } from '../../frontends/dialect.ts';
import { formula } from '../../frontends/formula/index.ts';
import { umath } from '../../frontends/umath/index.ts';

export { compile } from '../../frontends/compile/index.ts';
export { LIMITS } from '../../frontends/limits.ts';
export { UMathError } from '../../runtime/error.ts';

export function createCalculator(options: CalculatorOptions = {}): Calculator {
  return calculatorFor([umath, formula], options);
}
