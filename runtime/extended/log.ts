/** The principal logarithm. Each part of a complex result is accurate by itself. */
import * as big from '../big/index.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { ddLog } from '../double-double/log.ts';
import { add, divide, multiply, subtract } from './arithmetic.ts';
import { nonZero } from './comparison.ts';
import { PI } from './constants.ts';
import { sinCos } from './exponential.ts';
import { compose, HALF, inBigFloats, moderateParts, NEAR_ONE, ONE } from './parts.ts';
import { type Extended, fromParts, lift, partsOf, Real, realResult, toDoubles } from './value.ts';

/** The angle of (x, y): a guess g in doubles, plus the angle left after turning back by g, which is its own tangent. */
function angle(x: Real, y: Real): Extended {
  const guess = new Real(Math.atan2(y.high, x.high), 0);
  const [sine, cosine] = sinCos(guess);
  const across = subtract(multiply(y, cosine), multiply(x, sine));
  return add(guess, divide(across, new Real(Math.sqrt(x.high * x.high + y.high * y.high), 0)));
}

/** ln |z|² near the unit circle. With d = |z|² − 1 from exact squares and u the rounded 1 + d, it is d·ln u/(u − 1). */
function logNormNearOne(z: Extended): Extended {
  const { re, im } = partsOf(z);
  const norm = big.add(big.multiply(re, re, big.EXACT), big.multiply(im, im, big.EXACT), big.EXACT);
  const d = fromParts(big.complex(big.subtract(norm, big.ONE, WIDE_BITS)));
  const u = add(ONE, d);
  const rounded = subtract(u, ONE);
  return nonZero(rounded) ? multiply(log(u), divide(d, rounded)) : d;
}

export function log(a: Extended): Extended {
  const z = lift(a);
  if (z instanceof Real) {
    if (ddLog(z.high, z.low)) return realResult();
    return ddLog(-z.high, -z.low) ? compose(realResult(), PI) : inBigFloats(big.complexLog, z);
  }

  const parts = moderateParts(z);
  if (!parts) return inBigFloats(big.complexLog, z);

  const [x, y] = parts;
  const norm = add(multiply(x, x), multiply(y, y));
  const logNorm = Math.abs(toDoubles(norm).re - 1) < NEAR_ONE ? logNormNearOne(z) : log(norm);
  return compose(multiply(logNorm, HALF), angle(x, y));
}
