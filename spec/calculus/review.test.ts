/** The second attempt of a calculator's solvers, with more guard bits. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';

const calculated = (input, options = {}) => createCalculator(options).evaluate(input).text;

test('it sees functions, parameters, locals, lists, globals and outputs', () => {
  const calculator = createCalculator();
  calculator.evaluate('c = {1, 2}; d = 5; g[x] = d x + 10^-40; 3');
  calculator.evaluate('f[k : u] = (u = k + 1; NIntegrate[c[[2]] u Out[1] g[x], {x, -k, k}])');
  assert.equal(calculator.evaluate('f[1]').text, '2.4*^-39');
  assert.equal(calculator.evaluate('g[x] = x + 10^-41; f[2]').text, '7.2*^-40');
  assert.equal(calculated('integrate(sin(x) + 1e-40, x, -1, 1)', { dialect: 'formula' }), '2.*^-40');
});

test('it starts from the variables as they were, and neither assigns nor prints', () => {
  assert.equal(calculated('n = 1; v = NIntegrate[x + 10^-40, {x, -1, Print["b"]; n++}]; {n, v}'), 'b\n{2, 2.*^-40}');
});

test('the rounding error of a variable is not taken for a result', () => {
  assert.equal(calculated('a = 2 Pi; NIntegrate[Cos[x], {x, 0, a}]'), '0.');
  assert.equal(calculated('w = {Pi, 1}; NIntegrate[Cos[w[[1]] x], {x, 0, 1}]'), '0.');
  assert.equal(calculated('b = 0.01; FindRoot[x^2 - 0.2 x + b, {x, 1}]'), '0.1');
  assert.equal(calculated('a = 0.3; NIntegrate[x + Floor[10 a] a/10^40, {x, -1, 1}]'), '1.8*^-40');
});

test('a true zero stays zero', () => {
  for (const call of [
    'x^2 Sin[3 x], {x, -Pi, Pi}',
    'Sin[x] Sin[3 x], {x, 0, Pi}',
    '3 x^2 - 1, {x, 0, 1}',
    'If[x < Pi, 1, -1], {x, 0, 2 Pi}',
  ]) {
    assert.equal(calculated(`NIntegrate[${call}]`), '0.', call);
  }
});

test('a narrow term is not lost where the rest cancels', () => {
  // The areas are 10^-20 √π/10^4 and 2·10^-35/10001.
  assert.equal(
    calculated('NIntegrate[x + 10^-10 + 10^-20 Exp[-10^8 (x - 0.3)^2], {x, -1, 1}]'),
    '2.000000000000017725*^-10',
  );
  assert.equal(calculated('NIntegrate[x + 10^-35 ((1 + x)/2)^10000, {x, -1, 1}]'), '1.9998000199980002*^-39');
  assert.equal(calculated('NIntegrate[x + 10^-35 (1 - x^2)^10000, {x, -1, 1}]'), '1.772387387347749261*^-37');
  assert.throws(() => calculated('NIntegrate[x + 10^-60 Exp[-10^6 (x - 0.3)^2], {x, -1, 1}]'), /did not converge/);
});

test('a difference that cancels to zero at an end is kept off it, or the integral did not converge', () => {
  // −π ln 2
  assert.equal(
    calculated('WorkingBits = 100; NIntegrate[Log[1 - Cos[x]], {x, 0, Pi}]'),
    '-2.17758609030360213050068889824',
  );
  assert.throws(() => calculated('NIntegrate[Log[1 - Tanh[x]] Exp[-x], {x, 0, Infinity}]'), {
    code: 'DOMAIN',
    message: /^The integral did not converge: .* Zero has no logarithm/,
  });
  assert.throws(() => calculated('NIntegrate[Log[0 x], {x, 0, 1}]'), { message: /^Zero has no logarithm/ });
});

test('a multiple root that only rounding made is refused, at the call', () => {
  const input = '1 + FindRoot[x^2 - 2 x + 1 + 10^-36, {x, 2}]';
  assert.throws(() => calculated(input), { code: 'DOMAIN', message: /did not converge/, column: 5 });
});

test('crowded waves that diverge are refused', () => {
  assert.throws(() => calculated('NIntegrate[Sin[1/x]/x^2, {x, 0, 1}]'), /did not converge/);
});
