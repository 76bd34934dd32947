/** The messages between the REPL's terminal and the thread that holds its calculator. */
import type { Problem } from '../../frontends/boundary.ts';
import type { CalculatorOptions, Output, Result, SymbolInfo } from '../../frontends/index.ts';

export interface Setup {
  /** Only what can be copied to another thread. */
  readonly options: CalculatorOptions;
  readonly emit: 'ir' | 'js' | undefined;
  /** One shared integer, set to 1 to stop the running input. */
  readonly stop: Int32Array;
}

export type Question = { kind: 'evaluate'; text: string } | { kind: 'symbols' };

export type Answer =
  | { kind: 'result'; result: Result }
  | { kind: 'failure'; failure: Problem }
  | { kind: 'symbols'; symbols: SymbolInfo[] };

/** What is sent while an input runs. */
export type Notice =
  { kind: 'output'; output: Output } | { kind: 'listing'; text: string } | { kind: 'progress'; share: number };
