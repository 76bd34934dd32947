/**
 * The numbers of one working precision. They are the extended domain's values, with a `Wide` of any length for every
 * real or complex number but zero. So a value made at one precision can be used at any other.
 */
import * as big from '../big/index.ts';
import { BigWide, type Extended, Real } from '../extended/value.ts';
import { leeway } from '../registers.ts';

export const GUARD_BITS = 64;

export interface NumberFormat {
  /** The bits that comparisons and integer-valued functions see. */
  readonly visible: number;
  /** The bits that are kept. */
  readonly precision: number;
  /** An integer is exact below 2^integerBits. */
  readonly integerBits: number;
  /** From 2^range on is an overflow, and below 2^−range is zero. */
  readonly range: number;
}

/** Integers and exponents grow in proportion from the extended domain's, until they would be too costly to print. */
export function numberFormat(visible: number, mostDigits: number): NumberFormat {
  return {
    visible,
    precision: visible + GUARD_BITS,
    integerBits: Math.max(255, Math.min(4 * visible - 1, Math.floor(mostDigits * Math.log2(10)))),
    range: Math.min(256 * visible, 2 * visible + 2 ** 20),
  };
}

export function inexact({ re, im }: big.BigComplex, { precision, range }: NumberFormat): Extended {
  const limited = (x: big.BigFloat): big.BigFloat => {
    const top = big.magnitude(x);
    if (top > range + leeway.bits) throw big.overflow();
    return top > -range - leeway.bits ? big.round(x, precision) : big.ZERO;
  };

  const value = new BigWide(limited(re), limited(im));
  return big.isZero(value.re) && big.isZero(value.im) ? new Real(0, 0) : value;
}

/** An integer if it fits, and otherwise a real. */
export function exact(n: bigint, format: NumberFormat): Extended {
  const rounded = Number(n);
  if (Number.isSafeInteger(rounded)) return rounded;
  return big.bitLength(n) <= format.integerBits ? n : inexact(big.complex(big.fromBigInt(n)), format);
}

/** a·base^n. A negative power divides, so that a result such as 5·10^−1 is exact. */
export function scaled(a: big.BigComplex, base: big.BigComplex, n: big.BigComplex, format: NumberFormat): Extended {
  const bits = format.precision + GUARD_BITS;
  if (big.sign(n.re) >= 0 || big.magnitude(n.re) > 40) {
    return inexact(big.complexMultiply(a, big.complexPower(base, n, bits), bits), format);
  }
  return inexact(big.complexDivide(a, big.complexPower(base, big.complexNegate(n), bits), bits), format);
}
