/** The big domain against the values of scripts/make-calculus-values.py, and its limits. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { bitsInCommon } from './agreement.ts';

const { functions } = JSON.parse(readFileSync(new URL('values.json', import.meta.url), 'utf8'));

for (const bits of [65, 113, 300, 2000]) {
  test(`functions at ${bits} bits`, () => {
    const calculator = createCalculator();
    calculator.evaluate(`WorkingBits = ${bits}`);

    for (const [input, re, im] of functions) {
      const found = bitsInCommon(calculator.evaluate(input).value, re, im);
      assert.ok(found >= bits, `${input} has ${found} bits`);
    }
  });
}

test('the host can lower the limit', () => {
  const calculator = createCalculator({ limits: { digits: 100 } });
  assert.throws(() => calculator.evaluate('WorkingBits = 400'), { code: 'LIMIT', message: /WorkingBits.*100 digits/ });
  assert.equal(calculator.evaluate('WorkingBits = 300; 1/3').text, `0.${'3'.repeat(90)}`);
});

test('the time limit holds, and undoes the switch', () => {
  const calculator = createCalculator({ timeoutMs: 200 });

  for (const work of ['Pi', 'Exp[1.5]', '0.5!', 'x = 1.5; Loop[x = 1/x; True]']) {
    const started = Date.now();
    assert.throws(() => calculator.evaluate(`WorkingBits = 10^7; ${work}`), { code: 'TIMEOUT' });
    assert.ok(Date.now() - started < 3000, work);
  }
  assert.equal(calculator.evaluate('1/3').text, '0.3333333333333333333');
});
