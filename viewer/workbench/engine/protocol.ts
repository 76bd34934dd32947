/** The messages between the page and its worker. The worker answers requests in the order that they came. */
import type { Problem } from '../../../frontends/boundary.ts';
import type { DialectName, Keyboard, Listing, Output, Plot, SymbolInfo } from '../../../frontends/index.ts';

/** The most lines of one evaluation that are shown. Earlier ones give way to later ones. */
export const MOST_LINES = 1000;

export interface Input {
  dialect: DialectName;
  text: string;
  polygons: number;
  keyboard: Keyboard;
  /** JOSS's stored items, by name. */
  items: Map<string, string>;
}

/** An input that changed a calculator. If it was interrupted, `polls` says how far it had come. */
export interface PastInput {
  input: Input;
  polls: number | undefined;
}

export interface Outcome {
  milliseconds: number;
  problem?: Problem | undefined;
  /** How often the calculator had asked whether to stop, when the answer was yes. */
  polls?: number | undefined;
  /** What a JOSS `Demand` asks. */
  prompt?: string | undefined;
  /** The first of JOSS's replies that was an error. Unlike a `problem`, it leaves the rest of the input in force. */
  complaint?: Problem | undefined;
  /** Whether JOSS was told to end. */
  ended?: boolean | undefined;
}

export interface Requests {
  evaluate: { ask: { input: Input; signal: string }; answer: Outcome };
  check: { ask: { input: Input }; answer: Problem | undefined };
  symbols: { ask: { input: Input }; answer: SymbolInfo[] };
  /** What the last evaluation compiled. */
  listings: { ask: object; answer: Listing[] };
  /**
   * The first request to a worker: `signal` is never raised, and `history` is run again in silence.
   * The answer is whether the worker can read signals.
   */
  start: { ask: { signal: string; history: PastInput[] }; answer: boolean };
}

export type Request = { [Kind in keyof Requests]: { kind: Kind } & Requests[Kind]['ask'] }[keyof Requests];

/** What the worker tells while it evaluates. */
export type Report =
  | { kind: 'outputs'; outputs: Output[]; skipped: number }
  | { kind: 'plot'; plot: Plot }
  | { kind: 'progress'; share: number }
  | { kind: 'item'; name: string; text: string | undefined };

export type Message = Report | { kind: 'answer'; answer: unknown };
