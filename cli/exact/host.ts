import type { CalculatorOptions } from '../../frontends/index.ts';

export function hostOptions(): CalculatorOptions {
  return {};
}
