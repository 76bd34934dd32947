import type { Value } from '../../compiler/index.ts';
import type { BuiltIn } from './language.ts';

/** The lowering of a built-in that is one operation on its arguments. */
export function applying(operation: string): BuiltIn['lower'] {
  return (lowering, operands, at) => {
    const values: Value[] = [];
    for (let index = 0; index < operands.length; index++) values.push(lowering.value(operands[index]));
    return lowering.builder.apply(operation, values, at);
  };
}
