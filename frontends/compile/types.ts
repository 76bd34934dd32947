/** The public types of `compile`. */
import type { CompilerOptions } from '../../compiler/options.ts';
import type { Limits } from '../limits.ts';

export interface CompileOptions extends Omit<CompilerOptions, 'specialise'> {
  /** The default is `umath`. */
  dialect?: 'umath' | 'formula' | undefined;
  /** The parameters, in order. Without it they are the free names, in the order of their first use. */
  params?: readonly string[] | undefined;
  /** Whether the function takes and returns `{ re, im }`. */
  complex?: boolean | undefined;
  /** Stops compiling, and each call of a formula with loops or recursion, with `TIMEOUT` when it runs longer. */
  timeoutMs?: number | undefined;
  /** Stops the same work, with `LIMIT`, when it makes the heap grow by more megabytes. It has no effect in a page. */
  memoryMb?: number | undefined;
  limits?: Partial<Limits> | undefined;
}

export interface ComplexNumber {
  re: number;
  im: number;
}

/** A parameter's value in each row. A number stands for the same value in all of them. */
export type Column = ArrayLike<number> | number;

export interface ComplexColumn<Part = Column> {
  re: Part;
  im: Part;
}

interface Described {
  readonly params: readonly string[];
  /** The generated JavaScript. */
  readonly source: string;
}

export interface RealFormula extends Described {
  (...operands: number[]): number;
  /** Evaluates every row in one loop. `out` may be one of the columns. */
  map(columns: readonly Column[], out?: Float64Array): Float64Array;
  /** The partial derivatives, in the order of `params`. One that does not exist is NaN. */
  gradient(...operands: number[]): number[];
}

export interface ComplexFormula extends Described {
  (...operands: (ComplexNumber | number)[]): ComplexNumber;
  /** Evaluates every row in one loop. A plain column is real. */
  map(columns: readonly (Column | ComplexColumn)[], out?: ComplexColumn<Float64Array>): ComplexColumn<Float64Array>;
  /** The partial derivatives, in the order of `params`. One that does not exist is NaN. */
  gradient(...operands: (ComplexNumber | number)[]): ComplexNumber[];
}
