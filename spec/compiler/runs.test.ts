/** The shortcuts of the extended domain, at the edges of doubles and of 32-bit words. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { seededRandom } from '../support/random.ts';

const PLAIN = ['0', '0.', '1', '3', '2', '0.5', '0.1', '(-1.7)', 'Pi', '2.^-40', '9007199254740991', 'True'];
const COMPLEX = ['I', '(0.3-0.4I)', '(0.3+0.4I)', '(1+1e-20I)'];
const EXTREME = [
  '1.e150',
  '1.3407807929942596e154',
  '(1.e285*1.e20)',
  '1.e-140',
  '1.e-269',
  '1.e289',
  '1.e18',
  '1.e400',
];
const LARGEST = '(2.^900*(2.^124-2.^71))';

function arithmeticProgram(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const pools = [PLAIN, pick([PLAIN, COMPLEX]), pick([PLAIN, [...EXTREME, LARGEST, '(2.^900*2.^70)']])];
  const literal = () => pick(pick(pools));

  function expression(depth, mayCall = true) {
    if (depth === 0) return random(3) ? pick(['x', 'y', 'z']) : literal();

    const inner = () => expression(random(depth), mayCall);
    return pick([
      () => `(${inner()} * ${inner()} ${pick(['+', '-'])} ${inner()})`,
      () => `(${inner()} ${pick(['+', '-'])} ${inner()} / ${inner()})`,
      () => `(${inner()}^2 ${pick(['+', '-'])} ${inner()}^2)`,
      () => `(${inner()} ${pick(['+', '-', '*', '/'])} ${inner()})`,
      () => `${pick(['Sqrt', 'Abs', 'Minus'])}[${inner()}]`,
      () => (mayCall ? `(g[${inner()} * ${inner()}, ${inner()}, 2] + ${inner()})` : inner()),
    ])();
  }

  const test = `${expression(0)}^2 + ${expression(0)} * ${expression(0)} ${pick(['<', '>='])} ${literal()}`;
  const condition = pick(['k < 3', `k < 3 && ${test}`, `k < 3 && x^2 != y && (${test} || k < 2)`]);
  const steps = ['x', 'y', 'z'].map((name) => `${name} = ${expression(3)}`).join('; ');
  return `g[x,y,z] = ${pick(['x + y', 'x y', 'y^z + 1', expression(2, false)])}
    f[x,y,z:k] = (k = 0; While[${condition}, ${steps}; k = k + 1]; {x, y, z, k})
    f[${literal()}, ${literal()}, ${literal()}]`;
}

const WORDS = ['1', '3', '(-7)', '255', '16777619', '1103515245', '4294967295', '9007199254740991', '(-2^52-1)'];
const INTRUDERS = ['(2^60+1)', '2.5', '4.', '(-0.5)', '(0.1*30)', 'True', '{1, 2}', '{1, 2, 3}', '(2^52+2^27)'];
const MODULI = ['1', '2', '256', '2^31', '2^32', '2^33', '10'];

function integerProgram(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const literal = () => pick(seed % 3 === 0 && random(4) === 0 ? INTRUDERS : WORDS);

  function expression(depth) {
    if (depth === 0) return random(2) ? pick(['x', 'y']) : literal();

    const inner = () => expression(random(depth));
    const word = () => `(${inner()} ${pick([...'*~|&+'])} ${inner()} ${pick([...'+-*~'])} ${inner()})`;
    return pick([
      () => `Mod[${word()}, ${pick(MODULI)}]`,
      () => `(${word()} & (${pick(MODULI)} - 1))`,
      () => `${pick(['Floor', 'Ceiling', 'Round'])}[${inner()} / ${pick([inner(), pick(MODULI)])}]`,
      () => pick([`Floor[Sqrt[Abs[${inner()}]]]`, `Sqrt[${inner()}^2]`]),
      () => `${pick(['2', '(-1)', '3'])}^(Mod[${inner()}, 40] - 2)`,
    ])();
  }

  return `f[x,y:k] = (k = 0; While[k < 3, x = ${expression(3)}; y = ${expression(2)}; k++]; Print[x]; y)
    f[${literal()}, ${literal()}]`;
}

function outcome(text, options) {
  try {
    return createCalculator(options).evaluate(`OutputBits = 400; OutputBase = 16;\n${text}`).text;
  } catch (error) {
    assert.ok(['DOMAIN', 'OVERFLOW'].includes(error.code), `${text}\n${error.stack}`);
    return `! ${error.message}\n${error.excerpt}`;
  }
}

for (const [kind, program] of Object.entries({ arithmetic: arithmeticProgram, 'integer work': integerProgram })) {
  test(`inlined ${kind} gives the bits and the errors of the kernels`, () => {
    const outcomes = [];

    for (const seed of seeds(150)) {
      const text = program(seed);
      const plain = outcome(text, { optimise: false, specialise: false });
      outcomes.push(!plain.startsWith('!'));

      assert.equal(outcome(text, {}), plain, `seed ${seed}\n${text}`);
      assert.equal(outcome(text, { optimise: false }), plain, `seed ${seed}, not optimised\n${text}`);
    }
    assert.ok(outcomes.filter(Boolean).length > outcomes.length / 3, 'too few programs ran without an error');
  });
}

test('a generator and a hash that multiply past 2^53 agree with BigInt', () => {
  let [x, h] = [1n, 2166136261n];
  for (let k = 1n; k <= 1000n; k++) {
    x = (1103515245n * x + 12345n) % 2n ** 32n;
    h = ((h ^ (x & 255n)) * 16777619n) & (2n ** 32n - 1n);
  }

  const text =
    'x=1; h=2166136261; Do[x=Mod[1103515245x+12345, 2^32]; h=((h~(x&255)) 16777619)&(2^32-1), {k,1000}]; {x,h}';
  assert.equal(createCalculator().evaluate(text).text, `{${x}, ${h}}`);
});

test('a sum whose high part has drifted is rounded and compared by its value', () => {
  const text = `f[:s,wrong] = (s = 0.; wrong = 0;
    Do[s = s + 0.1; whole = Mod[k, 10] == 0;
      If[Floor[s] != Quotient[k, 10] || Ceiling[s] != Quotient[k + 9, 10] || Round[s + 0.01] != Quotient[k + 5, 10] ||
         (s == Floor[s]) != whole || (s > Floor[s]) == whole || Abs[Sin[s] - Sin[k/10]] > 1e-24, wrong++], {k, 3000}];
    wrong); f[]`;
  for (const specialise of [true, false]) assert.equal(createCalculator({ specialise }).evaluate(text).text, '0');
});

test('a double-double just under the largest double goes on into the wide range', () => {
  // The values are mpmath's.
  const cases = [
    ['x + 2.^969 + 2.^969 + 2.^969', '1.797693134862315858*^308'],
    ['y = x + 2.^969 + 2.^969 + 2.^969; Log[y]', '709.7827128933839968'],
    ['x + x', '3.595386269724631416*^308'],
    ['x 0.001 + 1', '1.797693134862315708*^305'],
    ['1/x + 0', '5.562684646268004075*^-309'],
    ['Sqrt[x]', '1.340780792994259636*^154'],
    ['Log[x]', '709.7827128933839967'],
    ['Sin[x]', '0.004961954789184061791'],
    ['Abs[x + x I]', '2.542322012307292285*^308'],
    ['x^1.5', '2.410312426921032187*^462'],
    ['x + 2.^971 - x', '1.995840309534719812*^292'],
  ];
  for (const [formula, expected] of cases) {
    const text = `f[u:x] = (x = u (2.^124 - 2.^71); ${formula}); f[2.^900]`;
    for (const specialise of [true, false]) {
      assert.equal(createCalculator({ specialise }).evaluate(text).text, expected, formula);
    }
  }
});
