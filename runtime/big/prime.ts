/** The Baillie-PSW test: a strong probable prime to base 2 that is also a strong Lucas probable prime. */
import { product, remainder } from './metered.ts';
import { exactRoot } from './root.ts';

const TRIAL_BOUND = 100;

/** `beforePowers` is called if trial division settles nothing. */
export function isPrime(n: bigint, beforePowers?: () => void): boolean {
  if (n < 2n) return false;

  for (let divisor = 2n; divisor < TRIAL_BOUND; divisor += divisor === 2n ? 1n : 2n) {
    if (remainder(n, divisor) === 0n) return n === divisor;
  }
  beforePowers?.();
  return n < TRIAL_BOUND ** 2 || (passesMiller(n) && exactRoot(n, 2) === undefined && passesLucas(n));
}

/** For m = d·2^s with d odd: the binary digits of d, and s. */
function oddPart(m: bigint): [digits: string, twos: number] {
  const digits = m.toString(2);
  const end = digits.lastIndexOf('1') + 1;
  return [digits.slice(0, end), digits.length - end];
}

function passesMiller(n: bigint): boolean {
  const [digits, twos] = oddPart(n - 1n);
  let x = 1n;
  for (const digit of digits) x = remainder(product(x, x) << BigInt(digit), n);
  if (x === 1n) return true;

  for (let round = 0; round < twos; round++) {
    if (x === n - 1n) return true;
    x = remainder(product(x, x), n);
  }
  return false;
}

/** The Jacobi symbol (a/n) for odd n > 0. */
function jacobi(top: bigint, bottom: bigint): number {
  let [a, n, sign] = [((top % bottom) + bottom) % bottom, bottom, 1];
  while (a !== 0n) {
    for (; (a & 1n) === 0n; a >>= 1n) if ((n & 7n) === 3n || (n & 7n) === 5n) sign = -sign;
    if ((a & 3n) === 3n && (n & 3n) === 3n) sign = -sign;
    [a, n] = [n % a, a];
  }
  return n === 1n ? sign : 0;
}

/** Selfridge's parameters: the first D of 5, −7, 9, … with (D/n) = −1, P = 1 and Q = (1 − D)/4. */
function passesLucas(n: bigint): boolean {
  let d = 5n;
  for (let symbol = jacobi(d, n); symbol !== -1; symbol = jacobi(d, n)) {
    if (symbol === 0) return false;
    d = d > 0n ? -d - 2n : 2n - d;
  }

  const q = (1n - d) / 4n;
  const times = (a: bigint, b: bigint): bigint => remainder(product(a, b), n);
  const half = (x: bigint): bigint => ((x & 1n ? x + n : x) >> 1n) % n;
  const [digits, twos] = oddPart(n + 1n);
  let [u, v, power] = [0n, 2n, 1n];

  for (const digit of digits) {
    [u, v, power] = [times(u, v), (times(v, v) - 2n * power) % n, times(power, power)];
    if (digit === '1') [u, v, power] = [half(u + v), half(d * u + v), times(power, q)];
  }
  if (u === 0n) return true;

  for (let round = 0; round < twos; round++) {
    if (v === 0n) return true;
    [v, power] = [(times(v, v) - 2n * power) % n, times(power, power)];
  }
  return false;
}
