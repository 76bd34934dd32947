/** The built-ins of calculus, in both dialects. */
import { UMathError } from '../../../runtime/error.ts';
import type { BuiltIn } from '../language.ts';
import { rangeVariables } from '../lists/iteration.ts';
import { lowerDerivative } from './derivative.ts';
import { type LowerSolver, lowerIntegral, lowerRoot } from './solvers.ts';

const INTEGRAL = 'The integral of f as x goes from a to b. A bound may be complex, Infinity or -Infinity.';
const ROOT = 'A real or complex x that solves the equation, or makes f zero, searched for from x0.';

/** `count` is the number of items in the braces. */
function braced(usage: string[], count: number, help: string, lower: LowerSolver): BuiltIn {
  const name = usage[0].slice(0, usage[0].indexOf('['));
  return {
    name,
    arity: [2, 2],
    usage,
    help,
    binds: rangeVariables,
    lower(lowering, [formula, range], at) {
      if (range.kind === 'list' && range.items.length === count) return lower(lowering, formula, range.items, at);
      throw new UMathError('ARGUMENTS', `This is written ${usage[0]}.`, range.at);
    },
  };
}

function flat(usage: string, count: number, help: string, lower: LowerSolver): BuiltIn {
  return {
    name: usage.slice(0, usage.indexOf('(')),
    arity: [count + 1, count + 1],
    usage: [usage],
    help,
    replaceable: true,
    binds: ([, variable]) => (variable?.kind === 'name' ? [variable] : []),
    lower: (lowering, [formula, ...range], at) => lower(lowering, formula, range, at),
  };
}

export const CALCULUS: readonly BuiltIn[] = [
  {
    name: 'Derivative',
    arity: [1, 1],
    usage: ["f'[x]", "f''[x]", 'Derivative[f[x]]'],
    help: 'The derivative of a function of one argument at x, by automatic differentiation.',
    lower: lowerDerivative,
  },
  braced(['NIntegrate[f, {x, a, b}]'], 3, INTEGRAL, lowerIntegral),
  braced(['FindRoot[lhs == rhs, {x, x0}]', 'FindRoot[f, {x, x0}]'], 2, ROOT, lowerRoot),
];

export const FORMULA_CALCULUS: readonly BuiltIn[] = [
  flat('integrate(f, x, a, b)', 3, INTEGRAL, lowerIntegral),
  flat('findroot(f, x, x0)', 2, ROOT, lowerRoot),
];
