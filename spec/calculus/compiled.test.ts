/** Calculus in `compile` and in plots. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { differentiate } from '../../compiler/domains/dual/index.ts';
import { frameAsFunction, typeFormula } from '../../compiler/domains/machine/frames.ts';
import { realMachine } from '../../compiler/domains/machine/index.ts';
import { Program } from '../../compiler/program.ts';
import { readFormula } from '../../frontends/compile/formula.ts';
import { compile, createCalculator } from '../../frontends/index.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';

const formula = (text, options) => compile(text, { dialect: 'formula', ...options });

function near(actual, expected, tolerance = 1e-14) {
  const [given, wanted] = [[actual].flat(), [expected].flat()];
  assert.equal(given.length, wanted.length);
  for (const [index, value] of wanted.entries()) {
    assert.ok(Math.abs(given[index] - value) <= tolerance * (1 + Math.abs(value)), `${given} is not ${wanted}`);
  }
}

test('a gradient is in the order of params', () => {
  const f = formula('sin(x) * y^2', { params: ['y', 'unused', 'x'] });
  near(f.gradient(2, 9, 0.5), [4 * Math.sin(0.5), 0, 4 * Math.cos(0.5)]);
  assert.notEqual(f.gradient(1, 1, 1), f.gradient(1, 1, 1));
  assert.deepEqual(formula('2 + 3').gradient(), []);
  assert.throws(() => f.gradient(1, 1, 'a'), { code: 'ARGUMENTS' });
});

test('a gradient is compiled once, when it is first used', () => {
  let count = 0;
  const f = formula('x * y', { onCompile: () => count++ });
  assert.equal(count, 1);
  assert.deepEqual([f.gradient(2, 3), f.gradient(4, 5), count], [[3, 2], [5, 4], 2]);
});

test('a gradient goes through loops, recursion, the library and complex steps', () => {
  near(compile('s = 0; Do[s += a x^k, {k, 0, 3}]; s', { params: ['x', 'a'] }).gradient(0, 2), [2, 1]);
  near(formula('p(n) = n == 0 ? y : x * p(n - 1); p(3)', { params: ['x', 'y'] }).gradient(2, 5), [60, 8]);
  near(formula('atan2(y, x) + hypot(x, y)', { params: ['x', 'y'] }).gradient(3, 4), [0.6 - 0.16, 0.8 + 0.12]);
  near(formula('gamma(x)').gradient(1), [-0.5772156649015329]);
  near(formula('abs(sqrt(x))').gradient(-4), [-0.25]);
  near(
    formula('integrate(t * x, t, 0, y) + findroot(u^2 == x, u, 1)', { params: ['x', 'y'] }).gradient(4, 3),
    [4.75, 12],
  );
  near(formula('x^y').gradient(0, 2), [0, 0]);
});

test('a partial derivative that does not exist is NaN', () => {
  assert.deepEqual(formula('abs(x) + y').gradient(0, 1), [Number.NaN, 1]);
  assert.deepEqual(formula('sqrt(floor(x)) + y').gradient(1, 1), [Number.NaN, 1]);
  assert.deepEqual(formula('sqrt(floor(x)) + y').gradient(0.5, 1), [0, 1]);
  assert.deepEqual(formula('log(x)').gradient(-1), [Number.NaN]);
  assert.deepEqual(formula('integrate(t < x, t, 0, 1)').gradient(0.5), [Number.NaN]);
  assert.deepEqual(formula("f(t) = floor(t); f''(x)")(1), Number.NaN);
});

test('a complex formula has a complex gradient', () => {
  const [byZ, byW] = formula('z^2 + abs(w)', { complex: true }).gradient({ re: 1, im: 2 }, { re: 0, im: 1 });
  assert.deepEqual(byZ, { re: 2, im: 4 });
  assert.ok(Number.isNaN(byW.re));
});

test('the variable of an integral or a search is not a parameter', () => {
  const f = formula('integrate(exp(-a * t), t, 0, Infinity) + findroot(u^2 == b, u, 1)');
  assert.deepEqual(f.params, ['a', 'b']);
  near(f(4, 9), 3.25);
  near([...f.map([new Float64Array([1, 2]), 4])], [3, 2.5]);
  near(formula('integrate(exp(t), t, a, 0)')(Number.NEGATIVE_INFINITY), 1);
});

test('what does not converge, or is not real, is NaN', () => {
  const f = compile('NIntegrate[t^p, {t, 0, 1}]');
  assert.deepEqual([f(-1), f(-2), f(Number.NaN)], [Number.NaN, Number.NaN, Number.NaN]);
  near(f(-0.5), 2);
  assert.equal(compile('FindRoot[t^2 == c, {t, 1}]')(-1), Number.NaN);
  assert.equal(compile('NIntegrate[Sqrt[t], {t, a, 1}]')(-1), Number.NaN);
  assert.equal(compile('NIntegrate[t, {t, a, 1}]')(Number.NaN), Number.NaN);
  near(compile('Im[NIntegrate[Sqrt[t], {t, a, 1}]]')(-1), 2 / 3);
});

test('plots take derivatives, integrals and roots', () => {
  const height = "f'[u] + NIntegrate[t v, {t, 0, u}] + FindRoot[w^3 == v, {w, 1}]";
  const input = `f[x] = x^3; ParametricPlot3D[{u, v, ${height}}, {u, 0, 1, 4}, {v, 1, 2, 4}]`;
  const [{ positions, normals }] = createCalculator().evaluate(input).plots;

  assert.equal(positions.length, 75);
  assert.ok(normals.every(Number.isFinite));
  for (let index = 0; index < positions.length; index += 3) {
    const [u, v, z] = positions.subarray(index, index + 3);
    near(z, 3 * u * u + (v * u * u) / 2 + Math.cbrt(v), 1e-6);
  }
});

test('the time limit stops a solver, and the next one is not taken for an inner one', () => {
  const calculator = createCalculator({ timeoutMs: 300 });
  assert.throws(() => calculator.evaluate('NIntegrate[Loop[True]; x, {x, 0, 1}]'), { code: 'TIMEOUT' });
  assert.throws(() => calculator.evaluate('NIntegrate[1/x, {x, 0, 1}]'), { code: 'DOMAIN', message: /not converge/ });
});

test('a calculator that is called from inside an integral has solvers of its own', () => {
  const other = createCalculator();
  let calls = 0;
  function onOutput() {
    if (calls++ === 0) assert.throws(() => other.evaluate('FindRoot[x^2 + 1, {x, 1}]'), { code: 'DOMAIN' });
  }
  const { value } = createCalculator({ onOutput }).evaluate('NIntegrate[Print[x]; 2 x, {x, 0, 3}]');
  assert.deepEqual([value.value, calls > 1], [9, true]);
});

test('a plot sees a peak that moves with its variable', () => {
  const height = 'NIntegrate[1000 u Max[0, 1 - 1000 Abs[t - v]], {t, 0, 1}]';
  const [{ positions }] = createCalculator().evaluate(
    `ParametricPlot3D[{u, v, ${height}}, {u, 1, 2, 2}, {v, 0.1, 0.9, 4}]`,
  ).plots;
  assert.equal(positions.length, 45);
  for (let index = 0; index < positions.length; index += 3) near(positions[index + 2], positions[index], 1e-6);
});

test('shading has a derivative for each function that goes to Math', () => {
  const names = 'Tan Sinh Cosh Tanh ArcSin ArcCos ArcTan ArcSinh ArcTanh CubeRoot Expm1 Log1p Log2 Log10';
  const bodies = [...names.split(' ').map((name) => `${name}[x y]`), 'ArcCosh[x + y]', 'ArcTan[x, y]', 'Hypot[x, y]'];

  for (const body of [...bodies, 'x Sign[y] + IntegerPart[x + y]']) {
    const program = new Program(realMachine);
    const { definition } = readFormula({ text: body, start: 0 }, umathLanguage, ['x', 'y'], LIMITS);
    const { lower } = differentiate(program, program.formulaGraph(definition));
    const slopes = [1, 2].map((index) => {
      const slope = { name: 'slope', arity: 2, lower: (builder, point) => lower(builder, point)[index] };
      return frameAsFunction(typeFormula(program, slope, false), () => NaN).run(0.7, 0.9);
    });

    const f = compile(body, { params: ['x', 'y'] });
    near(slopes, [(f(0.70001, 0.9) - f(0.69999, 0.9)) / 2e-5, (f(0.7, 0.90001) - f(0.7, 0.89999)) / 2e-5], 1e-8);
  }
});

test('terms that cancel far out do not draw the samples to where they overflow', () => {
  near(compile('NIntegrate[1 - Exp[x]/(1 + Exp[x]), {x, 0, Infinity}]')(), Math.LN2, 1e-12);
});
