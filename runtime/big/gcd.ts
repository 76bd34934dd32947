/**
 * The greatest common divisor. The leading bits of a pair decide its first quotients, so a matrix found from them
 * shortens the whole pair: from one double (Lehmer), or for long numbers from their upper halves, recursively.
 * Every matrix has determinant ±1, so a wrong quotient costs time and never changes the answer.
 */
import { spend } from '../budget.ts';
import { bitLength } from './integer.ts';
import { absolute, product, quotient, remainder } from './metered.ts';

type Matrix = [bigint, bigint, bigint, bigint];

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** Pairs longer than this many bits are halved recursively. */
const RECURSIVE_BITS = 12_000;
/** A matrix for fewer bits than this is built from doubles. */
const LEAF_BITS = 1000;

export function smallGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  if (a < b) [a, b] = [b, a];
  if (b === 1n) return b;

  while (b > SAFE) {
    const bits = bitLength(a);
    [a, b] = bits > RECURSIVE_BITS ? halve(a, b).pair : lehmer(a, b, bits);
    if (b > SAFE) [a, b] = [b, remainder(a, b)];
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a > SAFE ? remainder(a, b) : a)));
}

/** Shortens a ≥ b for as long as their leading doubles yield a quotient. */
function lehmer(first: bigint, second: bigint, bits: number): [bigint, bigint] {
  let a = first;
  let b = second;

  for (let length = bits; b > SAFE; ) {
    const shift = BigInt(length - 52);
    const x = Number(a >> shift);
    const step = leadingMatrix(x, Number(b >> shift));
    if (!step) break;

    spend(length / 256);
    [a, b] = [absolute(step[0] * a + step[1] * b), absolute(step[2] * a + step[3] * b)];
    if (a < b) [a, b] = [b, a];
    length += Math.floor(Math.log2(Number(a >> shift) + 1)) - 51;
  }
  return [a, b];
}

/** Euclid's steps on x ≥ y while the remainder stays above 2^27, so that the bits left out cannot outweigh it. */
function leadingMatrix(first: number, second: number): Matrix | undefined {
  let [x, y, p, q, r, s] = [first, second, 1, 0, 0, 1];

  while (y > 2 ** 27) {
    const times = Math.floor(x / y);
    const rest = x - times * y;
    if (rest <= 2 ** 27) break;

    const nextR = p - times * r;
    const nextS = q - times * s;
    x = y;
    y = rest;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return q === 0 ? undefined : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** Takes a ≥ b to a pair whose smaller member has about half the bits of a, and gives the matrix that does it. */
function halve(first: bigint, second: bigint): { pair: [bigint, bigint]; matrix: Matrix } {
  const start = bitLength(first);
  const target = (start >> 1) + 2;
  const bound = 1n << BigInt(target);
  let [a, b] = [first, second];
  let matrix: Matrix = [1n, 0n, 0n, 1n];

  /** Applies a step if it shortens the pair. */
  function attempt([p, q, r, s]: Matrix): boolean {
    const row = (u: bigint, v: bigint): [bigint, bigint, bigint] => {
      const value = product(u, a) + product(v, b);
      return value < 0n ? [-value, -u, -v] : [value, u, v];
    };
    const rows = [row(p, q), row(r, s)];
    const [upper, lower] = rows[0][0] < rows[1][0] ? rows.reverse() : rows;
    if (upper[0] + lower[0] >= a + b) return false;

    const entry = ([, u, v]: bigint[], column: number): bigint =>
      product(u, matrix[column]) + product(v, matrix[column + 2]);
    matrix = [entry(upper, 0), entry(upper, 1), entry(lower, 0), entry(lower, 1)];
    [a, b] = [upper[0], lower[0]];
    return true;
  }

  while (b >= bound) {
    const length = bitLength(a);
    const taken = start < LEAF_BITS ? 52 : Math.min(2 * (length - target), start >> 1);
    const shift = BigInt(Math.max(0, length - Math.max(52, taken)));
    const step =
      taken <= 52 ? leadingMatrix(Number(a >> shift), Number(b >> shift)) : halve(a >> shift, b >> shift).matrix;
    if (!step || !attempt(step)) attempt([0n, 1n, 1n, -quotient(a, b)]);
  }
  return { pair: [a, b], matrix };
}

/** The x and y of Euclid's algorithm, with a·x + b·y = gcd(a, b). */
export function bezout(a: bigint, b: bigint): [bigint, bigint] {
  let [rest, next, x, nextX] = [absolute(a), absolute(b), 1n, 0n];
  while (next !== 0n) {
    const times = quotient(rest, next);
    [rest, next, x, nextX] = [next, rest - times * next, nextX, x - times * nextX];
  }

  const signed = a === 0n ? 0n : a < 0n ? -x : x;
  return [signed, b === 0n ? 0n : quotient(rest - product(a, signed), b)];
}
