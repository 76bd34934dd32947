/** Logarithms of short fractions at and near the powers of ten, against decimal.js. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { createCalculator } from '../../frontends/index.ts';

test('a logarithm near a power of ten is correctly rounded, on both sides of where its series is used', () => {
  const calculator = createCalculator({ dialect: 'exact' });
  const Wide = Decimal.clone({ precision: 260 });

  for (const power of [-30, -1, 0, 1, 7]) {
    for (const step of ['0', '0.002', '0.0019', '-0.0019', '-1e-7', '1.234567e-5', '1.2345678901234e-4', '-3e-90']) {
      const x = new Wide(step).plus(1).times(`1e${power}`);
      for (const precision of [1, 30, 200]) {
        const { decimal } = calculator.evaluate(`/p=${precision} ln(${x})`).value;
        assert.equal(new Wide(decimal).toString(), x.ln().toSD(precision).toString(), `ln(${x})`);
      }
    }
  }
  assert.equal(calculator.evaluate('ln(1000)/ln(10)==3').text, '1');
  assert.equal(calculator.evaluate('/p=5 (ln(1+1/3e40)-1/3e40)*9e80').text, '-0.5');
});
