/** The error type of every layer, how to read whatever else is thrown, and how a message writes a limit. */

export type ErrorCode =
  'SYNTAX' | 'UNDEFINED' | 'ARGUMENTS' | 'DOMAIN' | 'OVERFLOW' | 'STACK' | 'LIMIT' | 'TIMEOUT' | 'ABORTED' | 'IO';

/** The only exception that leaves the library. A kernel throws it without a place; the front end adds one. */
export class UMathError extends Error {
  override readonly name = 'UMathError';
  readonly code: ErrorCode;
  /** The line of the place, from 1. It is 0 when the error has no place in the source. */
  line = 0;
  /** The column of the place, in characters from 1. It is 0 when the error has no place in the source. */
  column = 0;
  /** The source line with a caret under the place, for a fixed-width font. Empty when there is no place. */
  excerpt = '';
  /** True when the text ended too early, so that more lines could complete it. */
  incomplete = false;
  /** @internal The place as a position in the source map, when the thrower knows it. */
  position: number | undefined;

  constructor(code: ErrorCode, message: string, position?: number) {
    super(message);
    this.code = code;
    this.position = position;
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function isStackOverflow(thrown: unknown): boolean {
  return /call stack|too much recursion/i.test(messageOf(thrown));
}

/** An integer with commas between its thousands. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
