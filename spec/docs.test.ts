/** The docs' examples run, their links lead somewhere, and the function reference is current. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { referenceText } from './make-reference.ts';
import { describeFailure, parseTranscript, runCase } from './support/transcripts.ts';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? join('docs', name) : []))];

for (const page of PAGES) {
  const text = readFileSync(page, 'utf8');

  for (const [index, [, dialect, transcript]] of [
    ...text.matchAll(/^```(umath|formula|exact|joss)\n(.*?)^```/gms),
  ].entries()) {
    test(`${page}, example ${index + 1}`, () => {
      const cases = parseTranscript(transcript);
      assert.ok(cases.length > 0);
      for (const failure of cases.map((steps) => runCase(steps, dialect)))
        assert.ok(!failure, failure && describeFailure(page, failure));
    });
  }

  test(`${page} links only to files that exist`, () => {
    const prose = text.replace(/^```.*?^```/gms, '').replace(/`[^`\n]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
    assert.deepEqual(
      targets.filter((target) => !existsSync(target)),
      [],
    );
  });
}

test('docs/functions.md is what spec/make-reference.ts writes', () => {
  assert.equal(readFileSync('docs/functions.md', 'utf8'), referenceText());
});

test("the function reference's examples", () => {
  for (const section of readFileSync('docs/functions.md', 'utf8').replaceAll('\\|', '|').split('\n## The ').slice(1)) {
    const examples = [...section.matchAll(/`([^`]+)` → `([^`]+)`/g)];
    assert.ok(examples.length > 40);

    for (const [, input, output] of examples) {
      const failure = runCase([{ line: 0, input, expected: [output] }], section.split(' ')[0]);
      assert.ok(!failure, failure && describeFailure('docs/functions.md', failure));
    }
  }
});
