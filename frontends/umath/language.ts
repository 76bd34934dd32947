/** What the umath and formula dialects differ in. Everything after the parser is shared. */
import type { Builder, Value } from '../../compiler/index.ts';
import type { Extended } from '../../runtime/extended/index.ts';
import type { Plot } from '../../runtime/mesh/mesh.ts';
import type { CalculatorOptions } from '../dialect.ts';
import type { Limits } from '../limits.ts';
import type { Source } from '../source.ts';
import type { Globals } from './globals.ts';
import type { Lowering, Scope } from './lower.ts';
import type { Call, Name, Node, Statement } from './tree.ts';

export interface BuiltIn {
  readonly name: string;
  readonly arity: readonly [least: number, most: number];
  readonly usage: readonly string[];
  readonly help: string;
  /** Whether the user may give the name another meaning. */
  readonly replaceable?: boolean;
  lower(lowering: Lowering, operands: readonly Node[], at: number): Value;
  /** The names that a call gives values of its own for the duration, such as the k of a sum. */
  binds?(operands: readonly Node[]): Name[];
  /** Whether `lower` needs its operands as they were written. One that `binds` or draws always does. */
  readonly lazy?: boolean;
  readonly makesList?: boolean;
  /** For a plot: what a call at the top level does, in place of `lower`. */
  draw?(call: Call, context: PlotContext): Plot;
}

export interface PlotContext {
  readonly globals: Globals;
  readonly statement: Statement;
  readonly options: CalculatorOptions;
  readonly limits: Limits;
  /** Compiles and runs an expression in the extended domain. */
  evaluate(node: Node): Extended;
}

export type Fundamental = 'pi' | 'e' | 'i' | 'true' | 'false';

export interface NamedConstant {
  /** One that every domain knows, or the code that computes it. */
  readonly meaning: Fundamental | ((builder: Builder, scope: Scope) => Value);
  readonly help: string;
}

export interface Language {
  readonly name: 'umath' | 'formula';
  readonly builtIns: ReadonlyMap<string, BuiltIn>;
  /** What `Operator` nodes name: the umath dialect's built-ins, in both dialects. */
  readonly operators: ReadonlyMap<string, BuiltIn>;
  readonly constants: ReadonlyMap<string, NamedConstant>;
  /** The names of its settings, among those of `settings.ts`. */
  readonly settings: readonly string[];
  /** The operation that tells whether a value is true. */
  readonly truthTest: 'lowByteSet' | 'nonZero';
  /** The brackets of a call. */
  readonly brackets: string;
  /** The brackets of a list. */
  readonly braces: string;
  /** Whether a text is one name that may be given a value. */
  isVariableName(text: string): boolean;
  parse(source: Source, currentBase: () => number, maxNesting: number): Iterable<Statement>;
}
