/** Arithmetic outside the range of doubles. The big floats that it is held to are themselves held to mpmath. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import * as big from '../../runtime/big/index.ts';
import * as x from '../../runtime/extended/index.ts';
import { errorBits, seeded } from './reference.ts';

const random = seeded(29);
const pick = (list) => list[Math.floor(random() * list.length)];

/** The sizes at which a value changes its class or its scale, and others. */
const size = () => pick([-1, 1]) * (pick([0, 128, 384, 897, 963, 1024, 1152, 5000]) + Math.floor(random() * 7) - 3);

function float(magnitude) {
  const mantissa = (BigInt(Math.floor((1 + random()) * 2 ** 50)) << 50n) + BigInt(Math.floor(random() * 2 ** 50));
  return big.fromBigInt(pick([mantissa, -mantissa]), magnitude - 100);
}

/** Half of them are results of the arithmetic, which have another form than numerals. */
function number(magnitude) {
  const value = x.fromParts(big.complex(float(magnitude), pick([big.ZERO, big.ZERO, float(magnitude), float(size())])));
  return pick([value, x.multiply(value, 3)]);
}

for (const [name, reference] of [
  ['add', big.complexAdd],
  ['subtract', (a, b, bits) => big.complexAdd(a, big.complexNegate(b), bits)],
  ['multiply', big.complexMultiply],
  ['divide', big.complexDivide],
]) {
  test(`${name} keeps 90 bits, and gives double-doubles where they fit`, () => {
    const operation = { ...x }[name];
    for (let round = 0; round < 4000; round++) {
      const magnitude = size();
      const [a, b] = [number(magnitude), number(pick([size(), magnitude + 40, magnitude - 70]))];
      const value = operation(a, b);
      const expected = reference(x.partsOf(a), x.partsOf(b), 200);
      assert.ok(errorBits(x.partsOf(value), expected, false) < -90, `round ${round}`);
      if (value instanceof x.Wide) assert.ok(x.fromParts(x.partsOf(value)) instanceof x.Wide, `round ${round}`);
      if (value instanceof x.Wide || x.isReal(value)) continue;
      assert.ok(Object.values(value).every(Number.isFinite), `round ${round}`);
    }
  });
}

test('order looks at 64 bits', () => {
  for (let round = 0; round < 2000; round++) {
    const a = x.multiply(x.fromParts(big.complex(float(size()))), 3);
    const bits = pick([1, 30, 49, 51, 62, 90]);
    const above = x.add(a, x.multiply(x.abs(a), new x.Real(2 ** -bits, 0)));
    assert.deepEqual([x.less(a, above), x.greater(above, a), x.less(above, a)], [bits < 64, bits < 64, false]);
    assert.equal(x.less(x.negate(a), 0), x.greater(a, 0));
  }
});

test('long loops have the digits that mpmath gives, and end in zero or an overflow', () => {
  const calculator = createCalculator();
  const printed = (input) => calculator.evaluate(input).text;

  assert.equal(printed('x = 1.e400; s = 0; Do[x *= 1.01; s += x/k, {k, 3000}]; s'), '3.210768058787843177*^411');
  assert.equal(printed('x = 1; Do[x *= 0.7, {20000}]; x'), '9.136929735675828975*^-3099');
  assert.equal(printed('z = 1; Do[z *= 0.3 + 0.4I, {5001}]; Im[z]'), '1.419568090392427481*^-1506');
  assert.equal(printed('x = 1; n = 0; While[Abs[x] > 1.e-4000, x *= -0.97; n += 1]; n'), '302383');
  assert.equal(printed('x = 1; Do[x *= 0.7, {40000}]; x'), '0.');
  assert.throws(() => printed('x = 1; Do[x /= 0.7, {40000}]; x'), { code: 'OVERFLOW' });
  assert.throws(() => printed('x = 1.e400 3; x/(x - x)'), { code: 'DOMAIN' });
});
