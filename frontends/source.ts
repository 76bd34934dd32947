/** Places in source text. A position is one number: a source's `start` plus an offset into its text. */
import type { UMathError } from '../runtime/error.ts';

export interface Source {
  readonly text: string;
  readonly start: number;
}

export interface Place {
  line: number;
  column: number;
  excerpt: string;
}

/** An excerpt shows this many characters on each side of the place. */
const CONTEXT = 60;

export function contains({ text, start }: Source, position: number): boolean {
  return position >= start && position <= start + text.length;
}

export function locate({ text, start }: Source, position: number): Place {
  const offset = position - start;
  const lineEnds = /\r\n?|\n|$/g;
  let line = 1;
  let from = 0;
  let end = lineEnds.exec(text) as RegExpExecArray;

  while (end.index < text.length && lineEnds.lastIndex <= offset) {
    line++;
    from = lineEnds.lastIndex;
    end = lineEnds.exec(text) as RegExpExecArray;
  }

  const before = [...text.slice(from, offset)];
  const after = [...text.slice(offset, Math.min(end.index, offset + 2 * CONTEXT + 2))];
  const left = before.length > CONTEXT ? `…${before.slice(-CONTEXT).join('')}` : before.join('');
  const right = after.length > CONTEXT ? `${after.slice(0, CONTEXT).join('')}…` : after.join('');
  const word = /^[\p{L}\p{M}\d_.]+/u.exec(right)?.[0] ?? '';

  const gutter = `${line} | `;
  const marker = `${' '.repeat(displayWidth(left))}${'^'.repeat(Math.max(1, displayWidth(word)))}`;
  const excerpt = `${gutter}${printable(left + right)}\n${'| '.padStart(gutter.length)}${marker}`;
  return { line, column: before.length + 1, excerpt };
}

/** Gives an error its line, column and excerpt. */
export function placeError(error: UMathError, source: Source, position: number): UMathError {
  return Object.assign(error, locate(source, position));
}

/** Users' text must not drive a terminal. */
function printable(text: string): string {
  return text.replace(/\t/g, ' ').replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd');
}

/** Combining marks take no column, and East Asian letters take two. */
function displayWidth(text: string): number {
  const wide = text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]/g)?.length ?? 0;
  return [...text.replace(/\p{M}/gu, '')].length + wide;
}
