/** Piped lines, obeyed as they come, so that another program can hold a conversation with JOSS. */

import { decodeText, MAX_BYTES } from '../../frontends/decoding.ts';
import { UMathError } from '../../runtime/error.ts';
import { causeOf, writeOut } from '../streams.ts';
import { tooLong } from '../text-files.ts';
import type { Lines } from './plan.ts';
import type { Source } from './session.ts';
import type { Report } from './worker.ts';

const NEWLINE = 10;

export class PipedLines implements Source {
  private readonly chunks: AsyncIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  /** The bytes after the last complete line, and the lines that are not yet taken. */
  private bytes: Buffer[] = [];
  private text = '';
  private linesTaken = 0;
  private isWide = false;
  private ended = false;

  async next({ prompt }: Report, answersOnly: boolean): Promise<Lines | undefined> {
    if (prompt !== undefined) writeOut(prompt);
    while (this.text === '' && !this.ended) await this.read();

    const [first] = this.text.split('\n', 1);
    const text = answersOnly ? this.text.slice(0, first.length + 1) : this.text;
    const firstLine = this.linesTaken + 1;
    this.text = this.text.slice(text.length);
    this.linesTaken += text.split('\n').length - 1;

    if (prompt !== undefined) writeOut(`${first.trim()}\n`);
    return text === '' ? undefined : { text, firstLine };
  }

  interrupt(busy: boolean): void {
    this.text = '';
    if (!busy) this.close();
  }

  close(): void {
    this.ended = true;
    process.stdin.destroy();
  }

  private async read(): Promise<void> {
    const { value: chunk, done } = await this.chunks.next().catch((error) => {
      if (this.ended) return { value: undefined, done: true } as const;
      throw new UMathError('IO', `Cannot read standard input: ${causeOf(error)}.`);
    });
    if (this.ended) return;

    if (done) {
      this.ended = true;
      this.text = decodeText(Buffer.concat(this.bytes), 'standard input');
      return;
    }

    // UTF-16 has zero bytes, and cannot be cut at a newline byte. It is decoded whole, at the end.
    this.isWide ||= chunk.includes(0);
    const end = this.isWide ? 0 : chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      this.text = decodeText(Buffer.concat([...this.bytes, chunk.subarray(0, end)]), 'standard input');
      this.bytes = [];
    }

    this.bytes.push(chunk.subarray(end));
    if (this.bytes.reduce((total, { length }) => total + length, 0) > MAX_BYTES) throw tooLong('standard input');
  }
}
