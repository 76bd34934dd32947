/** One card of the output window: what was asked, and all that came of it. */

import type { Problem } from '../../../frontends/boundary.ts';
import type { DialectName, Output } from '../../../frontends/index.ts';
import { type Child, element } from '../../element.ts';
import type { Plot, ThemeChoice, Viewer } from '../../index.ts';
import { button, counted } from '../dom.ts';
import { MOST_LINES } from '../engine/protocol.ts';
import { copyText } from '../files.ts';
import { showPlot } from './plot.ts';
import { longText, row } from './text.ts';

/** The style sheet shows its label, so that the log's text holds only results. */
function copyButton(text: string): HTMLElement {
  const copy = button({ class: 'copy', 'aria-label': 'Copy' }, async () => {
    copy.ariaLabel = (await copyText(text)) ? 'Copied' : 'Blocked';
    setTimeout(() => copy.setAttribute('aria-label', 'Copy'), 1500);
  });
  return copy;
}

/** A line that JOSS types. A form feed starts a new page. */
function typedLine(text: string): HTMLElement {
  return text === '\f' ? element('hr', { class: 'page-break' }) : longText(text, 'typed');
}

export class Entry {
  readonly card: HTMLElement;
  readonly viewers: Viewer[] = [];
  private readonly lines: HTMLElement[] = [];
  private readonly skippedNote = element('p', { class: 'note' });
  private skipped = 0;
  private readonly onGrow: () => void;

  constructor(heading: Child[], onGrow: () => void) {
    this.card = element('article', { class: 'entry' }, element('header', {}, ...heading));
    this.onGrow = onGrow;
  }

  get isEmpty(): boolean {
    return this.card.childElementCount === 1;
  }

  add(...content: Node[]): void {
    this.card.append(...content);
    this.onGrow();
  }

  addNote(...content: Child[]): void {
    this.add(row('', element('p', { class: 'note' }, ...content)));
  }

  /** `skipped` outputs came before these, and are not shown. */
  addOutputs(
    outputs: readonly Output[],
    skipped: number,
    dialect: DialectName,
    label: (output: Output) => string,
  ): void {
    const shown = outputs.slice(-MOST_LINES);
    const added = shown.map((output) =>
      dialect === 'joss'
        ? typedLine(output.text)
        : row(label(output), longText(output.text, 'value'), copyButton(output.text)),
    );

    this.lines.push(...added);
    const dropped = this.lines.splice(0, Math.max(0, this.lines.length - MOST_LINES));
    for (const line of dropped) line.remove();

    this.skipped += skipped + outputs.length - shown.length + dropped.length;
    if (this.skipped > 0) {
      this.skippedNote.textContent = `Not shown: ${counted(this.skipped, 'earlier line')}.`;
      if (!this.skippedNote.isConnected) this.card.firstElementChild?.after(row('', this.skippedNote));
    }
    this.add(...added);
  }

  addPlot(plot: Plot, theme: ThemeChoice, workerScript: string): void {
    if (!this.card.isConnected) return;

    const { figure, viewer } = showPlot(plot, theme, workerScript);
    this.viewers.push(viewer);
    this.add(figure);
  }

  addProblem({ message, excerpt }: Problem): void {
    const place = excerpt ? [element('pre', { class: 'excerpt' }, excerpt)] : [];
    const line = row('Error', element('div', {}, element('p', {}, message), ...place));
    line.classList.add('problem');
    this.add(line);
  }

  /** Turns the last line, a `Demand`'s prompt, into a question. Returns a function that takes the question away. */
  ask(prompt: string, onAnswer: (line: string) => void): () => void {
    this.lines.pop()?.remove();

    const field = element('input', { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
    const send = element('button', { class: 'small' }, 'Answer');
    const form = element('form', { class: 'demand' }, element('label', {}, element('span', {}, prompt), field), send);

    form.addEventListener('submit', (event) => {
      event.preventDefault();
      onAnswer(field.value);
    });
    this.add(form);
    field.focus();
    return () => form.remove();
  }

  remove(): void {
    for (const viewer of this.viewers) viewer.close();
    this.card.remove();
  }
}
