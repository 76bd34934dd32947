/** Comparisons, rounding, remainders and bit operations at a working precision. They do not see the guard bits. */
import * as big from '../big/index.ts';
import { product, remainder } from '../big/metered.ts';
import { complexRemainder } from '../extended/complex-remainder.ts';
import * as extended from '../extended/index.ts';
import { type Extended, type Integer, isInteger, isReal, partsOf, plus } from '../extended/index.ts';
import type { arithmeticKernels } from './arithmetic.ts';
import { exact, inexact, type NumberFormat } from './format.ts';

/** A quotient needs this many visible bits after its point to tell a rounding error from a remainder. */
const FRACTION_BITS = 24;

const flooredRemainder = (a: bigint, b: bigint): bigint => remainder(remainder(a, b) + b, b);

export function discreteKernels(format: NumberFormat, arithmetic: ReturnType<typeof arithmeticKernels>) {
  const seen = (x: big.BigFloat): big.BigFloat => big.round(x, format.visible);
  const compare = (x: big.BigFloat, y: big.BigFloat): number => big.compare(seen(x), seen(y));

  /** A number with the sign of a − b. The extended kernel compares integers, and refuses complex numbers. */
  function order(a: Extended, b: Extended): number {
    if ((isInteger(a) && isInteger(b)) || !isReal(a) || !isReal(b)) return +extended.less(b, a) - +extended.less(a, b);
    return compare(partsOf(a).re, partsOf(b).re);
  }

  function equal(a: Extended, b: Extended): boolean {
    if (isInteger(a) && isInteger(b)) return extended.equal(a, b);

    const [x, y] = [partsOf(a), partsOf(b)];
    return compare(x.re, y.re) === 0 && compare(x.im, y.im) === 0;
  }

  const rounding = (toInteger: (x: big.BigFloat) => bigint) => (a: Extended) => {
    if (isInteger(a)) return plus(a);

    const parts = partsOf(a);
    const [re, im] = [toInteger(seen(parts.re)), toInteger(seen(parts.im))];
    return im === 0n ? exact(re, format) : inexact(big.complex(big.fromBigInt(re), big.fromBigInt(im)), format);
  };

  function modulo(a: Extended, b: Extended): Extended {
    const isSmall = typeof a === 'number' && typeof b === 'number';
    if (isSmall || !extended.nonZero(b)) return extended.modulo(a, b);
    if (!isReal(a) || !isReal(b)) return complexRemainder(a, b, modulo, arithmetic, format.precision);
    if (isInteger(a) && isInteger(b)) return exact(flooredRemainder(BigInt(a), BigInt(b)), format);

    const [x, y] = [partsOf(a).re, partsOf(b).re];
    const quotient = big.divide(x, y, format.visible);
    const divides = big.magnitude(quotient) <= format.visible - FRACTION_BITS && big.isInteger(quotient);
    extended.refuseNoise(x, big.magnitude(quotient), format.precision - 6);
    const unit = Math.min(x.exponent, y.exponent);
    const rest = divides ? 0n : flooredRemainder(big.floor(x, -unit), big.floor(y, -unit));
    return inexact(big.complex(big.fromBigInt(rest, unit)), format);
  }

  /** The extended kernel takes whatever has no long integer in it. */
  const bitwise =
    (short: (a: Extended, b: Extended) => Extended, long: (a: bigint, b: bigint) => bigint) =>
    (a: Extended, b: Extended = 0) =>
      isInteger(a) && isInteger(b) && (typeof a === 'bigint' || typeof b === 'bigint')
        ? exact(long(BigInt(a), BigInt(b)), format)
        : short(a, b);

  return {
    equal,
    notEqual: (a: Extended, b: Extended) => !equal(a, b),
    less: (a: Extended, b: Extended) => order(a, b) < 0,
    lessEqual: (a: Extended, b: Extended) => order(a, b) <= 0,
    greater: (a: Extended, b: Extended) => order(a, b) > 0,
    greaterEqual: (a: Extended, b: Extended) => order(a, b) >= 0,
    min: (a: Extended, b: Extended) => plus(order(a, b) <= 0 ? a : b),
    max: (a: Extended, b: Extended) => plus(order(a, b) >= 0 ? a : b),
    floor: rounding(big.floor),
    ceil: rounding((x) => -big.floor(big.negate(x))),
    round: rounding(big.nearest),
    modulo,
    multiplyModulo: (a: Integer, b: Integer, c: Integer, m: Integer) =>
      exact(flooredRemainder(product(BigInt(a), BigInt(b)) + BigInt(c), BigInt(m)), format),
    bitAnd: bitwise(extended.bitAnd, (a, b) => a & b),
    bitOr: bitwise(extended.bitOr, (a, b) => a | b),
    bitXor: bitwise(extended.bitXor, (a, b) => a ^ b),
    bitNot: bitwise(extended.bitNot, (a) => ~a),
  };
}
