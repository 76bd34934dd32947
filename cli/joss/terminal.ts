/** Lines from a person: editing, history, completion and `?`. */
import { createInterface, type Interface } from 'node:readline';
import type { SymbolInfo } from '../../frontends/index.ts';
import { HISTORY_SIZE, loadHistory, recordHistory } from '../repl/history.ts';
import { complete } from '../repl/lookup.ts';
import { styled, writeOut } from '../streams.ts';
import { answerQuery } from './help.ts';
import type { Lines } from './plan.ts';
import type { Source } from './session.ts';
import type { Report } from './worker.ts';

export class Terminal implements Source {
  private readonly editor: Interface;
  /** Lines typed or pasted ahead. Undefined stands for the end. */
  private typed: (string | undefined)[] = [];
  private arrived: () => void = () => {};
  private symbols: readonly SymbolInfo[] = [];
  private demanding = false;

  constructor(onInterrupt: () => void) {
    const history = { history: loadHistory(), historySize: HISTORY_SIZE };
    const completer = (line: string): [string[], string] => complete(line, this.symbols);
    this.editor = createInterface({ input: process.stdin, output: process.stdout, completer, ...history });
    this.editor.on('SIGINT', onInterrupt);
    this.editor.on('close', () => this.push(undefined));
    this.editor.on('line', (line) => {
      if (line.trim() !== '') recordHistory(line);
      this.push(line);
    });
  }

  async next({ prompt, awaitedForm, symbols }: Report): Promise<Lines | undefined> {
    this.symbols = symbols;
    this.demanding = prompt !== undefined;

    for (;;) {
      const text = await this.line(prompt ?? (awaitedForm === undefined ? styled('cyan', '* ') : '  '));
      if (text === undefined) {
        writeOut('\n');
        return undefined;
      }

      const query = awaitedForm === undefined ? /^\s*\?\s*(.*)/.exec(text)?.[1] : undefined;
      if (query === undefined) return { text };
      writeOut(`${answerQuery(query.trim(), symbols, process.stdout.columns || 80)}\n`);
    }
  }

  /** Discards what was typed ahead, and the line being typed. At a `Demand`, an empty line then interrupts. */
  interrupt(busy: boolean): void {
    this.typed = this.typed.filter((line) => line === undefined);
    if (busy) return;

    const wasEmpty = this.editor.line === '';
    for (const name of ['e', 'u']) this.editor.write('', { ctrl: true, name });
    writeOut(wasEmpty && !this.demanding ? '\nTo leave, type End. or press Ctrl-D.\n' : '\n');
    if (this.demanding) this.push('');
    else this.editor.prompt();
  }

  close(): void {
    this.editor.close();
  }

  private push(line: string | undefined): void {
    this.typed.push(line);
    this.arrived();
  }

  private async line(prompt: string): Promise<string | undefined> {
    if (this.typed.length > 0) {
      if (this.demanding) writeOut(`${prompt}${this.typed[0] ?? ''}\n`);
    } else {
      this.editor.setPrompt(prompt);
      this.editor.prompt(true);
      await new Promise<void>((resolve) => {
        this.arrived = resolve;
      });
      this.editor.setPrompt('');
    }
    return this.typed.shift();
  }
}
