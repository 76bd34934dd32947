/** The irrational functions against mpmath. `scripts/make-exact-values.py` makes the values. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { createCalculator } from '../../frontends/index.ts';

const CASES = JSON.parse(readFileSync(new URL('values.json', import.meta.url), 'utf8'));

for (const precision of [5, 30, 2500]) {
  test(`every function is correctly rounded to ${precision} digits`, () => {
    const calculator = createCalculator({ dialect: 'exact', switches: ['/O:N', `/P=${precision}`] });
    const cases = CASES.filter(([, digits]) => digits === precision);

    assert.ok(cases.length > 70);
    for (const [text, , expected] of cases) assert.equal(calculator.evaluate(text).text, expected, text);
  });
}

test('a run of angles, which soon takes the table of arctangents, agrees with decimal.js', () => {
  const calculator = createCalculator({ dialect: 'exact', switches: ['/P=60'] });
  const Wide = Decimal.clone({ precision: 160 });
  const quarter = Wide.acos(0);
  const spread = Array.from({ length: 30 }, (_, k) => Wide.sqrt(k + 2).times((-1.7) ** (k - 8)));
  const nearZeros = [1, 2, 3, 4, -6].flatMap((k) => [6, 9, 40].map((places) => quarter.times(k).toDP(places)));

  for (const x of [...spread, ...nearZeros].map((angle) => angle.toSD(45))) {
    for (const name of ['sin', 'cos', 'tan']) {
      const { decimal } = calculator.evaluate(`${name}(${x})`).value;
      assert.equal(Wide(decimal).toString(), x[name]().toSD(60).toString(), `${name}(${x})`);
    }
  }
});

test('a result beside a tie goes to the side that it is on', () => {
  const value = (text) => createCalculator({ dialect: 'exact' }).evaluate(text).text;

  // For small x > 0, sin x < x < tan x.
  assert.equal(value('/O:N /p=1 sin(1.5e-3000)'), '1\\-3000');
  assert.equal(value('/O:N /p=1 tan(1.5e-3000)'), '2\\-3000');
  assert.equal(value('/p=2 sqrt(1.5625-1e-400)'), '1.2');
  assert.equal(value('/p=2 sqrt(1.5625+1e-400)'), '1.3');
  assert.equal(value('/p=2 sqrt(2)**2*0.625'), '1.3');
  assert.equal(value('/p=2 -sqrt(2)**2*0.625'), '-1.3');
  assert.equal(value('/p=2 sqrt(2)**2*(0.625-1e-400)'), '1.2');
  assert.equal(value('floor(sqrt(10**20000-1))==10**10000-1'), '1');
  assert.equal(value('floor(log(10**5000-1))'), '4999');
  assert.equal(value('floor(cos(1e-500))'), '0');
});
