/** The REPL's terminal: prompts, continuation lines and Ctrl-C. */

import { fstatSync } from 'node:fs';
import { createInterface, type Interface } from 'node:readline';
import { version } from '../../package.json';
import { UMathError } from '../../runtime/error.ts';
import { showProgress } from '../plots/progress.ts';
import { reportError } from '../report.ts';
import { fileOf, type Request, textOf } from '../request.ts';
import { outputFailure, STDIN, styled, writeOut } from '../streams.ts';
import { HISTORY_SIZE, loadHistory, recordHistory } from './history.ts';
import { complete, explain } from './lookup.ts';
import type { Notice } from './protocol.ts';
import { RemoteCalculator } from './remote.ts';

const FAREWELL = /^(exit|quit)(\[\]|\(\))?$/i;

export async function runRepl(request: Request): Promise<number> {
  // Node would take it for an empty input.
  if (fstatSync(STDIN).isDirectory()) throw new UMathError('IO', 'Cannot read standard input: it is a folder.');

  const repl = new Repl(request);
  try {
    await repl.run();
    return 0;
  } finally {
    await repl.close();
  }
}

class Repl {
  private readonly request: Request;
  private readonly calculator: RemoteCalculator;
  private readonly terminal: Interface;
  /** Lines typed or pasted ahead. */
  private readonly queue: string[] = [];
  private wake: (() => void) | undefined;
  private ended = false;
  private busy = false;
  /** Why a prompt could not be written. */
  private failure: Error | undefined;
  /** The lines so far of an input that is not complete. */
  private unfinished: string[] = [];
  private nextOutput = 1;

  constructor(request: Request) {
    const { dialect, timeoutMs, emit } = request;
    this.request = request;
    this.calculator = new RemoteCalculator({ options: { dialect, timeoutMs }, emit }, (notice) => this.show(notice));

    this.terminal = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: loadHistory(),
      historySize: HISTORY_SIZE,
      completer: (line: string, done: (error: null, result: [string[], string]) => void) => {
        if (this.busy) done(null, [[], line]);
        else this.calculator.symbols().then((symbols) => done(null, complete(line, symbols)));
      },
    });

    this.terminal.on('line', (line) => {
      if (line.trim() !== '' && this.terminal.terminal) recordHistory(line);
      this.queue.push(line);
      this.wake?.();
    });
    this.terminal.on('close', () => {
      this.ended = true;
      this.wake?.();
    });
    process.stdout.on('error', (error) => {
      this.failure = outputFailure(error);
      this.terminal.close();
    });
    this.terminal.on('SIGINT', this.interrupt);
    process.on('SIGINT', this.interrupt);
  }

  async run(): Promise<void> {
    writeOut(
      `µMath ${version}, ${this.request.dialect} dialect. ${styled('dim', 'Type ? for help, Ctrl-D to leave.')}\n`,
    );
    for (const input of this.request.inputs) await this.evaluate(textOf(input), false, fileOf(input));

    for (let line = await this.nextLine(); line !== undefined; line = await this.nextLine()) {
      const command = this.unfinished.length === 0 ? line.trim() : undefined;
      if (command !== undefined && FAREWELL.test(command)) return;

      if (command?.startsWith('?') || command === 'help') {
        const symbols = await this.calculator.symbols();
        writeOut(`${explain(command.replace(/^(\?+\s*|help$)/, ''), symbols, process.stdout.columns || 80)}\n`);
      } else if (command !== '') {
        const lines = [...this.unfinished, line];
        this.unfinished = (await this.evaluate(lines.join('\n'), true)) ? [] : lines;
      }
    }

    writeOut('\n');
    if (this.unfinished.length > 0) await this.evaluate(this.unfinished.join('\n'), false);
  }

  async close(): Promise<void> {
    process.off('SIGINT', this.interrupt);
    this.terminal.close();
    await this.calculator.close();
  }

  /** Tells whether the input is done with. It is not, if it may be and needs to be continued. */
  private async evaluate(text: string, mayContinue: boolean, file?: string): Promise<boolean> {
    this.busy = true;
    this.terminal.setPrompt('');
    const answer = await this.calculator.evaluate(text);
    this.busy = false;
    showProgress(1);

    if (answer.kind === 'result') {
      this.nextOutput = (answer.result.outputs.at(-1)?.index ?? this.nextOutput - 1) + 1;
      if (answer.result.plots.length > 0)
        await (await import('../plots/index.ts')).showPlots(answer.result.plots, this.request);
      return true;
    }
    if (mayContinue && answer.failure.incomplete) return false;

    reportError(answer.failure, file);
    return true;
  }

  private async nextLine(): Promise<string | undefined> {
    while (this.queue.length === 0 && !this.ended) {
      this.prompt();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure) throw this.failure;
    return this.queue.shift();
  }

  private prompt(): void {
    const first = this.request.dialect === 'umath' ? `In[${this.nextOutput}]:= ` : '> ';
    this.terminal.setPrompt(styled('cyan', this.unfinished.length > 0 ? '… '.padStart(first.length) : first));
    this.terminal.prompt(true);
  }

  private show(notice: Notice): void {
    if (notice.kind === 'progress') {
      showProgress(notice.share);
      return;
    }
    if (notice.kind === 'listing') {
      writeOut(`${styled('dim', notice.text)}\n`);
      return;
    }

    const { index, text } = notice.output;
    const isNumbered = this.request.dialect === 'umath' && index !== undefined;
    writeOut(`${isNumbered ? styled('dim', `Out[${index}]= `) : ''}${text}\n`);
  }

  /** Stops the running input and what was typed ahead, or else discards the input being typed. */
  private readonly interrupt = (): void => {
    this.queue.length = 0;
    if (this.busy) {
      this.calculator.interrupt();
      return;
    }

    const isIdle = this.terminal.line === '' && this.unfinished.length === 0;
    this.unfinished = [];
    this.terminal.write('', { ctrl: true, name: 'e' });
    this.terminal.write('', { ctrl: true, name: 'u' });
    writeOut(isIdle ? '\nTo leave, press Ctrl-D or type exit.\n' : '\n');
    this.prompt();
  };
}
