/** The package's entry. In: source text in a dialect. Out: results, or a compiled function. */
import { type Calculator, calculatorFor } from './calculator.ts';
import type { CalculatorOptions, Dialect } from './dialect.ts';
import { exact } from './exact/index.ts';
import { formula } from './formula/index.ts';
import { joss } from './joss/index.ts';
import { umath } from './umath/index.ts';

export type { Listing } from '../compiler/options.ts';
export { type ErrorCode, UMathError } from '../runtime/error.ts';
export type { ComplexPlot, Curve, CurvePlot } from '../runtime/flat/plots.ts';
export type { MeshPlot, Plot, Slider } from '../runtime/mesh/mesh.ts';
export type { Calculator } from './calculator.ts';
export { compile } from './compile/index.ts';
export type * from './compile/types.ts';
export type { CalculatorOptions, DialectName, Output, Result, SymbolInfo, TypedValue } from './dialect.ts';
export type * from './exact/public.ts';
export type * from './joss/public.ts';
export { LIMITS, type Limits } from './limits.ts';

const DIALECTS: readonly Dialect[] = [umath, formula, exact, joss];

export function createCalculator(options: CalculatorOptions = {}): Calculator {
  return calculatorFor(DIALECTS, options);
}
