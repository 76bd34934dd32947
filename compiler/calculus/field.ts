/** A domain's kernels, as the arithmetic of the solvers. */

import type { BigFloat } from '../../runtime/big/index.ts';
import { binaryLog } from '../../runtime/big/metered.ts';
import { type Field, together } from '../../runtime/calculus/field.ts';
import { type Extended, isReal, partsOf, Real, re, toDoubles } from '../../runtime/extended/index.ts';
import { numberFormat } from '../../runtime/precise/format.ts';
import type { Domain } from '../domain.ts';
import type { Machine } from '../domains/machine/representation.ts';

type Kernel = (a: unknown, b?: unknown) => unknown;

export const DOUBLE_BITS = 53;

const fields = new WeakMap<Kernel, Field<unknown>>();

const sizeOfPart = ({ mantissa, exponent }: BigFloat): number => binaryLog(mantissa) + exponent;

const BOXED = {
  of: (x: number) => new Real(x, 0),
  approximate: toDoubles,
  re,
  isReal,
  size(z: Extended): number {
    if (z instanceof Real) return Math.log2(Math.abs(z.high));

    const parts = partsOf(z);
    return together(2 * sizeOfPart(parts.re), 2 * sizeOfPart(parts.im)) / 2;
  },
};

const DOUBLES = {
  of: (x: number) => x,
  approximate: (z: Machine) => (typeof z === 'object' ? z : { re: +z, im: 0 }),
  re: (z: Machine) => (typeof z === 'object' ? z.re : z),
  isReal: (z: Machine) => typeof z !== 'object',
  size: (z: Machine) => Math.log2(typeof z === 'object' ? Math.hypot(z.re, z.im) : Math.abs(+z)),
};

export interface Bits {
  /** The bits that are kept. */
  readonly precision: number;
  /** The bits that are printed. */
  readonly visible: number;
  /** The bits that comparisons see. */
  readonly compared: number;
}

/** What a field is made of. It is plain data, so that it can be written to a standalone module. */
export interface Arithmetic extends Bits {
  readonly numbers: Pick<Field<unknown>, keyof typeof BOXED>;
  readonly kernels: Record<string, Kernel>;
}

export function arithmeticOf({ operations }: Domain, { precision, visible, compared }: Bits): Arithmetic {
  const names = ['add', 'subtract', 'multiply', 'divide', 'power', 'exp', 'round'];
  return {
    precision,
    visible,
    compared,
    numbers: (precision === DOUBLE_BITS ? DOUBLES : BOXED) as Arithmetic['numbers'],
    kernels: Object.fromEntries(names.map((name) => [name, operations[name].kernel as Kernel])),
  };
}

function createField({ precision, visible, compared, numbers, kernels }: Arithmetic): Field<unknown> {
  const isDouble = precision === DOUBLE_BITS;
  const binary = (general: Kernel, quick: (a: number, b: number) => number): Kernel =>
    isDouble ? (a, b) => (typeof a === 'number' && typeof b === 'number' ? quick(a, b) : general(a, b)) : general;
  const add = binary(kernels.add, (a, b) => a + b);
  const subtract = binary(kernels.subtract, (a, b) => a - b);

  return {
    ...numbers,
    precision,
    // Doubles have no guard bits, so their last bits have to serve.
    goal: isDouble ? 38 : visible + 2,
    compared,
    resolution: precision - (isDouble ? 2 : 14),
    range: isDouble ? 1024 : numberFormat(visible, 0).range,
    add,
    subtract,
    multiply: binary(kernels.multiply, (a, b) => a * b),
    divide: binary(kernels.divide, (a, b) => a / b),
    power: kernels.power,
    exp: kernels.exp,
    round: kernels.round,
    chop(z, noise) {
      const real = numbers.re(z);
      const parts = [real, subtract(z, real)].filter((part) => numbers.size(part) > noise);
      return parts.reduce((sum, part) => add(sum, part), numbers.of(0));
    },
  };
}

/** A domain has one field, which keeps the points of the quadrature. */
export function fieldOf(arithmetic: Arithmetic): Field<unknown> {
  const field = fields.get(arithmetic.kernels.add) ?? createField(arithmetic);
  fields.set(arithmetic.kernels.add, field);
  return field;
}
