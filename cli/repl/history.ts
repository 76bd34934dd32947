/** The REPL's history: one input a line, oldest first, in `UMATH_HISTORY` or ~/.umath_history. */
import { appendFileSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_SIZE = 1000;

const path = (): string => process.env.UMATH_HISTORY ?? join(homedir(), '.umath_history');

/** Newest first, as readline wants it. */
export function loadHistory(): string[] {
  try {
    return readFileSync(path(), 'utf8').split(/\r?\n/).filter(Boolean).slice(-HISTORY_SIZE).reverse();
  } catch {
    return [];
  }
}

/** Appends, so that several REPLs at once lose nothing. */
export function recordHistory(line: string): void {
  try {
    appendFileSync(path(), `${line}\n`, { mode: 0o600 });
  } catch {
    // An empty UMATH_HISTORY, or a home that cannot be written, means that no history is kept.
  }
}
