/** Ball arithmetic: each operation rounds the middle to the working precision, and bounds the error of the result. */
import * as big from '../big/index.ts';
import { roughBits } from '../big/metered.ts';
import { spend } from '../budget.ts';
import { demandMore, doubt, noteSpread, working } from './precision.ts';
import { Ball, type Exact, isInteger, listAsNumber, Ratio, type Real } from './value.ts';

export const NO_ERROR = Number.NEGATIVE_INFINITY;
/** A ball is narrow when its radius is this many bits below the scale that matters. */
const NARROW = 8;
const MOST_SUM_SPREAD = 2 ** 14;
const MOST_ARGUMENT_SPREAD = 2 ** 19;

/** log2(2^a + 2^b) */
export function together(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log2(1 + 2 ** (Math.min(a, b) - larger)) : larger;
}

/** A kernel's result, which is within one ulp of a value that was off by 2^error. */
export function rounded(middle: big.BigFloat, error = NO_ERROR, bits = working.bits): Ball {
  if (error > 2 ** 52) demandMore(Number.POSITIVE_INFINITY);
  return new Ball(middle, together(error, big.magnitude(middle) - bits));
}

export function toBall(x: Real, bits = working.bits): Ball {
  if (x instanceof Ball) return x;
  if (isInteger(x)) return new Ball(big.fromBigInt(BigInt(x)), NO_ERROR);
  if (!(x instanceof Ratio)) throw listAsNumber();
  return rounded(big.divide(big.fromBigInt(x.numerator), big.fromBigInt(x.denominator), bits), NO_ERROR, bits);
}

/** A function's argument. A fraction keeps all its own bits, since the function may cancel or magnify them. */
export function argument(x: Real): Ball {
  const own = x instanceof Ratio ? roughBits(x.numerator) + roughBits(x.denominator) : 0;
  const ball = toBall(x, working.bits + Math.min(own, 2 ** 22));
  if (!nearZero(ball)) noteSpread(-ball.size, MOST_ARGUMENT_SPREAD);
  return ball;
}

/** Makes sure that the radius is well below 2^scale, so that a derivative bounds the error. */
export function narrowed(x: Ball, scale = 0): Ball {
  return x.error > scale - NARROW ? demandMore(x.error - scale + working.firstBits) : x;
}

export function nearZero({ size, error }: Ball): boolean {
  return size <= error + NARROW;
}

/** The sign. A ball that still holds zero after every retry counts as zero. */
export function signOfBall(x: Ball): number {
  if (!nearZero(x)) return big.sign(x.middle);

  narrowed(x);
  doubt();
  return 0;
}

/** An exact multiple of π. */
export function timesPi(halfTurns: Exact): Real {
  if (halfTurns === 0) return 0;

  const pi = rounded(big.pi(working.bits));
  const { middle, error } = halfTurns === 1 ? pi : multiplyBalls(pi, toBall(halfTurns));
  return new Ball(middle, error, halfTurns);
}

function term(x: Real): Ball {
  if (x instanceof Ratio) noteSpread(roughBits(x.denominator), MOST_SUM_SPREAD);
  return toBall(x);
}

export function addInexact(first: Real, second: Real): Ball {
  const [a, b] = [term(first), term(second)];
  spend(working.bits / 64);
  if (!nearZero(a) && !nearZero(b)) noteSpread(Math.abs(a.size - b.size), MOST_SUM_SPREAD);
  return rounded(big.add(a.middle, b.middle, working.bits), together(a.error, b.error));
}

export function multiplyBalls(a: Ball, b: Ball): Ball {
  const error = together(together(a.size + b.error, b.size + a.error), a.error + b.error);
  return rounded(big.multiply(a.middle, b.middle, working.bits), error);
}

/** The divisor must not be near zero. */
export function divideBalls(a: Ball, b: Ball): Ball {
  const error = together(a.error, a.size - b.size + b.error) - b.size - Math.log2(1 - 2 ** (b.error - b.size));
  return rounded(big.divide(a.middle, b.middle, working.bits), error);
}
