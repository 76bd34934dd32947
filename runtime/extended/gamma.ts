/** z! = Γ(z + 1) for every complex z. */
import * as big from '../big/index.ts';
import { WIDE_BITS } from '../double-double/conversion.ts';
import { add, divide, multiply, subtract } from './arithmetic.ts';
import { nonZero } from './comparison.ts';
import { PI } from './constants.ts';
import { exp } from './exponential.ts';
import { log } from './log.ts';
import { HALF, moderateParts, ONE, ZERO } from './parts.ts';
import { sqrt } from './sqrt.ts';
import { type Extended, fromInteger, fromParts, isInteger, lift, partsOf, Real, toDoubles, toReal } from './value.ts';

/** The last integer whose factorial is in range. */
const LARGEST = 1754;
/** From this real part on, 14 terms of Stirling's series are within 2^-104. */
const STIRLING_START = 20;
const STIRLING_TERMS = 14;

/** Both are filled when first needed. The coefficients are kept last first. */
const factorials = new Map<number, Extended>();
const coefficients: Extended[] = [];

function integerFactorial(n: number): Extended {
  const value = factorials.get(n) ?? fromInteger(big.integerFactorial(n));
  factorials.set(n, value);
  return value;
}

/** w! = √2π·exp((w + ½)·ln w − w + Σ c(k)/w^(2k−1)) */
function stirling(w: Extended): Extended {
  for (let k = STIRLING_TERMS - coefficients.length; k > 0; k--) {
    coefficients.push(fromParts(big.complex(big.stirlingCoefficient(k, WIDE_BITS))));
  }

  const ratio = divide(ONE, multiply(w, w));
  let series: Extended = ZERO;
  for (const coefficient of coefficients) series = add(multiply(series, ratio), coefficient);

  const exponent = add(subtract(multiply(add(w, HALF), log(w)), w), divide(series, w));
  return multiply(exp(exponent), sqrt(add(PI, PI)));
}

/** Exact at the integers. Moderate arguments step up to Stirling's range: z! = (z + n)!/((z + 1)…(z + n)). */
export function factorial(a: Extended): Extended {
  const z = lift(a);
  const whole = z instanceof Real && z.low === 0 && Number.isInteger(z.high);
  if (whole && z.high >= 0 && z.high <= LARGEST) {
    const value = integerFactorial(z.high);
    return isInteger(a) ? value : toReal(value);
  }

  const parts = moderateParts(z);
  if (whole || !parts || Math.abs(parts[0].high) + Math.abs(parts[1].high) > 160) {
    return fromParts(big.complexGamma(big.complexAdd(partsOf(z), big.complex(big.ONE), big.EXACT), WIDE_BITS));
  }

  let w: Extended = z;
  let divisor: Extended = ONE;
  for (let k = 1; parts[0].high + k <= STIRLING_START + 1; k++) {
    w = add(z, new Real(k, 0));
    divisor = multiply(divisor, w);
  }
  return divide(stirling(w), divisor);
}

/** Γ(z) = (z − 1)!, or z!/z where forming z − 1 would round. */
export function gamma(z: Extended): Extended {
  return toDoubles(z).re >= 1 || !nonZero(z) ? factorial(subtract(z, 1)) : divide(factorial(z), z);
}
