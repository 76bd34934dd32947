/** Generated code holds only generated names, listed kernels and numbers, whatever the user wrote. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { codeChecker, words } from '../support/emitted-code.ts';
import { randomProgram } from '../support/programs.ts';
import { dialectOf, readTranscript, runCase, transcriptFiles } from '../support/transcripts.ts';

const OPERATIONS = words(`
  add subtract multiply divide negate plus modulo power scale sqrt exp log sin cos tan factorial gamma abs min max
  floor ceil round bitAnd bitOr bitXor bitNot less lessEqual greater greaterEqual equal notEqual nonZero lowByteSet not
  lowBits longOperation flooredQuotient ceiledQuotient flooredRoot productTerm quotientTerm comparedSum lessSum lessEqualSum greaterSum greaterEqualSum
  resultKind bitsKind lowByte complement extremeKind
  re im conjugate multiplyModulo evenZeta
  list startList append part replacePart publish total listProduct length hasList partOrSelf commonLength print
  lessModulus lessEqualModulus greaterModulus greaterEqualModulus demand fail output checkSetting`);
const KERNELS = words(`
  startSolver wantsValue nextPoint takeValue solution keepGradient
  meter poll parking handed handOver schedule assign out constants fallback bail pack unpack packReal packComplex unpackReal unpackComplex
  ddExp ddLog ddSin ddCos ddTan ddSinCos`);

const { strangers, collect } = codeChecker([
  ...KERNELS,
  ...OPERATIONS.flatMap((name) => [name, `${name}Complex`, `${name}List`]),
]);

test('the check itself notices strangers', () => {
  assert.deepEqual(strangers('(function (secret) { return process.exit("x"); })').sort(), [
    '"x"',
    'exit',
    'process',
    'secret',
  ]);
});

test('the transcripts', () => {
  const files = transcriptFiles().filter(
    (path) => ['umath', 'formula'].includes(dialectOf(path)) && !path.endsWith('plots.txt'),
  );
  const sources = collect((onCompile) => {
    for (const path of files) for (const steps of readTranscript(path)) runCase(steps, dialectOf(path), { onCompile });
  });
  assert.ok(sources.size > 200);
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
