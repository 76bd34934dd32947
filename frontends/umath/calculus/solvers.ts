/** Lowers integrals and searches for roots. */
import { drive, type Problem } from '../../../compiler/calculus/drive.ts';
import type { Value } from '../../../compiler/index.ts';
import { integrate } from '../../../runtime/calculus/integral.ts';
import { findRoot } from '../../../runtime/calculus/root.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Lowering } from '../lower.ts';
import type { Node } from '../tree.ts';

/** Takes the formula, then the variable and the numbers that go with it. */
export type LowerSolver = (lowering: Lowering, formula: Node, range: readonly Node[], at: number) => Value;

function solve(
  lowering: Lowering,
  formula: Node,
  variable: Node,
  problem: Omit<Problem, 'valueAt'>,
  at: number,
): Value {
  const { builder, scope } = lowering;
  if (variable.kind !== 'name' || !scope.language.isVariableName(variable.name)) {
    throw new UMathError('ARGUMENTS', 'This must be the name of a variable.', variable.at);
  }

  return lowering.withVariable(variable, (set) => {
    function valueAt(point: Value): Value {
      set(point);
      return lowering.value(formula);
    }
    return drive(builder, scope.precision(), { ...problem, valueAt }, at);
  });
}

/** 1 for `Infinity`, −1 for `-Infinity`, and 0 for anything else. */
function infiniteSign(lowering: Lowering, node: Node): number {
  if (node.kind === 'name') return +(node.name === 'Infinity' && lowering.scope.isConstant(node.name));
  if (node.kind !== 'operator' || node.operands.length !== 1) return 0;
  return (node.name === 'Minus' ? -1 : +(node.name === 'Plus')) * infiniteSign(lowering, node.operands[0]);
}

export const lowerIntegral: LowerSolver = (lowering, integrand, [variable, ...bounds], at) => {
  const problem: Omit<Problem, 'valueAt'> = {
    operands: bounds.map((bound) => {
      const sign = infiniteSign(lowering, bound);
      return sign ? lowering.builder.constant(sign * Number.POSITIVE_INFINITY) : lowering.value(bound);
    }),
    followsValues: false,
    failure: 'The integral did not converge. It may be divergent, oscillate without end, or cancel almost to zero.',
    solver: (field, [from, to], isFinal) => integrate(field, from, to, isFinal),
  };
  return solve(lowering, integrand, variable, problem, at);
};

/** `lhs == rhs` as lhs − rhs, where it ends a formula. */
function residual(node: Node): Node {
  if (node.kind === 'sequence') {
    return { ...node, items: node.items.map((item) => (item === node.items.at(-1) ? residual(item) : item)) };
  }

  const [step, more] = node.kind === 'compare' ? node.steps : [];
  if (node.kind === 'compare' && step.operation === 'equal' && !more) {
    return { ...node, kind: 'fold', steps: [{ ...step, operation: 'subtract' }] };
  }
  if (node.kind === 'call' && node.name === 'Equal' && node.operands.length === 2) {
    return { ...node, kind: 'operator', name: 'Minus' };
  }
  if (step || node.kind === 'logic' || node.kind === 'assign') {
    throw new UMathError(
      'ARGUMENTS',
      'This must be one equation, written with ==, or a formula to make zero.',
      node.at,
    );
  }
  return node;
}

export const lowerRoot: LowerSolver = (lowering, equation, [variable, start], at) => {
  const problem: Omit<Problem, 'valueAt'> = {
    operands: [lowering.value(start)],
    followsValues: true,
    failure: 'The search for a root did not converge. Try another start; a complex root needs a complex one.',
    solver: (field, [first]) => findRoot(field, first),
  };
  return solve(lowering, residual(equation), variable, problem, at);
};
