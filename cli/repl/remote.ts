/** A calculator in another thread, which can be interrupted. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { SymbolInfo } from '../../frontends/index.ts';
import type { Answer, Notice, Question, Setup } from './protocol.ts';

export class RemoteCalculator {
  private readonly worker: Worker;
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private readonly waiting: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];

  constructor(setup: Omit<Setup, 'stop'>, onNotice: (notice: Notice) => void) {
    this.worker = new Worker(join(__dirname, 'repl-worker.cjs'), { workerData: { ...setup, stop: this.stop } });
    this.worker.on('message', (message: Answer | Notice) => {
      try {
        if (message.kind === 'output' || message.kind === 'listing' || message.kind === 'progress') onNotice(message);
        else this.waiting.shift()?.resolve(message);
      } catch (error) {
        this.fail(error as Error);
      }
    });
    this.worker.on('error', (error) => this.fail(error));
  }

  evaluate(text: string): Promise<Exclude<Answer, { kind: 'symbols' }>> {
    Atomics.store(this.stop, 0, 0);
    return this.ask({ kind: 'evaluate', text });
  }

  async symbols(): Promise<SymbolInfo[]> {
    return (await this.ask<Answer & { kind: 'symbols' }>({ kind: 'symbols' })).symbols;
  }

  interrupt(): void {
    Atomics.store(this.stop, 0, 1);
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private fail(error: Error): void {
    for (const { reject } of this.waiting.splice(0)) reject(error);
  }

  private ask<A extends Answer>(question: Question): Promise<A> {
    return new Promise<Answer>((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.worker.postMessage(question);
    }) as Promise<A>;
  }
}
