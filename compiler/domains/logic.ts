/** Operations on JS booleans, which are the same in every domain that has them. */
import type { Operation } from '../domain.ts';
import * as js from '../emit/syntax.ts';
import { TRUTH } from './kinds.ts';

/** The type rule of every operation that always gives a truth value. */
export const truthType: Operation['type'] = () => TRUTH;

export const not: Operation = {
  effect: 'none',
  kernel: (value: boolean) => !value,
  type: truthType,
  emit(writer, operands) {
    writer.compute(operands, js.not);
    return true;
  },
};

/** Wraps the lowering of `&`, `|`, `~` or their complement, which are logical on truth values. */
export function logicalOnTruths(operator: '&&' | '||' | '!==' | '!', otherwise: Operation['emit']): Operation['emit'] {
  return (writer, operands, type) => {
    if (type !== TRUTH) return otherwise?.(writer, operands, type) ?? false;

    const [a, b] = operands.map(({ parts }) => parts[0]);
    if (operator === '!') writer.set(writer.result()[0], js.not(a));
    else writer.set(writer.result()[0], operator === '!==' ? js.binary(a, operator, b) : js.logical(a, operator, b));
    return true;
  };
}

/** Wraps a test for truth, which a truth value needs none of. */
export function passingTruths(otherwise: Operation['emit']): Pick<Operation, 'emit' | 'rewrite'> {
  return {
    emit(writer, operands, type) {
      if (operands[0].type !== TRUTH) return otherwise?.(writer, operands, type) ?? false;
      writer.compute(operands, (truth) => truth);
      return true;
    },
    rewrite: ([operand]) => (operand.kind === 'apply' && operand.operation.type === truthType ? operand : undefined),
  };
}
