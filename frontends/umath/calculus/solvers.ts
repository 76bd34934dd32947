/** Lowers integrals and searches for roots. */
import { drive, type Method, type Review } from '../../../compiler/calculus/drive.ts';
import { sketchOf } from '../../../compiler/calculus/sketch.ts';
import { differentiableIntegral, differentiableRoot, sealed } from '../../../compiler/calculus/slopes.ts';
import { currentPurpose } from '../../../compiler/domains/dual/source.ts';
import type { Value } from '../../../compiler/index.ts';
import { NIL } from '../../../runtime/calculus/field.ts';
import { floorOf } from '../../../runtime/calculus/floor.ts';
import { surveyOf } from '../../../runtime/calculus/inner.ts';
import { integrate } from '../../../runtime/calculus/integral.ts';
import { findRoot } from '../../../runtime/calculus/root.ts';
import { type Case, wasZero } from '../../../runtime/calculus/second-opinion.ts';
import { integrateZero } from '../../../runtime/calculus/symmetry.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Lowering } from '../lower.ts';
import type { Name, Node } from '../tree.ts';
import { bitsOf, FinerGlobals } from './attempt.ts';
import { closureOf } from './closure.ts';
import { strictnessOf } from './derivative.ts';
import { insideSolver, reviewOf } from './review.ts';

/** Takes the formula, then the variable and the numbers that go with it. */
export type LowerSolver = (lowering: Lowering, formula: Node, range: readonly Node[], at: number) => Value;

function nameOf({ scope }: Lowering, variable: Node): Name {
  if (variable.kind === 'name' && scope.language.isVariableName(variable.name)) return variable;
  throw new UMathError('ARGUMENTS', 'This must be the name of a variable.', variable.at);
}

const INTEGRAL: Method = {
  followsValues: false,
  failure: 'The integral did not converge. It may be divergent, converge too slowly, or cancel almost to zero.',
  solver: (field, [from, to], demand, sketch, inputs) =>
    integrate(field, from, to, demand, sketch ? surveyOf(field, sketch, inputs) : undefined),
};

const ROOT: Method = {
  followsValues: true,
  failure: 'The search for a root did not converge. Try another start; a complex root needs a complex one.',
  solver: (field, [first], demand, sketch, inputs) =>
    findRoot(field, first, demand, sketch ? floorOf(field, sketch, inputs) : undefined),
};

/** An integral that was zero at an earlier attempt is likely to be so by symmetry. In doubles, a variable may be infinite. */
const integralAgain = (earlier: (() => Case)[], isLast: boolean): Method => ({
  ...INTEGRAL,
  solver(field, bounds, demand, sketch, inputs) {
    const cases = earlier.map((attempt) => attempt());
    const [from, to] = cases[0].operands.map((was, end) => (was === Infinity || was === -Infinity ? was : bounds[end]));
    const survey = sketch ? surveyOf(field, sketch, inputs) : undefined;
    return (isLast && cases.some(wasZero) ? integrateZero : integrate)(field, from, to, demand, survey);
  },
});

/** A root that was zero at the attempt before needs no search, if the function is still zero there. */
const rootAgain = (earlier: () => Case): Method => ({
  ...ROOT,
  *solver(field, operands, demand, ...rest) {
    const atZero = wasZero(earlier()) ? yield field.of(0) : undefined;
    demand.isInDoubt = atZero !== undefined && field.size(atZero) === NIL;
    return demand.isInDoubt ? field.of(0) : yield* ROOT.solver(field, operands, demand, ...rest);
  },
});

/** The formula is written in line, unless the result is to be differentiated. */
function solve(
  outer: Lowering,
  method: Method,
  formula: Node,
  variable: Name,
  operands: Value[],
  at: number,
  review?: Review,
): Value {
  const lowering = insideSolver(outer);
  const { builder, scope } = lowering;
  const bits = bitsOf(scope);

  if (currentPurpose() === 'derivative') {
    const closure = sealed(builder, closureOf(lowering, formula, variable));
    const setting = {
      method,
      bits,
      strictness: strictnessOf(scope, at),
      hasLists: scope.hasLists === true,
      review,
      at,
    };
    const solver = (method === ROOT ? differentiableRoot : differentiableIntegral)(closure.definition, setting);
    return builder.call(solver, [...operands, ...closure.captured], at);
  }

  const sketched = sketchOf(builder, closureOf(lowering, formula, variable));
  return lowering.withVariable(variable, (set) => {
    function valueAt(point: Value): Value {
      set(point);
      return lowering.value(formula);
    }
    return drive(builder, bits, { ...method, operands, sketched, review, valueAt }, at);
  });
}

/** 1 for `Infinity`, −1 for `-Infinity`, and 0 for anything else. */
function infiniteSign(lowering: Lowering, node: Node): number {
  if (node.kind === 'name') return +(node.name === 'Infinity' && lowering.scope.isConstant(node.name));
  if (node.kind !== 'operator' || node.operands.length !== 1) return 0;
  return (node.name === 'Minus' ? -1 : +(node.name === 'Plus')) * infiniteSign(lowering, node.operands[0]);
}

export const lowerIntegral: LowerSolver = (outer, integrand, [variable, ...bounds], at) => {
  const name = nameOf(outer, variable);

  function lower(lowering: Lowering, earlier: (() => Case)[]): Value {
    const review = reviewOf(lowering, [integrand, name, ...bounds], (inner, last) => lower(inner, [...earlier, last]));
    const method = earlier.length > 0 ? integralAgain(earlier, lowering.scope instanceof FinerGlobals) : INTEGRAL;
    const operands = bounds.map((bound) => {
      const sign = infiniteSign(lowering, bound);
      return sign ? lowering.builder.constant(sign * Number.POSITIVE_INFINITY) : lowering.value(bound);
    });
    return solve(lowering, method, integrand, name, operands, at, review);
  }
  return lower(outer, []);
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

export const lowerRoot: LowerSolver = (outer, equation, [variable, start], at) => {
  const [formula, name] = [residual(equation), nameOf(outer, variable)];

  function lower(lowering: Lowering, earlier?: () => Case): Value {
    const review = reviewOf(lowering, [formula, name, start], lower);
    return solve(lowering, earlier ? rootAgain(earlier) : ROOT, formula, name, [lowering.value(start)], at, review);
  }
  return lower(outer);
};
