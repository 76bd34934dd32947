/** What a double stands for, as a number that goes with it. A product of kinds is real if one of them is. */
import { INTEGER_BITS } from '../extended/value.ts';
import { realNot } from './real.ts';

/** A real or a complex number. So is anything but the other two, such as NaN. */
export const REAL_KIND = 0;
export const INTEGER_KIND = 1;
export const TRUTH_KIND = 2;

const INTEGER_BOUND = 2 ** (INTEGER_BITS - 1);

/** The kind of a result of arithmetic, from the product of its operands' kinds. */
export function resultKind(x: number, kinds: number): number {
  return kinds > REAL_KIND && Number.isInteger(x) && x < INTEGER_BOUND && x >= -INTEGER_BOUND
    ? INTEGER_KIND
    : REAL_KIND;
}

/** The kind of the result of a bit operation. */
export function bitsKind(a: number, b: number): number {
  return a === TRUTH_KIND && b === TRUTH_KIND ? TRUTH_KIND : INTEGER_KIND;
}

/** What a condition looks at. */
export function lowByte(x: number, kind: number): number {
  return kind > REAL_KIND ? x & 255 : x;
}

export function complement(x: number, kind: number): number {
  return kind === TRUTH_KIND ? 1 - x : realNot(x);
}
