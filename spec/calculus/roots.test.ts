/** What FindRoot must not take for a root, and the true roots that look like it. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';

const search = (formula, start = 3) => `FindRoot[${formula}, {x, ${start}}]`;
const calculated = (input, bits) => createCalculator().evaluate(`WorkingBits = ${bits}; ${input}`).text;
const inDoubles = (input) => compile(input, { complex: true, params: [] })();

const MINIMA = [
  search('Abs[x - 1] + 10^-25'),
  search('Abs[x^2 - 2] + 10^-70'),
  search('(x - 1)^2 + 10^-40'),
  search('(x - 1)^2 + 10^-23'),
  search('-Sin[x]^2 == 10^-145'),
  search('Max[x - 1, 2 - 2 x] + 10^-68'),
  search('Max[Abs[x - 1], 10^-25]'),
  search('Sqrt[Abs[x - 1/3]] + 10^-12'),
  search('1 - Sin[x] + 10^-42', 1),
  search('Abs[x - 1] + 10^-25 I'),
  search('Abs[x - I] + 10^-25', '3 + I'),
  search('Re[x] - 1 + 10^-35 I'),
  search('Max[x, -x] + 10^-32', 1),
  search('x^2 + 10^-32', 1),
  search('x^2 + 1', '10^30'),
];

test('a minimum above zero is no root', () => {
  for (const input of MINIMA) {
    for (const bits of [64, 128]) assert.throws(() => calculated(input, bits), /did not converge/, input);
    assert.equal(inDoubles(input).re, Number.NaN, input);
  }
});

test('a faint jump across zero is no root', () => {
  assert.throws(() => calculated(search('x - Pi + 10^-25 If[x - Pi < 0, -1, 1]'), 64), /did not converge/);
  assert.equal(inDoubles(search('x - 1 + 10^-13 If[x < 1, -1, 1]')).re, Number.NaN);
});

test('a corner or an even power that reaches zero is a root', () => {
  for (const [formula, root, double] of [
    ['Abs[x - 1]', '1.', 1],
    ['Abs[x - Pi]', 'Pi', Math.PI],
    ['Abs[Sin[x]]', 'Pi', Math.PI],
    ['Sin[x]^2', 'Pi', Math.PI],
    ['Max[x - Pi, 2 Pi - 2 x]', 'Pi', Math.PI],
    ['Abs[x^2 - 2]', 'Sqrt[2]', Math.SQRT2],
    ['Sqrt[Abs[x^2 - 2]]', 'Sqrt[2]', Math.SQRT2],
    ['Sqrt[Abs[x - 1/3]]', '1/3', 1 / 3],
    ['Abs[x + 1000 - 1000 - 1/3]', '1/3', 1 / 3],
  ]) {
    for (const bits of [64, 200]) assert.equal(calculated(search(formula), bits), calculated(root, bits), formula);
    assert.ok(Math.abs(inDoubles(search(formula)).re - double) < 1e-12, formula);
  }
});

test('a root at 0 is 0 whatever rounding leaves of f there', () => {
  for (const formula of ['Sin[x + Pi]', 'Sin[x + Pi] == x', 'Cos[x + Pi/2] == 3 x', 'Log[(x + 0.1) 10]']) {
    for (const bits of [64, 200]) assert.equal(calculated(search(formula, 1), bits), '0.', formula);
  }
});

test('a root near 0 is found to all its digits if more guard bits show them', () => {
  for (const [formula, root] of [
    ['Sin[x + Pi] + 10^-30', '1.*^-30'],
    ['x + 1/3 - 1/3 == 10^-31', '1.*^-31'],
  ]) {
    assert.equal(calculated(search(formula, 1), 64), root, formula);
  }
});

test('a root near 0 whose digits rounding has taken is refused', () => {
  for (const [formula, bits] of [
    ['Sin[x + Pi] + 10^-72', 64],
    ['x + 1/3 - 1/3 == 10^-73', 64],
    ['Sin[x + Pi] + 2 x == 10^-68', 64],
    ['Exp[x] - 1 == 10^-80', 200],
    ['Exp[x] - 1 + x == 10^-90', 200],
  ]) {
    assert.throws(() => calculated(search(formula, 1), bits), /did not converge/, formula);
  }
});
