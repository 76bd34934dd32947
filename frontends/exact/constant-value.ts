/** Evaluates an expression of numerals alone from its tree. The compiler would only fold it, with the same kernels. */
import { rational } from '../../compiler/domains/rational/index.ts';
import { meter, spend } from '../../runtime/budget.ts';
import type { Real } from '../../runtime/rational/index.ts';
import { type BuiltIn, builtInNamed } from './built-ins.ts';
import type { Call, Constant, Node } from './tree.ts';
import type { Variables } from './variables.ts';

/** A deeper or a longer expression is left to the compiler, which spares the stack and balances long sums. */
const MOST_DEPTH = 20;
const MOST_STEPS = 32;

const rowOf = ({ callee }: Call): BuiltIn | undefined => builtInNamed(callee.name);

export function isConstant(node: Node, variables: Variables, depth = 0): boolean {
  if (node.kind === 'constant') return true;

  const holds = (part: Node): boolean => depth < MOST_DEPTH && isConstant(part, variables, depth + 1);
  spend(1);
  switch (node.kind) {
    case 'scale':
      return holds(node.value) && holds(node.exponent);
    case 'unary':
      return node.operation !== 'not' && holds(node.operand);
    case 'group':
      return node.items.length === 1 && holds(node.items[0]);
    case 'chain':
      return (
        node.steps.length < MOST_STEPS &&
        holds(node.first) &&
        node.steps.every(({ operator, operand }) => operator.name in rational.operations && holds(operand))
      );
    case 'call': {
      const { callee, operands } = node;
      const row = callee.path === undefined && rowOf(node);
      if (!row || row.form || row.listFrom !== undefined || row.operation === 'random') return false;
      if (operands.length < row.fewest || operands.length > row.most) return false;
      return (callee.builtIn || !variables.formulaOf(variables.find(callee, true))) && operands.every(holds);
    }
    default:
      return false;
  }
}

function apply(name: string, at: number, ...operands: Real[]): Real {
  spend(20);
  meter.site = at;
  const result = (rational.operations[name].kernel as (...values: Real[]) => Real | boolean)(...operands);
  return typeof result === 'boolean' ? Number(result) : result;
}

/** For a node that `isConstant`. */
export function constantValue(node: Node): Real {
  switch (node.kind) {
    case 'scale':
      return apply('scale', node.at, constantValue(node.value), node.base, constantValue(node.exponent));
    case 'unary':
      return apply(node.operation, node.at, constantValue(node.operand));
    case 'group':
      return constantValue(node.items[0]);
    case 'chain':
      return node.steps.reduce(
        (left, { operator, at, operand }) => apply(operator.name, at, left, constantValue(operand)),
        constantValue(node.first),
      );
    case 'call':
      return apply((rowOf(node) as BuiltIn).operation, node.at, ...node.operands.map(constantValue));
    default:
      return (node as Constant).value;
  }
}
