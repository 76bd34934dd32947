// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the cases name their operations.
/** The double-double kernels: their tables, when they decline, and that the general path gives their very bits. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as big from '../../runtime/big/index.ts';
import { ddAdd, ddComplexMultiply, ddDivide, ddMultiply, ddSqrt } from '../../runtime/double-double/arithmetic.ts';
import { ddExp } from '../../runtime/double-double/exp.ts';
import { ddLog } from '../../runtime/double-double/log.ts';
import { ddCos, ddSin, ddTan } from '../../runtime/double-double/trigonometry.ts';
import * as x from '../../runtime/extended/index.ts';
import { out } from '../../runtime/registers.ts';
import { errorBits, seeded, ZERO } from './reference.ts';

const random = seeded(11);
const between = (low, high) => low + (high - low) * random();
const withLow = (high) => [high, high * between(-1, 1) * 2 ** -54];

function run(kernel, ...operands) {
  assert.ok(kernel(...operands.flat()), `${kernel.name} declines ${operands}`);
  return [...out.subarray(0, kernel === ddComplexMultiply ? 4 : 2)];
}

const angles = [() => between(-7, 7), () => between(-0.004, 0.004), () => 2 ** between(-80, 44)];
const sweeps = [
  [ddExp, big.exp, -100, [() => between(-1, 1), () => between(-620, 660)]],
  [ddLog, big.log, -95, [() => between(0.5, 2), () => between(0.995, 1.005), () => 2 ** between(-890, 960)]],
  [ddSin, big.sin, -93, angles],
  [ddCos, big.cos, -93, angles],
  [ddTan, big.tan, -93, angles],
];

// The big floats use other algorithms, and are themselves held to mpmath.
for (const [kernel, reference, bound, sources] of sweeps) {
  test(`${kernel.name} keeps its bound across its table`, (context) => {
    let worst = Number.NEGATIVE_INFINITY;
    for (let k = 0; k < 6000; k++) {
      const argument = withLow(sources[k % sources.length]());
      const actual = x.partsOf(new x.Real(...run(kernel, argument)));
      const re = reference(x.partsOf(new x.Real(...argument)).re, 128);
      worst = Math.max(worst, errorBits(actual, { re, im: ZERO }, true));
    }

    context.diagnostic(`${kernel.name}: worst error 2^${worst.toFixed(1)}`);
    assert.ok(worst < bound);
  });
}

test('the kernels decline what they cannot do', () => {
  for (const [kernel] of sweeps) {
    for (const high of [Number.NaN, Number.POSITIVE_INFINITY, -1e289]) assert.equal(kernel(high, 0), false);
  }
  const declined = [ddExp(668, 0), ddExp(-622, 0), ddLog(0, 0), ddLog(1, 1e-300), ddSin(1e-300, 0)];
  assert.ok(![...declined, ddSin(x.PI.high, x.PI.low), ddTan(x.PI.high / 2, x.PI.low / 2)].includes(true));
});

test('the general path gives the bits of the kernels', () => {
  const zero = [0, 0];
  const minus = (part) => part.map((half) => -half);
  const bits = (parts) => parts.flat().map((half) => half + 0);
  const unpacked = (value) => {
    x.unpackComplex(value);
    return bits([...out]);
  };

  function draw(kind) {
    const re = kind === 0 ? [Math.ceil(between(0, 1000)), 0] : withLow(between(-9, 9));
    const im = kind === 2 ? withLow(between(-9, 9)) : zero;
    return [kind === 0 ? re[0] : x.packComplex(...re, ...im, null), re, im];
  }

  for (let k = 0; k < 900; k++) {
    const [p, a, b] = draw(k % 3);
    const [q, c, d] = draw(k % 3 === 0 ? 1 + (k % 2) : Math.floor(k / 3) % 3);
    const check = (value, ...parts) => assert.deepEqual(unpacked(value), bits(parts));

    check(x.add(p, q), run(ddAdd, a, c), run(ddAdd, b, d));
    check(x.subtract(p, q), run(ddAdd, a, minus(c)), run(ddAdd, b, minus(d)));
    check(x.multiply(p, q), run(ddComplexMultiply, a, b, c, d));

    if (d === zero) check(x.divide(p, q), run(ddDivide, a, c), run(ddDivide, b, c));
    else {
      const norm = run(ddAdd, run(ddMultiply, c, c), run(ddMultiply, d, d));
      const product = run(ddComplexMultiply, a, b, c, minus(d));
      check(x.divide(p, q), run(ddDivide, product.slice(0, 2), norm), run(ddDivide, product.slice(2), norm));
      check(x.abs(q), run(ddSqrt, norm), zero);
    }

    if (typeof p !== 'number') {
      const square = run(ddComplexMultiply, a, b, a, b);
      check(x.power(p, 5), run(ddComplexMultiply, run(ddComplexMultiply, square, square), a, b));
    }

    if (b !== zero || a[0] <= 0 || a[0] > 600) continue;
    if (typeof p !== 'number') check(x.sqrt(p), run(ddSqrt, a), zero);
    for (const [kernel] of sweeps) check(x[kernel.name.slice(2).toLowerCase()](p), run(kernel, a), zero);
  }
});

/** The same number, with a high part that is up to 15 ulps off. The last bits of the low part must be zero. */
function loosened([high, low]) {
  const moved = high * (1 + Math.round(between(-15, 15)) * 2 ** -52);
  return new x.Real(moved, high - moved + low);
}

test('arithmetic keeps its bounds on the loosest operands', () => {
  const bounds = { add: -99, multiply: -95, divide: -94, sqrt: -94 };

  for (const [name, bound] of Object.entries(bounds)) {
    for (let k = 0; k < 2000; k++) {
      const operands = [0, 1].slice(name === 'sqrt' ? 1 : 0).map(() => loosened(withLow(2 ** between(-20, 20))));
      const re = big[name](...operands.map((operand) => x.partsOf(operand).re), 200);
      assert.ok(errorBits(x.partsOf(x[name](...operands)), { re, im: ZERO }, true) < bound, name);
    }
  }
});

test('everything but arithmetic sees a number alike however it is split', () => {
  const uses = {
    ...Object.fromEntries(
      ['floor', 'ceil', 'round', 'exp', 'log', 'sin', 'cos', 'tan', 'factorial'].map((name) => [name, x[name]]),
    ),
    toDoubles: x.toDoubles,
    modulo: (value) => x.modulo(value, new x.Real(0.5, 0)),
    power: (value) => x.power(-3, value),
    order: (value) => [x.less(value, 7), x.equal(value, 7), x.greater(value, 7)],
  };

  for (const high of [0.5, 1, 2.5, 7, 8, 100.25]) {
    for (const low of [0, 2 ** -80, -(2 ** -80), 2 ** -57, -(2 ** -57)]) {
      for (const [name, use] of Object.entries(uses)) {
        const expected = use(new x.Real(high, low));
        for (let k = 0; k < 4; k++)
          assert.deepEqual(use(loosened([high, low])), expected, `${name} of ${high} + ${low}`);
      }
    }
  }
});

test('near reals compare as their exact values do when rounded to 64 bits', () => {
  const seen = (value) => big.round(x.partsOf(value).re, 64);

  for (let k = 0; k < 5000; k++) {
    const high = [1, -1][k % 2] * [1, 2 - 2 ** -52, between(1, 2)][k % 3] * 2 ** Math.round(between(-1000, 1020));
    const unit = 2 ** (Math.floor(Math.log2(Math.abs(high))) - 66);
    const [a, b] = [0, 1].map(() => new x.Real(high, Math.round(between(-12, 12)) * unit));

    const sign = big.compare(seen(a), seen(b));
    assert.deepEqual([x.less(a, b), x.equal(a, b)], [sign < 0, sign === 0], `${high} + ${a.low}, + ${b.low}`);
    assert.equal(x.equal(...[a, b].map(({ low }) => new x.Complex(1, 0, high, low))), sign === 0);
  }
});

test('a high power of a real near ±1 is within 2^-85', () => {
  for (let k = 0; k < 300; k++) {
    const n = Math.round(2 ** between(10.1, 40)) * [1, -1][k % 2];
    const base = new x.Real(...withLow([1, 1, -1][k % 3] * Math.exp(between(-600, 600) / n)));
    const expected = big.complexPower(x.partsOf(base), x.partsOf(n), 200);
    assert.ok(errorBits(x.partsOf(x.power(base, n)), expected, false) < -85, `${base.high}^${n}`);
  }
});
