/**
 * Generated and mutated programs in the umath and formula dialects. Only a result or a proper error may come out, a
 * failed input changes nothing, and the optimiser changes no result. See spec/support/fuzzing.ts for longer runs.
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { mutatedPrograms, wildPrograms } from '../support/wild-programs.ts';

const LIMITS = { digits: 2000, listLength: 2000, contourDivisions: 8, parametricDivisions: 8 };
const OPTIONS = { timeoutMs: 60, limits: LIMITS, polygons: 50 };
const DEBRIS = /NaN|undefined|\[object/;
/** Counting polls stops an endless input at the same point on any machine. */
const MOST_POLLS = 12;
const POINTS = [0.5, -0.5, 256, -1.5, 0, 1, 3];
const MOST_FAULTS = 20;

/** What `work` gives, or the code of its error. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    assert.ok(error instanceof UMathError && !error.cause, (error.cause ?? error).stack);
    assert.doesNotMatch(error.message, /(?<!is )undefined|\[object/);
    return `! ${error.code}`;
  }
}

/** These depend on the machine and on the size of frames. */
const isAccident = (result) => ['! TIMEOUT', '! ABORTED', '! STACK'].includes(result);

function stateOf(calculator) {
  return outcome(() =>
    calculator
      .symbols()
      .flatMap(({ kind, builtIn, usage, help }) => (builtIn && kind === 'function' ? [] : `${usage} ${help}`)),
  );
}

function evaluated(calculator, text) {
  const before = stateOf(calculator);
  const result = outcome(() => {
    const { text: printed, plots } = calculator.evaluate(text);
    if (!text.includes('"')) assert.doesNotMatch(printed, DEBRIS);
    return [printed, ...plots.map(({ kind }) => kind)].join(' ');
  });

  const states = result.startsWith('! ') ? [stateOf(calculator), before] : [];
  if (!states.some(isAccident)) assert.deepEqual(states[0], states[1]);
  return result;
}

/** Returns how many of the inputs gave a result. */
function inCalculators(dialect, inputs) {
  let polls = 0;
  const interrupted = () => ++polls > MOST_POLLS;
  const calculators = [true, false].map((optimise) =>
    createCalculator({ ...OPTIONS, timeoutMs: 2000, dialect, optimise, interrupted }),
  );
  let count = 0;

  for (const text of inputs) {
    assert.equal(calculators[0].check(text)?.cause, undefined);
    const results = calculators.map((calculator) => {
      polls = 0;
      return evaluated(calculator, text);
    });
    if (results.every(isAccident)) continue;
    if (results.some(isAccident)) break;

    assert.equal(results[0], results[1], `${text} gives ${results[0]}, but unoptimised ${results[1]}`);
    if (!results[0].startsWith('! ')) count++;
  }
  return count;
}

function compiled(dialect, text, seed) {
  const complex = seed % 3 === 0;
  const results = [true, false].map((optimise) =>
    outcome(() => {
      const f = compile(text, { ...OPTIONS, dialect, complex, optimise });
      const point = f.params.map((_, index) => POINTS[(seed + index) % POINTS.length]);
      const value = f(...point);
      assert.equal(typeof (complex ? value.re : value), 'number');

      const mapped = outcome(() => f.map(point.map((x) => [x, -x])));
      const gradient = outcome(() => f.gradient(...point));
      return [mapped, gradient].find(isAccident) ?? JSON.stringify([value, mapped, gradient]);
    }),
  );

  if (results.some(isAccident)) return;
  assert.equal(results[0], results[1], `compiled, ${text} gives ${results[0]}, but unoptimised ${results[1]}`);
}

for (const dialect of ['umath', 'formula']) {
  for (const [kind, programs] of Object.entries({ generated: wildPrograms, mutated: mutatedPrograms })) {
    test(`${kind} ${dialect} programs`, () => {
      const programOf = programs(dialect);
      const faults = [];
      let [rounds, results] = [0, 0];

      for (const seed of seeds(kind === 'mutated' ? 40 : 20)) {
        const inputs = programOf(seed);
        rounds++;
        try {
          results += inCalculators(dialect, inputs);
          const definitions = kind === 'generated' ? inputs[0].replace(/^[ax] = .*/gm, '') : '';
          for (const text of inputs.slice(-3)) compiled(dialect, `${definitions}\n${text}`, seed);
        } catch (error) {
          if (faults.push(`seed ${seed}: ${error.message}\n${JSON.stringify(inputs)}`) === MOST_FAULTS) break;
        }
      }

      assert.ok(faults.length === 0, faults.join('\n\n'));
      assert.ok(results > rounds, `Only ${results} inputs of ${rounds} programs gave a result.`);
    });
  }
}
