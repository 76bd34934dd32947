/** From a double that approximates a result to the nine-digit decimal that the result rounds to. */
import { ddDivide, ddMultiply } from '../double-double/arithmetic.ts';
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';

export const DIGITS = 9;
const LOWEST_DECADE = -63;
const HIGHEST_DECADE = 63;
/** 10^22 is the last power of ten that a double holds exactly. */
const EXACT_DECADES = 22;
/** The products and quotients of decimals lie between 10^-REACH and 10^REACH, with room to scale them. */
const REACH = 140;

/** The relative error of one rounding to a double. */
export const ROUNDOFF = 2 ** -53;
/**
 * A sum, product or quotient in doubles, scaled to nine digits before the point, is within 3·10^-6 of the truth.
 * So it rounds as the truth does when it is within this of an integer.
 */
export const CLEAR = 0.49999;

const powers = new Float64Array(2 * REACH + 1).map((_, index) => Number(`1e${index - REACH}`));
const view = new DataView(new ArrayBuffer(8));

export function powerOfTen(exponent: number): number {
  return powers[exponent + REACH];
}

/** The e for which 10^e ≤ size < 10^(e+1). The binary exponent times 78913/2^18 ≈ log₁₀2 gives e or e − 1. */
export function decadeOf(size: number): number {
  view.setFloat64(0, size, true);
  const guess = (((view.getInt32(4, true) >> 20) - 1023) * 78913) >> 18;
  return size < powers[guess + 1 + REACH] ? guess : guess + 1;
}

/** The nine digits of a positive decimal in the given decade, as an integer. */
export function digitsOf(size: number, decade: number): number {
  return Math.floor(size * powers[8 - decade + REACH] + 0.5);
}

/** Turns the integer n in `out[0]`, of at most ten digits, into the decimal n·10^(decade − 8). */
export function composeInPlace(decade: number): void {
  const shift = decade - 8;
  if (shift <= 0 && shift >= -EXACT_DECADES) out[0] /= powers[REACH - shift];
  else if (shift > 0 && shift <= EXACT_DECADES) out[0] *= powers[REACH + shift];
  else composeFar(shift);
}

/** Scales by exact powers of ten in double-doubles, so that only the last rounding counts. */
function composeFar(shift: number): void {
  const scale = shift < 0 ? ddDivide : ddMultiply;
  out[1] = 0;
  for (let left = Math.abs(shift); left > 0; left -= EXACT_DECADES) {
    scale(out[0], out[1], powerOfTen(Math.min(left, EXACT_DECADES)), 0);
  }

  out[0] += out[1];
  const size = Math.abs(out[0]);
  if (size >= powerOfTen(HIGHEST_DECADE + 1)) throw overflow();
  if (size < powerOfTen(LOWEST_DECADE)) out[0] = 0;
}

/** The decimal digits·10^(decade − 8), for any decade. */
export function compose(digits: number, decade: number): number {
  if (digits === 0 || decade < -REACH) return 0;
  if (decade > REACH) throw overflow();

  out[0] = digits;
  composeInPlace(decade);
  return out[0];
}

/**
 * Rounds the approximation in `out[0]`, whose relative error is at most `out[1]`.
 * Returns false if the truth may lie on either side of a tie.
 */
export function roundInPlace(): boolean {
  const size = Math.abs(out[0]);
  if (size > 1e65) throw overflow();
  if (size < 1e-65) {
    out[0] = 0;
    return true;
  }

  const decade = decadeOf(size);
  const scaled = out[0] * powers[8 - decade + REACH];
  const nearest = Math.floor(scaled + 0.5);
  // Just above a power of ten, the truth may be just below it, where the digits are ten times finer.
  const doubt = Math.abs(scaled) * (out[1] + 2 * ROUNDOFF);
  if (!(Math.abs(scaled - nearest) + doubt < 0.5 && doubt < 0.04)) return false;

  out[0] = nearest;
  composeInPlace(decade);
  return true;
}

/** How many numbers `rememberScale` writes. */
export const SCALE_SIZE = 3;

/**
 * Notes the scale of the result in `out[0]`, for the next operation at the same place in compiled code: the factor
 * that brings it to nine digits, then an exact factor and an exact divisor that bring those back.
 */
export function rememberScale(scales: Float64Array, slot: number): void {
  const shift = out[0] === 0 ? 0 : decadeOf(Math.abs(out[0])) - 8;
  if (Math.abs(shift) > EXACT_DECADES) return;

  scales[slot] = powers[REACH - shift];
  scales[slot + 1] = powers[REACH + Math.max(shift, 0)];
  scales[slot + 2] = powers[REACH - Math.min(shift, 0)];
}

/** A kernel that works in place, as a function of its one or two operands. */
export function onValues(inPlace: () => void): (a: number, b?: number) => number {
  return (a, b = 0) => {
    out[0] = a;
    out[1] = b;
    inPlace();
    return out[0];
  };
}

export function overflow(): UMathError {
  return new UMathError('OVERFLOW', 'I have an overflow.');
}
