/** Exact arithmetic. Common factors are taken from the operands, which are shorter than the result (Henrici). */
import { divisionByZero } from '../big/float.ts';
import { gcd, smallGcd } from '../big/gcd.ts';
import { absolute, binaryLog, integerPower, product, quotient, roughBits, smallPower } from '../big/metered.ts';
import { spend } from '../budget.ts';
import { grouped, UMathError } from '../error.ts';
import { working } from './precision.ts';
import { denominatorOf, type Exact, heightOf, type Integer, isInteger, numeratorOf, Ratio } from './value.ts';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_SAFE = -SAFE;
const LOG2_10 = Math.log2(10);

export function tooManyDigits(): UMathError {
  return new UMathError('LIMIT', `A number would pass the limit of ${grouped(working.digitLimit)} digits.`);
}

/** Refuses to make a number with this binary logarithm, if it is plainly too long. */
export function allowSize(size: number): void {
  if (size / LOG2_10 > working.digitLimit * (1 - 1e-14) + (working.digitLimit > 1e5 ? 0 : 1)) throw tooManyDigits();
}

function checked(n: bigint): bigint {
  const bits = roughBits(n);
  spend(bits / 512);
  if (bits < working.digitLimit * LOG2_10) return n;

  allowSize(binaryLog(n));
  if (working.digitLimit <= 1e5 && absolute(n) >= 10n ** BigInt(working.digitLimit)) throw tooManyDigits();
  return n;
}

export function integer(n: bigint): Integer {
  return n <= SAFE && n >= LEAST_SAFE ? Number(n) : checked(n);
}

/** n/d, where they have no common factor and d > 0. */
export function lowest(n: bigint, d: bigint): Exact {
  return d === 1n || n === 0n ? integer(n) : new Ratio(checked(n), checked(d));
}

export function fraction(n: bigint, d: bigint): Exact {
  if (d === 0n) throw divisionByZero();

  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return lowest(quotient(n, common), quotient(d, common));
}

export function negateExact(x: Exact): Exact {
  return typeof x === 'object' ? new Ratio(-x.numerator, x.denominator) : typeof x === 'number' ? 0 - x : integer(-x);
}

export function signExact(x: Exact): number {
  const n = typeof x === 'object' ? x.numerator : x;
  return n > 0 ? 1 : n < 0 ? -1 : 0;
}

export function addExact(a: Exact, b: Exact): Exact {
  if (isInteger(a) && isInteger(b)) return integer(BigInt(a) + BigInt(b));

  const [first, second] = [denominatorOf(a), denominatorOf(b)];
  const common = gcd(first, second);
  const rest = quotient(first, common);
  const sum = product(numeratorOf(a), quotient(second, common)) + product(numeratorOf(b), rest);
  const shared = gcd(sum, common);
  return lowest(quotient(sum, shared), product(rest, quotient(second, shared)));
}

function limitedProduct(a: bigint, b: bigint): bigint {
  if (roughBits(a) + roughBits(b) > 1e5) allowSize(binaryLog(a) + binaryLog(b));
  return product(a, b);
}

/** (a/b)·(c/d), each in lowest terms. */
function crossProduct(a: bigint, b: bigint, c: bigint, d: bigint): Exact {
  const [first, second] = [gcd(a, d), gcd(c, b)];
  return lowest(
    limitedProduct(quotient(a, first), quotient(c, second)),
    limitedProduct(quotient(b, second), quotient(d, first)),
  );
}

export function multiplyExact(a: Exact, b: Exact): Exact {
  if (isInteger(a) && isInteger(b)) return integer(limitedProduct(BigInt(a), BigInt(b)));
  return crossProduct(numeratorOf(a), denominatorOf(a), numeratorOf(b), denominatorOf(b));
}

export function divideExact(a: Exact, b: Exact): Exact {
  if (b === 0) throw divisionByZero();

  if (typeof a === 'number' && typeof b === 'number') {
    const common = smallGcd(a, b) * Math.sign(b);
    return b === common ? a / common : new Ratio(BigInt(a / common), BigInt(b / common));
  }

  const [n, d] = [numeratorOf(b), denominatorOf(b)];
  return crossProduct(numeratorOf(a), denominatorOf(a), n < 0n ? -d : d, absolute(n));
}

export function compareExact(a: Exact, b: Exact): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') spend(roughBits(a) / 512);
  if (isInteger(a) && isInteger(b)) return a < b ? -1 : a > b ? 1 : 0;
  return signExact(product(numeratorOf(a), denominatorOf(b)) - product(numeratorOf(b), denominatorOf(a)));
}

export function powerExact(x: Exact, k: Integer): Exact {
  if (k < 0) return powerExact(divideExact(1, x), -k);
  if (k === 0) return 1;
  if (x === 0 || x === 1) return x;
  if (x === -1) return BigInt(k) & 1n ? -1 : 1;

  allowSize(Number(k) * heightOf(x));
  if (typeof x === 'number' && Number(k) * heightOf(x) < 52) return smallPower(x, Number(k));
  return lowest(integerPower(numeratorOf(x), Number(k)), integerPower(denominatorOf(x), Number(k)));
}

/** After how many decimal places a fraction ends, if it does. */
export function decimalPlaces(x: Exact): number | undefined {
  const d = denominatorOf(x);
  const twos = Math.round(binaryLog(d & -d));
  const rest = d >> BigInt(twos);
  const fives = Math.round(binaryLog(rest) / Math.log2(5));
  return integerPower(5n, fives) === rest ? Math.max(twos, fives) : undefined;
}
