// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the cases name their operations.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as machine from '../../runtime/machine/index.ts';
import { out } from '../../runtime/registers.ts';
import { errorBits, fromDouble, parseNumber, readTable, toDouble } from './reference.ts';

const INFINITY = Number.POSITIVE_INFINITY;
const NAN = Number.NaN;

function call(name, ...parts) {
  if (name === 'modulo') return [machine.realModulo(parts[0], parts[2]), 0];
  if (name === 'abs') return [machine.complexAbs(...parts), 0];

  machine[`complex${name[0].toUpperCase()}${name.slice(1)}`](...parts);
  return [out[0] + 0, out[1] + 0];
}

/** In units of 2^-52. Powers and complex factorials are exponentials, whose error grows with the exponent. */
function allowance(name, [x, y, a, b]) {
  const logSize = Math.hypot(Math.log(Math.hypot(x, y)), Math.PI);
  if (name === 'power') return 4 + 2 * Math.hypot(a, b) * logSize;
  if (name === 'factorial') return y === 0 ? 5 : 60 + 2 * Math.hypot(x, y) * logSize;
  return 4;
}

for (const [name, rows] of readTable('machine')) {
  test(`machine ${name} agrees with mpmath`, (context) => {
    const faults = [];
    let worst = 0;

    for (const { question, words, expected } of rows) {
      const parts = words.map(parseNumber).flatMap(({ re, im }) => [toDouble(re), toDouble(im)]);
      const result = call(name, ...parts);
      const finite = result.every(Number.isFinite);
      if (finite !== expected.includes('p')) faults.push(`${question}: ${result}, not ${expected}`);
      if (!finite || !expected.includes('p')) continue;

      const actual = { re: fromDouble(result[0]), im: fromDouble(result[1]) };
      const byPart = ['sqrt', 'exp', 'sin', 'cos', 'tan'].includes(name);
      const error = 2 ** (errorBits(actual, parseNumber(expected), byPart, -1022) + 52) / allowance(name, parts);
      worst = Math.max(worst, error);
      if (!(error < 1)) faults.push(`${question}: ${error} of the allowance`);
    }

    context.diagnostic(`${name}: ${rows.length} cases, worst error ${worst.toFixed(2)} of the allowance`);
    assert.deepEqual(faults.slice(0, 8), []);
  });
}

test('on real arguments with a real result, the complex kernels are the real ones', () => {
  const values = [0, 1, -1, 0.5, 2, -3, 2.7, -0.3, 70, 710, 1e-310, 1e308, -1e308, INFINITY, -INFINITY];
  const unary = { exp: Math.exp, log: Math.log, sqrt: Math.sqrt, sin: Math.sin, cos: Math.cos, tan: Math.tan };
  const binary = { multiply: (x, y) => x * y, divide: (x, y) => x / y, power: machine.realPower };

  for (const x of values) {
    for (const [name, real] of Object.entries({ ...unary, factorial: machine.realFactorial })) {
      if (!Number.isNaN(real(x))) assert.deepEqual(call(name, x, -0), [real(x) + 0, 0], `${name} ${x}`);
    }
    for (const [name, real] of Object.entries(binary)) {
      for (const y of values.filter((y) => !Number.isNaN(real(x, y)))) {
        assert.deepEqual(call(name, x, 0, y, 0), [real(x, y) + 0, 0], `${name} ${x} ${y}`);
      }
    }
  }
});

test('a negative zero is on the upper side of a branch cut', () => {
  assert.deepEqual(call('sqrt', -4, -0), [0, 2]);
  assert.deepEqual(call('log', -1, -0), [0, Math.PI]);
  assert.deepEqual(call('power', -4, -0, 1.5, 0), [0, -8]);
});

test('integer powers are products', () => {
  const x = 1.1;
  assert.equal(machine.realPower(x, 5), x * x * (x * x) * x);
  assert.equal(machine.realPower(x, -3), 1 / (x * x * x));
  assert.equal(machine.realPower(2 ** 520, -2), 2 ** -520 * 2 ** -520);
  assert.equal(machine.realPower(1, NAN), 1);
  assert.deepEqual(call('power', 0, 1, 2, 0), [-1, 0]);
  assert.deepEqual(call('power', 1, 1, -4, 0), [-0.25, 0]);
  assert.deepEqual(call('power', 0, 1, 1001, 0), [0, 1]);
  assert.deepEqual(call('power', 0, 0, 1, 1), [0, 0]);
});

test('integer factorials are correctly rounded, and poles are NaN', () => {
  let product = 1n;
  for (let n = 0; n <= 175; product *= BigInt(++n)) assert.equal(machine.realFactorial(n), Number(product));
  assert.deepEqual([-1, -1e20, NAN, -INFINITY, INFINITY].map(machine.realFactorial), [NAN, NAN, NAN, NAN, INFINITY]);
});

test('rounding, remainders and bits', () => {
  assert.deepEqual([2.5, -2.5, 0.49999999999999994, -0.2, 2 ** 52 + 1].map(machine.realRound), [
    3,
    -3,
    0,
    0,
    2 ** 52 + 1,
  ]);
  assert.deepEqual([machine.realModulo(-7, 3), machine.realModulo(7, -3), machine.realModulo(-6, 3)], [2, -2, 0]);
  assert.equal(machine.realModulo(1, 0), NAN);

  assert.deepEqual([machine.realAnd(12, 10), machine.realOr(12, 10), machine.realXor(12, -10)], [8, 14, -6]);
  assert.equal(machine.realAnd(2 ** 80 + 2 ** 40, -(2 ** 41)), 2 ** 80);
  assert.equal(machine.realOr(2 ** 32, 1), 2 ** 32 + 1);
  assert.equal(machine.realXor(2 ** 31, -1), -(2 ** 31) - 1);
  assert.deepEqual([2 ** 40, 0.5, INFINITY].map(machine.realNot), [-(2 ** 40) - 1, NAN, NAN]);
  assert.deepEqual([machine.realAnd(0.5, 1), machine.realOr(1, NAN), machine.realXor(INFINITY, 1)], [NAN, NAN, NAN]);
});
