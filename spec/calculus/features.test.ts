/** Narrow peaks, steps and far bumps at random places, against the closed forms of scripts/make-calculus-features.py. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';
import { bitsInCommon } from '../precision/agreement.ts';

const ROWS = JSON.parse(readFileSync(process.env.FEATURES ?? new URL('features.json', import.meta.url), 'utf8'));

function check(rows, least, compute) {
  for (const [input, expected] of rows) {
    const bits = bitsInCommon(compute(input), expected, 0);
    assert.ok(bits >= least, `${input} has ${bits} bits`);
  }
}

const atBits = (bits) => (input) => createCalculator().evaluate(`WorkingBits = ${bits}; ${input}`).value;

test('at 64 bits, every one is right', () => check(ROWS, 64, atBits(64)));

test('at 100 bits, so are the first few', () => check(ROWS.slice(0, 3), 100, atBits(100)));

test('in doubles, which cannot place the narrowest well, each is close or NaN', () => {
  const values = new Map(ROWS.map(([input]) => [input, compile(input, { params: [] })()]));
  const answered = ROWS.filter(([input]) => !Number.isNaN(values.get(input)));
  assert.ok(answered.length > 0.9 * ROWS.length);
  check(answered, 22, (input) => values.get(input));
});
