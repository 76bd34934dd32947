/** Lowers `f'[x]`. */
import { derivativesAt, type Strictness } from '../../../compiler/domains/dual/index.ts';
import type { Definition, Value } from '../../../compiler/index.ts';
import { UMathError } from '../../../runtime/error.ts';
import { shortened } from '../../suggest.ts';
import type { BuiltIn } from '../language.ts';
import { digammaFor } from '../library/rows.ts';
import { listable } from '../lists/construction.ts';
import { Lowering, type Scope } from '../lower.ts';
import type { Call, Node } from '../tree.ts';

/** Each order multiplies the size of the code. */
const MAX_ORDER = 8;

/** The user's functions whose derivatives are being lowered. */
const open = new Set<Definition>();

/** Where there is no derivative, a calculator fails, and doubles give NaN. */
export function strictnessOf(scope: Scope, at: number): Strictness {
  const fail: Strictness['fail'] = (builder, message) =>
    scope.fail(builder, () => new UMathError('DOMAIN', message), at);
  return { digamma: () => digammaFor(scope), fail: scope.precision() === 53 ? undefined : fail };
}

function derivativeOf({ builder, scope, base }: Lowering, call: Call, order: number, point: Value): Value {
  if (order === 0) {
    const operands: Node[] = [{ kind: 'lowered', value: point, at: call.at }];
    return new Lowering(builder, scope, base).value({ ...call, operands });
  }

  const lower: Definition['lower'] = (inner, [x]) => derivativeOf(new Lowering(inner, scope, base), call, order - 1, x);
  const definition = { name: call.name, arity: 1, lower };
  const [value, slope] = derivativesAt(builder, definition, [point], strictnessOf(scope, call.at));
  if (!scope.hasLists) return slope;

  // One slope may stand for all the elements of a list.
  const apply = (name: string, ...operands: Value[]): Value => builder.apply(name, operands, call.at);
  const spread = (): Value => apply('add', slope, apply('multiply', value, builder.constant(0)));
  return builder.choose(apply('hasList', value), spread, () => slope);
}

export const lowerDerivative: BuiltIn['lower'] = (lowering, [operand], at) => {
  const { builder, scope } = lowering;
  let order = 1;
  let call = operand;
  for (; call.kind === 'operator' && call.name === 'Derivative'; order++) call = call.operands[0];

  if (call.kind !== 'call' || call.operands.length !== 1) {
    throw new UMathError('ARGUMENTS', 'A derivative is taken of a function of one argument.', at);
  }
  if (order > MAX_ORDER) throw new UMathError('LIMIT', `The order of a derivative has a limit of ${MAX_ORDER}.`, at);

  const { name } = call;
  const callee = scope.definition(name);
  if (callee && open.has(callee)) {
    const message = `${shortened(name)} uses its own derivative, so it cannot be differentiated here.`;
    return scope.fail(builder, () => new UMathError('DOMAIN', message), at);
  }

  const atNumber: BuiltIn['lower'] = (_, [argument]) => {
    const point = lowering.value(argument);
    try {
      if (callee) open.add(callee);
      return derivativeOf(lowering, call, order, point);
    } finally {
      open.delete(callee as Definition);
    }
  };
  return listable(atNumber)(lowering, call.operands, at);
};
