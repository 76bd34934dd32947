/** The logarithm of a short fraction that is at or near a power of ten, by a series with no product of long numbers. */
import { cached } from '../big/constants.ts';
import { gcd } from '../big/gcd.ts';
import * as big from '../big/index.ts';
import { absolute, binaryLog } from '../big/metered.ts';
import { GUARD, rationalSeries } from '../big/series.ts';
import { denominatorOf, type Exact, heightOf, numeratorOf, sizeOf } from './value.ts';

/** The series is the quicker way for a t below 2^−this, whose denominator is at most so many times longer than that. */
const LEAST_GAIN = 10;
const MOST_LENGTH_PER_GAIN = 4;
const MOST_HEIGHT = 10_000;

const ln10 = cached((bits) => big.log(big.fromNumber(10), bits));

/** 2·atanh t = 2t·Σ t^2k/(2k + 1) for t = a/b ≠ 0, whose size is 2^−gain. */
function doubleAtanh(a: bigint, b: bigint, gain: number, bits: number): big.BigFloat {
  const [p, q] = [a * a, b * b];
  const sum = rationalSeries(1n, Math.ceil(bits / (2 * gain)), (k) => [(2n * k - 1n) * p, (2n * k + 1n) * q, 1n], bits);
  return big.divide(big.multiply(sum, big.fromBigInt(2n * a), bits), big.fromBigInt(b), bits);
}

/** ln x = k·ln 10 + 2·atanh((x − 10^k)/(x + 10^k)) for x > 0, within one ulp, if that is quick. */
export function fractionLogarithm(x: Exact, precision: number): big.BigFloat | undefined {
  if (heightOf(x) > MOST_HEIGHT) return undefined;

  const k = Math.round(sizeOf(x) / Math.log2(10));
  const n = numeratorOf(x) * 10n ** BigInt(Math.max(0, -k));
  const d = denominatorOf(x) * 10n ** BigInt(Math.max(0, k));
  if (absolute(n - d) << BigInt(LEAST_GAIN) > n + d) return undefined;

  const common = gcd(n - d, n + d);
  const [a, b] = [(n - d) / common, (n + d) / common];
  const gain = binaryLog(b) - binaryLog(a);
  if (binaryLog(b) > MOST_LENGTH_PER_GAIN * gain) return undefined;

  const bits = precision + GUARD;
  const whole = k === 0 ? big.ZERO : big.multiply(big.fromNumber(k), ln10(bits), bits);
  return big.add(whole, a === 0n ? big.ZERO : doubleAtanh(a, b, gain, bits), precision);
}
