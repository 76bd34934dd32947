/** Arithmetic and comparison on any two values: exact if both are, or if both are multiples of π and π cancels. */
import * as big from '../big/float.ts';
import { addInexact, divideBalls, multiplyBalls, signOfBall, timesPi, toBall } from './ball.ts';
import { addExact, compareExact, divideExact, multiplyExact, negateExact, signExact } from './fraction.ts';
import { Ball, type Exact, isExact, type Real } from './value.ts';

export function halfTurnsOf(x: Real): Exact | undefined {
  return x instanceof Ball ? x.halfTurns : undefined;
}

export function add(a: Real, b: Real): Real {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  if (isExact(a) && isExact(b)) return addExact(a, b);
  if (a === 0 || b === 0) return toBall(a === 0 ? b : a);

  const [first, second] = [halfTurnsOf(a), halfTurnsOf(b)];
  return first !== undefined && second !== undefined ? timesPi(addExact(first, second)) : addInexact(a, b);
}

export function negate(x: Real): Real {
  if (isExact(x)) return negateExact(x);

  const { middle, error, halfTurns } = toBall(x);
  return new Ball(big.negate(middle), error, halfTurns && negateExact(halfTurns));
}

export function subtract(a: Real, b: Real): Real {
  return a === b && a instanceof Ball ? 0 : add(a, negate(b));
}

export function multiply(a: Real, b: Real): Real {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  if (isExact(a)) return isExact(b) ? multiplyExact(a, b) : multiply(b, a);

  const ball = toBall(a);
  if (b === 0) return 0;
  if (ball.halfTurns !== undefined && isExact(b)) return timesPi(multiplyExact(ball.halfTurns, b));
  return multiplyBalls(ball, toBall(b));
}

export function divide(a: Real, b: Real): Real {
  if (isExact(a) && isExact(b)) return divideExact(a, b);
  if (sign(b) === 0) throw big.divisionByZero();
  if (a === 0) return 0;

  const [first, second] = [halfTurnsOf(a), halfTurnsOf(b)];
  if (first !== undefined && second !== undefined) return divideExact(first, second);
  if (first !== undefined && isExact(b)) return timesPi(divideExact(first, b));
  return divideBalls(toBall(a), toBall(b));
}

export function sign(x: Real): number {
  return isExact(x) ? signExact(x) : signOfBall(toBall(x));
}

export function abs(x: Real): Real {
  return (isExact(x) ? signExact(x) < 0 : toBall(x).negative) ? negate(x) : x;
}

/** The sign of a − b. */
export function compare(a: Real, b: Real): number {
  return isExact(a) && isExact(b) ? compareExact(a, b) : sign(subtract(a, b));
}

export const half = (x: Real): Real => divide(x, 2);
export const square = (x: Real): Real => multiply(x, x);
