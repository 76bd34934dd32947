/** The bundles of dist/browser/, as modules. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as whole from '../../frontends/index.ts';
import { randomProgram } from '../support/programs.ts';
import { dialectOf, readTranscript, transcriptFiles } from '../support/transcripts.ts';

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

/** What a host can see of some work, or nothing if it needs a part that is left out. */
function observed(work) {
  try {
    return work();
  } catch ({ name, code, message, line, column, excerpt, incomplete }) {
    return /load umath-full/.test(message) ? undefined : { name, code, message, line, column, excerpt, incomplete };
  }
}

test('with its private names shortened, the engine answers the transcripts as the package does', async () => {
  const small = await load('umath');
  let compared = 0;

  for (const path of transcriptFiles().filter((file) => ['umath', 'formula'].includes(dialectOf(file)))) {
    for (const steps of readTranscript(path)) {
      const [ours, theirs] = [small, whole].map((engine) => engine.createCalculator({ dialect: dialectOf(path) }));
      for (const { input } of steps) {
        const answer = observed(() => ours.evaluate(input));
        if (!answer) continue;

        assert.deepEqual(
          answer,
          observed(() => theirs.evaluate(input)),
          input,
        );
        compared++;
      }
    }
  }
  assert.ok(compared > 500, `only ${compared} inputs were compared`);
});

test('with its private names shortened, the engine compiles, lists and takes options as the package does', async () => {
  const small = await load('umath');
  assert.deepEqual(small.LIMITS, whole.LIMITS);

  const use = ({ compile, createCalculator }, seed) => {
    const seen = [];
    const options = {
      timeoutMs: 20_000,
      memoryMb: 500,
      limits: { nesting: 100 },
      onCompile: ({ ir }) => seen.push(ir),
    };
    const calculator = createCalculator({ ...options, onOutput: (output) => seen.push(output) });
    for (const input of randomProgram(seed)) calculator.evaluate(input);

    const text = randomProgram(seed, { parameters: true }).join('\n');
    const f = compile(text, { ...options, params: ['a', 'b', 'c'], complex: seed % 2 === 0 });
    const own = calculator.symbols().filter(({ builtIn }) => !builtIn);
    return [seen, own, f.params, f(0.5, 2, -3), f.map([[1, 2], 0.25, [3, 4]]), calculator.check('f[')?.incomplete];
  };

  const seeds = Array.from({ length: 60 }, (_, seed) => seed).filter((seed) => observed(() => use(small, seed)));
  assert.ok(seeds.length > 20, `only ${seeds.length} programs were compared`);
  for (const seed of seeds)
    assert.deepEqual(
      observed(() => use(small, seed)),
      observed(() => use(whole, seed)),
    );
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
