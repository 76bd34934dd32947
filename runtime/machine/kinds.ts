/**
 * What a double stands for, as a number that goes with it. A product of kinds is real if one of them is. The kernels
 * spell the three as numerals, which V8 can fold, as it cannot a bundle's variables.
 */
import { realNot } from './real.ts';

/** A real or a complex number. NaN means the same. */
export const REAL_KIND = 0;
export const INTEGER_KIND = 1;
export const TRUTH_KIND = 2;

/** The kind of a result of arithmetic, from the product of its operands' kinds. An integer has 255 bits with its sign. */
export function resultKind(x: number, kinds: number): number {
  return kinds > 0 && Math.floor(x) === x && x < 2 ** 254 && x >= -(2 ** 254) ? 1 : 0;
}

/** The kind of the result of a bit operation. */
export function bitsKind(a: number, b: number): number {
  return a === 2 && b === 2 ? 2 : 1;
}

/** What a condition looks at. */
export function lowByte(x: number, kind: number): number {
  return kind > 0 ? x & 255 : x;
}

export function complement(x: number, kind: number): number {
  return kind === 2 ? 1 - x : realNot(x);
}
