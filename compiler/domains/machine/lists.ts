/** Lists in the machine domain. A value that may be a list is boxed, and what would be an error is NaN or false. */
import { madeBy } from '../../../runtime/closures.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Kernel, Operand, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Writer } from '../../emit/writer.ts';
import type { Type } from '../../ir.ts';
import { COMPLEX, LIST, REAL } from '../kinds.ts';
import { withLists } from '../lists.ts';
import { truthType } from '../logic.ts';
import { ofKind } from './list-kinds.ts';
import { box, unbox } from './representation.ts';

const ELEMENTS = ['part', 'partOrSelf', 'total', 'listProduct'];

/** The nearest integer, where the difference is only rounding. */
function toIndex(value: unknown): number {
  const index = typeof value === 'object' ? Number.NaN : Number(value);
  return Math.abs(index - Math.round(index)) < 1e-9 ? Math.round(index) : index;
}

function forgiving({ kernel, type }: Operation): Kernel {
  return madeBy(withoutErrors, kernel, type === truthType);
}

function withoutErrors(kernel: Kernel | undefined, isTest: boolean): Kernel {
  return (...operands) => {
    try {
      return kernel ? kernel(...operands) : false;
    } catch (error) {
      if (!(error instanceof UMathError) || error.code !== 'DOMAIN') throw error;
      return isTest ? false : Number.NaN;
    }
  };
}

/** A list becomes NaN. */
function asComplex(writer: Writer, operand: Operand): Operand {
  if (!(operand.type & LIST)) return operand;

  const parts = [writer.temporary(), writer.temporary()];
  unbox(writer, operand.parts[0], COMPLEX, parts);
  return { type: COMPLEX, parts, single: false };
}

/** An operation on numbers keeps its own code until a list may arrive. */
function admittingLists(name: string, plain: Operation, aware: Operation): Operation {
  const involves = (types: readonly Type[]): boolean => types.some((type) => type & LIST);
  const onLists = name === 'min' || name === 'max' ? REAL : LIST | REAL;
  const general = forgiving(aware);

  return {
    ...plain,
    // Folding must see the errors that it leaves to run time, so only lists go to the forgiving kernel.
    kernel: plain.kernel && aware.kernel,
    type: plain.type === truthType ? truthType : (types) => (involves(types) ? onLists : plain.type(types)),
    emit(writer, operands, type) {
      if (!involves(operands.map((operand) => operand.type))) return plain.emit?.(writer, operands, type) ?? false;

      // A complex number has no order, whether or not a list might have stood in its place.
      if (plain.effect === 'fails') {
        const numbers = operands.map((operand) => asComplex(writer, operand));
        return plain.emit?.(writer, numbers, type) ?? false;
      }

      const boxed = operands.map((operand) => box(writer, operand));
      writer.set(writer.result()[0], js.call(writer.link(general, `${name}List`), ...boxed));
      return true;
    },
  };
}

/** Assumes that an element is real, and bails out if it is not. */
function expectingReal(name: string, kernel: Kernel): Operation['emit'] {
  return (writer, operands) => {
    const [result] = writer.result();
    writer.set(result, js.call(writer.link(kernel, name), ...operands.map((operand) => box(writer, operand))));
    writer.emit(js.when(js.not(js.isNumber(result)), writer.bail()));
    return true;
  };
}

export function withMachineLists(plain: Record<string, Operation>, speculate: boolean): Record<string, Operation> {
  const operations = withLists(plain, { element: speculate ? REAL : REAL | COMPLEX, toIndex });

  for (const [name, operation] of Object.entries(operations)) {
    const kernel = forgiving(operation);
    if (name in plain) operations[name] = admittingLists(name, plain[name], operation);
    else if (speculate && ELEMENTS.includes(name))
      operations[name] = { ...operation, kernel, emit: expectingReal(name, kernel) };
    else operations[name] = { ...operation, kernel };
  }
  return { ...operations, ofKind };
}
