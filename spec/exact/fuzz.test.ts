/** Any input gives a result or a clear error, and the passes change neither. `SEED` and `FUZZ_SECONDS` make a long run. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator, UMathError } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { randomInputs } from './inputs.ts';

/** Values that pass through a store are written as text and read again. */
function memoryStore() {
  const texts = new Map();
  return {
    read: (name) => texts.get(name.toLowerCase()),
    write(changes) {
      for (const { name, text } of changes) texts.set(name.toLowerCase(), text);
    },
  };
}

function start(seed, options) {
  const stores = seed % 2 === 0 ? {} : { environment: memoryStore(), files: memoryStore() };
  const limits = { digits: 2000, listLength: 1000 };
  return createCalculator({ ...options, ...stores, dialect: 'exact', timeoutMs: 300, limits });
}

function outcome(calculator, input, context) {
  try {
    const { text, value } = calculator.evaluate(input);
    assert.doesNotMatch(`${text} ${JSON.stringify(value) ?? ''}`, /NaN|undefined|Infinity|\[object/, context);
    return text;
  } catch (error) {
    if (!(error instanceof UMathError)) throw error;
    assert.equal(error.cause, undefined, `${context}\n${error.cause?.stack}`);
    assert.ok(error.line >= 1 && error.column >= 1, `${context}\nThere is no place for: ${error.message}`);
    return `! ${error.code}`;
  }
}

test('generated and mutated inputs give a result or a placed UMathError, with and without the passes', () => {
  let [results, errors] = [0, 0];

  for (const seed of seeds(80)) {
    const calculators = [start(seed, {}), start(seed, { optimise: false, specialise: false })];
    const inputs = randomInputs(seed);

    for (const [index, input] of inputs.entries()) {
      const context = `Seed ${seed}: ${JSON.stringify(inputs.slice(1, index + 1))}`;
      assert.equal(calculators[0].check(input)?.cause, undefined, context);
      const [optimised, plain] = calculators.map((calculator) => outcome(calculator, input, context));

      // Only one of the two may have got as far as changing its variables.
      if (optimised === '! TIMEOUT' || plain === '! TIMEOUT') break;
      assert.equal(optimised, plain, `${context}\n${optimised} with the passes, and ${plain} without`);
      if (optimised.startsWith('! ')) errors++;
      else results++;
    }
    assert.ok(calculators[0].symbols().length > 0);
  }
  assert.ok(results > errors / 2 && errors > 0, `${results} results and ${errors} errors`);
});
