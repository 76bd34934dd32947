/** Recursive descent that keeps its own stack, so that the depth of an expression is not bounded by the engine's. */
import type { Node } from './tree.ts';

/** A rule of the grammar, as a generator. It yields each call of a rule that it makes, and is given that call's node. */
export interface Parsing<Result = Node> extends Generator<Parsed, Result, Node> {}

/** A rule that needs no other gives its node at once, which is quicker. */
export type Parsed = Node | Parsing;

export const isNode = (parsed: Parsed): parsed is Node => (parsed as Parsing).next === undefined;

export function descend(root: Parsed): Node {
  const open: Parsing[] = [];
  let next = root;

  for (;;) {
    if (!isNode(next)) open.push(next);
    else if (open.length === 0) return next;

    // A rule that is only starting ignores what it is given.
    const step = open[open.length - 1].next(next as Node);
    if (step.done) open.pop();
    next = step.value;
  }
}
