/** `umath joss`. In: a terminal, files or piped lines. Out: what JOSS types, and an exit status. */

import { oneOf, readArguments, timeoutOf } from '../options.ts';
import { UsageError } from '../report.ts';
import type { Input, Request } from '../request.ts';
import { isTerminal, STDIN, writeOut } from '../streams.ts';
import { HELP } from './help.ts';
import { type Plan, readPlan, type Wishes } from './plan.ts';
import { tryShortRun } from './short-run.ts';

const OPTIONS = {
  keyboard: { type: 'string', short: 'k' },
  items: { type: 'string' },
  eval: { type: 'string', short: 'e' },
  interactive: { type: 'boolean', short: 'i' },
  json: { type: 'boolean' },
  timeout: { type: 'string' },
  emit: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

export async function run(argv: string[]): Promise<number> {
  const inputs: Input[] = [];
  const wishes: Wishes = { inputs };
  let interactive = false;
  let json = false;

  for (const [name, value] of readArguments(argv, OPTIONS)) {
    if (name === 'help') {
      writeOut(HELP);
      return 0;
    }
    if (name === '' || name === 'eval') inputs.push(name === '' ? { path: value } : { text: value });
    if (name === 'keyboard') wishes.keyboard = oneOf(name, value, ['joss', 'cts'] as const);
    if (name === 'items') wishes.folder = value;
    if (name === 'timeout') wishes.timeoutMs = timeoutOf(value);
    if (name === 'emit') wishes.emit = oneOf(name, value, ['ir', 'js'] as const);
    interactive ||= name === 'interactive';
    json ||= name === 'json';
  }

  if (wishes.folder === '') throw new UsageError('--items needs the path of a folder.');
  if (json && wishes.emit) throw new UsageError('--json and --emit cannot be used together.');
  return start(wishes, interactive || (inputs.length === 0 && isTerminal(STDIN)), json);
}

/** `umath FILE.joss` and `umath -d joss`. */
export async function runRequest(request: Request, interactive: boolean): Promise<number> {
  if (request.output !== undefined) throw new UsageError('the joss dialect has no plots for --output to write.');
  return start(request, interactive, request.json);
}

async function start(wishes: Wishes, interactive: boolean, json: boolean): Promise<number> {
  if (json && interactive) throw new UsageError('--json needs an input: -e, a file or a pipe.');

  const plan: Plan = readPlan(wishes, json);
  if (json) return (await import('./json.ts')).printJson(plan);

  const typed = interactive ? undefined : tryShortRun(plan);
  if (typed === undefined) return (await import('./session.ts')).converse(plan, interactive);
  writeOut(typed);
  return 0;
}
