/**
 * The thread that runs JOSS, so that the main one is free to notice Ctrl-C. It writes the output itself: a program
 * that types without end then waits for the reader, and nothing piles up.
 */

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { checkText, type Problem, problemOf } from '../../frontends/boundary.ts';
import type { JossDiagnostic, SymbolInfo } from '../../frontends/index.ts';
import { JossConsole, type Outcome } from '../../frontends/joss/console.ts';
import { listSymbols } from '../../frontends/joss/symbols.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { withBudget } from '../../runtime/budget.ts';
import { printListings } from '../listings.ts';
import { measureRoom, withMemoryLimit } from '../memory.ts';
import { reportError } from '../report.ts';
import { ClosedPipe, writeError, writeOut } from '../streams.ts';
import { itemsIn } from './folder.ts';
import type { Lines, Settings } from './plan.ts';

export interface Setup extends Settings {
  /** One shared integer, set to 1 to interrupt. */
  readonly stop: Int32Array;
  readonly errorsOnTerminal: boolean;
}

/** What came of some lines, and what JOSS waits for now. */
export interface Report extends Partial<Outcome> {
  readonly prompt: string | undefined;
  readonly awaitedForm: number | undefined;
  readonly symbols: SymbolInfo[];
  /** What cut the lines short, other than `End.` or an interrupt. */
  readonly failure?: Problem | 'closed pipe';
}

export function start(): void {
  const { keyboard, folder, timeoutMs, emit, stop, errorsOnTerminal } = workerData as Setup;
  const port = parentPort as MessagePort;
  const onCompile = emit && printListings(emit);
  const joss = new JossConsole({ keyboard, items: itemsIn(folder), onCompile }, LIMITS);
  const budget = withMemoryLimit({ timeoutMs, interrupted: () => Atomics.load(stop, 0) === 1 });
  const print = (line: string): void => writeOut(`${emit ? '// ' : ''}${line}\n`);

  function enter({ text, file, firstLine }: Lines): Partial<Report> {
    function explain(diagnostic: JossDiagnostic): void {
      if (file !== undefined) reportError(diagnostic, file);
      else if (errorsOnTerminal && diagnostic.excerpt) writeError(`${diagnostic.excerpt}\n${diagnostic.message}\n`);
    }

    try {
      checkText(text, LIMITS);
      measureRoom();
      return withBudget(budget, () => joss.enter(text, { print, explain }, firstLine));
    } catch (thrown) {
      return { failure: thrown instanceof ClosedPipe ? 'closed pipe' : problemOf(thrown) };
    }
  }

  port.on('message', (lines: Lines) => {
    const outcome = enter(lines);
    const { prompt, awaitedForm, workspace } = joss;
    port.postMessage({ ...outcome, prompt, awaitedForm, symbols: listSymbols(workspace) } satisfies Report);
  });
}
