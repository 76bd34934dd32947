/** Ball arithmetic: each operation rounds the middle to the working precision, and bounds the error of the result. */
import * as big from '../big/index.ts';
import { spend } from '../budget.ts';
import { demandMore, doubt, noteSpread, working } from './precision.ts';
import { Ball, type Exact, heightOf, isExact, isInteger, listAsNumber, type Real } from './value.ts';

const NO_ERROR = Number.NEGATIVE_INFINITY;
/** A ball is narrow when its radius is this many bits below the scale that matters. */
const NARROW = 8;
/** How many bits down a difference is looked for: anywhere, and in a function of an exact argument. */
const MOST_SPREAD = 2 ** 14;
const MOST_ARGUMENT_SPREAD = 2 ** 22;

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

/** The last bits of a long exact number can decide a result, so its length counts as a spread. */
export function toBall(x: Real, bits = working.bits): Ball {
  if (x instanceof Ball) return x;
  if (!isExact(x)) throw listAsNumber();

  if (typeof x !== 'number') noteSpread(heightOf(x), MOST_SPREAD);
  if (isInteger(x)) return new Ball(big.fromBigInt(BigInt(x)), NO_ERROR);
  return rounded(big.divide(big.fromBigInt(x.numerator), big.fromBigInt(x.denominator), bits), NO_ERROR, bits);
}

/** A function's argument. A fraction keeps all its own bits, since the function may cancel or magnify them. */
export function argument(x: Real): Ball {
  const own = isExact(x) ? Math.min(Math.ceil(heightOf(x)), MOST_ARGUMENT_SPREAD) : 0;
  const ball = toBall(x, working.bits + 2 * own);
  noteSpread(own, MOST_ARGUMENT_SPREAD);
  if (!nearZero(ball)) noteSpread(-ball.size, MOST_SPREAD);
  return ball;
}

/** Makes sure that the radius is well below 2^scale, so that a derivative bounds the error. */
export function narrowed(x: Ball, scale = 0): Ball {
  return x.error > scale - NARROW ? demandMore(x.error - scale + working.firstBits) : x;
}

function nearZero({ size, error }: Ball): boolean {
  return size <= error + NARROW;
}

/** The sign. A ball that still holds zero after every retry counts as zero. */
export function signOfBall(x: Ball): number {
  if (!nearZero(x)) return x.negative ? -1 : 1;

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

export function addInexact(first: Real, second: Real): Ball {
  const [a, b] = [toBall(first), toBall(second)];
  spend(working.bits / 64);
  if (!nearZero(a) && !nearZero(b)) noteSpread(Math.abs(a.size - b.size), MOST_SPREAD);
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
