/** The smallest bundle gives every transcript's answer, or says what it leaves out. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dialectOf, readTranscript, transcriptFiles } from '../support/transcripts.ts';

const { compile, createCalculator } = await import(new URL('../../dist/browser/umath.mjs', import.meta.url).href);

/** Runs a case, and gives the inputs that were refused. */
function refusals(steps, dialect) {
  const calculator = createCalculator({ dialect });
  const refused = [];

  for (const { input, expected } of steps) {
    let printed;
    try {
      printed = calculator.evaluate(input).text;
    } catch (error) {
      printed = /load umath-full/.test(error.message) ? undefined : `! ${error.code}`;
    }
    if (printed === undefined) refused.push(input);
    else assert.equal(printed, expected.join('\n'), input);
  }
  return refused;
}

for (const path of transcriptFiles().filter((file) =>
  /(conformance|built-ins|syntax|type-changes|formula|library)\.txt$/.test(file),
)) {
  const dialect = dialectOf(path);
  if (dialect !== 'umath' && dialect !== 'formula') continue;

  test(`the small engine on ${dialect}/${path.split(/[\\/]/).at(-1)}`, () => {
    const cases = readTranscript(path);
    const refused = cases.flatMap((steps) => refusals(steps, dialect));
    if (path.endsWith('library.txt')) assert.ok(cases.flat().length - refused.length > 20);
    else assert.deepEqual(refused, []);
  });
}

test('it compiles the elementary functions, and names what it lacks', () => {
  const formula = (text) => compile(text, { dialect: 'formula' });
  assert.deepEqual([...formula('atan2(x, 1) + abs(asin(x))').map([[0.5]])], [Math.atan2(0.5, 1) + Math.asin(0.5)]);
  assert.deepEqual(compile('Sqrt[z]', { complex: true })(-4), { re: 0, im: 2 });

  for (const text of ['zeta(x)', 'sum(k, k, 1, x)', '[x][1]', "sin'(x)"])
    assert.throws(() => formula(text), /load umath-full/);
  assert.throws(() => createCalculator().evaluate('WorkingBits=99; 1'), /load umath-full/);
});
