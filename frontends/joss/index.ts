/**
 * The joss dialect. In: the lines that one would type at a JOSS terminal. Out: the lines that JOSS types back.
 *
 *   line → tokens → tree                          (parser.ts, scanner.ts, verbs.ts, expressions.ts)
 *   → IR for the decimal domain → code            (compile.ts, lower.ts, formulas.ts)
 *   → steps run in order, and their output        (driver.ts, blocks.ts, clerk.ts)
 */
import { meter, withBudget } from '../../runtime/budget.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import type { CalculatorOptions, Dialect, Session } from '../dialect.ts';
import type { Limits } from '../limits.ts';
import { JossConsole } from './console.ts';
import { firstFault } from './diagnostics.ts';
import type { JossDiagnostic } from './public.ts';
import { listSymbols } from './symbols.ts';

/** A result holds all that was typed, and a program can type for ever. */
const MAX_LINES = 2_000_000;
const MAX_CHARACTERS = 100_000_000;

function tooMuchOutput(): UMathError {
  const limit = `${grouped(MAX_LINES)} lines or ${grouped(MAX_CHARACTERS)} characters`;
  return new UMathError('LIMIT', `The output of one input is longer than the limit of ${limit}.`);
}

function createSession(options: CalculatorOptions, limits: Limits): Session {
  const joss = new JossConsole(options, limits);

  return {
    evaluate(input, emit) {
      const diagnostics: JossDiagnostic[] = [];
      let lines = 0;
      let characters = 0;

      // A command that was stopped just after it typed would type again, so the clerk does the charging.
      function emitWhole(text: string): void {
        const { fuel } = meter;
        withBudget({}, () => emit({ text }));
        meter.fuel = fuel;
      }

      function print(text: string): void {
        characters += text.length;
        if (++lines > MAX_LINES || characters > MAX_CHARACTERS) throw tooMuchOutput();
        emitWhole(text);
      }

      const { value, failed, ended } = joss.enter(input, { print, explain: (found) => diagnostics.push(found) });
      const { prompt } = joss;
      if (prompt !== undefined) emitWhole(prompt);
      return { value, plots: [], prompt, failed, ended, diagnostics };
    },

    check(input) {
      const demands = joss.workspace.steps.all().some(({ text }) => /^(Demand|Get)\b/.test(text));
      return firstFault(input, joss.grammar, { form: joss.awaitedForm !== undefined, answers: demands });
    },

    symbols: () => listSymbols(joss.workspace),
  };
}

export const joss: Dialect = { name: 'joss', createSession };
