/** The status bar, and the line that shows progress. */
import type { Problem } from '../../frontends/boundary.ts';
import { part } from './dom.ts';

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export function describeProblem({ line, column, message }: Problem): string {
  return line > 0 ? `Line ${line}, column ${column}: ${message}` : message;
}

export class Status {
  private readonly bar = part('status');
  private readonly message = part('message');
  private readonly timing = part('timing');
  private readonly progress = part('progress');
  private ticker: ReturnType<typeof setInterval> | undefined;
  private share: number | undefined;

  say(text: string): void {
    this.show(text, 'plain');
  }

  warn(text: string): void {
    this.show(text, 'error');
  }

  /** A problem in what is being typed, or none. It gives way to a calculation. */
  showSyntax(problem: Problem | undefined): void {
    if (this.ticker) return;

    if (problem) this.show(describeProblem(problem), 'syntax');
    else if (this.bar.dataset.tone === 'syntax') this.say('Ready');
  }

  start(): void {
    const started = performance.now();
    this.say('Running… Escape stops it.');
    this.share = undefined;
    this.showShare();
    this.progress.hidden = false;

    // A screen reader would announce every tick.
    this.timing.ariaHidden = 'true';
    this.timing.textContent = '';
    this.ticker = setInterval(() => {
      const percent = this.share === undefined ? '' : `${Math.floor(100 * this.share)}% · `;
      this.timing.textContent = percent + duration(performance.now() - started);
      this.showShare();
    }, 100);
  }

  /** The share of the work that is done, where it is known. It waits for a tick, since each frame costs a plot time. */
  setShare(share: number | undefined): void {
    this.share = share;
  }

  finish(milliseconds: number): void {
    clearInterval(this.ticker);
    this.ticker = undefined;
    this.progress.hidden = true;
    this.timing.ariaHidden = null;
    this.timing.textContent = duration(milliseconds);
  }

  /** `syntax` marks a problem of the input, which lasts only until the input is mended. */
  show(text: string, tone: 'plain' | 'error' | 'syntax'): void {
    this.bar.dataset.tone = tone;
    this.message.textContent = text;
    this.message.title = text;
  }

  private showShare(): void {
    const { share, progress } = this;
    progress.ariaValueNow = share === undefined ? null : String(Math.floor(100 * share));
    progress.style.setProperty('--share', String(share ?? 0));
  }
}
