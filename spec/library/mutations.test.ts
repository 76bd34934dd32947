/** The transcripts' inputs, mutated: nothing but a result or a known kind of error may come out. `MUTATIONS=n` runs more. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { seededRandom } from '../support/programs.ts';
import { dialectOf, readTranscript, transcriptFiles } from '../support/transcripts.ts';

const COUNT = Number(process.env.MUTATIONS ?? 1000);
const LIMITS = { digits: 2000, listLength: 2000, contourDivisions: 8, parametricDivisions: 8 };

for (const dialect of ['umath', 'formula']) {
  test(`mutated ${dialect} inputs`, () => {
    const random = seededRandom(Number(process.env.SEED ?? 1));
    const pick = (list) => list[random(list.length)];
    const steps = transcriptFiles()
      .filter((path) => dialectOf(path) === dialect)
      .flatMap((path) => readTranscript(path).flat());
    const inputs = steps.map(({ input }) => input.match(/[\p{L}]+\d*|[\d.]+|\s+|./gsu) ?? []);
    const tokens = inputs.flat();
    const [words, marks] = [true, false].map((isWord) => tokens.filter((token) => /\w/.test(token) === isWord));

    function mutated() {
      const parts = [...pick(inputs)];
      const at = random(parts.length);
      pick([
        () => parts.splice(at, 1),
        () => parts.splice(at, 0, pick(tokens)),
        () => parts.splice(at, 1, pick(/\w/.test(parts[at]) ? words : marks)),
        () =>
          parts.splice(
            parts.findLastIndex((part, index) => index <= at && /^[\d.]+$|^[a-z]$/.test(part)),
            1,
            '(',
            ...pick(inputs),
            ')',
          ),
        () => {},
      ])();
      return parts.join('');
    }

    const faults = [];
    let results = 0;
    let calculator;

    for (let round = 0; round < COUNT; round++) {
      if (round % 20 === 0) calculator = createCalculator({ dialect, timeoutMs: 100, limits: LIMITS });
      const text = mutated();
      const compiled = () => {
        const f = compile(text, { dialect, timeoutMs: 100, limits: LIMITS });
        assert.equal(typeof f(...f.params.map(() => 0.5)), 'number');
      };

      for (const attempt of [
        () => assert.doesNotMatch(calculator.evaluate(text).text, /NaN|undefined|\[object/),
        compiled,
      ]) {
        try {
          attempt();
          results++;
        } catch (error) {
          if (!(error instanceof UMathError) || error.cause) faults.push(`${text}: ${error.message}`);
        }
      }
    }

    assert.deepEqual(faults, []);
    assert.ok(results > COUNT / 4);
  });
}
