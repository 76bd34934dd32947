/** Runs inputs one after another, and tells the output window and the status bar what comes of each. */

import type { DialectName, Keyboard, Output } from '../../frontends/index.ts';
import { element } from '../element.ts';
import { DIALECTS } from './dialects.ts';
import { button, part } from './dom.ts';
import type { Engine } from './engine/index.ts';
import type { Input, Outcome, Report } from './engine/protocol.ts';
import type { Entry } from './log/entry.ts';
import type { Log } from './log/index.ts';
import { describeProblem, type Status } from './status.ts';
import { changeItem, readItems } from './storage/items.ts';
import { LOCAL } from './storage/record.ts';
import type { Settings } from './storage/state.ts';

export interface RunnerHost {
  readonly engine: Engine;
  readonly log: Log;
  readonly status: Status;
  readonly settings: Settings;
  /** Puts an earlier input back in the input window. */
  recall(text: string, dialect: DialectName): void;
  afterRun(input: Input, outcome: Outcome): void;
  focus(): void;
}

const HEADING_LENGTH = 200;
/** JOSS's replies after which `Go.` resumes. */
const SUSPENDED = /^(?:I'm at step|Stopped by step)/;

export class Runner {
  private readonly host: RunnerHost;
  private readonly stopButton = part('stop');
  private queue: Promise<void> = Promise.resolve();
  /** Counts the stops. An input that waited through one is dropped. */
  private stops = 0;
  private unnumbered = 0;
  private lastLine = '';
  /** A `Demand` that waits for its answer. */
  private demand: { entry: Entry; keyboard: Keyboard; prompt: string; withdraw(): void } | undefined;
  private goButton: HTMLElement | undefined;

  constructor(host: RunnerHost) {
    this.host = host;
  }

  inputOf(text: string, dialect: DialectName): Input {
    const { polygons, keyboard } = this.host.settings;
    return { text, dialect, polygons, keyboard, items: dialect === 'joss' ? readItems(LOCAL) : new Map() };
  }

  evaluate(text: string, dialect: DialectName): Promise<void> {
    return this.enqueue(async () => {
      // Otherwise the first line of the input would be taken for the answer.
      if (dialect === 'joss') await this.answer('');
      await this.run(this.inputOf(text, dialect), this.begin(text, dialect));
    });
  }

  stop(): void {
    this.stops++;
    this.host.engine.stop();
    if (this.demand) this.enqueue(() => this.answer(''));
  }

  /** Call it when the calculators start afresh. */
  reset(): void {
    this.stops++;
    this.demand?.withdraw();
    this.demand = undefined;
    this.goButton?.remove();
    this.unnumbered = 0;
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const { stops } = this;
    this.queue = this.queue
      .then(() => (stops === this.stops ? work() : undefined))
      .catch((error: Error) => this.host.status.warn(error.message));
    return this.queue;
  }

  private begin(text: string, dialect: DialectName): Entry {
    const summary = text
      .trim()
      .slice(0, HEADING_LENGTH)
      .replace(/\s+/g, (gap) => (gap.includes('\n') ? ' ↵ ' : ' '));
    const attributes = { class: 'recall', title: 'Put this back in the input window' };

    return this.host.log.begin([
      element('span', { class: 'label' }, DIALECTS[dialect].label),
      button(attributes, () => this.host.recall(text, dialect), summary),
    ]);
  }

  private async run(input: Input, entry: Entry): Promise<void> {
    const { engine, status } = this.host;
    if (input.dialect === 'joss') this.goButton?.remove();
    this.lastLine = '';
    this.stopButton.hidden = false;
    status.start();

    const outcome = await engine.evaluate(input, (report) => this.show(report, input.dialect, entry));

    if (document.activeElement === this.stopButton) this.host.focus();
    this.stopButton.hidden = true;
    status.finish(outcome.milliseconds);
    this.conclude(input, outcome, entry);
    this.host.afterRun(input, outcome);
  }

  private show(report: Report, dialect: DialectName, entry: Entry): void {
    const { status, settings } = this.host;
    // The exact dialect has no Out[n], so its results are counted here. A line from Print is no result.
    const label = ({ index }: Output): string =>
      dialect === 'exact' ? `${++this.unnumbered}` : index === undefined ? '' : `Out[${index}]`;

    switch (report.kind) {
      case 'outputs':
        entry.addOutputs(report.outputs, report.skipped, dialect, label);
        this.lastLine = report.outputs.at(-1)?.text ?? '';
        break;
      case 'plot':
        entry.addPlot(report.plot, settings.theme, this.host.engine.script);
        break;
      case 'progress':
        status.setShare(report.share < 1 ? report.share : undefined);
        break;
      case 'item':
        if (!changeItem(LOCAL, report.name, report.text)) {
          entry.addNote(`The browser's storage is full or blocked, so the change to ${report.name} is not kept.`);
        }
    }
  }

  private conclude({ keyboard }: Input, { problem, prompt, complaint, ended, polls }: Outcome, entry: Entry): void {
    const { status } = this.host;

    if (problem?.code === 'ABORTED') {
      entry.addNote('Stopped. Variables and definitions are as they were before this input.');
      status.say('Stopped');
    } else if (problem) {
      entry.addProblem(problem);
      status.show(describeProblem(problem), 'syntax');
    } else if (prompt !== undefined) {
      const withdraw = entry.ask(prompt, (line) => this.enqueue(() => this.answer(line)));
      this.demand = { entry, keyboard, prompt, withdraw };
      status.say('Waiting for your answer. Escape interrupts.');
    } else {
      if (ended) entry.addNote('JOSS has ended. The next input starts it afresh.');
      else if (SUSPENDED.test(this.lastLine)) this.offerToGo(entry);
      else if (entry.isEmpty) entry.addNote('Done, with nothing to print.');

      if (complaint) status.show(describeProblem(complaint), 'syntax');
      else status.say(polls === undefined ? 'Done' : 'Stopped');
    }
  }

  private offerToGo(entry: Entry): void {
    const go = (): void => {
      this.host.focus();
      this.evaluate('Go.', 'joss');
    };
    this.goButton = button({ class: 'small go', title: 'Resume the program' }, go, 'Go.');
    entry.add(this.goButton);
  }

  /** Answers the `Demand` that waits, if one does. An empty line interrupts its program. */
  private async answer(line: string): Promise<void> {
    if (!this.demand) return;

    const { entry, keyboard, prompt, withdraw } = this.demand;
    this.demand = undefined;
    withdraw();
    entry.addOutputs([{ text: prompt + line }], 0, 'joss', () => '');

    await this.run({ ...this.inputOf(`${line}\n`, 'joss'), keyboard }, entry);
    if (document.activeElement === document.body) this.host.focus();
  }
}
