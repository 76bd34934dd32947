/** The inlined elementary functions of complex numbers, and powers, give the bits that their kernels give. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator, UMathError } from '../../frontends/index.ts';
import { seededRandom } from '../support/random.ts';

const EDGES = [
  '0',
  '1',
  '0.6',
  '0.8',
  '1/128',
  '1/127',
  '599',
  '601',
  '720',
  'Pi/2',
  '1.e-59',
  '1.e-61',
  '1.e61',
  '1.e400',
];

function results(body, calls, options) {
  const calculator = createCalculator(options);
  calculator.evaluate(`OutputBits = 400; OutputBase = 16; f[x, y] = ${body}`);

  return calls.map((call) => {
    try {
      return `${call} ${calculator.evaluate(call).text}`;
    } catch (error) {
      assert.ok(error instanceof UMathError && error.code !== 'SYNTAX', error.stack);
      return `${call} ! ${error.message}`;
    }
  });
}

for (const [seed, name] of ['Sqrt', 'Exp', 'Log', 'Sin', 'Cos', 'Tan'].entries()) {
  test(name, () => {
    const random = seededRandom(seed + 1);
    const size = () => (random(3) ? `${1 + random(999)}/${7 ** (1 + random(5))}` : EDGES[random(EDGES.length)]);
    const part = () => `${random(2) ? '-' : ''}1. (${size()})`;
    const calls = Array.from({ length: 150 }, () => `f[${part()}, ${part()}]`);

    const body = `${name}[x + I y]`;
    assert.deepEqual(results(body, calls), results(body, calls, { specialise: false }));
  });
}

test('powers of reals', () => {
  const random = seededRandom(7);
  const exponents = '0.5 -0.5 1.5 -7.5 63.5 64.5 0.25 1/3 -2.7 1024 1025 -2000 2. 590.1 1.e-61'.split(' ');
  const pick = (list) => list[random(list.length)];
  const base = () => pick([pick(EDGES), `${1 + random(999)}/${7 ** random(5)}`, '1.01^40', '-2.5', '49', '1 + 1.e-20']);
  const calls = Array.from({ length: 150 }, () => `f[${base()}, ${pick(exponents)}]`);

  for (const body of ['x^y', '0.999^y', '2^y', ...exponents.map((exponent) => `x^(${exponent})`)]) {
    const some = body.endsWith('y') ? calls : calls.slice(0, 40);
    assert.deepEqual(results(body, some), results(body, some, { specialise: false }), body);
  }
});

test('high powers of complex numbers have the digits that mpmath gives', () => {
  const calculator = createCalculator();
  for (const [input, expected] of [
    ['(0.6 + 0.8I)^65535', '0.7799694636956470168 - 0.6258175738202985061 I'],
    ['(0.28 - 0.9601I)^-5001', '-0.4790668046570880479 + 0.3915744075727133896 I'],
    ['(1.0001I)^2002', '-1.221634835330764487'],
    ['{I^1000001, I^-1000001, (-I)^-1027, I^(2^52 + 2)}', '{1. I, -1. I, -1. I, -1.}'],
  ]) {
    assert.equal(calculator.evaluate(input).text, expected, input);
  }
});
