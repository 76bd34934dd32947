/** Powers, roots and logarithms to any base. A result that is rational is exact. */
import { divisionByZero } from '../big/float.ts';
import { UMathError } from '../error.ts';
import { abs, add, compare, divide, multiply, negate, sign, square } from './arithmetic.ts';
import { toBall } from './ball.ts';
import { exp, ln, notReal, rationalRoot, sqrt } from './exponential.ts';
import { compareExact, integer, powerExact } from './fraction.ts';
import { working } from './precision.ts';
import { recognise } from './rounding.ts';
import { denominatorOf, type Exact, heightOf, isExact, isInteger, numeratorOf, Ratio, type Real } from './value.ts';

const THIRD = new Ratio(1n, 3n);

function byProducts(x: Real, k: number): Real {
  if (k < 0) return divide(1, byProducts(x, -k));
  if (k <= 1) return k === 0 ? 1 : x;

  const even = square(byProducts(x, Math.floor(k / 2)));
  return k % 2 === 1 ? multiply(even, x) : even;
}

function rationalPower(x: Exact, y: Exact): Exact | undefined {
  const root = rationalRoot(x, Number(denominatorOf(y)));
  return root === undefined ? undefined : powerExact(root, integer(numeratorOf(y)));
}

/** A negative number has a real power when the exponent's denominator is odd. */
export function power(x: Real, y: Real): Real {
  if (isExact(x) && isInteger(y)) return powerExact(x, y);
  if (typeof y === 'number') return byProducts(toBall(x), y);

  const side = sign(x);
  if (side === 0) {
    if (sign(y) < 0) throw divisionByZero();
    return sign(y) === 0 ? 1 : 0;
  }

  if (side < 0) {
    const exponent = recognise(y);
    if (!isExact(exponent) || (denominatorOf(exponent) & 1n) === 0n) throw notReal('This power of a negative number');
    const size = power(negate(x), exponent);
    return numeratorOf(exponent) & 1n ? negate(size) : size;
  }

  if (y instanceof Ratio && y.numerator === 1n && y.denominator === 2n) return sqrt(x);
  return (isExact(x) && isExact(y) ? rationalPower(x, y) : undefined) ?? exp(multiply(y, ln(x)));
}

export const cbrt = (x: Real): Real => power(x, THIRD);
export const hypot = (a: Real, b: Real): Real => sqrt(add(square(a), square(b)));

/** x·base^exponent */
export function scale(x: Real, base: number, exponent: Real): Real {
  if (x === 0 && isExact(exponent)) return 0;

  // A ball's factor is exact only while that is the shorter way.
  const most = Math.min(working.bits, working.digitLimit / 2);
  const isLong = !isExact(x) && typeof exponent === 'number' && Math.abs(exponent) > most;
  const radix = isLong ? toBall(base) : base;
  return sign(exponent) < 0 ? divide(x, power(radix, abs(exponent))) : multiply(x, power(radix, exponent));
}

/** If x = base^(p/q), the heights of x and the base are as |p| to q, and q is at most the base's height. */
function rationalLog(base: Exact, x: Exact): Exact | undefined {
  const ratio = heightOf(x) / heightOf(base);
  let [rest, p, q, lastP, lastQ] = [ratio, 1, 0, 0, 1];

  do {
    const times = Math.floor(rest);
    [rest, p, q, lastP, lastQ] = [1 / (rest - times), times * p + lastP, times * q + lastQ, p, q];
    if (q > heightOf(base) + 1) return undefined;
  } while (Math.abs(p / q - ratio) > ratio * 1e-14);

  const exponent = divide(compareExact(x, 1) === compareExact(base, 1) ? p : -p, q) as Exact;
  const found = rationalPower(base, exponent);
  return found !== undefined && compareExact(found, x) === 0 ? exponent : undefined;
}

export function logarithm(base: Real, x: Real): Real {
  if (sign(base) <= 0 || compare(base, 1) === 0) {
    throw new UMathError('DOMAIN', 'The base of a logarithm must be positive, and not 1.');
  }

  const exact = isExact(base) && isExact(x) && sign(x) > 0 ? rationalLog(base, x) : undefined;
  return exact ?? divide(ln(x), ln(base));
}
