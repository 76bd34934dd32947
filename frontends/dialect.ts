/** What a dialect gives the calculator object, and what it gets from it. */
import type { CompilerOptions } from '../compiler/options.ts';
import type { UMathError } from '../runtime/error.ts';
import type { Plot } from '../runtime/mesh/mesh.ts';
import type { ExactOptions, ExactResult, ExactValue } from './exact/public.ts';
import type { JossOptions, JossResult, JossValue } from './joss/public.ts';
import type { Limits } from './limits.ts';

export type DialectName = 'umath' | 'formula' | 'exact' | 'joss';

export interface CalculatorOptions extends CompilerOptions, ExactOptions, JossOptions {
  /** The default is `umath`. */
  dialect?: DialectName | undefined;
  /** Stops an input that runs longer, with `TIMEOUT`. */
  timeoutMs?: number | undefined;
  /** Stops an input that makes the heap grow by more megabytes, with `LIMIT`. It has no effect in a page. */
  memoryMb?: number | undefined;
  /** Polled while an input runs. Returning true stops it with `ABORTED`. */
  interrupted?: (() => boolean) | undefined;
  /** Receives each output as soon as it is known, even if the input fails later. */
  onOutput?: ((output: Output) => void) | undefined;
  /** Receives each plot as soon as it is made. */
  onPlot?: ((plot: Plot) => void) | undefined;
  /** Receives the share of a plot that is done, from 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
  /** About how many triangles a plot has when it gives no divisions. */
  polygons?: number | undefined;
  limits?: Partial<Limits> | undefined;
}

/** A value for programs. `value`, `re` and `im` are the nearest doubles; `decimal` has the digits that they lack. */
export type TypedValue =
  | { type: 'integer'; value: number; decimal: string }
  | { type: 'real'; value: number; decimal: string }
  | { type: 'complex'; re: number; im: number; decimal: { re: string; im: string } }
  | { type: 'boolean'; value: boolean }
  | { type: 'list'; items: TypedValue[] }
  | ExactValue
  | JossValue;

export interface Output {
  /** What is printed, without a final newline. */
  text: string;
  /** The n of `Out[n]`, in the dialects that number their outputs. */
  index?: number;
}

export interface Result extends ExactResult, JossResult {
  /** The outputs, a line each: what the command prints, without the last newline. */
  text: string;
  /** The last output's value, if there was an output. */
  value: TypedValue | undefined;
  outputs: Output[];
  plots: Plot[];
}

export interface SymbolInfo {
  name: string;
  kind: 'function' | 'constant' | 'variable';
  /** False for what the user has defined. */
  builtIn: boolean;
  /** The ways to write it. */
  usage: string[];
  /** One line: what it does, or for the user's own, its value or definition. */
  help: string;
}

/** One calculator's state. */
export interface Session {
  /** Runs under the time budget. It passes each output to `print`, and returns the rest of the result. */
  evaluate(text: string, print: (output: Output) => void): Omit<Result, 'text' | 'outputs'>;
  /** The first error that parsing alone finds. */
  check?(text: string): UMathError | undefined;
  symbols(): SymbolInfo[];
}

export interface Dialect {
  readonly name: DialectName;
  createSession(options: CalculatorOptions, limits: Limits): Session;
}
