/** The parts of a number and its conjugate. They are exact, however many bits a `Wide` has. */
import * as big from '../big/index.ts';
import { plus } from './arithmetic.ts';
import { ZERO } from './parts.ts';
import { BigWide, Complex, type Extended, fromParts, isInteger, partsOf, Real, Wide } from './value.ts';

/** A big float as a double-double, if one holds all of it. */
function exactly(x: big.BigFloat): Extended {
  const narrow = big.isZero(x) || Math.abs(big.magnitude(x)) < 1000 ? fromParts(big.complex(x)) : undefined;
  return narrow && big.compare(partsOf(narrow).re, x) === 0 ? narrow : new BigWide(x, big.ZERO);
}

export function re(z: Extended): Extended {
  if (z instanceof Complex) return new Real(z.reHigh, z.reLow);
  return z instanceof Wide && !big.isZero(z.im) ? exactly(z.re) : plus(z);
}

export function im(z: Extended): Extended {
  if (z instanceof Complex) return new Real(z.imHigh, z.imLow);
  if (z instanceof Wide) return exactly(z.im);
  return isInteger(z) ? 0 : ZERO;
}

export function conjugate(z: Extended): Extended {
  if (z instanceof Complex) return new Complex(z.reHigh, z.reLow, -z.imHigh, -z.imLow);
  return z instanceof Wide ? new BigWide(z.re, big.negate(z.im)) : plus(z);
}
