/**
 * Starting JOSS's thread takes longer than most files do. So they are first tried here, with the output held back and
 * nothing stored. If the trial meets anything but a plain and early end, it is dropped, and has left no trace.
 */
import { checkText } from '../../frontends/boundary.ts';
import { JossConsole } from '../../frontends/joss/console.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { withBudget } from '../../runtime/budget.ts';
import { itemsIn } from './folder.ts';
import type { Plan } from './plan.ts';

/** A trial is given up after both of these. So the smallest programs finish here however slow the machine is. */
const PATIENCE_MS = 30;
const PATIENCE_POLLS = 3;

function giveUp(): never {
  throw new Error('The trial is given up.');
}

/** What the files type, or nothing if they have to run in the thread. */
export function tryShortRun({ inputs, settings: { keyboard, folder, timeoutMs, emit } }: Plan): string | undefined {
  if (inputs.length === 0 || emit) return undefined;

  const joss = new JossConsole({ keyboard, items: { ...itemsIn(folder), write: giveUp, remove: giveUp } }, LIMITS);
  const deadline = Date.now() + PATIENCE_MS;
  let polls = 0;
  const budget = { timeoutMs, interrupted: () => ++polls > PATIENCE_POLLS && Date.now() > deadline };
  const typed: string[] = [];
  const listener = { print: (line: string) => typed.push(`${line}\n`), explain: giveUp };

  try {
    for (const { text } of inputs) {
      checkText(text, LIMITS);
      const { interrupted, ended } = withBudget(budget, () => joss.enter(text, listener));
      if (interrupted || joss.prompt !== undefined || joss.awaitedForm !== undefined) return undefined;
      if (ended) break;
    }
    return typed.join('');
  } catch {
    return undefined;
  }
}
