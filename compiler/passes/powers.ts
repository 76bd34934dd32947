/** Integer powers as products. A domain's `power` row asks for this when its kernel multiplies in the same order. */
import type { Rewriter } from '../domain.ts';
import type { Value } from '../ir.ts';

const MAX_EXPONENT = 64;

export function isProductExponent(exponent: unknown): exponent is number {
  return Number.isInteger(exponent) && (exponent as number) >= 2 && (exponent as number) <= MAX_EXPONENT;
}

/** Binary powering from the leading bit down. */
export function powerAsProducts(base: Value, exponent: number, rewriter: Rewriter): Value {
  let result = base;
  for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
    result = rewriter.apply('multiply', result, result);
    if (exponent & (1 << bit)) result = rewriter.apply('multiply', result, base);
  }
  return result;
}
