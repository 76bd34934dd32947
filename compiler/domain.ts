/** What a number domain tells the compiler. The passes and the emitter know no operation and no type by name. */
import type { Expression, Identifier } from 'estree';
import type { Builder } from './builder.ts';
import type { LoopCode } from './emit/polling.ts';
import type { Outcome } from './emit/template.ts';
import type { Writer } from './emit/writer.ts';
import type { Graph, Type, Value } from './ir.ts';

/** A value in generated code: one expression for each part of its type. The parts can be repeated at no cost. */
export interface Operand {
  readonly type: Type;
  readonly parts: readonly Expression[];
  /** Whether this is the value's only use. */
  readonly single: boolean;
}

/** What an operation may build its replacement from. */
export interface Rewriter {
  apply(name: string, ...operands: Value[]): Value;
  constant(value: unknown): Value;
  /**
   * Takes back the operation that made an operand, if nothing has come after it and nothing else uses it.
   * The replacement is then reported at that operation's place.
   */
  absorb(operand: Value): boolean;
}

export type Kernel = (...operands: never[]) => unknown;

export type Straight = (writer: Writer, operands: readonly Operand[]) => Outcome;

export interface Operation {
  /**
   * `none`: it may be folded, shared, moved or dropped. `fails`: it may throw, so it is folded and shared but keeps
   * its turn. `acts`: it runs exactly as written. `opaque`: it acts, and may read or assign any cell.
   */
  readonly effect: 'none' | 'fails' | 'acts' | 'opaque';
  /**
   * The operation on boxed values. Constant folding calls it, and so does code that is not specialised.
   * Without it, the operation is never folded and `emit` must always succeed.
   */
  readonly kernel?: Kernel;
  /** The result's type, never 0. No operand's type is 0. */
  type(operands: readonly Type[]): Type;
  /** Writes specialised code. Without it, or when it returns false, the operands are boxed for `kernel`. */
  emit?(writer: Writer, operands: readonly Operand[], type: Type): boolean;
  /**
   * For operands of these types, straight-line code that may be part of a run. It gives the result's parts, and
   * a condition without which the whole run is done again by the kernels.
   */
  straight?(operands: readonly Type[], type: Type): Straight | undefined;
  /** Marks straight code whose failure may show only in its result, and in any that is made from that. */
  readonly unchecked?: boolean;
  /** Whether operands of these types leave it nothing to do. Only for an operation whose result is never used. */
  isIdle?(operands: readonly Type[]): boolean;
  /** A cheaper equivalent with the same result in every case, if there is one. */
  rewrite?(operands: readonly Value[], rewriter: Rewriter): Value | undefined;
  /** Other IR to write in its place, whatever the options. It may change results, but must not look through variables. */
  expand?(operands: readonly Value[], builder: Builder, at: number): Value | undefined;
  /** Marks an operation that costs less than remembering its result. */
  readonly trivial?: boolean;
}

export interface Domain {
  readonly operations: Readonly<Record<string, Operation>>;
  /** The type of JS booleans, which `if` and `loop` test. */
  readonly truth: Type;
  /** A type that holds any value. */
  readonly widest: Type;
  /** The type of a constant. For a folded one, `expected` is the type its operation would have had. */
  typeOfConstant(value: unknown, expected?: Type): Type;
  /** The type to compile for, when an argument is seen to have this value. */
  typeOfArgument(value: unknown): Type;
  /** The type to compile for, when a cell is seen to hold this value. Assignments in the code are joined to it. */
  typeOfCell(value: unknown): Type;

  /** For listings of the IR. */
  describeType(type: Type): string;
  describeConstant(value: unknown): string;

  /** How many JS variables hold a value of the type. */
  width(type: Type): number;
  /** How many of those, from the first on, always hold JS numbers. */
  doubles?(type: Type): number;
  constant(writer: Writer, value: unknown, type: Type): Expression[];
  /** The parts of a value as those of a type that includes its own. */
  widen(writer: Writer, operand: Operand, type: Type): readonly Expression[];
  box(writer: Writer, operand: Operand): Expression;
  unbox(writer: Writer, boxed: Expression, type: Type, parts: readonly Identifier[]): void;

  /** The condition under which a run has succeeded, given the unchecked results that outlive it. */
  survived?(results: readonly Operand[]): Expression;
  /** Adds a quicker way to run a loop's rounds. */
  hasten?(writer: Writer, loop: LoopCode, fuel: Identifier): LoopCode;

  /**
   * Changes a graph as it comes from the builder, whatever the options. It may change results, so it has to treat a
   * function alike whether or not that is inlined: it must not look through variables, which then stand at the seams.
   */
  prepare?(graph: Graph): void;
  /** The domain's own pass, which comes after the others. */
  finish?(graph: Graph): void;
  /** How many operations inlining may add to one function. */
  readonly inlineBudget: number;
  /**
   * Set by a domain whose specialised code is bulky and optional. A function is left boxed when the widths of its
   * operations' operands add up to more, because V8 does not optimise very long functions.
   */
  readonly specialisationBudget?: number;
}
