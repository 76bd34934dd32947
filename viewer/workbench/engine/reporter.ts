/** Sends an evaluation's reports to the page in batches, so that a loop that prints cannot flood it. */
import type { Output } from '../../../frontends/index.ts';
import { MOST_LINES, type Report } from './protocol.ts';

const PAUSE_MS = 50;

export class Reporter {
  private readonly post: (report: Report) => void;
  private outputs: Output[] = [];
  private skipped = 0;
  private share: number | undefined;
  private sentAt = Number.NEGATIVE_INFINITY;

  constructor(post: (report: Report) => void) {
    this.post = post;
  }

  output(output: Output): void {
    if (this.outputs.push(output) === 2 * MOST_LINES) this.skipped += this.outputs.splice(0, MOST_LINES).length;
    this.flushIfDue();
  }

  progress(share: number): void {
    this.share = share;
    this.flushIfDue();
  }

  /** Sends a report at once, after those that came before it. */
  send(report: Report): void {
    this.flush();
    this.post(report);
  }

  flushIfDue(): void {
    if (performance.now() - this.sentAt >= PAUSE_MS) this.flush();
  }

  flush(): void {
    const { outputs, skipped, share } = this;
    if (outputs.length === 0 && share === undefined) return;

    if (outputs.length > 0) this.post({ kind: 'outputs', outputs, skipped });
    if (share !== undefined) this.post({ kind: 'progress', share });
    this.outputs = [];
    this.skipped = 0;
    this.share = undefined;
    this.sentAt = performance.now();
  }
}
