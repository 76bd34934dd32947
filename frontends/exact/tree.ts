/** The syntax tree. Every `at` is a source position. */
import type { Real } from '../../runtime/rational/index.ts';
import type { Source } from '../source.ts';
import type { Infix } from './operators.ts';

export interface Name {
  readonly kind: 'name';
  readonly at: number;
  readonly name: string;
  /** Written with `$`. */
  readonly temporary: boolean;
  /** Written with a backquote. */
  readonly builtIn: boolean;
  /** For a name written with `@` or a path: its folder, with `/` between the parts. It is empty for the usual one. */
  readonly path: string | undefined;
}

export interface Constant {
  readonly kind: 'constant';
  readonly at: number;
  readonly value: Real;
}

export interface Step {
  readonly at: number;
  readonly operator: Infix;
  readonly operand: Node;
}

/** Operators applied from left to right. It is flat, so that a long sum needs no deep recursion. */
export interface Chain {
  readonly kind: 'chain';
  readonly at: number;
  readonly first: Node;
  readonly steps: readonly Step[];
}

export interface Assign {
  readonly kind: 'assign';
  readonly at: number;
  readonly target: Name;
  readonly operator: Infix | undefined;
  readonly value: Node;
  /** Whether it gives the value from before, as `v++` does. */
  readonly givesOld: boolean;
}

export interface Call {
  readonly kind: 'call';
  readonly at: number;
  readonly callee: Name;
  readonly operands: readonly Node[];
}

export type Node =
  | Name
  | Constant
  | Chain
  | Assign
  | Call
  | { readonly kind: 'unary'; readonly at: number; readonly operation: string; readonly operand: Node }
  | { readonly kind: 'choice'; readonly at: number; readonly test: Node; readonly yes: Node; readonly no: Node }
  | { readonly kind: 'group'; readonly at: number; readonly items: readonly Node[]; readonly braces: boolean }
  | {
      readonly kind: 'scale';
      readonly at: number;
      readonly value: Node;
      readonly base: number;
      readonly exponent: Node;
    };

/** What `:=` defines. */
export interface Formula {
  /** Undefined for an expression, as opposed to a function. */
  readonly parameters: readonly Name[] | undefined;
  readonly body: Node;
  /** As it is stored: from the parameters or `:=` on, in the default notation. */
  readonly text: string;
  readonly source: Source;
  /** The position after its last character. */
  readonly end: number;
  /** Set for stored text that is just a number. */
  readonly isNumber?: boolean;
}

export interface Define {
  readonly kind: 'define';
  readonly at: number;
  readonly target: Name;
  readonly formula: Formula;
}

function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'name':
    case 'constant':
      return [];
    case 'chain':
      return [node.first, ...node.steps.map(({ operand }) => operand)];
    case 'assign':
      return [node.target, node.value];
    case 'call':
      return node.operands;
    case 'unary':
      return [node.operand];
    case 'choice':
      return [node.test, node.yes, node.no];
    case 'group':
      return node.items;
    case 'scale':
      return [node.value, node.exponent];
  }
}

/** Visits every node, without recursion. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    for (const child of childrenOf(node)) pending.push(child);
  }
}
