/** `Manipulate`, through the library. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formulaLanguage } from '../../frontends/formula/index.ts';
import { createCalculator } from '../../frontends/index.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { reopen } from '../../frontends/umath/plot/manipulate.ts';

const { abs, hypot, sin } = Math;
const plot = (text, options = {}) => createCalculator(options).evaluate(text).plots[0];

function assertEach(array, width, miss, error = 1e-5) {
  assert.ok(array.length > 20 * width);
  for (let at = 0; at < array.length; at += width) assert.ok(abs(miss(...array.subarray(at, at + width))) < error);
}

test('sliders are read in each of their forms, in both dialects', () => {
  const expected = [
    { name: 'a', min: 1, max: 2, value: 1 },
    { name: 'b', min: 0, max: 6, step: 2, value: 0 },
    { name: 'c', min: 0, max: 4, value: Math.PI },
  ];
  assert.deepEqual(plot('Manipulate[Plot[a,{x,0,1}],{a,1,2},{b,0,6,2},{{c,Pi},0,4}]').sliders, expected);
  const formula = 'manipulate(plot(a, x, 0, 1), a, 1, 2, b, 0, 6, 2, [c, pi], 0, 4)';
  assert.deepEqual(plot(formula, { dialect: 'formula' }).sliders, expected);
});

const KINDS = {
  'Plot[Sin[a x],{x,0,a}]': ({ curves, box }, a) => {
    assert.equal(box.max[0], a);
    assertEach(curves[0].points, 2, (x, y) => y - sin(a * x));
  },
  'Plot3D[Sin[a x] y,{x,0,a,9},{y,0,1,9}]': ({ positions }, a) =>
    assertEach(positions, 3, (x, y, z) => z - sin(a * x) * y),
  'ParametricPlot3D[a {Cos[u],Sin[u],v},{u,0,6,9},{v,0,1,9}]': ({ positions, normals }, a) => {
    assertEach(positions, 3, (x, y) => hypot(x, y) - a);
    assertEach(normals, 3, (x, y) => hypot(x, y) - 1);
  },
  'ContourPlot3D[x^2+y^2+z^2==a^2,{x,-4,4,30},{y,-4,4,30},{z,-4,4,30}]': ({ positions }, a) =>
    assertEach(positions, 3, (x, y, z) => hypot(x, y, z) - a, 0.01),
  'ComplexPlot[a z/Abs[z],{z,-1-I,a+I,6}]': ({ levels }, a) => assertEach(levels, 1, (level) => 2 ** level - a),
};

for (const [inner, check] of Object.entries(KINDS)) {
  test(`${inner} follows its slider without compiling again`, () => {
    let compilations = 0;
    const first = plot(`Manipulate[${inner},{{a,2},1,3}]`, { onCompile: () => compilations++ });
    const before = compilations;

    for (const a of [1.5, 3, 2.25]) check(first.redraw({ a }), a);
    check(first, 2);
    assert.ok(before > 0);
    assert.equal(compilations, before);
  });
}

test('values that turn complex are compiled for once', () => {
  let compilations = 0;
  const first = plot('Manipulate[Plot[Abs[Sqrt[a]] x,{x,0,1}],{a,4,-9}]', { onCompile: () => compilations++ });
  assert.equal(first.redraw({ a: -9 }).curves[0].points.at(-1), 3);

  const before = compilations;
  assert.deepEqual(
    [4, -1].map((a) => first.redraw({ a }).curves[0].points.at(-1)),
    [2, 1],
  );
  assert.equal(compilations, before);
});

test('a slider may set the number of curves, and one that is not named stays', () => {
  const next = plot('Manipulate[Plot[Table[k a,{k,1,n}],{x,0,1}],{n,1,5,1},{a,1,9}]').redraw({ a: 7 }).redraw({ n: 3 });
  assert.deepEqual(
    next.curves.map(({ points }) => points[1]),
    [7, 14, 21],
  );
});

test('a plot keeps the state that it was made with, and its recipe holds no more than it uses', () => {
  const calculator = createCalculator();
  calculator.evaluate('secret=31337; unused[t]=t; c={1,2I}; huge=10^400; f[t]=Sum[Abs[c[[k]]] t,{k,2}]+a+1/huge; 5');
  const [first] = calculator.evaluate('Manipulate[Plot[f[x]+%,{x,0,1}],{a,0,1}]').plots;
  calculator.evaluate('c={0,0}; f[t]=0');

  const copy = structuredClone(first);
  for (const redraw of [first.redraw, reopen(copy.recipe, [formulaLanguage, umathLanguage], {})]) {
    assertEach(redraw({ a: 0.5 }).curves[0].points, 2, (x, y) => y - 3 * x - 5.5);
  }
  assert.doesNotMatch(copy.recipe, /secret|31337|unused/);
});

test('wrong values are refused, and the plot still works afterwards', () => {
  const { redraw } = plot('Manipulate[Plot[While[a>5,0];x,{x,0,a}],{a,1,9}]', { timeoutMs: 300 });
  assert.throws(() => redraw({ b: 1 }), { code: 'ARGUMENTS', message: /no slider b/ });
  assert.throws(() => redraw({ a: '1' }), { code: 'ARGUMENTS' });
  assert.throws(() => redraw({ a: 0 }), { code: 'DOMAIN', message: /range of x is empty/ });
  assert.throws(() => redraw({ a: 6 }), { code: 'TIMEOUT' });
  assert.equal(redraw({ a: 2 }).box.max[0], 2);
});
