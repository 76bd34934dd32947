/** From any value to an integer or a fraction. */
import * as big from '../big/float.ts';
import { floorQuotient, remainder as integerRemainder } from '../big/metered.ts';
import { UMathError } from '../error.ts';
import { abs, add, compare, divide, multiply, negate, sign, subtract } from './arithmetic.ts';
import { narrowed, toBall } from './ball.ts';
import { allowSize, fraction, integer } from './fraction.ts';
import { needMore, working } from './precision.ts';
import { Ball, type Integer, isExact, isInteger, Ratio, type Real } from './value.ts';

export const HALF = new Ratio(1n, 2n);

export function floor(x: Real): Integer {
  if (isInteger(x)) return x;
  if (x instanceof Ratio) return integer(floorQuotient(x.numerator, x.denominator));

  const ball = toBall(x);
  allowSize(ball.size);
  const nearest = big.nearest(narrowed(ball).middle);
  return integer(compare(ball, integer(nearest)) < 0 ? nearest - 1n : nearest);
}

export function ceil(x: Real): Integer {
  return negate(floor(negate(x))) as Integer;
}

export function truncate(x: Real): Integer {
  return sign(x) < 0 ? ceil(x) : floor(x);
}

export function fractionalPart(x: Real): Real {
  return subtract(x, truncate(x));
}

/** The nearest integer, with halves away from zero. */
export function nearest(x: Real): Integer {
  const whole = floor(add(abs(x), HALF));
  return whole !== 0 && sign(x) < 0 ? (negate(whole) as Integer) : whole;
}

/** The remainder with the sign of the dividend. */
export function remainder(a: Real, b: Real): Real {
  if (b === 0) throw big.divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  if (isInteger(a) && isInteger(b)) return integer(integerRemainder(BigInt(a), BigInt(b)));
  return subtract(a, multiply(b, truncate(divide(a, b))));
}

/** The remainder with the sign of the divisor. */
export function modulo(a: Real, b: Real): Real {
  const rest = remainder(a, b);
  return sign(rest) * sign(b) < 0 ? add(rest, b) : rest;
}

/** A ball as the simple fraction that it cannot be told from, if there is one: the last convergent of few bits. */
export function recognise(x: Real): Real {
  if (isExact(x)) return x;

  const { middle, error } = toBall(x);
  const places = Math.min(400, Math.floor(-error));
  if (places < 24) return x;

  const most = 1n << BigInt(Math.floor(places / 3));
  let [a, b] = [big.floor(middle, places), 1n << BigInt(places)];
  let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n];
  while (b !== 0n) {
    const times = floorQuotient(a, b);
    if (times * q + lastQ > most) break;
    [a, b, p, q, lastP, lastQ] = [b, a - times * b, times * p + lastP, times * q + lastQ, p, q];
  }

  const candidate = fraction(p, q);
  return compare(x, candidate) === 0 ? candidate : x;
}

/** The integer that x is, if it is one. */
export function asInteger(x: Real): Integer | undefined {
  if (isExact(x)) return isInteger(x) ? x : undefined;

  const whole = nearest(x);
  return compare(x, whole) === 0 ? whole : undefined;
}

/** `demand` starts the message for a value that is not an integer. */
export function toInteger(x: Real, demand: string): bigint {
  const whole = asInteger(x);
  if (whole === undefined) throw new UMathError('DOMAIN', `${demand}, and this has a fractional part.`);
  return BigInt(whole);
}

/** x with so many good bits, as far as stored values allow; or exactly 0, if it cannot be told from that. */
export function sharpened(x: Real, bits = working.firstBits - 24): Real {
  if (!(x instanceof Ball)) return x;
  if (sign(x) === 0) return 0;
  if (x.size - x.error < bits) needMore(bits - x.size + x.error);
  return x;
}
