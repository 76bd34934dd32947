/** The exponential and the circular functions. Each part of a complex result is accurate by itself. */
import * as big from '../big/index.ts';
import { ddExp } from '../double-double/exp.ts';
import { ddCos, ddSin, ddSinCos, ddTan } from '../double-double/trigonometry.ts';
import { out } from '../registers.ts';
import { add, divide, multiply, negate, subtract } from './arithmetic.ts';
import { compose, HALF, inBigFloats, moderateParts, ONE, SMALL_SINH } from './parts.ts';
import { Complex, type Extended, lift, Real, realResult } from './value.ts';

export function sinCos(x: Real): [sin: Extended, cos: Extended] {
  return ddSinCos(x.high, x.low) ? [realResult(), new Real(out[2], out[3])] : [sin(x), cos(x)];
}

/** (e^y ∓ e^−y)/2. Where the difference would lose over 7 bits, sinh y = y·(1 + y²/(2·3)·(1 + y²/(4·5)·(…))). */
function sinhCosh(y: Real): [sinh: Extended, cosh: Extended] {
  const growth = exp(y);
  const decay = divide(ONE, growth);
  const cosh = multiply(add(growth, decay), HALF);
  if (Math.abs(y.high) > SMALL_SINH) return [multiply(subtract(growth, decay), HALF), cosh];

  const square = multiply(y, y);
  let series: Extended = ONE;
  for (let k = 10; k > 0; k -= 2) series = add(ONE, divide(multiply(square, series), lift(k * (k + 1))));
  return [multiply(y, series), cosh];
}

/** sin x, cos x, sinh y and cosh y, for a moderate x + iy that is not real. */
function factors(z: Extended): Extended[] | undefined {
  const parts = z instanceof Complex && Math.abs(z.imHigh) < 600 && moderateParts(z);
  if (!parts) return undefined;

  const circular = sinCos(parts[0]);
  const hyperbolic = sinhCosh(parts[1]);
  return [circular[0], circular[1], hyperbolic[0], hyperbolic[1]];
}

/** e^(x + iy) = e^x·(cos y + i·sin y) */
export function exp(a: Extended): Extended {
  const z = lift(a);
  if (z instanceof Real && ddExp(z.high, z.low)) return realResult();
  if (!(z instanceof Complex && ddExp(z.reHigh, z.reLow))) return inBigFloats(big.complexExp, z);

  const modulus = realResult();
  const [sine, cosine] = sinCos(new Real(z.imHigh, z.imLow));
  return compose(multiply(modulus, cosine), multiply(modulus, sine));
}

/** sin(x + iy) = sin x·cosh y + i·cos x·sinh y */
export function sin(a: Extended): Extended {
  const z = lift(a);
  if (z instanceof Real && ddSin(z.high, z.low)) return realResult();

  const known = factors(z);
  if (!known) return inBigFloats(big.complexSin, z);

  const [sine, cosine, sinh, cosh] = known;
  return compose(multiply(sine, cosh), multiply(cosine, sinh));
}

/** cos(x + iy) = cos x·cosh y − i·sin x·sinh y */
export function cos(a: Extended): Extended {
  const z = lift(a);
  if (z instanceof Real && ddCos(z.high, z.low)) return realResult();

  const known = factors(z);
  if (!known) return inBigFloats(big.complexCos, z);

  const [sine, cosine, sinh, cosh] = known;
  return compose(multiply(cosine, cosh), negate(multiply(sine, sinh)));
}

/** tan(x + iy) = (sin x·cos x + i·sinh y·cosh y)/(cos² x + sinh² y) */
export function tan(a: Extended): Extended {
  const z = lift(a);
  if (z instanceof Real && ddTan(z.high, z.low)) return realResult();

  const known = factors(z);
  if (!known) return inBigFloats(big.complexTan, z);

  const [sine, cosine, sinh, cosh] = known;
  const divisor = add(multiply(cosine, cosine), multiply(sinh, sinh));
  return compose(divide(multiply(sine, cosine), divisor), divide(multiply(sinh, cosh), divisor));
}
