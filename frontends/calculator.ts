/** The calculator object: one dialect's session behind checked arguments and a time budget. */
import { withBudget } from '../runtime/budget.ts';
import { UMathError } from '../runtime/error.ts';
import { checkOptions, checkText, chooseDialect, toUMathError } from './boundary.ts';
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

export function calculatorFor(dialects: readonly Dialect[], options: CalculatorOptions): Calculator {
  checkOptions(options);
  const dialect = chooseDialect(options.dialect, dialects);
  const limits = lowerLimits(options.limits);
  const session = dialect.createSession(options, limits);
  let busy = false;

  function evaluate(text: string): Result {
    checkText(text, limits);
    if (busy) throw new UMathError('ARGUMENTS', 'A calculator cannot take an input while it evaluates another.');

    const outputs: Output[] = [];
    const print = (output: Output): void => {
      outputs.push(output);
      options.onOutput?.(output);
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

  function check(text: string): UMathError | undefined {
    try {
      checkText(text, limits);
      return session.check?.(text);
    } catch (thrown) {
      return toUMathError(thrown);
    }
  }

  return { dialect: dialect.name, evaluate, check, symbols: () => session.symbols() };
}
