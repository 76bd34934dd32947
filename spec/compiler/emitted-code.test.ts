/** Generated code holds only generated names, listed kernels and numbers, whatever the user wrote. The transcripts check it too. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { randomProgram } from '../support/programs.ts';
import { collect, strangers } from '../support/umath-code.ts';

test('the check itself notices strangers', () => {
  assert.deepEqual(strangers('(function (secret) { return process.exit("x"); })').sort(), [
    '"x"',
    'exit',
    'process',
    'secret',
  ]);
});

test('random programs, in both domains', () => {
  const sources = collect((onCompile) => {
    for (let seed = 1; seed <= 60; seed++) {
      const calculator = createCalculator({ onCompile });
      for (const input of randomProgram(seed)) {
        try {
          calculator.evaluate(input);
        } catch (error) {
          assert.ok(error instanceof UMathError);
        }
      }

      const text = randomProgram(seed, { parameters: true }).join('\n');
      compile(text, { params: ['a', 'b', 'c'], complex: seed % 2 === 0, onCompile }).map([[-1, 2], [3, -4], 0.5]);
    }
  });
  assert.ok(sources.size > 200);
});

test('names that mean something to JavaScript are ordinary, and never appear', () => {
  const names = [
    'constructor',
    '__proto__',
    'process',
    'eval',
    'arguments',
    'this',
    'globalThis',
    'Math',
    'v0',
    'meter',
  ];
  const sum = names.join(' + ');

  const sources = collect((onCompile) => {
    assert.equal(compile(sum, { dialect: 'formula', onCompile })(...names.map((_, index) => index)), 45);

    const calculator = createCalculator({ dialect: 'formula', onCompile });
    const text = `${names.map((name, index) => `${name} = ${index};`).join(' ')} toString(valueOf) = valueOf + ${sum}; toString(1)`;
    assert.equal(calculator.evaluate(text).text, '46');
  });
  assert.doesNotMatch([...sources].join('\n'), /constructor|proto|process|toString|valueOf/);
});
