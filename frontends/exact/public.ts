/** What the exact dialect adds to the calculator's options, results and values. */

export interface StoreChange {
  /** A variable's name, or a function's followed by `()`. */
  readonly name: string;
  /** What `findFolder` gave, and otherwise empty. */
  readonly folder: string;
  /** What the variable now holds, or undefined to delete it. */
  readonly text: string | undefined;
}

/** Where a host keeps variables, as text. Names are matched ignoring case. */
export interface VariableStore {
  read(name: string, folder: string): string | undefined;
  /** Receives all the changes of an input, once it has succeeded. Without it, they stay in the calculator. */
  write?(changes: readonly StoreChange[]): void;
}

export interface FileStore extends VariableStore {
  /** The one name of the folder at a path with `/` between its parts, or undefined if there is no folder there. */
  findFolder?(path: string, from: string): string | undefined;
}

export interface ExactOptions {
  /** Switches of the exact dialect for every input, such as `['/O:F', '/p=50']`. */
  switches?: readonly string[] | undefined;
  /** The exact dialect's ordinary variables. */
  environment?: VariableStore | undefined;
  /** The exact dialect's variables under `/F` or `@`. */
  files?: FileStore | undefined;
  /** The width at which `/?` wraps its lines. The default is 80. */
  columns?: number | undefined;
}

export type ExactResult = object;

type ExactNumber =
  | { type: 'integer' | 'real'; value: number; decimal: string }
  | { type: 'rational'; value: number; decimal: string; numerator: string; denominator: string };

/** `decimal` has the precision that was asked for. A fraction is in lowest terms, with a positive denominator. */
export type ExactValue = Extract<ExactNumber, { type: 'rational' }> | { type: 'list'; items: ExactNumber[] };
