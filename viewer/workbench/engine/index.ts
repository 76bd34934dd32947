/**
 * The page's side of the worker. Inputs go in; reports and an outcome come out.
 *
 * To stop an input, the page raises a signal, and the calculator takes the input back. If the worker does not answer,
 * as in the middle of one huge product, the page ends it, and a new worker runs the earlier inputs again.
 */
import type { Problem } from '../../../frontends/boundary.ts';
import type { Listing, SymbolInfo } from '../../../frontends/index.ts';
import type { Input, Message, Outcome, PastInput, Report, Request, Requests } from './protocol.ts';
import { createSignal, raise } from './stop-signal.ts';

/** How long a worker has to answer a raised signal. */
const PATIENCE_MS = 1000;

const NO_PLACE = { line: 0, column: 0, excerpt: '' };
const STOPPED: Problem = { ...NO_PLACE, code: 'ABORTED', message: 'The calculation was stopped.' };
const BROKEN: Problem = {
  ...NO_PLACE,
  code: 'IO',
  message:
    "The calculator's worker failed. If this host sets a Content-Security-Policy, it must allow worker-src blob:.",
};

interface Run {
  signal: string;
  onReport(report: Report): void;
  deadline?: ReturnType<typeof setTimeout>;
}

export class Engine {
  /** The address of the worker's script, which also serves sliders. */
  readonly script: string;
  private readonly neverRaised = createSignal();
  private worker: Worker | undefined;
  /** Those who wait for an answer, in the order that they asked. A lost worker answers them all with `undefined`. */
  private waiting: ((answer: unknown) => void)[] = [];
  private history: PastInput[] = [];
  private run: Run | undefined;
  private seesSignals = true;

  constructor(source: string) {
    this.script = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  }

  /** One at a time: wait for the outcome before the next call. */
  async evaluate(input: Input, onReport: (report: Report) => void): Promise<Outcome> {
    const started = performance.now();
    const run: Run = { signal: createSignal(), onReport };
    this.run = run;

    const outcome = await this.ask('evaluate', { input, signal: run.signal });
    clearTimeout(run.deadline);
    raise(run.signal);
    this.run = undefined;

    if (!outcome) return { milliseconds: performance.now() - started, problem: run.deadline ? STOPPED : BROKEN };

    // Only JOSS keeps what an input did before it failed.
    if (!outcome.problem || input.dialect === 'joss') this.history.push({ input, polls: outcome.polls });
    return outcome;
  }

  stop(): void {
    if (!this.run || this.run.deadline) return;

    raise(this.run.signal);
    this.run.deadline = setTimeout(() => this.endWorker(), this.seesSignals ? PATIENCE_MS : 0);
  }

  /** Forgets every variable and definition, and frees the worker. */
  reset(): void {
    this.stop();
    this.history = [];
    this.endWorker();
  }

  check(input: Input): Promise<Problem | undefined> {
    return this.ask('check', { input });
  }

  /** The symbols of the calculator that would take this input. */
  async symbols(input: Input): Promise<SymbolInfo[]> {
    return (await this.ask('symbols', { input })) ?? [];
  }

  async listings(): Promise<Listing[]> {
    return (await this.ask('listings', {})) ?? [];
  }

  private ask<Kind extends keyof Requests>(
    kind: Kind,
    details: Requests[Kind]['ask'],
  ): Promise<Requests[Kind]['answer'] | undefined> {
    return new Promise((resolve) => {
      if (!this.worker) this.startWorker();
      if (!this.worker) return resolve(undefined);

      this.waiting.push(resolve as (answer: unknown) => void);
      this.worker.postMessage({ kind, ...details } as Request);
    });
  }

  private startWorker(): void {
    try {
      this.worker = new Worker(this.script, { name: 'µMath' });
    } catch {
      return;
    }

    this.worker.onerror = () => this.endWorker();
    this.worker.onmessage = ({ data }: MessageEvent<Message>) =>
      data.kind === 'answer' ? this.waiting.shift()?.(data.answer) : this.run?.onReport(data);
    this.ask('start', { signal: this.neverRaised, history: this.history }).then((sees) => {
      this.seesSignals = sees ?? this.seesSignals;
    });
  }

  private endWorker(): void {
    if (!this.worker) return;

    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}
