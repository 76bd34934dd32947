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
const LINE_FEED = 10;
const RETURN = 13;

export function contains({ text, start }: Source, position: number): boolean {
  return position >= start && position <= start + text.length;
}

export function locate({ text, start }: Source, position: number): Place {
  const offset = position - start;
  let line = 1;
  let column = 1;
  let from = 0;

  for (let index = 0; index < Math.min(offset, text.length); index++) {
    const code = text.codePointAt(index) as number;
    column++;
    if (code > 0xffff) index++;
    if (code !== LINE_FEED && (code !== RETURN || text[index + 1] === '\n')) continue;
    line++;
    column = 1;
    from = index + 1;
  }

  // A character may take two code units.
  const reach = 2 * CONTEXT + 2;
  const before = [...text.slice(Math.max(from, offset - reach), offset)];
  const after = [...text.slice(offset, offset + reach).split(/[\r\n]/)[0]];
  const left = before.length > CONTEXT ? `…${before.slice(-CONTEXT).join('')}` : before.join('');
  const right = after.length > CONTEXT ? `${after.slice(0, CONTEXT).join('')}…` : after.join('');
  const word = /^[\p{L}\p{M}\d_.]+/u.exec(right)?.[0] ?? '';

  const gutter = `${line} | `;
  const marker = `${' '.repeat(displayWidth(left))}${'^'.repeat(Math.max(1, displayWidth(word)))}`;
  const excerpt = `${gutter}${printable(left + right)}\n${'| '.padStart(gutter.length)}${marker}`;
  return { line, column, excerpt };
}

/** Gives an error its line, column and excerpt. */
export function placeError(error: UMathError, source: Source, position: number): UMathError {
  return Object.assign(error, locate(source, position));
}

/** How a message names a character that cannot be seen: U+200B. */
export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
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
