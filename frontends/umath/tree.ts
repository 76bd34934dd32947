/** The syntax tree that the umath and formula parsers make. Runs of one operator are flat, however long. */

import type { Value } from '../../compiler/index.ts';

interface Placed {
  /** The position that an error is reported at. */
  readonly at: number;
  /** Whether it stood in parentheses. */
  grouped?: boolean;
}

/** digits × base^exponent */
export interface Numeral extends Placed {
  readonly kind: 'numeral';
  readonly digits: string;
  readonly base: number;
  readonly exponent: number;
  readonly isInteger: boolean;
}

export interface Name extends Placed {
  readonly kind: 'name';
  readonly name: string;
  /** Whether `(` follows, as in a call written with the wrong brackets. */
  readonly beforeParenthesis?: boolean;
  /** Whether it touches a 0 before it, as in `0x10`. */
  readonly afterZero?: boolean;
}

/** A call of a built-in or of the user's function. */
export interface Call extends Placed {
  readonly kind: 'call';
  readonly name: string;
  readonly operands: Node[];
  /** The names that the built-in of this name would bind. */
  binds?: readonly Name[] | undefined;
}

export interface Step {
  /** The IR operation, or for `logic`, `and` or `or`. */
  readonly operation: string;
  readonly operand: Node;
  readonly at: number;
}

/** `fold` groups from the left; `compare` holds if each neighbouring pair does; `logic` stops when it knows. */
export interface Chain extends Placed {
  readonly kind: 'fold' | 'compare' | 'logic';
  readonly first: Node;
  readonly steps: Step[];
}

/** An operator that stands for a built-in of the umath dialect, whatever the dialect or the user calls by that name. */
export interface Operator extends Placed {
  readonly kind: 'operator';
  readonly name: string;
  readonly operands: Node[];
}

export interface Assign extends Placed {
  readonly kind: 'assign';
  readonly targets: Name[];
  readonly value: Node;
  /** For `+=` and its kin: the operation that combines the one target's value with `value`. */
  readonly operation?: string | undefined;
  /** For `a[[i]] = …`: the element of the one target that is assigned. */
  readonly index?: Node | undefined;
  /** For `++` and `--`, which give the value from before. */
  readonly givesOld?: boolean;
}

/** Quoted text, which only `Print` takes. */
export interface Text extends Placed {
  readonly kind: 'text';
  readonly text: string;
}

/** An operand that is evaluated already. No parser makes one. */
export interface Lowered extends Placed {
  readonly kind: 'lowered';
  readonly value: Value;
}

export interface Sequence extends Placed {
  readonly kind: 'sequence';
  /** With no items, it has no value. */
  readonly items: Node[];
}

export interface List extends Placed {
  readonly kind: 'list';
  readonly items: Node[];
}

export interface Define extends Placed {
  readonly kind: 'define';
  readonly name: string;
  readonly parameters: string[];
  readonly locals: string[];
  readonly body: Node;
  /** The `InputBase` in force where it was written. */
  readonly base: number;
  /** The position after its last character. */
  readonly end: number;
}

/** The functions that some code sees. */
export type Functions = Pick<ReadonlyMap<string, Define>, 'get' | 'keys'>;

export type Node = Numeral | Name | Call | Chain | Operator | Assign | Sequence | List | Text | Lowered | Define;

/** What stands between two top-level semicolons or line ends. */
export interface Statement {
  readonly node: Node;
  readonly at: number;
  readonly base: number;
  /** Whether its value is an output. */
  readonly prints: boolean;
  /** Every name that it assigns, inside definitions too. */
  readonly assigned: ReadonlySet<string>;
}

const NONE: readonly Node[] = [];
const operandOf = ({ operand }: Step): Node => operand;

/** A node's parts, in the order of evaluation. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'numeral':
    case 'name':
    case 'text':
    case 'lowered':
    case 'define':
      return NONE;
    case 'call':
    case 'operator':
      return node.operands;
    case 'fold':
    case 'compare':
    case 'logic':
      return [node.first].concat(node.steps.map(operandOf));
    case 'assign':
      return [...(node.index ? [node.index] : []), ...(node.operation || node.index ? node.targets : []), node.value];
    case 'sequence':
    case 'list':
      return node.items;
  }
}
