/** Integrals, derivatives and roots against the values of scripts/make-calculus-values.py. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';
import { bitsInCommon } from '../precision/agreement.ts';

const TABLES = JSON.parse(readFileSync(new URL('values.json', import.meta.url), 'utf8'));

function calculated(input, bits) {
  const calculator = createCalculator();
  calculator.evaluate(`WorkingBits = ${bits}`);
  return calculator.evaluate(input).value;
}

function check(rows, least, compute) {
  assert.ok(rows.length > 0);
  for (const [input, re, im] of rows) {
    const bits = bitsInCommon(compute(input), re, im);
    assert.ok(bits >= least, `${input} has ${bits} bits`);
  }
}

for (const [name, rows] of Object.entries(TABLES)) {
  const isIntegral = name.startsWith('integrals');

  if (!name.endsWith('only')) test(`${name}, at 64 bits`, () => check(rows, 66, (input) => calculated(input, 64)));

  if (name.endsWith('in a calculator')) continue;

  test(`${name}, in doubles`, () => {
    check(rows, isIntegral ? 36 : 44, (input) => compile(input, { complex: true, params: [] })());
  });

  if (/(nested|only|vast ranges|with a mean)$/.test(name)) continue;
  // The cost of endless waves grows as the cube of the bits.
  const bits = name.includes('waves') ? 100 : 300;
  test(`${name}, at ${bits} bits`, () => {
    const some = isIntegral ? rows.filter((_, index) => index % 8 === 4) : rows;
    check(some, bits, (input) => calculated(input, bits));
  });
}
