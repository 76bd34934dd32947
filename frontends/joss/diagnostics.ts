/** The cause and the place of a reply, and the search for an `Eh?` in lines that have not run. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { locate } from '../source.ts';
import { printPlain } from './numbers.ts';
import { type Grammar, parseAnswer, parseCommand, readLine, splitLines } from './parser.ts';
import type { JossDiagnostic } from './public.ts';
import { isReply, Reply } from './replies.ts';

/** The excerpt's margin shows the number of the step, if the error is in one, and otherwise that of the line. */
export function diagnose(error: UMathError, reply: string, line: number, step?: string): JossDiagnostic {
  const { code, position } = error;
  if (!(error instanceof Reply) || position === undefined)
    return { code, message: reply, line, column: 1, excerpt: '' };

  const place = locate({ text: error.source, start: 0 }, position);
  const margin = step === undefined ? String(line) : `step ${step}`;
  const excerpt = place.excerpt.replace(/^1/, margin).replace('\n ', `\n${' '.repeat(margin.length)}`);
  return { code, message: error.message, line, column: step === undefined ? place.column : 1, excerpt };
}

function isAnswer(line: string, grammar: Grammar): boolean {
  try {
    return Boolean(parseAnswer(line, grammar));
  } catch (error) {
    if (!isReply(error)) throw error;
    return false;
  }
}

/** What the console has, or waits for, before the lines. */
export interface Expectations {
  form: boolean;
  /** Whether a `Demand` may take a line as its answer. */
  answers: boolean;
}

/** The first line that could not be read, stored steps included. */
export function firstFault(text: string, grammar: Grammar, expects: Expectations): UMathError | undefined {
  let index = -1;
  for (const typed of splitLines(text)) {
    index++;
    spend(1 + typed.length);
    const isData = expects.form || (expects.answers && isAnswer(typed, grammar));
    expects.form = false;
    if (isData) continue;

    let step: string | undefined;
    let offset = 0;
    try {
      const line = readLine(typed);
      if (line.kind === 'ignored') continue;

      step = line.kind === 'step' ? printPlain(line.number) : undefined;
      offset = typed.trimEnd().length - line.text.length;
      const { action } = parseCommand(line.text, step !== undefined, grammar);
      if (action.kind === 'invalid') throw action.error;
      expects.form = action.kind === 'form';
      expects.answers ||= action.kind === 'demand' || action.kind === 'get';
    } catch (error) {
      if (!isReply(error)) throw error;

      const { code, message, line, excerpt } = diagnose(error, error.message, index + 1, step);
      const column = [...typed.slice(0, offset + (error.position ?? 0))].length + 1;
      return Object.assign(new UMathError(code, message), { line, column, excerpt });
    }
  }
  return undefined;
}
