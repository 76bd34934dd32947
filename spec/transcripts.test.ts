import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { test } from 'node:test';
import {
  describeFailure,
  dialectOf,
  readTranscript,
  runCase,
  TRANSCRIPTS,
  transcriptFiles,
} from './support/transcripts.ts';

const MODES = { 'as released': {}, 'without passes or specialisation': { optimise: false, specialise: false } };

for (const path of transcriptFiles()) {
  for (const [mode, options] of Object.entries(MODES)) {
    test(`${relative(TRANSCRIPTS, path)}, ${mode}`, () => {
      const cases = readTranscript(path);
      const failures = cases.flatMap((steps) => runCase(steps, dialectOf(path), options) ?? []);

      assert.ok(cases.length > 0);
      assert.equal(failures.map((failure) => describeFailure(path, failure)).join('\n'), '');
    });
  }
}

test('a wrong expectation is reported at its line', () => {
  const failure = runCase([{ line: 7, input: '1+1', expected: ['3'] }], 'umath');
  assert.deepEqual([failure.line, failure.actual], [7, '2']);
});
