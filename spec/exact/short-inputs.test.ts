/** The short ways that plain numerals and constant expressions take. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { createCalculator } from '../../frontends/index.ts';

const exact = (options = {}) => createCalculator({ ...options, dialect: 'exact' });

test('a decimal numeral of any length has the value that fraction.js gives it', () => {
  const calculator = exact();
  const numerals = fc.tuple(
    fc.stringMatching(/^\d{1,12}$/),
    fc.stringMatching(/^\d{0,12}$/),
    fc.integer({ min: -25, max: 25 }),
  );
  fc.assert(
    fc.property(numerals, fc.constantFrom('_', 'abs(_)', '0 + _ *1', '(_)'), ([whole, part, exponent], frame) => {
      const numeral = `${whole}${part && '.'}${part}${exponent ? `e${exponent}` : ''}`;
      const expected = new Fraction(BigInt(whole + part)).mul(new Fraction(10).pow(exponent - part.length));
      assert.equal(calculator.evaluate(`/O:F[ ${frame.replace('_', numeral)}`).text, expected.toFraction());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('what follows a numeral or a call can still belong to it', () => {
  for (const [text, expected] of [
    ['1e-1[10]', '0.1'],
    ['10[2]', '2'],
    ['2 thousand', '2000'],
    ['abs(3)!', '6'],
    ['abs(3)\\2', '300'],
    ['abs(3) (2)', '6'],
    ['/bi=16 abs(10)', '16'],
    ['/, abs(1,5)', '1,5'],
    ['/I:_ abs(0.33)*3', '1'],
    ['abs(x):=7, abs(1)+`abs(1)', '8'],
    ['(1<2)+(2==3)', '1'],
  ]) {
    assert.equal(exact().evaluate(text).text, expected, text);
  }
});

test('a constant expression fails at its own operator, and keeps to the limits', () => {
  assert.throws(() => exact().evaluate('1+2/(3-3)+ln(0)'), { code: 'DOMAIN', column: 4 });
  assert.throws(() => exact().evaluate('1+ln(0)'), { code: 'DOMAIN', column: 3 });
  assert.throws(() => exact({ limits: { nesting: 1 } }).evaluate('(abs(1))'), { code: 'LIMIT' });
  assert.throws(() => exact({ limits: { digits: 5 } }).evaluate('/p=5 123456789'), { code: 'LIMIT' });
});
