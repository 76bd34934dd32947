/**
 * Generated and damaged programs give output or a `UMathError`, and the same with and without optimisation.
 * Without it every step is run by the driver, so this also checks the blocks against the driver.
 * `SEED` picks other programs, and `FUZZ_SECONDS` runs each test for that long.
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { UMathError } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { joss } from './driver.ts';
import { generator } from './generate.ts';

const PLAIN = { optimise: false, specialise: false };

/** Runs `check` on seed after seed. For a good share of them, it must say that the case was a telling one. */
function fuzz(name, rounds, check) {
  test(name, (context) => {
    let [round, telling] = [0, 0];
    for (const seed of seeds(rounds)) {
      try {
        round++;
        telling += Number(check(generator(seed)));
      } catch (error) {
        context.diagnostic(`It fails for generator(${seed}).`);
        throw error;
      }
    }
    context.diagnostic(`${round} programs, ${telling} telling`);
    assert.ok(telling > round / 4, `only ${telling} of ${round} programs were telling`);
  });
}

/** What is typed for the text, or nothing if it was cut short. `interrupted` counts fuel, so the clock has no part. */
function outputOf(text, options, polls = 300) {
  let left = polls;
  const calculator = joss({ ...options, interrupted: () => --left < 0 });
  const fault = calculator.check(text);
  assert.doesNotMatch(fault?.message ?? '', /unexpected failure|JavaScript engine/, text);

  try {
    const output = calculator.evaluate(text).text;
    assert.doesNotMatch(output, /undefined|NaN|Infinity|null|\[object/, text);
    assert.ok(calculator.symbols().length > 0);
    return left < 0 ? undefined : output;
  } catch (error) {
    if (!(error instanceof UMathError)) throw error;
    assert.match(error.message, /^The output of one input is longer/, `${error.stack}\n${error.cause?.stack}\n${text}`);
    return undefined;
  }
}

/** Where the stack ends depends on the size of its frames, and so does the formula that is blamed. */
const comparable = (output) => output.replace(/ \(in formula .\)(?=: Revoked|\.$)/gm, '');

/** Gives the output, unless either run was cut short. */
function agreed(text, options = {}) {
  const optimised = outputOf(text, options);
  const plain = optimised === undefined ? undefined : outputOf(text, { ...options, ...PLAIN });
  if (plain !== undefined) assert.equal(comparable(optimised), comparable(plain), text);
  return plain;
}

fuzz('calculations agree, errors and their places included', 30, ({ calculation }) => {
  const text = calculation().join('\n');
  const output = agreed(text) ?? '';
  assert.doesNotMatch(output, /Eh\?/, text);
  return /^ +k = +40$/m.test(output);
});

fuzz('runs that stop, fail, are edited and go on agree', 40, ({ conversation }) => {
  const { program, start, rest } = conversation();
  return Number(/^ +c = +(\d+)$(?![\s\S]* c = )/m.exec(agreed([...program, start, ...rest].join('\n')))?.[1]) > 300;
});

fuzz('interrupts at any moment lose and repeat nothing', 20, ({ conversation, between }) => {
  const { program, start } = conversation();
  const expected = outputOf([...program, start, 'Type all values.'].join('\n'), PLAIN);
  if (expected === undefined || /^\s*j = $|j = Type/m.test(expected)) return false;

  let armed = false;
  const calculator = joss({ interrupted: () => armed && between(1, 3) === 1 });
  calculator.evaluate(program.join('\n'));

  const lines = [];
  let interrupts = 0;
  for (let command = start; ; interrupts++) {
    armed = true;
    const outputs = calculator.evaluate(command).outputs.map(({ text }) => text);
    armed = false;

    const last = outputs.at(-1) ?? '';
    const stopped = /^I'm at step|^Revoked by interrupt/.test(last);
    lines.push(...(stopped ? outputs.slice(0, -1) : outputs));
    if (!stopped) break;
    if (last.startsWith("I'm")) command = 'Go.';
  }

  assert.equal([...lines, calculator.evaluate('Type all values.').text].join('\n'), expected, program.join('\n'));
  return interrupts > 0;
});

fuzz('careless and damaged programs give replies, and agree', 120, (make) => {
  const original = make
    .pick([make.wild, make.wild, () => make.calculation()])()
    .join('\n')
    .replace('1(1)40', '1,2');
  const text = make.pick([original, make.mutated(original), make.mutated(original)]);
  return agreed(text, { keyboard: make.pick(['joss', 'joss', 'cts']) }) !== undefined;
});
