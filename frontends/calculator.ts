/** The calculator object: one dialect's session behind checked arguments and a time budget. */
import { type Budget, callHost, spend, withBudget } from '../runtime/budget.ts';
import { UMathError } from '../runtime/error.ts';
import { checkLength, checkOptions, checkText, chooseDialect, toUMathError } from './boundary.ts';
import type { CalculatorOptions, Dialect, DialectName, Output, Result, SymbolInfo } from './dialect.ts';
import { lowerLimits } from './limits.ts';

export interface Calculator {
  readonly dialect: DialectName;
  /** Evaluates one input. If it throws a `UMathError`, variables and definitions are as they were before. */
  evaluate(text: string): Result;
  /** Parses an input without running it, and returns the first error found. */
  check(text: string): UMathError | undefined;
  /** Every name that the calculator knows, built in or defined. */
  symbols(): SymbolInfo[];
}

/** What one output costs in fuel, besides its characters. The host may take long over it. */
const OUTPUT_COST = 100;

export function calculatorFor(dialects: readonly Dialect[], options: CalculatorOptions): Calculator {
  checkOptions(options);
  const dialect = chooseDialect(options.dialect, dialects);
  const limits = lowerLimits(options.limits);
  const session = dialect.createSession(options, limits);
  let busy = false;

  /** The budget of a question about the calculator, which `interrupted` is not asked about. */
  const bounds = (): Budget => ({ timeoutMs: options.timeoutMs, memoryMb: options.memoryMb });

  function evaluate(text: string): Result {
    checkText(text, limits);
    if (busy) throw new UMathError('ARGUMENTS', 'A calculator cannot take an input while it evaluates another.');

    const outputs: Output[] = [];
    let printed = -1;
    const print = (output: Output): void => {
      printed += output.text.length + 1;
      checkLength('output', printed, limits.outputLength);
      outputs.push(output);
      if (options.onOutput) callHost('onOutput', () => options.onOutput?.(output));
      spend(OUTPUT_COST + output.text.length);
    };

    busy = true;
    try {
      const rest = withBudget(options, () => session.evaluate(text, print));
      return { text: outputs.map((output) => output.text).join('\n'), outputs, ...rest };
    } catch (thrown) {
      throw toUMathError(thrown);
    } finally {
      busy = false;
    }
  }

  function symbols(): SymbolInfo[] {
    try {
      return withBudget(bounds(), () => session.symbols());
    } catch (thrown) {
      throw toUMathError(thrown);
    }
  }

  function check(text: string): UMathError | undefined {
    try {
      checkText(text, limits);
      return withBudget(bounds(), () => session.check?.(text));
    } catch (thrown) {
      return toUMathError(thrown);
    }
  }

  return { dialect: dialect.name, evaluate, check, symbols };
}
