/**
 * The functions of `Math` that the standard library defines too. They serve real operands with a real result. Where
 * that fails, code that speculates bails out; other code asks `<name>Leaves` first, and runs the library's definition.
 */
import type { Expression } from 'estree';
import { UMathError } from '../../../runtime/error.ts';
import type { Operand, Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { INTEGER, REAL } from '../kinds.ts';
import { truthType } from '../logic.ts';
import { asDouble, bothParts, type Machine, ZERO } from './representation.ts';

/** The ends of the interval on which a function is real. */
type Range = readonly [least?: number, most?: number];

const RANGES = {
  acos: [-1, 1],
  acosh: [1],
  asin: [-1, 1],
  asinh: [],
  atan: [],
  atan2: [],
  atanh: [-1, 1],
  cbrt: [],
  cosh: [],
  expm1: [],
  hypot: [],
  log10: [0],
  log1p: [-1],
  log2: [0],
  sign: [],
  sinh: [],
  tanh: [],
  trunc: [],
} satisfies Record<string, Range>;

export function isMathFunction(name: string): boolean {
  return Object.hasOwn(RANGES, name);
}

function leaves(operands: readonly Operand[], [least, most]: Range): Expression {
  const tests = operands
    .map(bothParts)
    .flatMap(([re, im]) => [
      im === ZERO ? js.FALSE : js.binary(im, '!==', ZERO),
      least === undefined ? js.FALSE : js.binary(re, '<', js.number(least)),
      most === undefined ? js.FALSE : js.binary(re, '>', js.number(most)),
    ]);
  return js.any(...tests);
}

function isOutside(operands: Machine[], [least = -Infinity, most = Infinity]: Range): boolean {
  return operands.some((x) => typeof x === 'object' || Number(x) < least || Number(x) > most);
}

function leaving(range: Range): Operation {
  return {
    effect: 'none',
    kernel: (...operands: Machine[]) => isOutside(operands, range),
    type: truthType,
    emit(writer, operands) {
      writer.set(writer.result()[0], leaves(operands, range));
      return true;
    },
  };
}

function calling(name: keyof typeof RANGES, speculate: boolean): Operation {
  // The calculator has no negative zero, so the angle must not see one.
  const isAngle = name === 'atan2';
  const real: (...operands: number[]) => number = Math[name];

  return {
    effect: 'none',
    trivial: true,
    kernel(...operands: Machine[]) {
      if (isOutside(operands, RANGES[name])) throw new UMathError('DOMAIN', 'The result is not real.');
      return real(...operands.map((x) => (isAngle ? Number(x) + 0 : Number(x))));
    },
    type: () => (name === 'sign' || name === 'trunc' ? INTEGER : REAL),
    emit(writer, operands) {
      const test = speculate ? leaves(operands, RANGES[name]) : js.FALSE;
      if (test !== js.FALSE) writer.emit(js.when(test, writer.bail()));

      const code = (...values: Expression[]): Expression =>
        js.math(name, ...values.map((x) => (isAngle ? js.binary(x, '+', ZERO) : x)));
      if (operands.some(({ parts }) => parts.length > 1)) {
        writer.set(writer.result()[0], code(...operands.map((operand) => bothParts(operand)[0])));
      } else {
        writer.compute(operands, (...values) => code(...values.map((x, index) => asDouble(x, operands[index].type))));
      }
      return true;
    },
  };
}

/** Bails out unless its operand is real, so that what follows need not allow for anything else. */
const expectReal: Operation = {
  effect: 'fails',
  trivial: true,
  type: truthType,
  emit(writer, operands) {
    const test = leaves(operands, []);
    if (test !== js.FALSE) writer.emit(js.when(test, writer.bail()));
    return true;
  },
};

export function mathOperations(speculate: boolean): Record<string, Operation> {
  const operations: Record<string, Operation> = speculate ? { expectReal } : {};

  for (const name of Object.keys(RANGES) as (keyof typeof RANGES)[]) {
    operations[name] = calling(name, speculate);
    if (!speculate) operations[`${name}Leaves`] = leaving(RANGES[name]);
  }
  return operations;
}
