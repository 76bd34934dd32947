/** The bundles of dist/browser/, as modules. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

const fileOf = (name) => new URL(`../../dist/browser/${name}`, import.meta.url);
const load = (name) => import(fileOf(`${name}.mjs`).href);
const PLOT = 'ParametricPlot3D[{x,y,0},{x,0,1,3},{y,0,1,4}]';

test('the engine with the umath and formula dialects is at most 60 kB gzipped', () => {
  for (const name of ['umath.js', 'umath.mjs']) {
    const { length } = gzipSync(readFileSync(fileOf(name)));
    assert.ok(length <= 60_000, `${name} is ${length} bytes.`);
  }
});

test('the engine computes, and says what it leaves out', async () => {
  const { compile, createCalculator, UMathError } = await load('umath');
  assert.equal(compile('x*y^2', { dialect: 'formula', params: ['x', 'y'] })(3, 2), 12);
  assert.equal(createCalculator().evaluate('2^100').text, String(2n ** 100n));

  assert.throws(() => createCalculator({ dialect: 'joss' }), UMathError);
  assert.throws(() => createCalculator().evaluate(PLOT), { line: 1, column: 1, message: /load umath-full/ });
});

test('the larger engines add plots, and then the other dialects', async () => {
  const [withPlots, all] = await Promise.all([load('umath-full'), load('umath-all')]);
  assert.equal(withPlots.createCalculator().evaluate(PLOT).plots[0].indices.length, 3 * 2 * 3 * 4);
  assert.equal(all.createCalculator({ dialect: 'exact' }).evaluate('/O:F 1/3+1/4').text, '[7/12]');
  assert.deepEqual(Object.keys(withPlots), Object.keys(all));
});

test('the viewer and the element can be imported where there is no page', async () => {
  assert.deepEqual(Object.keys(await load('umath-viewer')), ['createViewer']);
  assert.deepEqual(Object.keys(await load('umath-plot')), ['UMathPlotElement', 'createViewer']);
});
