/** `umath build`: standalone modules. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { compile, createCalculator } from '../../frontends/index.ts';
import { launchBrowser } from '../support/browser.ts';
import { scratchFolder, umath } from '../support/command.ts';

const SHAPES = `
  scale = Sum[k, {k, 4}]; weights = {1, 2.5, I};
  area[r] = scale r^2
  root[x] = Sqrt[x]
  size[x] = Abs[Sqrt[x]]
  fib[n] = If[n < 2, n, fib[n-1] + fib[n-2]]
  deep[n, x] = If[n > 0, deep[n-1, x], Sqrt[x]^2]
  count[n : c] = (c = 0; While[n > 1, n = If[Mod[n, 2] == 0, n/2, 3n+1]; c++]; scale++; c + scale)
  mix[x] = Abs[Total[x weights^2]]
  default[class, x₁] = class - x₁`;

function build(context, text, file = 'source.umath') {
  const cwd = scratchFolder(context);
  writeFileSync(join(cwd, file), text);
  const { status, stderr } = umath(['build', file, '-o', 'out.mjs'], { cwd });
  const path = join(cwd, 'out.mjs');
  return { cwd, status, stderr, path, load: () => import(pathToFileURL(path).href) };
}

test("a file's functions become exports, with its globals as they ended", async (context) => {
  const built = build(context, SHAPES);
  assert.equal(built.stderr, '');

  const { area, root, size, fib, deep, count, mix, default: difference } = await built.load();
  assert.deepEqual([area(3), root(9), root(-9), size(-9), fib(20), deep(3, -4)], [90, 3, NaN, 3, 6765, -4]);
  assert.deepEqual([count(27), count(27), mix(2), difference(5, 3)], [122, 122, 12.5, 2]);
  assert.throws(() => area('3'), TypeError);
});

test('the module imports nothing, evaluates no text, and holds only the kernels that it uses', (context) => {
  const [plain, special] = ['f(x) = sin(x) + 1', 'f(x) = gamma(x)'].map((text) =>
    readFileSync(build(context, text, 'a.formula').path, 'utf8'),
  );
  for (const text of [plain, special]) assert.doesNotMatch(text, /\b(import|require|eval|Function)\b/);

  assert.ok(plain.length < 1000, plain);
  assert.match(special, /realGamma/);
  assert.doesNotMatch(special, /complexSqrt|List/);
});

test('every function of numbers gives what compile gives, on numbers and on lists', async (context) => {
  const usages = createCalculator()
    .symbols()
    .flatMap(({ kind, usage }) => (kind === 'function' ? usage : []));
  const calls = usages.flatMap((usage) => {
    const [, name, operands] = /^(\w+)\[((?:[a-z](?:, |(?=\])))+)…?\]$/.exec(usage) ?? [];
    if (!name || /^(Loop|While|Print|Range|Out|Part|CmpdExpr|Set)$/.test(name)) return [];
    return [`${name}[${operands.match(/[a-z]/g).map((_, index) => ['x', '3', '5'][index])}]`];
  });
  assert.ok(calls.length > 60);

  const extras = ["g'[x]", 'NIntegrate[Exp[-t^2], {t, 0, x}]', 'FindRoot[t^3 == x, {t, 1}]'];
  for (const bodies of [[...calls, ...extras], calls.map((call) => `Total[${call.replace('[x', '[{x, 2}')}]`)]) {
    const prelude = 'g[t] = Gamma[t] Erf[t]';
    const built = build(context, [prelude, ...bodies.map((body, index) => `f${index}[x] = Abs[${body}]`)].join('\n'));
    assert.equal(built.stderr, '');

    const module = await built.load();
    for (const [index, body] of bodies.entries()) {
      const expected = compile(`${prelude}\nAbs[${body}]`, { params: ['x'] });
      for (const x of [0.3, -2.5, 7]) assert.equal(module[`f${index}`](x), expected(x), `${body} at ${x}`);
    }
  }
});

test('TypeScript finds the types', (context) => {
  const { cwd } = build(context, SHAPES);
  assert.ok(existsSync(join(cwd, 'out.d.ts')));

  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.mts'];
  writeFileSync(
    join(cwd, 'use.mts'),
    "import difference, { area } from './out.mjs';\nexport const n: number = area(difference(2, 1));",
  );
  execFileSync(process.execPath, tsc, { cwd });

  writeFileSync(join(cwd, 'use.mts'), "import { area } from './out.mjs';\narea('1');");
  assert.match(spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' }).stdout, /string.*number/);
});

test('a fault in the file is reported at its place, and nothing is written', (context) => {
  const faults = {
    'f[x] = x + y': /^source.umath:1:12: UNDEFINED/,
    '1 + 1': /defines no function/,
    'f[x] = {x}': /not a list/,
  };
  for (const [text, message] of Object.entries(faults)) {
    const { status, stderr, path } = build(context, text);
    assert.deepEqual([status, existsSync(path)], [1, false]);
    assert.match(stderr, message);
  }
  for (const operands of [[], ['a.umath'], ['a.umath', '-o', 'a.umath']])
    assert.equal(umath(['build', ...operands]).status, 2);
});

test('helpers that give no number are left out with a note, and the rest are exported', async (context) => {
  const built = build(
    context,
    `both[x] = {x, 2 x}
    scaled[x] = Sinh[x {1, 2}]
    store[x] = (kept = x;)
    height[] = t^2
    sum[x] = (store[x]; Total[both[kept]])
    area[x] = NIntegrate[height[], {t, 0, x}]`,
  );
  assert.equal(built.status, 0);
  assert.deepEqual(built.stderr.match(/:\d+(?=:\d+:)|\w+(?= is not exported)|not a list|in a value|has no value/g), [
    ...[':1', 'both', 'not a list', ':2', 'scaled', 'not a list'],
    ...[':3', 'store', 'in a value', ':4', 'height', 'has no value'],
  ]);

  const module = await built.load();
  assert.deepEqual(Object.keys(module), ['area', 'sum']);
  assert.equal(module.sum(2), 6);
  assert.ok(Math.abs(module.area(3) - 9) < 1e-13);
});

test('a file with an unknown extension is taken for umath', async (context) => {
  for (const file of ['source.txt', 'source.constructor']) {
    assert.equal((await build(context, 'f[x] = 2 x', file).load()).f(4), 8);
  }
});

test('a module finds narrow peaks and sums waves, and differentiates its solvers', async (context) => {
  const { tent, waves, slope, faint } = await build(
    context,
    `tent[c] = NIntegrate[Max[0, 1 - 1000 Abs[t - c]], {t, 0, 1}]
    waves[k] = NIntegrate[Sin[k t]/t, {t, 0, Infinity}]
    faint[n] = NIntegrate[Exp[Cos[t]] Cos[n t], {t, 0, 2 Pi}]
    cubeRoot[x] = FindRoot[t^3 == x, {t, 1}]
    slope[x] = cubeRoot'[x]`,
  ).load();
  const ratios = [tent(0.3) / 0.001, waves(-3) / (-Math.PI / 2), slope(8) * 12];
  for (const ratio of ratios) assert.ok(Math.abs(ratio - 1) < 1e-11, `${ratios}`);
  // mpmath has 1.7297282675e-9. The digits that would be noise are rounded off.
  assert.match(String(faint(10)), /^1\.7297(3|28)?e-9$/);
});

test('it runs in Chromium under a policy that forbids eval', async (context) => {
  const files = {
    '/': '<!doctype html><script type="module" src="main.mjs"></script>',
    '/out.mjs': readFileSync(build(context, SHAPES).path),
    '/main.mjs': `import { size, fib } from './out.mjs';
      let policy = 'lax';
      try { new Function(''); } catch { policy = 'strict'; }
      document.body.textContent = [policy, size(-16), fib(10)].join(' ');`,
  };
  const server = createServer(({ url }, response) => {
    const type = url === '/' ? 'text/html' : 'text/javascript';
    response
      .writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': "default-src 'none'; script-src 'self'" })
      .end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await launchBrowser();
  context.after(() => browser.close().then(() => server.close()));

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.equal(await page.textContent('body'), 'strict 4 55');
});
