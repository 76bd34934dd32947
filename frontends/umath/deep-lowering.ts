/**
 * Lowers deeply nested arithmetic and calls without recursion. A node is eager if it evaluates all its operands once
 * and in order. Those can be lowered ahead of it, on a stack of our own.
 */
import type { Value } from '../../compiler/index.ts';
import type { Lowering } from './lower.ts';
import { type Call, childrenOf, type Node } from './tree.ts';

/** It yields each operand, and is given its value. */
type Steps = Generator<Node, Value, Value | undefined>;

function isEager({ scope }: Lowering, node: Node): boolean {
  if (node.kind !== 'call' && node.kind !== 'operator') return node.kind === 'fold' || node.kind === 'compare';
  if (node.operands.some(({ kind }) => kind === 'text')) return false;
  if (node.kind === 'call' && scope.definition(node.name)) return true;

  const builtIn = (node.kind === 'call' ? scope.language.builtIns : scope.language.operators).get(node.name);
  return builtIn !== undefined && !builtIn.lazy && !builtIn.binds && !builtIn.draw;
}

function* stepsOf(lowering: Lowering, node: Node): Steps {
  if (node.kind === 'fold') {
    let result = (yield node.first) as Value;
    for (const { operation, operand, at } of node.steps) {
      result = lowering.builder.apply(operation, [result, (yield operand) as Value], at);
    }
    return result;
  }

  const operands: Node[] = [];
  for (const operand of childrenOf(node)) {
    const { at } = operand;
    operands.push(lowering.isEuler(operand) ? operand : { kind: 'lowered', value: (yield operand) as Value, at });
  }
  if (node.kind !== 'compare') return lowering.present(node, lowering.outcome({ ...(node as Call), operands }));

  const steps = node.steps.map((step, index) => ({ ...step, operand: operands[index + 1] }));
  return lowering.compare(operands[0], steps);
}

export function deepValue(lowering: Lowering, root: Node): Value {
  const open: Steps[] = [];
  let node = root;

  for (;;) {
    let value: Value | undefined;
    if (isEager(lowering, node)) open.push(stepsOf(lowering, node));
    else value = lowering.present(node, node.kind === 'call' ? lowering.call(node) : lowering.outcome(node));

    for (;;) {
      if (open.length === 0) return value as Value;

      const step = open[open.length - 1].next(value);
      if (!step.done) {
        node = step.value;
        break;
      }
      open.pop();
      value = step.value;
    }
  }
}
