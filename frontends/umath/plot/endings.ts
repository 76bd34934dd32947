/**
 * A plot's body ends in something that has no meaning elsewhere: a list, or an equation. The end may be reached through
 * `;`, the arms of an `If`, and the user's functions. This rewrites each such end as ordinary code.
 */
import { UMathError } from '../../../runtime/error.ts';
import type { Language } from '../language.ts';
import type { Define, Node } from '../tree.ts';

export interface Ending {
  /** The variables that the results are left in. Without any, the one result is the body's value. */
  readonly results: readonly string[];
  rewrite(end: Node): Node;
}

/** No user can write these names. */
const COORDINATES = ['.x', '.y', '.z'];

export const POINT: Ending = {
  results: COORDINATES,
  rewrite(end) {
    const { at } = end;
    if (end.kind !== 'list' || end.items.length !== 3) {
      const found = end.kind === 'list' ? `, not ${end.items.length}` : '';
      throw new UMathError(
        'ARGUMENTS',
        `A parametric surface needs three coordinates in braces${found}: {x, y, z}.`,
        at,
      );
    }

    const items = end.items.map(
      (value, axis): Node => ({ kind: 'assign', targets: [{ kind: 'name', name: COORDINATES[axis], at }], value, at }),
    );
    return { kind: 'sequence', items, at };
  },
};

export const FIELD: Ending = {
  results: [],
  rewrite(end) {
    const { at } = end;
    const isEquation = end.kind === 'compare' && end.steps.length === 1 && end.steps[0].operation === 'equal';
    if (isEquation) return { ...end, kind: 'fold', steps: [{ ...end.steps[0], operation: 'subtract' }] };
    if (end.kind === 'call' && end.name === 'Equal' && end.operands.length === 2) return { ...end, name: 'Minus' };

    // A truth value is never negative, so its plot would be empty.
    if (end.kind !== 'list' && end.kind !== 'compare' && end.kind !== 'logic') return end;
    throw new UMathError('ARGUMENTS', 'A contour needs one number, or one equation lhs == rhs.', at);
  },
};

/** Adds to `functions` a rewritten copy of each one that is called at an end. */
export function rewriteEnds(body: Node, ending: Ending, functions: Map<string, Define>, language: Language): Node {
  const waiting: Define[] = [];

  function rewrite(node: Node): Node {
    if (node.kind === 'sequence' && node.items.length > 0) {
      return { ...node, items: [...node.items.slice(0, -1), rewrite(node.items[node.items.length - 1])] };
    }
    if (node.kind !== 'call') return ending.rewrite(node);

    const { name, operands, at } = node;
    if (name === 'If' && operands.length >= 2) {
      const hole: Node[] = operands.length === 2 ? [{ kind: 'sequence', items: [], at }] : [];
      return { ...node, operands: [operands[0], ...operands.slice(1).map(rewrite), ...hole] };
    }

    // A call that is wrong is left for the lowering to report.
    const callee = functions.get(name);
    if (!callee) return language.builtIns.has(name) ? ending.rewrite(node) : node;
    if (callee.parameters.length !== operands.length) return node;

    const copy = `${name} `;
    if (!functions.has(copy)) waiting.push(callee);
    if (!functions.has(copy)) functions.set(copy, callee);
    return { ...node, name: copy };
  }

  const rewritten = rewrite(body);
  for (const callee of waiting) functions.set(`${callee.name} `, { ...callee, body: rewrite(callee.body) });
  return rewritten;
}
