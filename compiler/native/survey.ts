/** Finds what a loop's round holds, and which variables it needs from outside. */
import type { Expression, Identifier, Node } from 'estree';
import { RUN } from '../emit/emitter.ts';
import type { LoopCode } from '../emit/polling.ts';
import * as js from '../emit/syntax.ts';
import { ABSENT } from '../emit/template.ts';
import { lowParts, residues } from './notes.ts';
import { mathFunctionOf } from './patterns.ts';

export interface Surveyed extends LoopCode {
  /** The variables of the state, and then those that a round reads and never assigns. */
  readonly inputs: readonly Identifier[];
  readonly assigned: readonly Identifier[];
  /** The high and the low part of each operand that is the same in all rounds. */
  readonly factors: readonly (readonly Expression[])[];
  readonly hasProducts: boolean;
  /** Whether a product is in a run, and so is surely not one of integers. */
  readonly hasRealProducts: boolean;
  readonly hasLoops: boolean;
}

/** Each loop that has been surveyed, by its label. */
export const loops = new WeakMap<Identifier, Surveyed>();

/** The statements that only settle when an inner loop hands over. They are no part of the loop around it. */
export const scheduling = new WeakSet<Node>();

/** The loops inside it must have been surveyed. */
export function survey(loop: LoopCode): Surveyed {
  const read = new Set<Identifier>();
  const assigned = new Set<Node>();
  const operands = new Map<Expression, Expression>();
  let hasProducts = false;
  let hasRealProducts = false;
  let hasLoops = false;

  function visit(node: Node | null | undefined, isInRun: boolean): void {
    if (!node || scheduling.has(node)) return;

    hasProducts ||= residues.has(node as Expression);
    hasRealProducts ||= isInRun && residues.has(node as Expression);
    for (const [high, low] of lowParts.get(node as Expression)?.operands ?? []) operands.set(high, low);
    if (node.type === 'Identifier') read.add(node);
    else if (node.type === 'AssignmentExpression') assigned.add(node.left);
    else if (node.type === 'LabeledStatement') hasLoops ||= loops.has(node.label);

    const isRun = node.type === 'LabeledStatement' && node.label === RUN;
    for (const child of childrenOf(node)) visit(child, isInRun || isRun);
  }

  for (const statement of loop.round) visit(statement, false);
  const invariants = [...read].filter((variable) => variable !== js.NAN && !assigned.has(variable));
  const isInvariant = (part: Expression): boolean => invariants.includes(part as Identifier);
  const surveyed = {
    ...loop,
    inputs: [...new Set([...loop.state.flat(), ...invariants])],
    assigned: [...assigned].filter((target) => target.type === 'Identifier'),
    factors: [...operands].filter(([high, low]) => isInvariant(high) && (isInvariant(low) || low === ABSENT)),
    hasProducts,
    hasRealProducts,
    hasLoops,
  };
  loops.set(loop.label, surveyed);
  return surveyed;
}

/** What is translated with a node. */
function childrenOf(node: Node): readonly (Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'LabeledStatement':
      return loops.get(node.label)?.round ?? [node.body];
    case 'IfStatement':
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate];
    case 'ExpressionStatement':
      return [node.expression];
    case 'SequenceExpression':
      return node.expressions;
    case 'UnaryExpression':
      return [node.argument];
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'CallExpression':
      return mathFunctionOf(node) ? node.arguments : [];
    default:
      return [];
  }
}
