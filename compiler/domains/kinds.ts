/** The types of the extended and machine domains: sets of the kinds of value that may arrive. */
import type { Type } from '../ir.ts';

export const INTEGER = 1;
export const REAL = 2;
export const COMPLEX = 4;
/** A value of exactly this type is a JS boolean. */
export const TRUTH = 8;
/** No value: an unset variable, or the result of a loop. Its boxed form is null. */
export const NOTHING = 16;
export const LIST = 32;
/** An integer that is held as a real is, once it has passed 2^53. */
export const LONG = 64 | INTEGER | REAL;

const NAMES = ['integer', 'real', 'complex', 'truth', 'nothing', 'list'];

export function describeKinds(type: Type): string {
  if (type === (INTEGER | REAL | COMPLEX | TRUTH | NOTHING)) return 'any';
  if (type === LONG) return 'integer';
  return NAMES.filter((_, bit) => type & (1 << bit)).join('|') || 'never';
}

/** The kinds that a value has in arithmetic, where truth values count as integers. */
export function asNumber(type: Type): Type {
  return (type & (INTEGER | REAL | COMPLEX)) | (type & TRUTH ? INTEGER : 0) || INTEGER;
}

/** The type of a sum or a product: an integer only if every operand may be one. */
export function arithmeticType(operands: readonly Type[]): Type {
  let some = 0;
  let every = INTEGER;

  for (const operand of operands) {
    some |= asNumber(operand);
    every &= asNumber(operand);
  }
  return every | (some & (REAL | COMPLEX));
}

/** The type of a function whose values are never integers. */
export function transcendentalType(operands: readonly Type[]): Type {
  return REAL | (arithmeticType(operands) & COMPLEX);
}

/** Bit operations are logical when every operand is a truth value. */
export function bitwiseType(operands: readonly Type[]): Type {
  if (operands.every((type) => type === TRUTH)) return TRUTH;
  return operands.every((type) => type & TRUTH) ? TRUTH | INTEGER : INTEGER;
}

/** The type of floor, ceiling and round, which act on each part of a complex number. */
export function roundedType([operand]: readonly Type[]): Type {
  return INTEGER | (operand & COMPLEX);
}
