/** Random programs mean the same with and without the passes and specialisation. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { randomProgram } from '../support/programs.ts';

/** At 400 bits, a difference in the last guard bit shows. */
function run(inputs, options) {
  const calculator = createCalculator(options);
  calculator.evaluate('OutputBits = 400; OutputBase = 16;');

  return inputs.map((input) => {
    try {
      return calculator.evaluate(input).text;
    } catch (error) {
      assert.ok(
        error instanceof UMathError && error.code !== 'IO' && error.code !== 'SYNTAX',
        `${input}: ${error.stack}`,
      );
      return `! ${error.code}: ${error.message}\n${error.excerpt}`;
    }
  });
}

test('extended: the same bits, the same errors and the same places', () => {
  let count = 0;
  let finished = 0;

  for (const seed of seeds(300)) {
    count++;
    const inputs = randomProgram(seed);
    const plain = run(inputs, { optimise: false, specialise: false });
    if (!plain.some((text) => text.startsWith('!'))) finished++;

    for (const options of [{}, { optimise: false }, { specialise: false }]) {
      assert.deepEqual(run(inputs, options), plain, `seed ${seed}, ${JSON.stringify(options)}\n${inputs.join('\n')}`);
    }
  }
  assert.ok(finished > count / 4, `only ${finished} programs ran without an error`);
});

test('machine: the function, the unoptimised function and the fused loop agree', () => {
  const columns = [Float64Array.of(0.5, -2, 3, 0), Float64Array.of(2, 0.25, -7.5, 1), 1.5];
  let count = 0;
  let finite = 0;

  for (const seed of seeds(300)) {
    count++;
    const text = randomProgram(seed, { parameters: true }).join('\n');
    const [optimised, plain] = [true, false].map((optimise) => compile(text, { params: ['a', 'b', 'c'], optimise }));
    const rows = (f) => [...columns[0]].map((a, row) => f(a, columns[1][row], columns[2]) + 0);
    const expected = rows(plain);

    assert.deepEqual(rows(optimised), expected, `seed ${seed}\n${text}`);
    assert.deepEqual(
      [...optimised.map(columns)].map((value) => value + 0),
      expected,
      `seed ${seed}, map\n${text}`,
    );
    if (expected.every(Number.isFinite)) finite++;
  }
  assert.ok(finite > count / 4, `only ${finite} programs had finite values`);
});
