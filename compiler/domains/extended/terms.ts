/**
 * Gives an operation a cheaper form when its result has only one use, and that use does not need all of it.
 *
 * A product or a quotient that goes into a sum is left unnormalised, which spares three steps on the critical path.
 * That changes the last guard bits of the sum, so it is done to every graph, optimised or not.
 */
import type { Operation } from '../../domain.ts';
import { type Apply, forEachInstruction, type Graph, type Value } from '../../ir.ts';

const TERMS = new Map([
  ['multiply', 'productTerm'],
  ['divide', 'quotientTerm'],
]);

/** Under `floor`, these may give the floor themselves, and so keep integers from becoming reals. */
const FLOORED = new Map([
  ['divide', 'flooredQuotient'],
  ['sqrt', 'flooredRoot'],
]);

export function markTerms(graph: Graph, operations: Readonly<Record<string, Operation>>): void {
  const uses = graph.countUses();
  const isOwn = (value: Value): value is Apply =>
    value.kind === 'apply' && uses[value.id] === 1 && value.operation === operations[value.name];

  function turn(node: Apply, name: string, operands = node.operands): void {
    node.name = name;
    node.operation = operations[name];
    node.operands = operands;
  }

  function rename(node: Apply, names: ReadonlyMap<string, string>): void {
    const name = names.get(node.name);
    if (name) turn(node, name);
  }

  function markTerm(node: Apply): void {
    const [base, exponent] = node.operands;
    if (node.name === 'power' && exponent.kind === 'constant' && exponent.value === 2)
      turn(node, 'multiply', [base, base]);
    rename(node, TERMS);
  }

  /** In x² + y² < 4, the high parts of the terms nearly always decide. */
  function markComparison(node: Apply): void {
    const [sum, bound] = node.operands;
    if (!isOwn(sum) || sum.name !== 'add') return;
    if (!sum.operands.every((term) => term.kind === 'apply' && term.name === 'productTerm')) return;

    turn(sum, 'comparedSum');
    turn(node, `${node.name}Sum`, [sum, bound, ...sum.operands]);
  }

  forEachInstruction(graph.body, (node) => {
    if (node.kind !== 'apply') return;

    if (node.name === 'add' || node.name === 'subtract') node.operands.filter(isOwn).forEach(markTerm);
    else if (node.name === 'floor' && isOwn(node.operands[0])) rename(node.operands[0], FLOORED);
    else if (`${node.name}Sum` in operations) markComparison(node);
  });
}
