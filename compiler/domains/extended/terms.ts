/**
 * Gives an operation another form when its result has only one use. That can change results, so it is done to every
 * graph, optimised or not.
 *
 * A product or a quotient that goes into a sum is never normalised, which spares a test of its low part and
 * moves the last guard bits. A quotient or a root of integers that goes into `floor` or `ceil` never becomes a real.
 */
import type { Operation } from '../../domain.ts';
import { type Apply, forEachInstruction, type Graph, type Value } from '../../ir.ts';

const TERMS = { multiply: 'productTerm', divide: 'quotientTerm' };

/** By the name of the use and then of the operation. */
const FORMS: Record<string, Record<string, string> | undefined> = {
  add: TERMS,
  subtract: TERMS,
  floor: { divide: 'flooredQuotient', sqrt: 'flooredRoot' },
  ceil: { divide: 'ceiledQuotient' },
};

/** It uses only the forms that are among the `operations`. */
export function markTerms(graph: Graph, operations: Readonly<Record<string, Operation>>): void {
  const uses = graph.countUses();
  const isOwn = (value: Value): value is Apply =>
    value.kind === 'apply' && uses[value.id] === 1 && value.operation === operations[value.name];

  function turn(node: Apply, name = '', operands = node.operands): void {
    if (name in operations) Object.assign(node, { name, operation: operations[name], operands });
  }

  function reform(node: Apply, forms: Record<string, string>): void {
    const [base, exponent] = node.operands;
    const isSquare = node.name === 'power' && exponent.kind === 'constant' && exponent.value === 2;
    if (isSquare) turn(node, forms.multiply, [base, base]);
    else turn(node, forms[node.name]);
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

    const forms = FORMS[node.name];
    if (forms) for (const operand of node.operands.filter(isOwn)) reform(operand, forms);
    else if (`${node.name}Sum` in operations) markComparison(node);
  });
}
