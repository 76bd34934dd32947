/** Generated code holds only generated names, listed kernels and numbers, whatever the user wrote. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'acorn';
import { full } from 'acorn-walk';
import { compile, createCalculator, UMathError } from '../../frontends/index.ts';
import { randomProgram } from '../support/programs.ts';
import { dialectOf, readTranscript, runCase, transcriptFiles } from '../support/transcripts.ts';

const words = (text) => new Set(text.trim().split(/\s+/));

const GLOBALS = words('Math Number NaN Infinity');
const MEMBERS = words(`
  abs ceil cos exp floor log max min sin sqrt tan NaN fuel site value re im
  acos acosh asin asinh atan atan2 atanh cbrt cosh expm1 hypot log10 log1p log2 sign sinh tanh trunc`);
const GENERATED = /^([vkf]\d+|a\d+[ri]?|results[ri]?|count|row|redone)$/;
const OPERATIONS = words(`
  add subtract multiply divide negate plus modulo power scale sqrt exp log sin cos tan factorial gamma abs min max
  floor ceil round bitAnd bitOr bitXor bitNot less lessEqual greater greaterEqual equal notEqual nonZero lowByteSet not
  re im conjugate multiplyModulo evenZeta
  list startList append part replacePart total listProduct length hasList partOrSelf commonLength print
  lessModulus lessEqualModulus greaterModulus greaterEqualModulus demand fail output checkSetting`);
const KERNELS = words(`
  startSolver wantsValue nextPoint takeValue solution keepGradient
  meter poll parking assign out constants fallback bail pack unpack packReal packComplex unpackReal unpackComplex
  ddExp ddLog ddSin ddCos ddTan`);

const isKernel = (name) =>
  KERNELS.has(name) || OPERATIONS.has(name) || OPERATIONS.has(name.replace(/(Complex|List)$/, ''));

/** Everything in a piece of code that is not on a list. */
function strangers(source) {
  const found = [];
  const declared = new Set();
  const used = new Set();

  full(parse(source, { ecmaVersion: 2022, onComment: () => found.push('a comment') }), (node) => {
    if (node.type === 'Identifier') used.add(node.name);
    if (node.type === 'VariableDeclarator') declared.add(node.id.name);
    if (node.type.startsWith('Function'))
      for (const id of [...node.params, node.id ?? []].flat()) declared.add(id.name);
    if (node.type === 'MemberExpression' && !node.computed && !MEMBERS.has(node.property.name))
      found.push(node.property.name);
    if (node.type === 'Property' && !MEMBERS.has(node.key.name)) found.push(node.key.name);
    if (node.type === 'Literal' && (node.regex || (typeof node.value === 'string' && node.value !== 'number')))
      found.push(node.raw);
    if (/^(This|New|Template|Import|Arrow|Class|Meta)/.test(node.type)) found.push(node.type);
  });

  for (const name of declared) if (!GENERATED.test(name) && !isKernel(name)) found.push(name);
  for (const name of used) if (!declared.has(name) && !GLOBALS.has(name)) found.push(name);
  return found;
}

function collect(work) {
  const sources = new Set();
  work(({ js }) => sources.add(js));
  for (const source of sources) assert.deepEqual(strangers(source), [], source);
  return sources;
}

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
