/**
 * The kernels for a quotient or a root that is about to be rounded. Of integers they give the rounded result itself,
 * exactly, where a real would have kept only 64 bits of it. Anything else goes to the ordinary kernel.
 */
import { integerSqrt } from '../big/index.ts';
import { floorQuotient } from '../big/metered.ts';
import { type Extended, isInteger } from './value.ts';

type Divide = (a: Extended, b: Extended) => Extended;

/** The results are smaller than their operands, so they fit any format that those do. */
const narrowed = (n: bigint): Extended => (Number.isSafeInteger(Number(n)) ? Number(n) : n);

/** `side` is 1n for the floor, and −1n for the ceiling. */
export function wholeQuotient(divide: Divide, side: bigint): Divide {
  return (a, b) => {
    if (!isInteger(a) || !isInteger(b) || Math.abs(Number(b)) <= 1) return divide(a, b);

    const sign = Number(b) < 0 ? -1n : 1n;
    return narrowed(side * floorQuotient(side * sign * BigInt(a), sign * BigInt(b)));
  };
}

export function wholeRoot(sqrt: (a: Extended) => Extended): typeof sqrt {
  return (a) => (isInteger(a) && Number(a) > 0 ? narrowed(integerSqrt(BigInt(a))) : sqrt(a));
}
