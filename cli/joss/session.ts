/** Feeds lines to JOSS in its thread: first the files, then what is typed or piped. */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { version } from '../../package.json';
import { UMathError } from '../../runtime/error.ts';
import { reportError } from '../report.ts';
import { ClosedPipe, isTerminal, STDERR, STDIN, styled, writeOut } from '../streams.ts';
import { KEYBOARDS } from './help.ts';
import { PipedLines } from './pipe.ts';
import type { Lines, Plan } from './plan.ts';
import { Terminal } from './terminal.ts';
import type { Report, Setup } from './worker.ts';

/** The status of a process that Ctrl-C ended. */
const INTERRUPTED = 130;

export interface Source {
  /** The next lines, or undefined at the end. It shows the prompt, and the answer after it. */
  next(state: Report, answersOnly: boolean): Promise<Lines | undefined>;
  /** Ctrl-C. `busy` says whether JOSS is at work. */
  interrupt(busy: boolean): void;
  close(): void;
}

export async function converse(plan: Plan, interactive: boolean): Promise<number> {
  const session = new Session(plan, interactive);
  try {
    return await session.run();
  } finally {
    await session.close();
  }
}

class Session {
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private source: Source | undefined;
  private state: Report = { prompt: undefined, awaitedForm: undefined, symbols: [] };
  private busy = false;
  private failed = false;
  private interrupted = false;

  constructor(
    private readonly plan: Plan,
    private readonly interactive: boolean,
  ) {
    const workerData: Setup = { ...plan.settings, stop: this.stop, errorsOnTerminal: isTerminal(STDERR) };
    this.worker = new Worker(join(__dirname, 'joss-worker.cjs'), { workerData });
    process.on('SIGINT', this.interrupt);
  }

  async run(): Promise<number> {
    const { interactive, plan } = this;
    if (interactive) {
      const hint = styled('dim', 'Type ? for help, End. to leave.');
      writeOut(`µMath ${version}, joss dialect. ${hint}\n${KEYBOARDS[plan.settings.keyboard]}\n`);
      await this.enter({ text: '' });
    }

    for (const lines of plan.inputs) {
      if (this.state.prompt !== undefined) writeOut(`${this.state.prompt}${lines.text.split('\n', 1)[0].trim()}\n`);
      await this.enter(lines);
      if (this.state.ended || this.state.failure || this.interrupted) break;
    }

    // After files, standard input is read only to answer a `Demand`.
    const answersOnly = !interactive && plan.inputs.length > 0;
    while (!this.state.ended && (interactive || !this.state.failure)) {
      if (answersOnly && this.state.prompt === undefined) break;

      this.source ??= isTerminal(STDIN) ? new Terminal(this.interrupt) : new PipedLines();
      const lines = await this.source.next(this.state, answersOnly);
      if (!lines) break;
      await this.enter(lines);
    }
    return interactive ? 0 : this.status();
  }

  async close(): Promise<void> {
    process.off('SIGINT', this.interrupt);
    this.source?.close();
    await this.worker.terminate();
  }

  private async enter(lines: Lines): Promise<void> {
    Atomics.store(this.stop, 0, 0);
    this.busy = true;
    this.worker.postMessage(lines);
    [this.state] = (await once(this.worker, 'message')) as [Report];
    this.busy = false;

    const { failure, failed, interrupted } = this.state;
    if (failure === 'closed pipe') throw new ClosedPipe();
    if (failure) reportError(failure, lines.file);
    this.failed ||= Boolean(failed || failure);
    this.interrupted = Boolean(interrupted);
  }

  private status(): number {
    const { prompt, awaitedForm, failure } = this.state;
    if (this.interrupted) return INTERRUPTED;
    if (failure || (prompt === undefined && awaitedForm === undefined)) return Number(this.failed);

    const missing = prompt === undefined ? `the line of form ${awaitedForm}` : 'the answer to a Demand';
    return reportError(new UMathError('IO', `The input ended before ${missing}.`));
  }

  private readonly interrupt = (): void => {
    Atomics.store(this.stop, 0, 1);
    this.interrupted = true;
    this.source?.interrupt(this.busy);
  };
}
