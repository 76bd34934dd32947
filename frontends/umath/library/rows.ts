import type { BuiltIn, NamedConstant } from '../language.ts';

export const LIBRARY: readonly BuiltIn[] = [];
export const LIBRARY_CONSTANTS: ReadonlyMap<string, NamedConstant> = new Map();

/** `Log[b, z]` */
export const logarithm: BuiltIn['lower'] = (lowering, operands, at) => {
  const { builder } = lowering;
  const [base, z] = operands.map((operand) => builder.apply('log', [lowering.value(operand)], at));
  return builder.apply('divide', [z, base], at);
};
