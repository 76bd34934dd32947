/** The library's edge: what comes in is checked, and whatever is thrown leaves as a `UMathError`. */
import { grouped, isStackOverflow, messageOf, UMathError } from '../runtime/error.ts';
import type { Limits } from './limits.ts';
import { nearestName, shortened } from './suggest.ts';

const OPTIONS = ['dialect', 'params', 'complex', 'timeoutMs', 'memoryMb', 'limits'];

export function toUMathError(thrown: unknown): UMathError {
  if (thrown instanceof UMathError) return thrown;

  if (isStackOverflow(thrown)) {
    return new UMathError(
      'STACK',
      'The stack is full: a function calls itself without end, or the nesting is too deep.',
    );
  }

  const message = messageOf(thrown);
  const error =
    thrown instanceof RangeError || /^too many/i.test(message)
      ? new UMathError('LIMIT', `This is more than the JavaScript engine can hold: ${message}.`)
      : new UMathError('IO', `An unexpected failure: ${message}`);
  error.cause = thrown;
  return error;
}

/** An error as plain data, which can be copied to another thread. */
export type Problem = Pick<UMathError, 'code' | 'message' | 'line' | 'column' | 'excerpt'> & { incomplete?: boolean };

export function problemOf(thrown: unknown): Problem {
  const { code, message, line, column, excerpt, incomplete } = toUMathError(thrown);
  return { code, message, line, column, excerpt, incomplete };
}

export function checkText(text: unknown, limits: Limits): asserts text is string {
  if (typeof text !== 'string') throw new UMathError('ARGUMENTS', `The input must be a string, not ${describe(text)}.`);
  checkLength('input', text.length, limits.sourceLength);
}

export function checkLength(subject: string, length: number, limit: number): void {
  if (length <= limit) return;
  throw new UMathError('LIMIT', `The ${subject} is longer than the limit of ${grouped(limit)} characters.`);
}

export function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null) {
    throw new UMathError('ARGUMENTS', `The options must be an object, not ${describe(options)}.`);
  }

  // A misspelt time limit must not pass for none.
  for (const key of Object.keys(options).filter((given) => !OPTIONS.includes(given) && !/^on[A-Z]/.test(given))) {
    const meant = nearestName(key, OPTIONS);
    if (meant) throw new UMathError('ARGUMENTS', `There is no option ${key}. Did you mean ${meant}?`);
  }

  for (const key of ['timeoutMs', 'memoryMb']) {
    const given = (options as Record<string, unknown>)[key];
    if (given === undefined || (typeof given === 'number' && given > 0)) continue;
    throw new UMathError('ARGUMENTS', `${key} must be a positive number.`);
  }
}

/** Picks the dialect that the options ask for. */
export function chooseDialect<T extends { name: string }>(wanted: unknown, available: readonly T[]): T {
  const found = available.find(({ name }) => name === (wanted ?? 'umath'));
  if (found) return found;

  const names = available.map(({ name }) => name).join(', ');
  const given = typeof wanted === 'string' ? JSON.stringify(shortened(wanted)) : describe(wanted);
  throw new UMathError('ARGUMENTS', `The dialect must be one of ${names}, not ${given}.`);
}

/** The kind of a JS value, for a message. */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}
