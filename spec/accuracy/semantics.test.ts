// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the cases name their operations.
/** The rules of the extended domain: which type a result has, what is exact, and what is refused. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as x from '../../runtime/extended/index.ts';
import { out } from '../../runtime/registers.ts';
import { errorBits, seeded, ZERO } from './reference.ts';

const real = (high, low = 0) => new x.Real(high, low);
const complex = (re, im) => new x.Complex(re, 0, im, 0);
const decimal = (digits, exponent) => x.realFromDigits(BigInt(digits), 10, exponent);
const canonical = (n) => (n > -(2n ** 53n) && n < 2n ** 53n ? Number(n) : n);
const fits = (n) => n >= -(2n ** 254n) && n < 2n ** 254n;

/** The same type and the same value, whatever the sign of a zero. */
function same(actual, expected, message) {
  const plain = (v) => (typeof v === 'object' ? [v.constructor, ...Object.values(v).map((part) => part + 0)] : v);
  assert.deepEqual(plain(actual), plain(expected), message);
}

function checkInteger(actual, expected, message) {
  if (fits(expected)) return same(actual, canonical(expected), message);

  assert.ok(!x.isInteger(actual), message);
  assert.ok(errorBits(x.partsOf(actual), { re: { mantissa: expected, exponent: 0 }, im: ZERO }, true) < -95, message);
}

const edges = [0n, 8n, 31n, 32n, 52n, 53n, 64n, 127n, 254n]
  .flatMap((bits) => [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, step - 2n ** bits]))
  .filter(fits);

test('integer operations agree with BigInt across 2^53 and 2^254', () => {
  const operations = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    bitAnd: (a, b) => a & b,
    bitOr: (a, b) => a | b,
    bitXor: (a, b) => a ^ b,
    min: (a, b) => (a - b < 0n ? a : b),
    max: (a, b) => (a - b > 0n ? a : b),
  };

  for (const a of edges) {
    const p = canonical(a);
    checkInteger(x.negate(p), -a);
    checkInteger(x.abs(p), a < 0n ? -a : a);
    checkInteger(x.bitNot(p), ~a);
    assert.equal(x.lowByteSet(p), a % 256n !== 0n);
    for (const n of [0, 1, 2, 3, 7, 31]) checkInteger(x.power(p, n), a ** BigInt(n), `${a}^${n}`);
    if (a >= 0n && fits(a * a)) checkInteger(x.sqrt(canonical(a * a)), a);
    if (a > 1n && fits(a * a)) assert.ok(x.sqrt(canonical(a * a - 1n)) instanceof x.Real);

    for (const b of edges) {
      const q = canonical(b);
      for (const [name, exact] of Object.entries(operations))
        checkInteger(x[name](p, q), exact(a, b), `${name} ${a} ${b}`);
      const comparisons = [x.less, x.lessEqual, x.greater, x.greaterEqual, x.equal, x.notEqual].map((f) => f(p, q));
      assert.deepEqual(comparisons, [a < b, a <= b, a > b, a >= b, a === b, a !== b]);
      if (b === 0n) continue;

      const floored = a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
      checkInteger(x.modulo(p, q), a - b * floored);
      if (a % b === 0n) checkInteger(x.divide(p, q), a / b);
      else assert.ok(x.divide(p, q) instanceof x.Real);
    }
  }

  let product = 1n;
  for (let n = 0; n < 200; product *= BigInt(++n)) checkInteger(x.factorial(n), product);
  for (let n = 65; n < 300; n++) checkInteger(x.power(-2, n), (-2n) ** BigInt(n));
  checkInteger(x.power(-4, 127), -(2n ** 254n));
});

test('truth values are 1 and 0, and their bit operations are logical', () => {
  assert.deepEqual([x.add(true, true), x.plus(true), x.negate(false), x.abs(true), x.floor(true)], [2, 1, 0, 1, 1]);
  assert.deepEqual([x.divide(4, true), x.power(true, 2), x.power(5, false), x.max(true, 0)], [4, 1, 1, 1]);
  assert.deepEqual([x.sqrt(true), x.factorial(false), x.modulo(true, 2), x.bitAnd(true, 3)], [1, 1, 1, 1]);
  assert.deepEqual([x.bitAnd(true, false), x.bitOr(true, false), x.bitXor(true, true)], [false, true, false]);
  assert.deepEqual([x.bitNot(true), x.equal(true, 1), x.equal(real(1), true)], [false, true, true]);
  assert.deepEqual([256, real(256), real(-0), x.I, -0].map(x.lowByteSet), [false, true, false, true, false]);
  assert.deepEqual([256, real(0), decimal(1, -4000), false].map(x.nonZero), [true, false, true, false]);
});

test('exact results are exact, and of the right type', () => {
  const cases = [
    [x.power(0, 0), 1],
    [x.power(0, 10n ** 70n), 0],
    [x.power(real(2), 0), real(1)],
    [x.power(real(0), real(0)), real(1)],
    [x.power(0, complex(1, 1)), real(0)],
    [x.power(2, -1), real(0.5)],
    [x.power(-1, -3), -1],
    [x.power(4, real(0.5)), real(2)],
    [x.power(2, real(3)), real(8)],
    [x.power(-4, real(1.5)), complex(0, -8)],
    [x.power(real(-2), real(3)), real(-8)],
    [x.power(real(1), 10n ** 70n), real(1)],
    [x.power(-1, decimal(1, 4000)), real(1)],
    [x.power(x.I, 10n ** 30n + 3n), complex(0, -1)],
    [x.power(decimal(1, 3000), -2), real(0)],
    [x.subtract(2n ** 200n + 1n, x.power(real(2), 200)), real(1)],
    [x.multiply(x.power(real(2), 9000), x.power(2, -8999)), real(2)],
    [x.multiply(x.I, x.I), real(-1)],
    [x.sqrt(-4), complex(0, 2)],
    [x.sqrt(complex(-3, -4)), complex(1, -2)],
    [x.sqrt(-0), 0],
    [x.sqrt(real(-0)), real(0)],
    [x.abs(complex(3, -4)), real(5)],
    [x.sin(0), real(0)],
    [x.tan(0), real(0)],
    [x.cos(0), real(1)],
    [x.exp(0), real(1)],
    [x.log(1), real(0)],
    [x.factorial(real(3)), real(6)],
    [x.scale(3, 10, 2), 300],
    [x.scale(3, 10, 70), 3n * 10n ** 70n],
    [x.scale(300, 10, -2), real(3)],
    [x.scale(0, 10, 10n ** 70n), 0],
    [x.scale(x.power(2, -16000), 2, 16900), real(2 ** 900)],
  ];
  for (const [index, [actual, expected]] of cases.entries()) same(actual, expected, `case ${index}`);
});

test('literals are rounded once, and absurd exponents are settled at once', () => {
  const random = seeded(3);
  for (let k = 0; k < 400; k++) {
    const digits = BigInt(Math.floor(10 ** (random() * 25)));
    const exponent = Math.round((random() - 0.6) * (k % 2 ? 30 : 9000));
    const places = 4 * Math.abs(exponent) + 200;
    const scaled = digits << BigInt(places);
    const mantissa = exponent < 0 ? scaled / 10n ** BigInt(-exponent) : scaled * 10n ** BigInt(exponent);
    if (exponent < -4900) continue;

    const value = decimal(digits, exponent);
    assert.ok(errorBits(x.partsOf(value), { re: { mantissa, exponent: -places }, im: ZERO }, true) <= -106);
    if (k % 2) assert.equal(x.toDoubles(value).re, Number(`${digits}e${exponent}`));
  }

  same(decimal(1, -1e15), real(0));
  same(decimal(0, 1e15), real(0));
  assert.throws(() => decimal(1, 1e15), { code: 'OVERFLOW' });
});

test('comparisons and roundings see 64 bits', () => {
  const tenth = decimal(1, -1);
  assert.ok(x.equal(x.add(tenth, decimal(2, -1)), decimal(3, -1)));
  assert.ok(x.equal(x.power(x.sqrt(2), 2), 2));
  assert.ok(x.greater(real(1, 2 ** -63), 1) && x.equal(real(1, 2 ** -64), 1) && x.less(real(1, -(2 ** -64)), 1));
  assert.ok(x.equal(2n ** 200n + 1n, real(2 ** 200)) && x.less(decimal(1, 400), decimal(2, 400)));
  assert.ok(x.equal(new x.Complex(1, 1e-25, 2, -1e-25), complex(1, 2)));
  assert.ok(x.notEqual(complex(1, 1e-40), 1) && x.notEqual(complex(1, 2), complex(1, 3)));

  const rounded = (value) => [x.floor(value), x.ceil(value), x.round(value)];
  assert.deepEqual(rounded(real(3, -1e-25)), [3, 3, 3]);
  assert.deepEqual(rounded(real(3, -1e-17)), [2, 3, 3]);
  assert.deepEqual(rounded(real(1, -(2 ** -64))), [0, 1, 1]);
  assert.deepEqual(rounded(real(1, 2 ** -64)), [1, 1, 1]);
  assert.deepEqual(rounded(real(-2.5, 1e-25)), [-3, -2, -3]);
  assert.deepEqual(rounded(real(-2.5, 1e-17)), [-3, -2, -2]);
  assert.deepEqual(rounded(real(-0.25)), [-1, 0, 0]);
  assert.deepEqual(rounded(real(2 ** 60, 0.5)), [2n ** 60n, 2n ** 60n + 1n, 2n ** 60n + 1n]);
  assert.deepEqual(rounded(decimal(-1, -4000)), [-1, 0, 0]);
  same(x.floor(real(2 ** 300)), real(2 ** 300));
  same(x.round(complex(1.5, -2.5)), complex(2, -3));
  same(x.floor(complex(1.5, 0.5)), 1);

  same(x.modulo(decimal(3, -1), tenth), real(0));
  same(x.modulo(real(-7.5), 2), real(0.5));
  same(x.modulo(real(7.5), -2), real(-0.5));
  same(x.modulo(real(2 ** 60, 3), 8), real(3));
});

test('undefined and oversized results are refused', () => {
  const undefinedCases = [
    ['divide', 1, 0],
    ['divide', 0, real(0)],
    ['divide', 2n ** 60n, false],
    ['divide', x.I, 0],
    ['modulo', 1, 0],
    ['modulo', x.I, 0],
    ['log', 0],
    ['power', 0, -1],
    ['power', real(0), real(-0.5)],
    ['power', 0, x.I],
    ['factorial', -1],
    ['factorial', real(-3)],
    ['factorial', decimal(-1, 4000)],
    ['less', x.I, 2],
    ['max', 1, x.I],
    ['bitAnd', real(1), 1],
    ['bitNot', real(1)],
  ];
  for (const [name, ...operands] of undefinedCases) assert.throws(() => x[name](...operands), { code: 'DOMAIN' }, name);

  const huge = decimal(1, 4000);
  const oversized = [
    ['power', 2, 16384],
    ['power', 2, huge],
    ['power', complex(1, 2), huge],
    ['multiply', huge, huge],
    ['factorial', huge],
    ['scale', 1, 10, 10n ** 70n],
  ];
  for (const [name, ...operands] of oversized) assert.throws(() => x[name](...operands), { code: 'OVERFLOW' }, name);
});

test('values pack and unpack, with NaN for what is not on the fast path', () => {
  same(x.packComplex(1, 0, -0, 0, null), real(1));
  same(x.packComplex(1, 0, 2, 0, null), complex(1, 2));
  assert.deepEqual([x.packReal(Number.NaN, 0, 7), x.packComplex(Number.NaN, 0, 1, 0, 7)], [7, 7]);

  const unpacked = (value) => {
    out.fill(9);
    x.unpackComplex(value);
    return [...out];
  };
  assert.deepEqual(unpacked(real(1, 1e-20)), [1, 1e-20, 0, 0]);
  assert.deepEqual(unpacked(complex(1, 2)), [1, 0, 2, 0]);
  for (const value of [3, null, undefined, decimal(1, 400)]) assert.deepEqual(unpacked(value), [Number.NaN, 0, 0, 0]);
});
