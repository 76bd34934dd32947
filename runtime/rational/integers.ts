/** Bit operations, divisors, counting and random integers. */
import { bezout, gcd } from '../big/gcd.ts';
import { integerFactorial } from '../big/integer.ts';
import { binaryLog, product, quotient, treeProduct } from '../big/metered.ts';
import { isPrime } from '../big/prime.ts';
import { spend } from '../budget.ts';
import { UMathError } from '../error.ts';
import { abs, add, divide, multiply, subtract } from './arithmetic.ts';
import { allowSize, fraction, integer } from './fraction.ts';
import { factorialSize } from './gamma.ts';
import { allowTime, working } from './precision.ts';
import { asInteger, ceil, recognise, toInteger } from './rounding.ts';
import {
  denominatorOf,
  type Exact,
  type Integer,
  isExact,
  type List,
  numeratorOf,
  type Real,
  sizeOf,
} from './value.ts';

/** The least time that a square modulo a huge number takes, for each of its bits. */
const MODULAR_SQUARE_MS = 1.5e-5;

const bits = (x: Real): bigint => toInteger(x, 'Bit operations take integers');

export const bitAnd = (a: Real, b: Real): Integer => integer(bits(a) & bits(b));
export const bitOr = (a: Real, b: Real): Integer => integer(bits(a) | bits(b));
export const bitXor = (a: Real, b: Real): Integer => integer(bits(a) ^ bits(b));
export const bitNot = (x: Real): Integer => integer(~bits(x));

export function primality(x: Real): number {
  const whole = asInteger(x);
  const allow = (): void => allowTime(sizeOf(x) ** 2 * MODULAR_SQUARE_MS);
  return whole !== undefined && isPrime(BigInt(whole), whole > 1e300 ? allow : undefined) ? 1 : 0;
}

function rational(x: Real): Exact {
  const exact = recognise(x);
  if (isExact(exact)) return exact;
  throw new UMathError('DOMAIN', 'gcd and lcm take integers and fractions, and this is irrational.');
}

/** The greatest number that goes into both a whole number of times. */
function commonMeasure(a: Exact, b: Exact): Exact {
  const [first, second] = [denominatorOf(a), denominatorOf(b)];
  return fraction(gcd(numeratorOf(a), numeratorOf(b)), product(quotient(first, gcd(first, second)), second));
}

export function gcdOfList({ items }: List): Exact {
  return items.map(rational).reduce(commonMeasure, 0);
}

export function lcmOfList({ items }: List): Real {
  const [first = 1, ...rest] = items.map(rational);
  const pair = (a: Exact, b: Exact): Exact => (b === 0 ? 0 : (multiply(a, divide(b, commonMeasure(a, b))) as Exact));
  return abs(rest.reduce(pair, first));
}

export function bezoutCoefficient(a: Real, b: Real, which: 0 | 1): Integer {
  const demand = 'gcdx and gcdy take integers';
  return integer(bezout(toInteger(a, demand), toInteger(b, demand))[which]);
}

function count(x: Real): bigint {
  const n = toInteger(x, 'Combinations and permutations take integers');
  if (n < 0n) throw new UMathError('DOMAIN', 'Combinations and permutations take no negative numbers.');
  return n;
}

/** About log2 of n·(n − 1)…(n − k + 1), and not more. */
function fallingSize(n: bigint, k: number): number {
  return n < 1e12 ? factorialSize(Number(n)) - factorialSize(Number(n) - k) - 1 : k * (binaryLog(n) - 1.5);
}

const falling = (n: bigint, k: number): bigint => treeProduct(0, k, (index) => n - BigInt(index));

export function permutations(a: Real, b: Real): Integer {
  const [n, k] = [count(a), count(b)];
  if (k > n) return 0;

  allowSize(fallingSize(n, Number(k)));
  return integer(falling(n, Number(k)));
}

/** A prime p divides C(n, k) once for each power q of p with (n mod q) < (k mod q) (Kummer). */
function binomialByPrimes(n: number, k: number): bigint {
  const composite = new Uint8Array(n + 1);
  const factors: number[] = [];

  for (let p = 2; p <= n; p++) {
    if (composite[p]) continue;
    spend(n / p / 16);
    for (let multiple = p * p; multiple <= n; multiple += p) composite[multiple] = 1;
    for (let q = p; q <= n; q *= p) if (n % q < k % q) factors.push(p);
  }
  return treeProduct(0, factors.length, (index) => BigInt(factors[index]));
}

export function combinations(a: Real, b: Real): Integer {
  const [n, chosen] = [count(a), count(b)];
  if (chosen > n) return 0;

  const k = Number(2n * chosen > n ? n - chosen : chosen);
  allowSize(k > 1e9 ? k : fallingSize(n, k) - factorialSize(k));
  if (n < 1e8 && k > 100 + Number(n) / 256) return integer(binomialByPrimes(Number(n), k));
  return integer(quotient(falling(n, k), integerFactorial(k)));
}

export function multisets(a: Real, b: Real): Integer {
  const [n, k] = [count(a), count(b)];
  return k === 0n ? 1 : combinations(subtract(add(integer(n), integer(k)), 1), b);
}

/** The next 63 bits of SplitMix64. */
function randomBits(): bigint {
  working.seed = (working.seed + 1) % 2 ** 53;
  let z = BigInt.asUintN(64, BigInt(working.seed) * 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return (z ^ (z >> 31n)) >> 1n;
}

/** An integer from 0 up to, but not including, the lesser of `bound` and 2^63. All are equally likely. */
export function random(bound?: Real): Integer {
  const range = 1n << 63n;
  const wanted = bound === undefined ? range : BigInt(ceil(bound));
  if (wanted < 1n) throw new UMathError('DOMAIN', 'rand takes a positive bound.');

  const size = wanted < range ? wanted : range;
  for (;;) {
    const drawn = randomBits();
    if (drawn < range - (range % size)) return integer(drawn % size);
  }
}
