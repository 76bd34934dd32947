/** `Plot`, `Plot3D` and `ComplexPlot`, and lists in plots, against closed forms. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';

const { abs, atan2, cos, exp, hypot, log2, max, PI, sin, sqrt } = Math;
const plot = (text, dialect = undefined) => createCalculator({ dialect }).evaluate(text).plots[0];
const near = (actual, expected, error) => assert.ok(abs(actual - expected) <= error, `${actual} is not ${expected}.`);

function piecesOf({ points }) {
  const pieces = [[]];
  for (let at = 0; at < points.length; at += 2) {
    if (Number.isNaN(points[at + 1])) pieces.push([]);
    else pieces.at(-1).push([points[at], points[at + 1]]);
  }
  return pieces;
}

/** The greatest vertical distance of a graph from the straight lines that stand for it. */
function worstMiss(curve, f) {
  const misses = piecesOf(curve).flatMap((piece) =>
    piece.slice(1).map(([x, y], at) => abs((y + piece[at][1]) / 2 - f((x + piece[at][0]) / 2))),
  );
  return misses.reduce((most, miss) => max(most, miss));
}

function verticesOf({ positions }) {
  return Array.from({ length: positions.length / 3 }, (_, at) => positions.subarray(3 * at, 3 * at + 3));
}

test('a curve is one piece, within a pixel of its graph', () => {
  const cases = [
    ['Sin[x^2],{x,0,25}', (x) => sin(x * x)],
    ['Sin[32 x],{x,0,2Pi,32}', (x) => sin(32 * x)],
    ['Exp[-x^2],{x,300,-300}', (x) => exp(-x * x)],
    ['Sqrt[Abs[x]],{x,-1,1}', (x) => sqrt(abs(x))],
    ['ArcSin[x],{x,-2,2}', Math.asin],
    ['(1-Cos[x])/x^2,{x,0,1}', (x) => 2 * (sin(x / 2) / x) ** 2],
    ['1/(1+10^4 x^2),{x,-1,1}', (x) => 1 / (1 + 1e4 * x * x)],
  ];

  for (const [text, f] of cases) {
    const { curves, box } = plot(`Plot[${text}]`);
    const [piece, ...others] = piecesOf(curves[0]);
    assert.equal(others.length, 0, text);
    assert.ok(worstMiss(curves[0], f) < (box.max[1] - box.min[1]) / 500, text);
    assert.ok(
      piece.every(([, y]) => y > box.min[1] && y < box.max[1]),
      text,
    );
  }
});

test('a curve is broken at each pole and jump, and nowhere else', () => {
  const cases = [
    ['Tan[x],{x,-5,5}', [-1.5 * PI, -PI / 2, PI / 2, 1.5 * PI]],
    ['1/(x-1)^2,{x,-2,3}', [1]],
    ['Log[Abs[x^2-2]],{x,0,3}', [Math.SQRT2]],
    ['Gamma[x],{x,-2.5,4}', [-2, -1, 0]],
    ['Floor[x],{x,0.5,3.5}', [1, 2, 3]],
    ['Sign[x],{x,-1,1}', [0]],
    ['x+If[x>0.3,0.02,0],{x,0,1}', [0.3]],
    ['Tanh[10^6 x],{x,-1,1}', []],
  ];

  for (const [text, places] of cases) {
    const { curves, box } = plot(`Plot[${text}]`);
    const breaks = piecesOf(curves[0]).slice(1);
    assert.equal(breaks.length, places.length, text);
    for (const [at, [[x]]] of breaks.entries()) near(x, places[at], 1e-9);
    assert.ok(box.max[1] - box.min[1] < 100, text);
  }
});

test('a curve has a gap where it is not real, and runs up to it', () => {
  const [left, right] = piecesOf(plot('Plot[Sqrt[x^2-1],{x,-2,2}]').curves[0]);
  near(left.at(-1)[0], -1, 1e-5);
  near(right[0][1], 0, 3e-3);
  near(piecesOf(plot('Plot[If[x>0.25,x],{x,0,1}]').curves[0])[0][0][0], 0.25, 2e-4);
  assert.match(plot('Plot[Log[x],{x,-2,-1}]').note, /not finite and real/);
});

test('the box has room for a level line, and can be given', () => {
  assert.deepEqual(plot('Plot[3,{x,0,1}]').box, { min: [0, 0], max: [1, 6] });
  assert.deepEqual(plot('Plot[Tan[x],{x,0,3},{-2,5}]').box, { min: [0, -2], max: [3, 5] });
  assert.deepEqual(plot('plot(tan(x), x, 0, 3, -2, 5)', 'formula').box, { min: [0, -2], max: [3, 5] });
});

test('any list gives a curve for each element, with a label', () => {
  const { curves } = plot('a={2,3}; Plot[{(x+1)/(2 Pi), Table[x^k,{k,2,4,2}], a x},{x,0,1}]');
  const graphs = [(x) => (x + 1) / (2 * PI), (x) => x ** 2, (x) => x ** 4, (x) => 2 * x, (x) => 3 * x];
  assert.deepEqual(
    curves.map(({ label }) => label),
    ['(x + 1)/(2 Pi)', 'k = 2', 'k = 4', '(a x)[[1]]', '(a x)[[2]]'],
  );
  for (const [at, f] of graphs.entries()) near(worstMiss(curves[at], f), 0, 1e-4);
  assert.equal(plot('plot(-(x - 1)^2 * sin(x), x, 0, 1)', 'formula').curves[0].label, '-(x - 1)^2*sin(x)');
});

test('Sum, Table and parts of lists work in every kind of plot', () => {
  const f = 'a={1,2,3}; f[t]=Sum[a[[k]] t^k,{k,1,3}]+Total[Table[k t,{k,2}]]; ';
  const expected = (t) => 4 * t + 2 * t * t + 3 * t ** 3;
  near(worstMiss(plot(`${f}Plot[f[x],{x,0,1}]`).curves[0], expected), 0, 1e-4);
  near(2 ** plot(`${f}ComplexPlot[f[z],{z,1-I,3+I,1}]`).levels[0], expected(2), 1e-4);

  const surfaces = [
    'Plot3D[f[x]+y,{x,0,1,8},{y,0,1,8}]',
    'ParametricPlot3D[{u,v,f[u]+v},{u,0,1,8},{v,0,1,8}]',
    'ContourPlot3D[f[x]+y==z,{x,0,1,20},{y,0,1,8},{z,0,9,20}]',
  ];
  for (const text of surfaces) {
    const vertices = verticesOf(plot(f + text));
    assert.ok(vertices.length >= 81);
    for (const [x, y, z] of vertices) near(z, expected(x) + y, 0.02);
  }
});

test('a parametric surface may end in any list of three', () => {
  const bodies = [
    '2 {Cos[u],Sin[u],v}',
    '{Cos[u],0,v}*2+{0,Sin[u],0}/0.5',
    'r {Cos[u],Sin[u],v}',
    'p={Cos[u],Sin[u],v}; p+p',
    'If[v<2,Table[2 If[k==3,v,Cos[u-(k-1) Pi/2]],{k,3}]]',
  ];

  for (const body of bodies) {
    const mesh = plot(`r={2,2,2}; ParametricPlot3D[${body},{u,0,3,30},{v,0,1,2}]`);
    assert.equal(mesh.positions.length, 3 * 31 * 3, body);
    for (const [at, [x, y, z]] of verticesOf(mesh).entries()) {
      const [u, v] = [(at % 31) / 10, Math.floor(at / 31) / 2];
      near(hypot(x - 2 * cos(u), y - 2 * sin(u), z - 2 * v), 0, 1e-6);
      near(mesh.normals[3 * at] * cos(u) + mesh.normals[3 * at + 1] * sin(u), 1, 0.01);
    }
  }
});

test('Plot3D has its front on top, a sheet for each formula, and a box that spans its ranges', () => {
  const mesh = plot('Plot3D[{x y, Sqrt[1-x^2-y^2]+5},{x,2,-2,20},{y,-2,2,20}]');
  const [dome, saddle] = [true, false].map((isHigh) => verticesOf(mesh).filter(([, , z]) => z > 4.5 === isHigh));
  assert.ok(saddle.length === 21 * 21 && dome.length > 60);
  for (const [x, y, z] of saddle) near(z, x * y, 1e-6);
  for (const [x, y, z] of dome) near(hypot(x, y, z - 5), 1, 1e-6);

  assert.ok(mesh.normals.every((part, at) => at % 3 < 2 || part >= 0));
  assert.equal(
    mesh.indices.reduce((most, vertex) => max(most, vertex)),
    mesh.positions.length / 3 - 1,
  );
  assert.deepEqual(plot('Plot3D[t z,{t,0,1,2},{z,0,1,2}]').axes, ['t', 'z', 'f']);
  assert.deepEqual(mesh.box, { min: [-2, -2, -4], max: [2, 2, 6] });
});

test('ComplexPlot holds the argument and the modulus of each cell, beyond single precision too', () => {
  const { columns, rows, phases, levels } = plot('ComplexPlot[10^200 Sqrt[z],{z,2+I,-2-I,8}]');
  assert.deepEqual([columns, rows], [8, 4]);

  for (let at = 0; at < 32; at++) {
    const [x, y] = [(at % 8) / 2 - 1.75, (at >> 3) / 2 - 0.75];
    near(phases[at], atan2(y, x) / 2, 1e-6);
    near(levels[at], log2(1e200 * sqrt(hypot(x, y))), 1e-4);
  }

  const disc = plot('ComplexPlot[If[Abs[z]<1,z],{z,-1-I,1+I,100}]');
  near(disc.levels.filter(Number.isFinite).length, 2500 * PI, 30);
});

test('a slow plot obeys the time limit', () => {
  for (const text of ['Plot[While[1,0];x,{x,0,1}]', 'ComplexPlot[Zeta[z],{z,0,9+99I,4000}]']) {
    assert.throws(() => createCalculator({ timeoutMs: 100 }).evaluate(text), { code: 'TIMEOUT' });
  }
});

test('derivatives, integrals and roots work in plots, and with sliders', () => {
  const bodies = "{f'[x], NIntegrate[a Cos[t],{t,0,x}], FindRoot[t^3==a x,{t,1}]}";
  const { curves } = plot(`f[t]=Sin[a t]; Manipulate[Plot[${bodies},{x,1,2}],{a,1,3}]`).redraw({ a: 2 });
  const graphs = [(x) => 2 * cos(2 * x), (x) => 2 * sin(x), (x) => Math.cbrt(2 * x)];
  for (const [at, f] of graphs.entries()) near(worstMiss(curves[at], f), 0, 1e-4);
  assert.equal(curves[0].label, "f'[x]");

  const vertices = verticesOf(plot("f[t]=t^3; Plot3D[f'[x]+NIntegrate[2t,{t,0,y}],{x,0,1,4},{y,0,1,4}]"));
  assert.equal(vertices.length, 25);
  for (const [x, y, z] of vertices) near(z, 3 * x * x + y * y, 1e-6);
  near(2 ** plot("f[t]=t^3; ComplexPlot[f'[z],{z,0,2+2I,1}]").levels[0], 6, 1e-5);
});

test('noise in the last digits of a level curve is not followed, but steps on a high level are', () => {
  assert.equal(plot('Plot[1 + 10^-13 Sin[10^9 x], {x, 0, 1}]').curves[0].points.length, 2 * 513);
  assert.equal(piecesOf(plot('Plot[10^11 + Floor[x], {x, 0.5, 3.5}]').curves[0]).length, 4);
});

test('an ordering of a list does not spoil the curves beside it', () => {
  assert.equal(plot('a=2; plot([3, [] < a, lgamma(x -= 1)], x, 1, 2)', 'formula').curves.length, 3);
});
