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
import { collect } from './support/umath-code.ts';

function assertPasses(path, options) {
  const cases = readTranscript(path);
  const failures = cases.flatMap((steps) => runCase(steps, dialectOf(path), options) ?? []);

  assert.ok(cases.length > 0);
  assert.equal(failures.map((failure) => describeFailure(path, failure)).join('\n'), '');
}

for (const path of transcriptFiles()) {
  const name = relative(TRANSCRIPTS, path);

  if (['umath', 'formula'].includes(dialectOf(path)) && !path.endsWith('plots.txt')) {
    test(`${name}, as released, with only listed names in its code`, () => {
      assert.ok(collect((onCompile) => assertPasses(path, { onCompile })).size > 0);
    });
  } else {
    test(`${name}, as released`, () => assertPasses(path, {}));
  }

  test(`${name}, without passes or specialisation`, () => assertPasses(path, { optimise: false, specialise: false }));
}

test('a wrong expectation is reported at its line', () => {
  const failure = runCase([{ line: 7, input: '1+1', expected: ['3'] }], 'umath');
  assert.deepEqual([failure.line, failure.actual], [7, '2']);
});
