/** The operations on arrays. A number in a row is read or replaced in line, so that no double is boxed for a call. */
import type { Expression } from 'estree';
import type { Operand } from '../../compiler/domain.ts';
import { NUMBER, OTHER, TRUTH } from '../../compiler/domains/decimal/types.ts';
import * as js from '../../compiler/emit/syntax.ts';
import type { Writer } from '../../compiler/emit/writer.ts';
import type { Operation } from '../../compiler/index.ts';
import type { Cell } from '../../runtime/cell.ts';
import { BIAS, extendKey, isArray, type JossArray, type Key, MAX_INDEX, nameOf, RADIX, type Scalar } from './arrays.ts';
import { EMPTY_ROW } from './elements.ts';
import { noValue, wrongKind } from './replies.ts';
import type { Workspace } from './workspace.ts';

function element(array: unknown, key: Key, dimension: number, letter: string): Scalar {
  if (isArray(array)) return array.get(key, dimension);
  throw noValue(nameOf(letter, key));
}

function numberIn(array: unknown, key: Key, dimension: number, letter: string): number {
  const value = element(array, key, dimension, letter);
  if (typeof value === 'number') return value;
  throw wrongKind('a number', 'a truth value');
}

function assignLetter(_held: unknown, key: Key, dimension: number, value: Scalar, owner: Workspace, cell: Cell): void {
  owner.assign(cell, key, dimension, value);
}

/** Only an array has elements. */
function rowIn(held: unknown, key: number, dimension: number): Float64Array {
  const elements = (held as Partial<JossArray> | null)?.elements;
  return elements !== undefined && elements.dimension === dimension ? elements.rowAt(key) : EMPTY_ROW;
}

const partsOf = (operands: readonly Operand[]): Expression[] => operands.map(({ parts }) => parts[0]);

/** The place in a row that the first three operands name, if their key is short enough for one. */
function placeOf(writer: Writer, operands: readonly Operand[]): js.Target | undefined {
  const [array, key, dimension] = partsOf(operands);
  if (![1, 2].includes(js.numberIn(dimension) as number)) return undefined;

  const row = writer.hold(js.call(writer.link(rowIn, 'rowIn'), array, key, dimension));
  return js.element(row, js.binary(key, '&', js.number(RADIX - 1)));
}

/** Whether what a row holds is a number, which is to say finite. */
const isNumber = (value: Expression): Expression => js.binary(js.binary(value, '-', value), '===', js.number(0));

/** Writes the call of the kernel for the cases that the code before it has left. */
function unless(writer: Writer, done: Expression, call: () => void): true {
  const general = writer.nested(() => {
    writer.markSite();
    call();
  });
  writer.emit(js.when(js.not(done), general));
  return true;
}

// No array changes while an expression is evaluated, so reading one is pure.
export const ARRAY_OPERATIONS = {
  isArray: { effect: 'none', kernel: isArray, type: () => TRUTH },
  extendKey: { effect: 'fails', kernel: extendKey, type: () => NUMBER | OTHER },
  element: { effect: 'fails', kernel: element, type: () => NUMBER | TRUTH },

  /** `extendKey` for the first indices, which give a small integer. */
  shortKey: {
    effect: 'fails',
    kernel: extendKey,
    type: () => NUMBER,
    emit(writer, operands) {
      const [key, index] = partsOf(operands);
      const whole = writer.hold(js.binary(index, '|', js.number(0)));
      const digit = js.binary(whole, '+', js.number(BIAS));
      writer.set(writer.result()[0], js.binary(js.binary(key, '*', js.number(RADIX)), '|', digit));

      const fits = js.all(js.binary(whole, '===', index), js.binary(js.math('abs', whole), '<=', js.number(MAX_INDEX)));
      return unless(writer, fits, () => writer.emit(js.run(js.call(writer.link(extendKey, 'extendKey'), key, index))));
    },
  },

  numberIn: {
    effect: 'fails',
    kernel: numberIn,
    type: () => NUMBER,
    emit(writer, operands) {
      const place = placeOf(writer, operands);
      if (!place) return false;

      const [result] = writer.result();
      const general = js.call(writer.link(numberIn, 'numberIn'), ...partsOf(operands));
      writer.set(result, place);
      return unless(writer, isNumber(result), () => writer.set(result, js.unary('+', general)));
    },
  },

  assignLetter: {
    effect: 'acts',
    kernel: assignLetter,
    type: () => OTHER,
    emit(writer, operands) {
      const value = operands[3];
      const place = value.type === NUMBER ? placeOf(writer, operands) : undefined;
      if (!place) return false;

      const general = js.run(js.call(writer.link(assignLetter, 'assignLetter'), ...partsOf(operands)));
      const isSet = writer.hold(isNumber(writer.hold(place)));
      writer.emit(js.when(isSet, [js.set(place, value.parts[0])]));
      return unless(writer, isSet, () => writer.emit(general));
    },
  },
} satisfies Record<string, Operation>;
