/** Bit operations in two's complement. They are logical when every operand is a truth value. */
import { UMathError } from '../error.ts';
import { type Extended, fromInteger, isInteger } from './value.ts';

const WORD = 2 ** 32;

function bitsOf(a: Extended): bigint {
  if (isInteger(a)) return BigInt(a);
  throw new UMathError('DOMAIN', 'Bit operations take integers, not real or complex numbers.');
}

function upperWord(a: number): number {
  return Math.floor(a / WORD);
}

/** Two safe integers can combine to −2^53, the one result that is not safe. */
function fromWords(upper: number, lower: number): Extended {
  const result = upper * WORD + (lower >>> 0);
  return Number.isSafeInteger(result) ? result : BigInt(result);
}

export function bitAnd(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number') return fromWords(upperWord(a) & upperWord(b), a & b);
  if (typeof a === 'boolean' && typeof b === 'boolean') return a && b;
  return fromInteger(bitsOf(a) & bitsOf(b));
}

export function bitOr(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number') return fromWords(upperWord(a) | upperWord(b), a | b);
  if (typeof a === 'boolean' && typeof b === 'boolean') return a || b;
  return fromInteger(bitsOf(a) | bitsOf(b));
}

export function bitXor(a: Extended, b: Extended): Extended {
  if (typeof a === 'number' && typeof b === 'number') return fromWords(upperWord(a) ^ upperWord(b), a ^ b);
  if (typeof a === 'boolean' && typeof b === 'boolean') return a !== b;
  return fromInteger(bitsOf(a) ^ bitsOf(b));
}

export function bitNot(a: Extended): Extended {
  if (typeof a === 'number' && a < Number.MAX_SAFE_INTEGER) return -1 - a;
  return typeof a === 'boolean' ? !a : fromInteger(~bitsOf(a));
}
