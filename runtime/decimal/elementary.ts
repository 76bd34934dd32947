/**
 * The elementary functions, correctly rounded. Each takes the function in doubles, with a bound on its error: the
 * library's own, and what the function makes of the half ulp between the argument and the decimal that it stands for.
 */
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { addInPlace } from './arithmetic.ts';
import { refer } from './referee.ts';
import { ROUNDOFF, roundInPlace } from './rounding.ts';

/** The relative error allowed to a function of `Math`: four ulps, where engines keep within one. */
export const LIBRARY_ERROR = 8 * ROUNDOFF;
/** The relative error of `approximateLog`. */
export const LOG_ERROR = LIBRARY_ERROR + 2 * ROUNDOFF;
const LARGEST_ANGLE = 100;

export function sqrtInPlace(): void {
  const x = out[0];
  if (x < 0) throw new UMathError('DOMAIN', 'I have a negative argument for sqrt.');

  out[0] = Math.sqrt(x);
  out[1] = 2 * ROUNDOFF;
  if (!roundInPlace()) refer((precise, a) => precise.sqrt(a), x);
}

/** Leaves ln x in `out[0]`, unrounded. Near 1 it is ln(1 + (x − 1)), where the decimal difference is exact. */
export function approximateLog(): void {
  if (out[0] > 0.5 && out[0] < 2) {
    out[1] = -1;
    addInPlace();
    out[0] = Math.log1p(out[0]);
  } else {
    out[0] = Math.log(out[0]);
  }
}

export function logInPlace(): void {
  const x = out[0];
  if (x <= 0) throw new UMathError('DOMAIN', 'I have an argument ≤ 0 for log.');

  approximateLog();
  out[1] = LOG_ERROR;
  if (!roundInPlace()) refer((precise, a) => precise.ln(a), x);
}

export function expInPlace(): void {
  const x = out[0];
  out[0] = Math.exp(x);
  out[1] = LIBRARY_ERROR + Math.abs(x) * ROUNDOFF;
  if (!roundInPlace()) refer((precise, a) => precise.exp(a), x);
}

/** Rounds the sine or cosine in `out[0]` of the angle in `out[1]`. The slope of either is at most 1. */
function roundWave(): boolean {
  const angle = Math.abs(out[1]);
  if (angle >= LARGEST_ANGLE) throw new UMathError('DOMAIN', 'Please keep |x| < 100 for sin(x) and cos(x).');

  out[1] = LIBRARY_ERROR + (angle * ROUNDOFF) / Math.abs(out[0]);
  return roundInPlace();
}

export function sinInPlace(): void {
  const x = out[0];
  out[0] = Math.sin(x);
  out[1] = x;
  if (!roundWave()) refer((precise, a) => precise.sin(a), x);
}

export function cosInPlace(): void {
  const x = out[0];
  out[0] = Math.cos(x);
  out[1] = x;
  if (!roundWave()) refer((precise, a) => precise.cos(a), x);
}

/** The angle of the point (x, y), in (−π, π]. Adding zero clears the sign of a zero, which a decimal does not have. */
export function argInPlace(): void {
  const x = out[0] + 0;
  const y = out[1] + 0;
  out[0] = Math.atan2(y, x);
  out[1] = LIBRARY_ERROR + 2 * ROUNDOFF;
  if (roundInPlace()) return;

  // A tiny angle is y/x less a trifle that no working precision would show, and y/x may be an exact tie.
  if (x > 0 && Math.abs(y) < 1e-15 * x) refer((precise, a, b) => precise.div(b, a).times(`0.${'9'.repeat(30)}`), x, y);
  else refer((precise, a, b) => precise.atan2(b, a), x, y);
}
