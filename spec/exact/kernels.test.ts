/** The integer kernels and exact arithmetic, against plain algorithms and fraction.js. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { createCalculator } from '../../frontends/index.ts';
import { fromDigits } from '../../runtime/big/digits.ts';
import * as float from '../../runtime/big/float.ts';
import { bezout, gcd } from '../../runtime/big/gcd.ts';
import { bitLength } from '../../runtime/big/integer.ts';
import { isPrime } from '../../runtime/big/prime.ts';
import { exactRoot } from '../../runtime/big/root.ts';
import { DIGITS, nearestDigits, toDigits } from '../../runtime/rational/digits.ts';
import { fractionSine } from '../../runtime/rational/fraction-sine.ts';
import { byRotation } from '../../runtime/rational/rotation.ts';
import { tinySinCos } from '../../runtime/rational/tiny-sine.ts';
import { Ball } from '../../runtime/rational/value.ts';

const check = (property, numRuns) => fc.assert(property, { seed: 5, numRuns });
const upTo = (bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits));

function euclid(first, second) {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function fibonacci(n) {
  if (n === 0) return [0n, 1n];
  const [a, b] = fibonacci(n >> 1);
  const [even, odd] = [a * (2n * b - a), a * a + b * b];
  return n % 2 ? [odd, even + odd] : [even, odd];
}

test("gcd agrees with Euclid's algorithm at every length", () => {
  for (const [bits, runs] of [
    [60, 300],
    [200, 300],
    [2000, 60],
    [14_000, 8],
  ]) {
    check(
      fc.property(upTo(bits), upTo(bits), upTo(bits >> 2), (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c)),
      runs,
    );
  }
});

test('gcd of very long numbers with known answers', () => {
  assert.equal(gcd(fibonacci(300_000)[0], fibonacci(210_000)[0]), fibonacci(30_000)[0]);
  assert.equal(gcd(...fibonacci(200_000)), 1n);
  assert.equal(gcd(2n ** 120_000n - 1n, 2n ** 100_000n - 1n), 2n ** 20_000n - 1n);
  assert.equal(gcd(3n ** 50_000n * 7n ** 900n, 5n ** 34_000n * 7n ** 1000n), 7n ** 900n);
});

test('Bézout coefficients combine to the gcd', () => {
  check(
    fc.property(upTo(90), upTo(70), (a, b) => {
      const [x, y] = bezout(a, b);
      return a * x + b * y === euclid(a, b);
    }),
    300,
  );
});

test('a power has its root, and its neighbours have none', () => {
  check(
    fc.property(
      fc.oneof(fc.bigInt(2n, 2n ** 45n), fc.bigInt(2n, 2n ** 400n)),
      fc.integer({ min: 2, max: 70 }),
      (root, k) => {
        const n = root ** BigInt(k);
        return exactRoot(n, k) === root && exactRoot(n + 1n, k) === undefined && exactRoot(n - 1n, k) === undefined;
      },
    ),
    300,
  );
});

test('primality agrees with a sieve, and is not fooled by pseudoprimes', () => {
  const composite = new Uint8Array(60_000);
  for (let n = 2; n < composite.length; n++) {
    for (let multiple = 2 * n; multiple < composite.length; multiple += n) composite[multiple] = 1;
    assert.equal(isPrime(BigInt(n)), !composite[n], String(n));
  }

  // Strong pseudoprimes to base 2, as their factors.
  const products = [151n * 751n * 28_351n, 1093n ** 2n, 3511n ** 2n, 149_491n * 747_451n * 34_233_211n, 2n ** 67n - 1n];
  for (const n of products) assert.equal(isPrime(n), false, String(n));
  for (const p of [61n, 89n, 127n, 521n, 607n]) assert.equal(isPrime(2n ** p - 1n), true);
});

test('long numbers convert to digits and back', () => {
  const n = 7n ** 90_000n;
  assert.equal(toDigits(n, 10), n.toString());
  assert.equal(toDigits(10n ** 70_000n, 10), `1${'0'.repeat(70_000)}`);
  for (const base of [3, 16, 62])
    assert.equal(
      fromDigits(
        [...toDigits(n, base)].map((digit) => DIGITS.indexOf(digit)),
        base,
      ),
      n,
    );
});

test('compiled arithmetic agrees with fraction.js, with and without the passes', () => {
  const numeral = fc.oneof(fc.bigInt(-9n, 9n), upTo(27), upTo(53), upTo(54), upTo(120), fc.constant(2n ** 53n - 1n));
  const leaf = fc
    .tuple(numeral, fc.oneof(fc.constant(1n), fc.bigInt(1n, 10n ** 6n)))
    .map(([n, d]) => [`((${n}+k)/${d})`, new Fraction(n, d)]);
  const METHODS = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '%': 'mod' };
  const combine = ([[left, a], sign, [right, b]]) => {
    if (sign === '<') return [`(${left}<${right})`, new Fraction(Number(a.lt(b)))];
    return b.n === 0n ? [left, a] : [`(${left}${sign}${right})`, a[METHODS[sign]](b)];
  };
  const nested = (depth) =>
    depth === 0 ? leaf : fc.tuple(nested(depth - 1), fc.constantFrom(...'+-*/%<'), nested(depth - 1)).map(combine);
  const calculators = [{}, { optimise: false, specialise: false }].map((options) =>
    createCalculator({ ...options, dialect: 'exact', switches: ['/O:F['] }),
  );

  check(
    fc.property(fc.oneof(nested(1), nested(3)), ([text, expected]) => {
      for (const calculator of calculators)
        assert.equal(calculator.evaluate(`sum(${text},k,0,0)`).text, expected.toFraction());
    }),
    300,
  );
});

test('float() is IEEE arithmetic, and int() wraps', () => {
  const calculator = createCalculator({ dialect: 'exact' });
  const double = fc.double({ min: 1e-50, max: 1e50, noNaN: true });
  check(
    fc.property(
      double,
      double,
      double,
      (a, b, c) => calculator.evaluate(`float((${a}+${b})*${c}/${a}-${b})`).value.value === ((a + b) * c) / a - b,
    ),
    200,
  );

  const wrap = (n) => BigInt.asIntN(64, n);
  check(
    fc.property(upTo(62), upTo(62), fc.bigInt(1n, 2n ** 40n), (a, b, c) => {
      assert.equal(
        calculator.evaluate(`int((${a})*(${b})/${c}+(${a})%${c})`).text,
        String(wrap(wrap(a * b) / c + (a % c))),
      );
    }),
    200,
  );
});

test('binomial coefficients satisfy their definition by either method', () => {
  const calculator = createCalculator({ dialect: 'exact' });
  for (const [n, k] of [
    [50, 7],
    [3000, 1500],
    [3001, 200],
    [20_000, 150],
    [20_000, 19_000],
  ]) {
    let expected = 1n;
    for (let index = 1; index <= Math.min(k, n - k); index++)
      expected = (expected * BigInt(n + 1 - index)) / BigInt(index);
    assert.equal(calculator.evaluate(`nCr(${n},${k})`).text, String(expected));
  }
});

test('long sums agree with fraction.js', () => {
  let expected = new Fraction(0);
  for (let k = 1; k <= 400; k++) expected = expected.add(k % 2 ? -k - 3 : k + 3, k * k + 1).add(k % 7 ? 0 : k);

  const { text } = createCalculator({ dialect: 'exact' }).evaluate(
    '/O:F[ sum((-1)**k*(k+3)/(k*k+1)+(k%7?0:k),k,1,400)',
  );
  assert.equal(text, expected.toFraction());
});

/** sin x for 1 and cos x for 0, by a plain Taylor sum in fixed point. */
function taylorSine(n, d, odd, places) {
  let term = ((odd ? n : d) << BigInt(places)) / d;
  let sum = 0n;
  for (let m = BigInt(odd); term !== 0n; m += 2n) {
    sum += term;
    term = (-term * n * n) / (d * d * (m + 1n) * (m + 2n));
  }
  return sum;
}

test("a short fraction's sine and cosine are within their bound of a plain Taylor sum", () => {
  const denominators = fc.oneof(
    fc.bigInt(1n, 9n),
    fc.bigInt(9n, 30n),
    fc.bigInt(2n ** 15n, 2n ** 19n),
    fc.bigInt(1n, 2n ** 30n),
    fc.bigInt(1n, 2n ** 150n),
    fc.constant(10n ** 16n),
  );
  const fractions = denominators.chain((d) => fc.tuple(fc.bigInt(-4n * d, 4n * d), fc.constant(d)));
  const lengths = fc.oneof(fc.integer({ min: 60, max: 4000 }), fc.constant(20_000));
  check(
    fc.property(fractions, fc.constantFrom(0 as const, 1 as const), lengths, ([n, d], odd, bits) => {
      fc.pre(n !== 0n);
      const error = float.floor(fractionSine(n, d, odd, bits), bits + 40) - taylorSine(n, d, odd, bits + 40);
      return error * error < 2n ** 80n;
    }),
    200,
  );
});

test('sines and cosines by the table are within their bound, whatever precision the table last had', () => {
  const angles = fc.oneof(fc.bigInt(-(2n ** 104n), 2n ** 104n), upTo(101), upTo(80));
  const lengths = fc.oneof(fc.integer({ min: 90, max: 700 }), fc.integer({ min: 700, max: 5000 }));
  check(
    fc.property(angles, lengths, (n, bits) => {
      const rotated = byRotation(float.fromBigInt(n, -100), bits);
      for (const odd of [0, 1] as const) {
        const error = float.floor(rotated(odd), bits + 60) - taylorSine(n, 2n ** 100n, odd, bits + 60);
        assert.ok(error * error < 2n ** 120n);
      }
    }),
    200,
  );
});

test('a tiny angle with any number of leading zeros has its sine and cosine within a few units', () => {
  const places = 384;
  for (let length = 0; length < places - 2; length++) {
    const r = (-1n) ** BigInt(length) * ((3n ** 500n) >> BigInt(793 - length));
    const [sin, cos] = tinySinCos(r, places);
    for (const [odd, value] of [cos, sin].entries()) {
      const error = value - (taylorSine(r, 1n << BigInt(places), odd, places + 20) >> 20n);
      assert.ok(error * error < 32n ** 2n, `${length} bits: ${error}`);
    }
  }
});

test('digits by products are those of both ends of the ball, and are withheld only near a tie', () => {
  const cases = fc.tuple(
    fc.integer({ min: 2, max: 36 }),
    fc.nat(700),
    fc.bigInt(1n, 2n ** 4000n),
    fc.nat(300),
    fc.nat(4),
  );
  check(
    fc.property(cases, ([base, places, random, zeros, kind]) => {
      const [unit, point] = [BigInt(base) ** BigInt(places), BigInt(3800 + zeros)];
      // The first kinds lie just below an integer, so that the carry runs through every digit, and just beside a tie.
      const mantissa = [(7n << point) - 1n, ((2n * (random % unit) + 1n) << point) / (2n * unit)][kind] ?? random;
      const digits = nearestDigits(new Ball(float.fromBigInt(-mantissa, -Number(point)), -Number(point)), base, places);
      const [low, high] = [-1n, 1n].map((side) => ((((mantissa + side) * unit) >> (point - 1n)) + 1n) >> 1n);

      if (low !== high) assert.equal(digits, undefined);
      else if (bitLength(mantissa) > Number(point) - 300) {
        assert.equal(digits, low === 0n ? '' : low.toString(base).toUpperCase());
      }
    }),
    1000,
  );
});

test('bits are counted on both sides of each power of two', () => {
  for (let bits = 1; bits < 70_000; bits += bits < 4200 ? 1 : 511) {
    const power = 1n << BigInt(bits);
    assert.deepEqual([power - 1n, power, -power].map(bitLength), [bits, bits + 1, bits + 1]);
  }
});
