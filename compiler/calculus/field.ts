/** A domain's kernels, as the arithmetic of the solvers. */

import type { BigFloat } from '../../runtime/big/index.ts';
import { binaryLog } from '../../runtime/big/metered.ts';
import { type Field, together } from '../../runtime/calculus/field.ts';
import { type Extended, isReal, partsOf, Real, VISIBLE_BITS } from '../../runtime/extended/index.ts';
import { GUARD_BITS } from '../../runtime/precise/format.ts';
import type { Domain } from '../domain.ts';
import type { Machine } from '../domains/machine/representation.ts';

type Kernel = (a: unknown, b?: unknown) => unknown;

export const DOUBLE_BITS = 53;

const fields = new WeakMap<Domain, Field<unknown>>();

const sizeOfPart = ({ mantissa, exponent }: BigFloat): number => binaryLog(mantissa) + exponent;

const BOXED = {
  of: (x: number) => new Real(x, 0),
  isReal,
  size(z: Extended): number {
    if (z instanceof Real) return Math.log2(Math.abs(z.high));

    const { re, im } = partsOf(z);
    return together(2 * sizeOfPart(re), 2 * sizeOfPart(im)) / 2;
  },
};

const DOUBLES = {
  of: (x: number) => x,
  isReal: (z: Machine) => typeof z !== 'object',
  size: (z: Machine) => Math.log2(typeof z === 'object' ? Math.hypot(z.re, z.im) : Math.abs(+z)),
};

function createField({ operations }: Domain, precision: number): Field<unknown> {
  const isDouble = precision === DOUBLE_BITS;
  const numbers = (isDouble ? DOUBLES : BOXED) as Pick<Field<unknown>, keyof typeof BOXED>;
  const kernel = (name: string): Kernel => operations[name].kernel as Kernel;

  function binary(name: string, quick: (a: number, b: number) => number): Kernel {
    const general = kernel(name);
    return isDouble
      ? (a, b) => (typeof a === 'number' && typeof b === 'number' ? quick(a, b) : general(a, b))
      : general;
  }

  const add = binary('add', (a, b) => a + b);
  const subtract = binary('subtract', (a, b) => a - b);
  return {
    ...numbers,
    precision,
    // Doubles have no guard bits, so their last bits have to serve.
    goal: isDouble ? 38 : Math.max(VISIBLE_BITS, precision - GUARD_BITS) + 2,
    resolution: precision - (isDouble ? 2 : 14),
    add,
    subtract,
    multiply: binary('multiply', (a, b) => a * b),
    divide: binary('divide', (a, b) => a / b),
    power: kernel('power'),
    exp: kernel('exp'),
    chop(z, noise) {
      const re = kernel('re')(z);
      const parts = [re, subtract(z, re)].filter((part) => numbers.size(part) > noise);
      return parts.reduce((sum, part) => add(sum, part), numbers.of(0));
    },
  };
}

export function fieldOf(domain: Domain, precision: number): Field<unknown> {
  const field = fields.get(domain) ?? createField(domain, precision);
  fields.set(domain, field);
  return field;
}
