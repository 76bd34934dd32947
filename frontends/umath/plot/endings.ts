/**
 * A plot's body may end in a point or an equation. The end may be reached through `;`, the arms of an `If`, and the
 * user's functions. This rewrites each such end as code that needs no list.
 */
import { UMathError } from '../../../runtime/error.ts';
import type { Language } from '../language.ts';
import { childrenOf, type Define, type Node } from '../tree.ts';

export type Ending = (end: Node) => Node;

/** The variables that a point is left in. No user can write these names. */
export const COORDINATES = ['.x', '.y', '.z'];

export function notAPoint({ braces }: Language, length: number | undefined, at: number): UMathError {
  const found = length === undefined ? '' : `, not ${length}`;
  const [open, close] = braces;
  const wanted = `three coordinates in ${open === '{' ? 'braces' : 'brackets'}`;
  return new UMathError('ARGUMENTS', `A parametric surface needs ${wanted}${found}: ${open}x, y, z${close}.`, at);
}

const isPoint = (node: Node): boolean =>
  node.kind === 'fold' ? childrenOf(node).some(isPoint) : node.kind === 'list' && node.items.length === 3;

function assignment(name: string, value: Node): Node {
  return { kind: 'assign', targets: [{ kind: 'name', name, at: value.at }], value, at: value.at };
}

/**
 * The three coordinates of arithmetic on points, such as `r {x, y, z} + {0, 0, 1}`. What is not a point is taken for a
 * number. Each operand is evaluated once, in its turn, by an assignment that is added to `steps`.
 */
function spread(node: Node, steps: Node[]): Node[] {
  function kept(value: Node): Node {
    const name = `.${steps.length}`;
    steps.push(assignment(name, value));
    return { kind: 'name', name, at: value.at };
  }

  if (node.kind === 'list' && isPoint(node)) return node.items.map(kept);
  if (node.kind !== 'fold' || !isPoint(node)) return new Array(3).fill(kept(node));

  const [first, ...rest] = childrenOf(node).map((operand) => spread(operand, steps));
  return first.map((operand, axis) => ({
    ...node,
    first: operand,
    steps: node.steps.map((step, index) => ({ ...step, operand: rest[index][axis] })),
  }));
}

/** Arithmetic on points is noted in `combined`. Any other end that is no list is left as it is, and noted in `others`. */
export function pointEnding(language: Language, others: Node[], combined: Node[]): Ending {
  return (end) => {
    const { at } = end;
    if (end.kind === 'list' && !isPoint(end)) throw notAPoint(language, end.items.length, at);
    if (!isPoint(end)) {
      others.push(end);
      return end;
    }
    if (end.kind !== 'list') combined.push(end);

    const items: Node[] = [];
    const coordinates = spread(end, items);
    items.push(...coordinates.map((value, axis) => assignment(COORDINATES[axis], value)));
    return { kind: 'sequence', items, at };
  };
}

export function fieldEnding(end: Node): Node {
  const { at } = end;
  const isEquation = end.kind === 'compare' && end.steps.length === 1 && end.steps[0].operation === 'equal';
  if (isEquation) return { ...end, kind: 'fold', steps: [{ ...end.steps[0], operation: 'subtract' }] };
  if (end.kind === 'call' && end.name === 'Equal' && end.operands.length === 2) return { ...end, name: 'Minus' };

  // A truth value is never negative, so its plot would be empty.
  if (end.kind !== 'list' && end.kind !== 'compare' && end.kind !== 'logic') return end;
  throw new UMathError('ARGUMENTS', 'A contour needs one number, or one equation lhs == rhs.', at);
}

/** Adds to `functions` a rewritten copy of each one that is called at an end. */
export function rewriteEnds(body: Node, ending: Ending, functions: Map<string, Define>, language: Language): Node {
  const waiting: Define[] = [];

  function rewrite(node: Node): Node {
    if (node.kind === 'sequence' && node.items.length > 0) {
      return { ...node, items: [...node.items.slice(0, -1), rewrite(node.items[node.items.length - 1])] };
    }
    if (node.kind !== 'call' && !(node.kind === 'operator' && node.name === 'If')) return ending(node);

    const { name, operands, at } = node;
    if (name === 'If' && operands.length >= 2) {
      const hole: Node[] = operands.length === 2 ? [{ kind: 'sequence', items: [], at }] : [];
      return { ...node, operands: [operands[0], ...operands.slice(1).map(rewrite), ...hole] };
    }

    // A call that is wrong is left for the lowering to report.
    const callee = functions.get(name);
    if (!callee) return language.builtIns.has(name) ? ending(node) : node;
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
