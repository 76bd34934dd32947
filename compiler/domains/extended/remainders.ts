/**
 * The types do not tell `Mod[k/7, 1]` from the `Mod[n, 2]` of a loop that halves n: both dividends may be integers or
 * reals. But one that has just been made of a quotient or a root is most likely a real, and repays that path.
 */
import { modulo } from '../../../runtime/extended/rounding.ts';
import { forEachInstruction, type Graph, type Value } from '../../ir.ts';
import { LIST } from '../kinds.ts';
import { specialised } from './fast-paths.ts';
import { pathsOf } from './operations.ts';

const SOURCES = ['divide', 'quotientTerm', 'sqrt'];
const CARRIERS = ['add', 'subtract', 'multiply', 'productTerm', 'negate'];

export function seemsFractional(value: Value, depth = 3): boolean {
  if (value.kind !== 'apply') return false;
  if (SOURCES.includes(value.name)) return true;
  return depth > 0 && CARRIERS.includes(value.name) && value.operands.some((part) => seemsFractional(part, depth - 1));
}

export function expectFractions(graph: Graph): void {
  forEachInstruction(graph.body, (node) => {
    if (node.kind !== 'apply' || node.name !== 'modulo' || !seemsFractional(node.operands[0])) return;

    const { operation } = node;
    const whole = specialised(node.name, modulo, { ...pathsOf(node.name), isBulky: false });
    node.operation = {
      ...operation,
      emit(writer, operands, type) {
        const emit = operands.some((operand) => operand.type & LIST) ? operation.emit : whole;
        return emit?.(writer, operands, type) ?? false;
      },
    };
  });
}
