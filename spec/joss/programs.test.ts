/** Generated sums, against decimal.js. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { seededChoices } from '../support/random.ts';
import { joss } from './driver.ts';

const ROUNDS = Number(process.env.UMATH_ROUNDS ?? 60);
const Nine = Decimal.clone({ precision: 9, rounding: Decimal.ROUND_HALF_UP });
const { between, pick } = seededChoices(Number(process.env.UMATH_SEED ?? 1968));

test('sums over ranges round at every step and every term, as a loop in decimal.js does', () => {
  for (let round = 0; round < ROUNDS; round++) {
    const [first, divisor, count, shift] = [between(-50, 50), between(1, 99), between(1, 60), between(1, 9)];
    const direction = pick([1, -1]);
    const step = Nine.div(direction * 7, divisor);
    const end = step.times(count).plus(first).toDecimalPlaces(2);

    let total = new Nine(0);
    for (let x = new Nine(first); ; x = x.plus(step).cmp(end) === direction ? end : x.plus(step)) {
      total = total.plus(x.div(x.times(x).plus(shift)));
      if (x.eq(end)) break;
    }

    const command = `Type sum(x=${first}(${direction * 7}/${divisor})${end.toFixed()}: x/(x·x+${shift})).`;
    assert.equal(joss().evaluate(command).value?.value, total.toNumber() + 0, command);
  }
});
