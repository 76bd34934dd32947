// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the cases name their operations.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as extended from '../../runtime/extended/index.ts';
import { errorBits, log2, parseNumber, readTable } from './reference.ts';

/** Their complex results are promised to the modulus only. Every other part is accurate by itself. */
const TO_THE_MODULUS = new Set(['multiply', 'divide', 'power', 'factorial']);
const BOUND = -90;

function parseValue(text) {
  return text.includes('p') ? extended.fromParts(parseNumber(text)) : extended.fromInteger(BigInt(text));
}

function assertCanonical(value, question) {
  if (value instanceof extended.Wide) {
    const outside = (part) => part.mantissa !== 0n && (log2(part) < -896.9 || log2(part) > 963.3);
    assert.ok(outside(value.re) || outside(value.im), `${question} fits double-doubles`);
  } else if (typeof value === 'object') {
    const [high, low, imHigh = 1, imLow = 0] = Object.values(value);
    const isTight = (upper, lower) => Math.abs(lower) <= Math.abs(upper) * 2 ** -48;
    assert.ok(isTight(high, low) && isTight(imHigh, imLow), `${question} is not tight`);
    assert.ok(imHigh !== 0 && Math.abs(high) < 1e290 && Math.abs(imHigh) < 1e290, `${question} has the wrong class`);
  }
}

for (const [name, rows] of readTable('extended')) {
  test(`extended ${name} agrees with mpmath to 90 bits`, (context) => {
    const faults = [];
    let worst = Number.NEGATIVE_INFINITY;

    for (const { question, words, expected } of rows) {
      const run = () => extended[name](...words.map(parseValue));
      if (!expected.includes('p')) {
        assert.throws(run, { code: expected }, question);
        continue;
      }

      const value = run();
      const reference = parseNumber(expected);
      const allReal = words.every((word) => !word.includes(','));
      const error = errorBits(extended.partsOf(value), reference, allReal || !TO_THE_MODULUS.has(name));
      assertCanonical(value, question);
      worst = Math.max(worst, error);
      if (!(error < BOUND)) faults.push(`${question}: 2^${error.toFixed(1)}`);
    }

    context.diagnostic(`${name}: ${rows.length} cases, worst error 2^${worst.toFixed(1)}`);
    assert.deepEqual(faults.slice(0, 8), []);
  });
}
