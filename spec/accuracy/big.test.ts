// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the cases name their operations.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as big from '../../runtime/big/index.ts';
import { withBudget } from '../../runtime/budget.ts';
import { errorBits, fromDouble, parseNumber, readTable, seeded, ZERO } from './reference.ts';

function call(name, words, precision) {
  const values = words.map(parseNumber);
  if (name !== 'gamma' && words.every((word) => !word.includes(','))) {
    return { re: big[name](...values.map((value) => value.re), precision), im: ZERO };
  }

  const result = big[`complex${name[0].toUpperCase()}${name.slice(1)}`](...values, precision);
  return name === 'abs' ? { re: result, im: ZERO } : result;
}

for (const [key, rows] of readTable('big')) {
  test(`big floats of ${key} bits are within one ulp of mpmath`, (context) => {
    const precision = Number(key);
    const faults = [];
    let worst = 0;

    for (const { question, words, expected } of rows) {
      const [name, ...operands] = words;
      const byPart = name !== 'power' && name !== 'gamma';
      const error = 2 ** (errorBits(call(name, operands, precision), parseNumber(expected), byPart) + precision - 1);
      worst = Math.max(worst, error);
      if (!(error < 0.6)) faults.push(`${question.slice(0, 200)}: ${error}`);
    }

    context.diagnostic(`${key} bits: ${rows.length} cases, worst error ${worst.toFixed(3)} of 2^(1 − precision)`);
    assert.deepEqual(faults.slice(0, 8), []);
  });
}

test('at 53 bits, arithmetic rounds exactly as doubles do', () => {
  const random = seeded(7);
  // Short mantissas make ties and exact results common.
  const draw = () => Math.ceil(random() * 2 ** Math.ceil(random() * 53)) * 2 ** Math.round(random() * 140 - 70);

  for (let k = 0; k < 5000; k++) {
    const x = draw();
    const y = k % 2 ? draw() : -draw();
    const [a, b] = [x, y].map(big.fromNumber);
    const results = [big.add, big.subtract, big.multiply, big.divide].map((operation) => operation(a, b, 53));
    assert.deepEqual([...results, big.sqrt(a, 53)].map(big.toNumber), [x + y, x - y, x * y, x / y, Math.sqrt(x)]);
    assert.equal(big.compare(a, b), Math.sign(x - y));
    assert.equal(big.floor(b), BigInt(Math.floor(y)));
    assert.equal(big.isInteger(b), Number.isInteger(y));
  }
});

test('doubles convert both ways, to the ends of their range', () => {
  for (const x of [0, 0.1, -1e300, Number.MAX_VALUE, Number.MIN_VALUE, -3e-320, 2 ** -1022, 2 ** 53]) {
    assert.equal(big.compare(big.fromNumber(x), fromDouble(x)), 0);
    assert.equal(big.toNumber(fromDouble(x)), x);
  }
  assert.equal(big.toNumber(big.fromBigInt(-1n, 1024)), Number.NEGATIVE_INFINITY);
  assert.equal(big.toNumber(big.fromBigInt(1n, -1075)), 0);
  assert.equal(big.toNumber(big.fromBigInt(3n, -1076)), Number.MIN_VALUE);
});

test('bit lengths and integer roots are exact around powers of two', () => {
  for (const bits of [1, 2, 26, 52, 53, 54, 64, 511, 1023, 1024, 1025, 1536, 32767, 32768, 32769, 70001]) {
    for (const n of [-1n, 0n, 1n].map((step) => (1n << BigInt(bits)) + step)) {
      assert.equal(big.bitLength(n), n.toString(2).length);
      assert.equal(big.bitLength(-n), n.toString(2).length);
      assert.deepEqual([n * n - 1n, n * n, n * n + 2n * n].map(big.integerSqrt), [n - 1n, n, n]);
    }
  }
});

test('factorials equal the running product', () => {
  let product = 1n;
  for (let n = 0; n < 400; product *= BigInt(++n)) assert.equal(big.integerFactorial(n), product);
});

test('arguments outside a domain are refused', () => {
  const minusTwo = big.fromNumber(-2);
  const refused = [
    () => big.divide(big.ONE, ZERO, 64),
    () => big.sqrt(minusTwo, 64),
    () => big.log(ZERO, 64),
    () => big.log(minusTwo, 64),
    () => big.log1p(big.fromNumber(-1), 64),
    () => big.power(minusTwo, big.fromNumber(0.5), 64),
    () => big.power(ZERO, minusTwo, 64),
    () => big.complexGamma(big.complex(minusTwo), 64),
  ];
  for (const run of refused) assert.throws(run, { code: 'DOMAIN' });
  assert.throws(() => big.exp(big.fromNumber(1e30), 64), { code: 'OVERFLOW' });
});

test('work that is too large is refused, and long work meets the time limit', () => {
  const third = big.fromNumber(1 / 3);
  const tooLarge = [
    () => big.pi(1e9),
    () => big.e(1e12),
    () => big.exp(third, 1e12),
    () => big.log(third, 1e12),
    () => big.sqrt(third, 1e12),
    () => big.integerFactorial(1e9),
    () => big.sin(big.fromBigInt(1n, 1e12), 64),
  ];
  for (const run of tooLarge) assert.throws(run, { code: 'LIMIT' });

  const slow = [
    () => big.pi(1e7),
    () => big.exp(third, 2e6),
    () => big.integerFactorial(1e6),
    () => big.complexGamma(big.complex(third), 5e4),
  ];
  for (const run of slow) {
    const start = Date.now();
    assert.throws(() => withBudget({ timeoutMs: 30 }, run), { code: 'TIMEOUT' });
    assert.ok(Date.now() - start < 1500);
  }
});
