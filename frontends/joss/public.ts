/** What the joss dialect adds to the calculator's options, results and values. */
import type { ErrorCode } from '../../runtime/error.ts';

/** On `joss`, `*` raises to a power and `·` multiplies. On `cts`, `*` multiplies and `'` raises. */
export type Keyboard = 'joss' | 'cts';

/** Where `Store` keeps its items. A name is letters, digits and hyphens, then perhaps an index such as `(2)`. */
export interface ItemStore {
  list(): string[];
  read(name: string): string | undefined;
  write(name: string, text: string): void;
  remove(name: string): void;
}

export interface JossOptions {
  /** The default is `joss`. */
  keyboard?: Keyboard | undefined;
  /** Without it, items live in memory for as long as the calculator. */
  items?: ItemStore | undefined;
}

/** The cause and the place of one error reply. */
export interface JossDiagnostic {
  code: ErrorCode;
  /** The reply, or for `Eh?` what could not be read. */
  message: string;
  /** The line of the input that was being obeyed, from 1. */
  line: number;
  column: number;
  /** For `Eh?`, the command with a caret under the place. Otherwise empty. */
  excerpt: string;
}

export interface JossResult {
  /** Set while a `Demand` waits: the next input line answers it. It is also the last output. */
  prompt?: string | undefined;
  /** Whether some reply was an error. */
  failed?: boolean | undefined;
  /** Whether `End.` was obeyed. The lines after it were not read. */
  ended?: boolean | undefined;
  /** One for each error reply. */
  diagnostics?: JossDiagnostic[] | undefined;
}

/** A nine-digit decimal: the nearest double, and the exact digits as JavaScript would read them. */
export type JossValue = { type: 'decimal'; value: number; decimal: string };
