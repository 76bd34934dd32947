/** Tells which series can be judged from their first terms. */
import { heightOf, isExact } from '../../runtime/rational/index.ts';
import type { Lowering } from './lower.ts';
import { type Node, walk } from './tree.ts';
import type { Variable } from './variables.ts';

const OPERATIONS = new Set(['add', 'subtract', 'multiply', 'divide', 'power', 'negate', 'factorial']);
/** A longer number could make the terms change their ways late, as 1/k − 1/(k + 100000) starts to cancel. */
const MOST_BITS = 10;

const isShort = (value: unknown): boolean => isExact(value) && heightOf(value) <= MOST_BITS;

/** Whether a term is plain arithmetic on the counter and short numbers. Its series then goes on growing as it begins. */
export function isSteady(term: Node, counter: Variable, { scope, isStatement }: Lowering): boolean {
  const isCounter = (node: Node): boolean =>
    node.kind === 'name' && !node.builtIn && scope.variables.find(node) === counter;
  const isFixed = (node: Node): boolean => node.kind === 'constant' || (node.kind === 'name' && !isCounter(node));

  function isPlain(node: Node): boolean {
    if (node.kind === 'constant') return isShort(node.value);
    if (node.kind === 'name')
      return isCounter(node) || (isStatement && !node.builtIn && isShort(scope.variables.find(node).cell.value));
    if (node.kind === 'unary')
      return OPERATIONS.has(node.operation) && (node.operation === 'negate' || !isFixed(node.operand));
    if (node.kind !== 'chain') return node.kind === 'group';

    const isLongConstant = (index: number): boolean =>
      isFixed(node.steps[index].operand) && isFixed(node.steps[index - 1]?.operand ?? node.first);
    return node.steps.every(
      ({ operator: { name } }, index) => OPERATIONS.has(name) && !(name === 'power' && isLongConstant(index)),
    );
  }

  let steady = true;
  walk(term, (node) => {
    steady &&= isPlain(node);
  });
  return steady;
}
