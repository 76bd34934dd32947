/** The irrational functions against mpmath. `scripts/make-exact-values.py` makes the values. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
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
