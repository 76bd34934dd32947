/** In a condition, `v = e > k` assigns e and then compares, so that `Loop[…; x=x-1>1]` counts down. */
import type { Assign, Node } from './tree.ts';

export function asCondition(node: Node): Node {
  if (node.kind === 'sequence' && node.items.length > 0) {
    return { ...node, items: [...node.items.slice(0, -1), asCondition(node.items[node.items.length - 1])] };
  }
  if (node.kind === 'logic') {
    const steps = node.steps.map((step) => ({ ...step, operand: asCondition(step.operand) }));
    return { ...node, first: asCondition(node.first), steps };
  }
  return (node.kind === 'assign' && sink(node, node.value)) || node;
}

/** Moves an assignment onto the left side of the comparison that its value starts with, if there is one. */
function sink(assignment: Assign, value: Node): Node | undefined {
  if (value.grouped) return undefined;
  if (value.kind === 'compare') return { ...value, first: { ...assignment, value: value.first } };
  if (value.kind !== 'logic') return undefined;

  const first = sink(assignment, value.first);
  return first && { ...value, first };
}
