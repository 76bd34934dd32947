/** Runs of inlined arithmetic, unnormalised terms and conditions in several parts, at the edges of the double range. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { seededRandom } from '../support/programs.ts';

const COUNT = Number(process.env.PROGRAMS ?? 200);
const FIRST = Number(process.env.SEED ?? 1);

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

function outcome(text, options) {
  try {
    return createCalculator(options).evaluate(`OutputBits = 400; OutputBase = 16;\n${text}`).text;
  } catch (error) {
    assert.ok(['DOMAIN', 'OVERFLOW'].includes(error.code), `${text}\n${error.stack}`);
    return `! ${error.message}\n${error.excerpt}`;
  }
}

test('inlined arithmetic gives the bits and the errors of the kernels', () => {
  let finished = 0;

  for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
    const text = arithmeticProgram(seed);
    const plain = outcome(text, { optimise: false, specialise: false });
    if (!plain.startsWith('!')) finished++;

    assert.equal(outcome(text, {}), plain, `seed ${seed}\n${text}`);
    assert.equal(outcome(text, { optimise: false }), plain, `seed ${seed}, not optimised\n${text}`);
  }
  assert.ok(finished > COUNT / 3, `only ${finished} programs ran without an error`);
});

test('a double-double just under the largest double goes on into the wide range', () => {
  // The values are mpmath's.
  const cases = [
    ['x + 2.^969 + 2.^969 + 2.^969', '1.797693134862315858*^308'],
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
