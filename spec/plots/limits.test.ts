/** The limits on a plot's size, from both sides, and how soon a time limit stops one. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { cube } from './meshes.ts';

const trianglesIn = (text, options = {}) => createCalculator(options).evaluate(text).plots[0].indices.length / 3;
const assertRefused = (text, message, options = {}) =>
  assert.throws(() => createCalculator(options).evaluate(text), { code: 'LIMIT', message }, text);

test('a contour may have 1,024 divisions on each axis, and no more', () => {
  for (const [long, across] of ['xy', 'yz', 'zx']) {
    const text = (count) =>
      `ContourPlot3D[${across}, ${[...'xyz'].map((name) => `{${name},-1,1,${name === long ? count : 1}}`)}]`;
    assert.equal(trianglesIn(text(1024)), 2048);
    assertRefused(text(1025), /1,024 divisions/);
    assert.equal(trianglesIn(text(7), { limits: { contourDivisions: 7 } }), 14);
    assertRefused(text(8), /7 divisions/, { limits: { contourDivisions: 7 } });
  }
});

test('a surface may have 4,096 divisions of each parameter, and no more', () => {
  for (const start of ['ParametricPlot3D[{u,v,u v}', 'Plot3D[u v']) {
    const text = (across, down) => `${start}, {u,0,1,${across}}, {v,0,1,${down}}]`;
    assert.deepEqual([trianglesIn(text(4096, 1)), trianglesIn(text(1, 4096))], [8192, 8192]);
    for (const refused of [text(4097, 1), text(1, 4097)]) assertRefused(refused, /4,096 divisions/);
  }
});

test('a plot may have 30 million triangles, and no more', () => {
  const text = (down) => `ParametricPlot3D[{u,v,0}, {u,0,1,4000}, {v,0,1,${down}}]`;
  assert.equal(trianglesIn(text(3750)), 30_000_000);
  assertRefused(text(3751), /30,000,000 triangles/);
});

test('a lower limit counts the triangles of a contour, of all sheets, and of tears', () => {
  const texts = [
    `ContourPlot3D[x^2+y^2+z^2-1, ${cube(1.2, 20)}]`,
    'Plot3D[{x, y, x y}, {x,0,1,9}, {y,0,1,9}]',
    'Plot3D[{Floor[3x], Floor[3y]}, {x,0,1,7}, {y,0,1,7}]',
    'ParametricPlot3D[{u,v,Floor[3u]}, {u,0,1,7}, {v,0,1,7}]',
  ];

  for (const text of texts) {
    const triangles = trianglesIn(text);
    assert.equal(trianglesIn(text, { limits: { triangles } }), triangles);
    assertRefused(text, /triangles/, { limits: { triangles: triangles - 1 } });
  }
});

test('a time limit is looked at all through a plane or a row of slow samples', () => {
  // This counts the looks before the first report of progress after 0, so it does not depend on the machine's speed.
  const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k + 1)).join('+');
  const texts = [
    `ContourPlot3D[${sum(5, (k) => `Abs[(x y z+${k}I)!]`)}, ${cube(1, 1024)}]`,
    `ContourPlot3D[z+${sum(20, (k) => `Sin[${k}x y]`)}, ${cube(1, 1024)}]`,
    `ParametricPlot3D[{u,v,${sum(60, (k) => `Abs[(u v+${k}I)!]`)}}, {u,0,1,4096}, {v,0,1,2}]`,
    `ComplexPlot[${sum(60, (k) => `(z+${k})!`)}, {z,0,1000+I,4096}]`,
  ];

  for (const text of texts) {
    let [looks, share] = [0, -1];
    const interrupted = () => share >= 0 && ++looks > 20;
    const calculator = createCalculator({ interrupted, onProgress: (done) => (share = done) });
    assert.throws(() => calculator.evaluate(text), { code: 'ABORTED' });
    assert.equal(share, 0, text);
  }
});

test('a time limit stops every kind of plot within twice its value and 200 ms', () => {
  const texts = [
    `ContourPlot3D[Sin[900x y]+Sin[900z x], ${cube(3, 1024)}]`,
    `ContourPlot3D[Sqrt[Sin[900x y]]-Tan[900z x], ${cube(3, 1024)}]`,
    'ParametricPlot3D[{u,v,Tan[300u v]}, {u,-3,3,900}, {v,-3,3,900}]',
    'Plot3D[Table[k x y, {k,1,100}], {x,0,1,380}, {y,0,1,380}]',
    'Plot[Table[Tan[9999k x], {k,1,100}], {x,-1,1,4096}]',
    'Manipulate[ComplexPlot[(a z)!, {z,-2-2I,2+2I,4096}], {a,1,2}]',
  ];

  for (const text of texts) {
    // The processor's time leaves out what other tests take from this one.
    const [clock, processor] = [performance.now(), process.cpuUsage()];
    assert.throws(() => createCalculator({ timeoutMs: 150 }).evaluate(text), { code: 'TIMEOUT' }, text);
    const { user, system } = process.cpuUsage(processor);
    assert.ok(Math.min(performance.now() - clock, (user + system) / 1000) < 500, text);
  }
});
