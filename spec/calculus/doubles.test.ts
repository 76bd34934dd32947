/** Results in doubles that rounding errors put in doubt. The values are mpmath's. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile } from '../../frontends/index.ts';

const BESSEL = 'NIntegrate[Exp[a Cos[x]] Cos[10 x], {x, 0, 2 Pi}]';

function near(actual, expected, tolerance = 3e-16) {
  assert.ok(Math.abs(actual / expected - 1) <= tolerance, `${actual} is not ${expected}`);
}

test('an integral that cancels has all its digits, in calls, columns and both dialects', () => {
  const expected = [1.7297282675331887e-9, 1.614856086105439e-15];
  near(compile(BESSEL)(1), expected[0]);

  const f = compile('integrate(exp(a * cos(x)) * cos(10 * x), x, 0, 2 * pi)', { dialect: 'formula' });
  for (const [row, value] of f.map([new Float64Array([1, 0.25])]).entries()) near(value, expected[row]);
});

test('so has one whose integrand or bounds lose their digits', () => {
  near(compile('NIntegrate[1 - Cos[x], {x, 0, 10^-8}]')(), 1.6666666666666668e-25);
  near(compile('NIntegrate[1 + ((x + 10^20) - 10^20), {x, 0, 1}]')(), 1.5);
  near(compile('NIntegrate[Exp[x], {x, 1, 1 + 10^-20}]')(), 2.718281828459045e-20);
  near(compile('NIntegrate[(1 - Cos[x])^(-1/4), {x, 0, Pi}]')(), 4.409757595986331);
});

test('a root near zero has its own digits', () => {
  const f = compile('FindRoot[Exp[x] == 1 + c, {x, 1}]');
  assert.deepEqual([f(1e-25), f(0)], [1e-25, 0]);
});

test('the second attempt sees functions, lists, infinite variables and complex numbers', () => {
  near(compile('w = {c, 2}; g[t] = w[[2]] t + w[[1]]; f[k] = NIntegrate[g[x], {x, -k, k}]; f[3]')(1e-20), 6e-20);
  const endless = compile('NIntegrate[(x + 10^-12)/(1 + x^2)^2, {x, -b, b}]');
  near(endless(Infinity), 1.5707963267948965e-12);

  const text = 'NIntegrate[x + Sqrt[c], {x, -1, 1}]';
  assert.deepEqual(compile(text, { complex: true })(-(2 ** -140)), { re: 0, im: 2 ** -69 });
  assert.equal(compile(text)(-(2 ** -140)), Number.NaN);
});

test('it tells integers from reals as the first attempt did', () => {
  near(compile('k = 256; NIntegrate[If[k, 1, (~k) x] + 10^-20, {x, -1, 1}]')(), 2e-20);
  near(compile('NIntegrate[If[k, x, 1] + 10^-20, {x, -1, 1}]')(256), 2e-20);
});

test('a true zero stays zero, also where an argument is rounded', () => {
  assert.equal(compile('NIntegrate[Abs[x] Sin[k x], {x, -Pi, Pi}]')(5), 0);
  const f = compile('NIntegrate[Cos[x], {x, 0, b}]');
  assert.equal(f(2 * Math.PI), 0);
  near(f(6.283185), -3.071795869009724e-7);
});

test('a result that the second attempt refuses is NaN', () => {
  assert.equal(compile('NIntegrate[x + 10^-60, {x, -1, 1}]')(), Number.NaN);
});

test('only the outermost solver is tried again', () => {
  const text = 'f[y] = NIntegrate[x y, {x, -1, 1}]; NIntegrate[f[y] + y, {y, 0, 2}]';
  const f = compile(text, { timeoutMs: 20_000 });
  assert.equal(f.source.match(/review\w*\(/g).length, 1);
  near(f(), 2, 1e-14);
});

test('the time limit holds in the second attempt', () => {
  const f = compile('NIntegrate[Loop[1 + 10^-17 > 1]; x, {x, -1, 1}]', { timeoutMs: 400 });
  assert.throws(() => f(), { code: 'TIMEOUT' });
});

test('a gradient keeps only the digits that are right', () => {
  const [slope] = compile(BESSEL).gradient(1);
  const digits = slope.toExponential().indexOf('e') - 1;
  assert.ok(digits >= 5);
  assert.equal(slope, Number((1.7375758296900948e-8).toPrecision(digits)));
});
