import * as big from '../big/index.ts';
import { ddSqrt } from '../double-double/arithmetic.ts';
import { out } from '../registers.ts';
import { abs, add, divide, multiply, negate } from './arithmetic.ts';
import { compose, HALF, inBigFloats, moderateParts } from './parts.ts';
import { asDoubles, Complex, type Extended, fromInteger, Real, realResult } from './value.ts';

/** The principal square root. That of a perfect square is an integer. */
export function sqrt(a: Extended): Extended {
  if (typeof a === 'number' || typeof a === 'boolean') {
    const root = Math.floor(Math.sqrt(Number(a)));
    if (root * root === Number(a)) return root + 0;
  } else if (typeof a === 'bigint' && a > 0n) {
    const root = big.integerSqrt(a);
    if (root * root === a) return fromInteger(root);
  }

  const z = asDoubles(a);
  if (z instanceof Real) {
    if (ddSqrt(z.high, z.low)) return realResult();
    if (ddSqrt(-z.high, -z.low)) return new Complex(0, 0, out[0], out[1]);
  }

  const parts = moderateParts(z);
  if (!parts) return inBigFloats(big.complexSqrt, z);

  // The larger part is t = √((|z| + |x|)/2) and the smaller is |y|/2t.
  const [x, y] = parts;
  const t = sqrt(multiply(add(abs(z), abs(x)), HALF));
  if (x.high >= 0) return compose(t, divide(y, add(t, t)));
  return compose(divide(abs(y), add(t, t)), y.high < 0 ? negate(t) : t);
}
