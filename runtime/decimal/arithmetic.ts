/**
 * The four operations. Each is done in doubles, scaled to nine digits before the point and rounded to an integer.
 * Exact ties are common here, so a result near one is settled by an exact test in integers.
 */
import { UMathError } from '../error.ts';
import { out } from '../registers.ts';
import { CLEAR, composeInPlace, decadeOf, digitsOf, powerOfTen } from './rounding.ts';

/**
 * The sum is a multiple of the last digit of the smaller operand. So after a cancellation it is rounded at that
 * digit, which removes the error of the doubles.
 */
export function addInPlace(): void {
  const sum = out[0] + out[1];
  if (Math.floor(sum) === sum && Math.abs(sum) < 1e9) {
    out[0] = sum;
    return;
  }

  const sign = sum < 0 ? -1 : 1;
  const large = sign * (Math.abs(out[0]) < Math.abs(out[1]) ? out[1] : out[0]);
  const small = sign * (Math.abs(out[0]) < Math.abs(out[1]) ? out[0] : out[1]);
  const decade = decadeOf(Math.max(sign * sum, Math.abs(small)));
  const scale = powerOfTen(8 - decade);
  const scaled = sign * sum * scale;
  let digits = Math.floor(scaled + 0.5);

  if (!(Math.abs(scaled - digits) < CLEAR)) {
    // Scaled, the larger operand is a whole number of tenths. What the sum has beyond the tie is then a multiple of
    // the smaller one's last digit, and is known to fifteen digits of that operand.
    const below = Math.floor(scaled);
    const beyond = (Math.floor(large * scale * 10 + 0.5) - (10 * below + 5)) / 10 + small * scale;
    digits = beyond > -1e-12 * Math.abs(small * scale) ? below + 1 : below;
  }

  out[0] = sign * digits;
  composeInPlace(decade);
}

export function subtractInPlace(): void {
  out[1] = -out[1];
  addInPlace();
}

/**
 * With nine-digit integers p and q, the scaled product is pq/10^j. It reaches the tie n + ½ when
 * 2pq − (2n + 1)·10^j ≥ 0. Near the tie that difference is small, so its low 32 bits are all of it.
 */
function productReaches(n: number, decade: number): boolean {
  const first = decadeOf(Math.abs(out[0]));
  const second = decadeOf(Math.abs(out[1]));
  const p = digitsOf(Math.abs(out[0]), first);
  const q = digitsOf(Math.abs(out[1]), second);
  return ((Math.imul(2 * p, q) - Math.imul(2 * n + 1, powerOfTen(8 + decade - first - second))) | 0) >= 0;
}

/** Likewise the scaled quotient is 10^j·p/q, and reaches the tie when 2p·10^j − (2n + 1)·q ≥ 0. */
function quotientReaches(n: number, decade: number): boolean {
  const first = decadeOf(Math.abs(out[0]));
  const second = decadeOf(Math.abs(out[1]));
  const p = digitsOf(Math.abs(out[0]), first);
  const q = digitsOf(Math.abs(out[1]), second);
  return ((Math.imul(2 * p, powerOfTen(8 - decade + first - second)) - Math.imul(2 * n + 1, q)) | 0) >= 0;
}

/** Rounds the approximation in `out[2]`, with the operands still in place for `reaches`. */
function roundWith(reaches: (n: number, decade: number) => boolean): void {
  const size = Math.abs(out[2]);
  if (size === 0) {
    out[0] = 0;
    return;
  }

  const decade = decadeOf(size);
  const scaled = size * powerOfTen(8 - decade);
  let digits = Math.floor(scaled + 0.5);
  if (!(Math.abs(scaled - digits) < CLEAR)) {
    const below = Math.floor(scaled) | 0;
    digits = reaches(below, decade) ? below + 1 : below;
  }

  out[0] = out[2] < 0 ? -digits : digits;
  composeInPlace(decade);
}

export function multiplyInPlace(): void {
  out[2] = out[0] * out[1];
  roundWith(productReaches);
}

export function divideInPlace(): void {
  if (out[1] === 0) throw zeroDivisor();

  out[2] = out[0] / out[1];
  roundWith(quotientReaches);
}

export function zeroDivisor(): UMathError {
  return new UMathError('DOMAIN', 'I have a zero divisor.');
}
