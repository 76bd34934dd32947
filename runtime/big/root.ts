/** Integer roots. */
import { bitLength, integerSqrt } from './integer.ts';
import { binaryLog, integerPower, quotient } from './metered.ts';

/** The k-th root of n ≥ 0, if it is an integer. */
export function exactRoot(n: bigint, k: number): bigint | undefined {
  if (n < 2n) return n;
  if (k >= bitLength(n)) return undefined;

  const root = k === 2 ? integerSqrt(n) : nearRoot(n, k);
  return integerPower(root, k) === n ? root : undefined;
}

/** Within 1 of the root, and equal to it if it is whole. Newton's steps descend from the root of the upper half. */
function nearRoot(n: bigint, k: number): bigint {
  const bits = binaryLog(n) / k;
  if (bits <= 40) return BigInt(Math.round(2 ** bits));

  const dropped = Math.floor(bits / 2);
  let root = (nearRoot(n >> BigInt(dropped * k), k) + 2n) << BigInt(dropped);
  for (;;) {
    const next = (BigInt(k - 1) * root + quotient(n, integerPower(root, k - 1))) / BigInt(k);
    if (next >= root) return root;
    root = next;
  }
}
