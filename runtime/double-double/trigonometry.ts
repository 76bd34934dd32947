/**
 * Sine, cosine and tangent of a double-double, with a relative error below 2^-93. They decline a result below 2^-61
 * of the argument, for which the reduction is too short. Arguments travel in typed arrays, because V8 would box
 * doubles passed to a function too long to inline.
 */
import * as big from '../big/index.ts';
import { out } from '../registers.ts';
import { ddDivide, productError, sumError, TINY } from './arithmetic.ts';
import { ANGLE_STEP_1, ANGLE_STEP_2, ANGLE_STEP_3 } from './constants.ts';
import { split, WIDE_BITS } from './conversion.ts';

/** Steps of π/2048 in a right angle. */
const QUARTER = 1024;

/** sin(jπ/2048) over the first quadrant, as high and low parts. An entry is NaN until it is first needed. */
const sines = new Float64Array(2 * QUARTER + 2).fill(Number.NaN);

/** For the reduced argument r: sin r and cos r − 1 as high and low parts, then the least result that is accurate. */
const reduced = new Float64Array(5);

function fill(j: number): void {
  const { sin, cos } = big.sinCosPi(big.fromBigInt(BigInt(j), -11), WIDE_BITS);
  sines.set(split(sin), 2 * j);
  sines.set(split(cos), 2 * (QUARTER - j));
}

/**
 * Writes the argument in `out` as kπ/2048 + r with |r| < 2^-10.3, leaves r there and returns k modulo a turn.
 * The error is below 2^-155 of the argument. Past 2^40 or so, the first k is only approximate and a second pass follows.
 */
function reduce(): number {
  let high = out[0];
  let low = out[1];
  let steps = 0;
  reduced[4] = high === 0 ? 0 : Math.max(TINY, Math.abs(high) * 4.4e-19);

  while (Math.abs(high) > 0.00078 && Math.abs(high) < 1e18) {
    const k = Math.floor(high * (2048 / Math.PI) + 0.5);
    const first = k * ANGLE_STEP_1;
    const firstLow = productError(k, ANGLE_STEP_1, first);
    const second = k * ANGLE_STEP_2;
    const secondLow = productError(k, ANGLE_STEP_2, second) + k * ANGLE_STEP_3;

    const head = high - first;
    const lows = low - firstLow;
    const tail = lows - second;
    const tailLow = sumError(low, -firstLow, lows) + sumError(lows, -second, tail) - secondLow;
    const sum = head + tail;
    const rest = sumError(head, tail, sum) + tailLow;
    high = sum + rest;
    low = rest - (high - sum);
    steps += k & (4 * QUARTER - 1);
  }

  out[0] = Math.abs(high) < 1 ? high : Number.NaN;
  out[1] = low;
  return steps;
}

/** sin r = r − r³/6 + … and cos r − 1 = −r²/2 + …, where plain doubles do for the terms from r⁴ on. */
function expand(): void {
  const r = out[0];
  const rLow = out[1];
  const square = r * r;
  const squareLow = productError(r, r, square);
  const sixth = r * (1 / 6);
  const sixthLow = (r - 4 * sixth - 2 * sixth) * (1 / 6);
  const cubic = square * sixth;
  const cubicLow = productError(square, sixth, cubic) + (square * sixthLow + squareLow * sixth);
  const fourth = square * square;
  const sine = r - cubic;

  reduced[0] = sine;
  reduced[1] =
    r - sine - cubic + (rLow - 0.5 * square * rLow - cubicLow) + fourth * r * (1 / 120 - square * (1 / 5040));
  reduced[2] = -0.5 * square;
  reduced[3] = fourth * (1 / 24 - square * (1 / 720 - square * (1 / 40320))) - (0.5 * squareLow + sine * rLow);
}

/** With a = steps·π/2048, sin(a + r) = sin a + cos a·sin r + sin a·(cos r − 1). */
function combine(steps: number): boolean {
  const offset = steps & (QUARTER - 1);
  const falling = steps & QUARTER;
  const j = falling ? QUARTER - offset : offset;
  if (Number.isNaN(sines[2 * j])) fill(j);

  const slope = falling ? -1 : 1;
  const sin = sines[2 * j];
  const sinLow = sines[2 * j + 1];
  const cos = slope * sines[2 * (QUARTER - j)];
  const cosLow = slope * sines[2 * (QUARTER - j) + 1];

  const linear = cos * reduced[0];
  const linearLow = productError(cos, reduced[0], linear) + (cos * reduced[1] + cosLow * reduced[0]);
  const curved = sin * reduced[2];
  const curvedLow = productError(sin, reduced[2], curved) + (sin * reduced[3] + sinLow * reduced[2]);
  const first = sin + linear;
  const sum = first + curved;
  const rest = sin - first + linear + (first - sum + curved) + (sinLow + linearLow) + curvedLow;

  const result = sum + rest;
  const sign = steps & (2 * QUARTER) ? -1 : 1;
  out[0] = sign * result;
  out[1] = sign * (rest - (result - sum));
  return Math.abs(result) >= reduced[4];
}

function waveInPlace(phase: number): boolean {
  const steps = reduce();
  expand();
  return combine(steps + phase);
}

export const sinInPlace = (): boolean => waveInPlace(0);
export const cosInPlace = (): boolean => waveInPlace(QUARTER);

export function sinCosInPlace(): boolean {
  const steps = reduce();
  expand();
  if (!combine(steps + QUARTER)) return false;

  out[2] = out[0];
  out[3] = out[1];
  return combine(steps);
}

export function tanInPlace(): boolean {
  return sinCosInPlace() && ddDivide(out[0], out[1], out[2], out[3]);
}

export function ddSin(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return sinInPlace();
}

export function ddCos(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return cosInPlace();
}

export function ddTan(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return tanInPlace();
}

/** Leaves the sine in out[0] and out[1], and the cosine in out[2] and out[3]. */
export function ddSinCos(high: number, low: number): boolean {
  out[0] = high;
  out[1] = low;
  return sinCosInPlace();
}
