/** What a plot's body may hold, and what it sees of the calculator. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { assertNear, assertNormals, contour, cube, plot, triples } from './meshes.ts';

const { cos, sin, hypot } = Math;
const SQUARE = '{u,0.25,1,6},{v,0.25,1,5}';

const HEIGHTS = [
  ['a=3; f[t]=a t^2;', '{u,v,f[u]+v}', (u, v) => 3 * u * u + v],
  ['u=7; g[]=u v;', '{u,v,g[]}', (u, v) => u * v],
  ['s=2;', 's=s+u; {u,v,s s}', (u) => (2 + u) ** 2],
  ['p[a,b]={a,b,Sin[a b]};', 'p[u,v]', (u, v) => sin(u * v)],
  ['p[a:t]=(t=a^3; q[t]); q[w]=If[w>9,{0,0,0},{u,v,w}];', 'p[u]', (u) => u ** 3],
  ['p[n,h]=If[n==0,{u,v,h},p[n-1,h u+v]];', 'p[2,1]', (u, v) => (u + v) * u + v],
  ['f[n]=If[n<1,1,u f[n-1]];', '{u,v,f[4]}', (u) => u ** 4],
  ['c=0; f[n]=If[n<1,0,c=c+u v; f[n-1]];', 'f[3]; {u,v,c}', (u, v) => 3 * u * v],
  ['', 's=0; k=0; While[k<3, k=k+1; s=s+u^k/k!]; {u,v,s}', (u) => u + u ** 2 / 2 + u ** 3 / 6],
  ['', 'a=u; b=v; n=3; Loop[t=a; a=b; b=t b; n=n-1>0]; {u,v,b}', (u, v) => u ** 2 * v ** 3],
  ['', '{u,v,Abs[(u+I v)^3+2]}', (u, v) => hypot(u ** 3 - 3 * u * v * v + 2, 3 * u * u * v - v ** 3)],
  ['w=3+4I;', '{u,v,Abs[w u]}', (u) => 5 * u],
  ['', '{u,v,Sqrt[-u] Sqrt[-v]}', (u, v) => -Math.sqrt(u * v)],
  ['asin[t]=-I Log[I t+Sqrt[1-t^2]];', '{u,v,asin[u v/2]}', (u, v) => Math.asin((u * v) / 2)],
  ['f[n,t]=If[n<1,Sqrt[t],f[n-1,t]];', '{u,v,Abs[f[2,u-2]]}', (u) => Math.sqrt(2 - u)],
  ['', '{u,v,u^v+Tan[u]/Cos[v]+Log[u]+u*^v}', (u, v) => u ** v + Math.tan(u) / cos(v) + Math.log(u) + u * 10 ** v],
  ['', '{u,v,Mod[7+u,3+v/9]+Min[u,2]+Max[-1,v]}', (u, v) => 1 + 2 * u + (7 * v) / 9],
  ['n=256; r=256.;', '{u,v,If[n,1,2]u+If[r,1,2]v}', (u, v) => 2 * u + v],
  ['1/4\n', '{u,v,% u+Out[1]}', (u) => u / 4 + 0.25],
  ['Abs[t]=t^2;', '{u,v,Abs[u]}', (u) => u * u],
];

for (const [setup, body, height] of HEIGHTS) {
  test(`${setup.trim()} ${body}`, () => {
    for (const optimise of [true, false]) {
      const mesh = plot(`${setup} ParametricPlot3D[${body},${SQUARE}]`, { optimise });
      const slope = (u, v, a, b) => (height(u + a, v + b) - height(u - a, v - b)) / 2e-6;

      assert.equal(mesh.positions.length, 3 * 7 * 6);
      for (const [u, v, z] of triples(mesh.positions)) assertNear(z, height(u, v), 1e-5);
      assertNormals(mesh, (u, v) => [-slope(u, v, 1e-6, 0), -slope(u, v, 0, 1e-6), 1], 1e-5);
    }
  });
}

test('an equation may end a sequence, a branch or a function', () => {
  const expected = contour('x^2+y^2+z^2-1', 1.5, 12);
  for (const body of ['x^2+y^2+z^2==1', 'r=x^2+y^2; r+z^2==1', 'If[x<9,Equal[x^2+y^2+z^2,1],1]', 'ball[x,y]']) {
    assert.deepEqual(plot(`ball[a,b]=a^2+b^2+z^2==1; ContourPlot3D[${body},${cube(1.5, 12)}]`), expected);
  }
});

test('a sample that orders complex numbers is a hole, in a called function too', () => {
  for (const height of ['If[Sqrt[u]<9,1,2]', 'f[1]']) {
    const mesh = plot(`f[n]=If[n>0,f[n-1],If[Sqrt[u]<9,1,2]]; ParametricPlot3D[{u,v,${height}},{u,-1,1,9},{v,0,1,3}]`);
    assertNear(mesh.box.min[0], 0, 1e-6);
    assert.deepEqual(mesh.box.max, [1, 1, 1]);
  }
});

test('what depends on one or two axes is computed once for each of their values', () => {
  const listings = [];
  contour('Exp[x] + Exp[y z] - 3', 1, 8, { onCompile: ({ js }) => listings.push(js) });
  const sampler = listings.at(-1);

  assert.equal(sampler.match(/Math\.exp/g).length, 2);
  assert.doesNotMatch(sampler.slice(sampler.indexOf('sample:')), /Math\.exp/);
});

test('plots arrive in order, with progress from 0 to 1', () => {
  const events = [];
  const calculator = createCalculator({
    onPlot: ({ kind }) => events.push(kind),
    onProgress: (share) => events.push(share),
  });
  const { plots, text } = calculator.evaluate(
    `ParametricPlot3D[{u,v,Tan[3u]},${SQUARE}]\nContourPlot3D[x,${cube(1, 9)}]; 5`,
  );
  assert.deepEqual([plots.map(({ kind }) => kind), text], [['parametric', 'contour'], '5']);

  for (const shares of [
    events.slice(0, events.indexOf('parametric')),
    events.slice(events.indexOf('parametric') + 1, -1),
  ]) {
    assert.deepEqual(shares, [...new Set(shares)].sort());
    assert.deepEqual([shares[0], shares.at(-1), shares.length > 5], [0, 1, true]);
  }
});

test('the polygons option sets the divisions that are not given', () => {
  assert.equal(plot('ParametricPlot3D[{u,v,0},{u,0,1},{v,0,1}]', { polygons: 800 }).indices.length, 3 * 800);

  const { indices } = plot('ContourPlot3D[x^2+y^2+z^2==1,{x,-1,1},{y,-1,1},{z,-1,1}]', { polygons: 5000 });
  assertNear(indices.length / 3, 5000, 2500);
  assert.throws(() => plot('ParametricPlot3D[{u,v,0},{u,0,1},{v,0,1}]', { polygons: -1 }), { code: 'ARGUMENTS' });
});

test('a time-out or the host stops a long plot, and the input is undone', () => {
  const plots = [
    `ContourPlot3D[(x y z+9)!+1,${cube(1, 1024)}]`,
    `ContourPlot3D[Loop[x<2]; x,${cube(1, 4)}]`,
    'ParametricPlot3D[{u,v,Abs[(u+I v)!]},{u,0,1,3000},{v,0,1,3000}]',
    'f[n]=If[n<1,u,f[n-1]+f[n-1]]; ParametricPlot3D[{u,v,f[60]},{u,0,1},{v,0,1}]',
  ];

  for (const text of plots) {
    const calculator = createCalculator({ timeoutMs: 100 });
    assert.throws(() => calculator.evaluate(`a=1; ${text}`), { code: 'TIMEOUT', line: 1 });
    assert.throws(() => calculator.evaluate('a'), { code: 'UNDEFINED' });

    let polls = 0;
    assert.throws(() => plot(text, { interrupted: () => ++polls > 20 }), { code: 'ABORTED' });
  }
});

test('an error names its cause and its place', () => {
  // The place is marked by @.
  const cases = [
    ['ParametricPlot3D[{u,v,@w},{u,0,1},{v,0,1}]', 'UNDEFINED', /w has no value/],
    ['ParametricPlot3D[{u,v,@uv},{u,0,1},{v,0,1}]', 'UNDEFINED', /Did you mean u\*v/],
    ['ParametricPlot3D[@shape[u],{u,0,1},{v,0,1}]', 'UNDEFINED', /no function shape/],
    ['f[a]={a,a,a}; ParametricPlot3D[@f[u,v],{u,0,1},{v,0,1}]', 'ARGUMENTS', /^f takes 1 argument/],
    ['ParametricPlot3D[@{u,v},{u,0,1},{v,0,1}]', 'ARGUMENTS', /three coordinates in braces, not 2/],
    ['ParametricPlot3D[If[u<v,{u,v,0},@u],{u,0,1},{v,0,1}]', 'ARGUMENTS', /three coordinates/],
    ['ParametricPlot3D[{u,v,0},@{u,0},{v,0,1}]', 'ARGUMENTS', /A range is written/],
    ['ParametricPlot3D[{u,v,0},{@Pi,0,1},{v,0,1}]', 'ARGUMENTS', /name of a variable/],
    ['ParametricPlot3D[{u,v,0},{u,0,1},{@u,0,1}]', 'ARGUMENTS', /u has a range already/],
    ['ParametricPlot3D[{u,v,0},{u,0,@I},{v,0,1}]', 'DOMAIN', /range of u must be real/],
    ['ParametricPlot3D[{u,v,0},{u,1,@1},{v,0,1}]', 'DOMAIN', /range of u is empty/],
    ['ParametricPlot3D[{u,v,0},{u,0,1,@2.5},{v,0,1}]', 'DOMAIN', /positive integer/],
    ['ParametricPlot3D[{u,v,0},{u,0,1,@4097},{v,0,1}]', 'LIMIT', /4,096 divisions/],
    ['@ParametricPlot3D[{u,v,0},{u,0,1,4096},{v,0,1,4096}]', 'LIMIT', /30,000,000 triangles/],
    ['ContourPlot3D[x,{x,0,1},{y,0,1},{z,0,1,@1025}]', 'LIMIT', /1,024 divisions/],
    ['ContourPlot3D[x,{x,0,@1e39},{y,0,1},{z,0,1}]', 'DOMAIN', /at most 1e38/],
    ['@ContourPlot3D[x,{x,0,1},{y,0,1}]', 'ARGUMENTS', /takes 4 arguments, not 3/],
    ['ContourPlot3D[@{x,y,z},{x,0,1},{y,0,1},{z,0,1}]', 'ARGUMENTS', /one number, or one equation/],
    ['ContourPlot3D[@Loop[0],{x,0,1},{y,0,1},{z,0,1}]', 'ARGUMENTS', /end in a value/],
    ['If[1,@ContourPlot3D[x,{x,0,1},{y,0,1},{z,0,1}]]', 'SYNTAX', /statement of its own/],
  ];

  for (const [marked, code, message] of cases) {
    assert.throws(
      () => plot(marked.replace('@', '')),
      { code, message, line: 1, column: marked.indexOf('@') + 1 },
      marked,
    );
  }
});
