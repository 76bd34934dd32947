/** Arithmetic and the elementary functions at a working precision. Integers stay integers as in the extended domain. */
import * as big from '../big/index.ts';
import { binaryLog, integerPower, product, quotient } from '../big/metered.ts';
import * as extended from '../extended/index.ts';
import { type Extended, isInteger, isReal, partsOf } from '../extended/index.ts';
import { leeway } from '../registers.ts';
import { exact, inexact, type NumberFormat, scaled } from './format.ts';

type Unary = (a: Extended) => Extended;
type Binary = (a: Extended, b: Extended) => Extended;

export function arithmeticKernels(format: NumberFormat) {
  const { precision, integerBits } = format;
  const real = (x: big.BigFloat): Extended => inexact(big.complex(x), format);
  const unary =
    (f: (z: big.BigComplex, bits: number) => big.BigComplex): Unary =>
    (a) =>
      inexact(f(partsOf(a), precision), format);

  function ring(
    small: (a: number, b: number) => number,
    whole: (a: bigint, b: bigint) => bigint,
    general: typeof big.complexAdd,
  ): Binary {
    return (a, b) => {
      if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(small(a, b))) return small(a, b) + 0;
      if (isInteger(a) && isInteger(b)) return exact(whole(BigInt(a), BigInt(b)), format);
      return inexact(general(partsOf(a), partsOf(b), precision), format);
    };
  }

  const add = ring(
    (a, b) => a + b,
    (a, b) => a + b,
    big.complexAdd,
  );
  const multiply = ring(
    (a, b) => a * b,
    product,
    (a, b, bits) =>
      big.isZero(a.im) && big.isZero(b.im)
        ? big.complex(big.multiply(a.re, b.re, bits))
        : big.complexMultiply(a, b, bits),
  );
  const negate: Unary = (a) => (typeof a === 'bigint' ? -a : extended.negate(a));

  const divide: Binary = (a, b) => {
    if (isInteger(a) && isInteger(b) && b) {
      const whole = quotient(BigInt(a), BigInt(b));
      if (whole * BigInt(b) === BigInt(a)) return exact(whole, format);
    }
    return inexact(big.complexDivide(partsOf(a), partsOf(b), precision), format);
  };

  const abs: Unary = (a) => {
    if (!isReal(a)) return real(big.complexAbs(partsOf(a), precision));
    return big.sign(partsOf(a).re) < 0 ? negate(a) : extended.plus(a);
  };

  const sqrt: Unary = (a) => {
    if (isInteger(a) && Number(a) >= 0) {
      const root = a ? big.integerSqrt(BigInt(a)) : 0n;
      if (root * root === BigInt(a)) return exact(root, format);
    }

    const z = partsOf(a);
    return isReal(a) && big.sign(z.re) >= 0 ? real(big.sqrt(z.re, precision)) : unary(big.complexSqrt)(a);
  };

  const power: Binary = (a, b) => {
    if (isInteger(a) && isInteger(b)) {
      const size = binaryLog(BigInt(a));
      if (!b || size === 0 || (!a && Number(b) > 0)) return extended.power(a ? a : 0, b);
      if (Number(b) > 0 && Number(b) * size <= integerBits + 1)
        return exact(integerPower(BigInt(a), Number(b)), format);
    }
    return inexact(big.complexPower(partsOf(a), partsOf(b), precision), format);
  };

  function scale(a: Extended, base: Extended, n: Extended): Extended {
    const whole = isInteger(a) && isInteger(n) && Number(n) >= 0;
    if (!extended.nonZero(a)) return whole ? 0 : real(big.ZERO);
    if (whole && Number(n) * Math.log2(Number(base)) <= integerBits) return multiply(a, power(base, n));
    return scaled(partsOf(a), partsOf(base), partsOf(n), format);
  }

  /** Up to the number of exact bits, a product of integers is quicker than Stirling's series. */
  const gamma: Unary = (a) => {
    const z = partsOf(a);
    const n = isReal(a) && big.isInteger(z.re) ? big.toNumber(z.re) : 0;
    if (n > 1 && n * Math.log2(n / Math.E) > 2 * (format.range + leeway.bits)) throw big.overflow();
    if (n < 1 || n > integerBits) return inexact(big.complexGamma(z, precision), format);

    const value = big.integerFactorial(n - 1);
    return isInteger(a) ? exact(value, format) : real(big.fromBigInt(value));
  };

  return {
    add,
    subtract: (a: Extended, b: Extended) => add(a, negate(b)),
    multiply,
    divide,
    negate,
    abs,
    sqrt,
    power,
    scale,
    gamma,
    factorial: (a: Extended) => gamma(add(a, 1)),
    exp: unary(big.complexExp),
    log: unary(big.complexLog),
    sin: unary(big.complexSin),
    cos: unary(big.complexCos),
    tan: unary(big.complexTan),
  };
}
