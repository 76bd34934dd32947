/** Between exact values and the two kinds of machine number: doubles, and 64-bit integers. */
import * as big from '../big/float.ts';
import { UMathError } from '../error.ts';
import { sign } from './arithmetic.ts';
import { fraction, integer } from './fraction.ts';
import { power, scale } from './power.ts';
import { sharpened, truncate } from './rounding.ts';
import { Ball, type Datum, type DecimalFloat, type Integer, List, type Real } from './value.ts';

/** So many digits of an irrational number settle its nearest double. */
const DECIDING_DIGITS = 40;

function forEachItem(convert: (x: Real) => Real): (x: Datum) => Datum {
  return (x) => (x instanceof List ? new List(x.items.map(convert)) : convert(x));
}

function decimalToNumber({ negative, digits, places }: DecimalFloat): number {
  const leading = digits.slice(0, DECIDING_DIGITS);
  const size = Number.parseFloat(`${leading}e${digits.length - leading.length - places}`);
  return negative ? -size : size;
}

/** The nearest double, which may be zero or infinite. */
export function nearestDouble(x: Real): number {
  if (typeof x === 'number') return x + 0;
  if (typeof x === 'bigint') return Number(x);
  if (x instanceof Ball) return x.decimal ? decimalToNumber(x.decimal) : big.toNumber(x.middle);

  // Truncated, with a last bit that records a remainder, so that rounding again gives the right double.
  const places = 66 + big.magnitude(big.fromBigInt(x.denominator)) - big.magnitude(big.fromBigInt(x.numerator));
  const [n, d] = [x.numerator << BigInt(Math.max(0, places)), x.denominator << BigInt(Math.max(0, -places))];
  const kept = n / d;
  return big.toNumber(big.fromBigInt(2n * kept + (kept * d === n ? 0n : BigInt(sign(x))), -places - 1));
}

export const toDouble = forEachItem((x) => nearestDouble(sharpened(x, 100)));

export const fromDouble = forEachItem((x) => {
  if (Number.isSafeInteger(x)) return x;
  if (Number.isNaN(x)) throw new UMathError('DOMAIN', 'In doubles, this is not a real number.');
  if (!Number.isFinite(x)) throw new UMathError('OVERFLOW', 'In doubles, this is infinite.');

  const { mantissa, exponent } = big.fromNumber(x as number);
  return exponent >= 0 ? integer(mantissa << BigInt(exponent)) : fraction(mantissa, 1n << BigInt(-exponent));
});

const wrapped = (n: bigint): Integer => integer(BigInt.asIntN(64, n));

export const toInt64 = forEachItem((x) => (typeof x === 'number' ? x : wrapped(BigInt(truncate(x)))));

export function int64Power(x: Integer, y: Integer): Integer {
  if (y < 0) return x >= -1 && x <= 1 ? (power(x, y) as Integer) : 0;

  let result = 1n;
  for (const digit of y.toString(2)) result = BigInt.asIntN(64, result * result * (digit === '1' ? BigInt(x) : 1n));
  return integer(result);
}

/** x·2^y, truncated and wrapped. */
export function int64Shift(x: Integer, y: Integer): Datum {
  return y > 64 || y < -64 ? 0 : toInt64(scale(x, 2, y));
}
