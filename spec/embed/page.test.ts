/** The bundles in real pages: the example, the element, the recipe of docs/embedding.md, and strict policies. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { isPainted, useBrowser } from '../workbench/page.ts';

const site = useBrowser();
const PLANE = 'ParametricPlot3D[{x,y,x y},{x,-1,1},{y,-1,1}]';

async function open(body, policy) {
  const headers = { 'Content-Type': 'text/html; charset=utf-8', ...(policy && { 'Content-Security-Policy': policy }) };
  site.host.pages.set('/dist/browser/index.html', { body, headers });

  const page = await site.newPage({ viewport: { width: 400, height: 400 } });
  await page.goto(`${site.host.origin}/dist/browser/`);
  return page;
}

/** Changes the element, and gives what comes of it: a count of triangles, or an error's code. */
function change(page, source, attributes = {}) {
  return page.locator('umath-plot').evaluate(
    (plot, [text, values]) =>
      new Promise((resolve) => {
        plot.addEventListener('load', ({ detail }) => resolve(detail.indices.length / 3));
        plot.addEventListener('error', ({ detail }) => resolve(detail.code));
        for (const [name, value] of Object.entries(values)) plot.setAttribute(name, value);
        plot.source = text;
      }),
    [source, attributes],
  );
}

test('the example page works from the disk', async () => {
  const page = await site.newPage({ viewport: { width: 400, height: 900 } });
  await page.goto(new URL('../../examples/embedding.html', import.meta.url).href);
  await isPainted(page.locator('umath-plot canvas'));

  await page.getByRole('textbox').fill('2x + 1');
  assert.equal(await page.locator('output').textContent(), 'f(1) = 3');
  assert.match(await page.locator('polyline').getAttribute('points'), /^-10,19 .* 10,-21$/);
  await page.getByRole('textbox').fill('2 + y');
  assert.match(await page.locator('output').textContent(), /\by\b/);

  await page.evaluate(
    "document.querySelector('umath-plot').onload = ({ detail }) => window.height = detail.box.max[2]",
  );
  await page.getByRole('slider').fill('1.5');
  await page.waitForFunction('Math.abs(window.height - 1.5) < 0.01');
});

test('an engine and the viewer share the global, and add no other', async () => {
  const page = await open(`<script>const before = Object.keys(window)</script><div id="here"></div>
    <script src="umath-full.js"></script><script src="umath-viewer.js"></script>
    <script>umath.createViewer(here, umath.createCalculator({ polygons: 200 }).evaluate('${PLANE}').plots[0])</script>`);

  await isPainted(page.locator('canvas'));
  assert.deepEqual(await page.evaluate('Object.keys(window).filter((name) => !before.includes(name))'), ['umath']);
});

test('the element follows its source, shows errors as text, and never holds up the page', async () => {
  const page = await open('<script type="module" src="umath-plot.mjs"></script><umath-plot>Loop[1]</umath-plot>');
  await page.getByRole('progressbar').waitFor();
  assert.equal(await change(page, PLANE, { polygons: '200' }), 200);

  assert.equal(await change(page, '1 + <b>bold</b>'), 'SYNTAX');
  assert.match(await page.getByRole('alert').textContent(), /1 \| 1 \+ <b>bold<\/b>/);
  assert.equal(await page.locator('b, canvas').count(), 0);

  const isIncomplete = () => page.locator('umath-plot').evaluate(({ error }) => error.incomplete);
  assert.equal(await isIncomplete(), false);
  assert.equal(await change(page, 'Sin[1'), 'SYNTAX');
  assert.equal(await isIncomplete(), true);

  assert.equal(await change(page, '1+1'), 'ARGUMENTS');
  assert.equal(await change(page, 'Loop[1]', { timeout: '0.1' }), 'TIMEOUT');
  assert.equal(await change(page, PLANE, { timeout: 'soon' }), 'ARGUMENTS');
  assert.equal(await change(page, PLANE, { timeout: '60' }), 200);
  await isPainted(page.locator('canvas'));
});

test('elements beyond the number of workers wait, and removing one ends its work', async () => {
  const endless = '<umath-plot timeout="600">Loop[1]</umath-plot>'.repeat(4);
  const last = `<umath-plot polygons="8"><script type="text/plain">a=1;b=2;a<b;${PLANE}</script></umath-plot>`;
  const page = await open(`<script src="umath-plot.js"></script><div>${endless}</div>${last}`);

  await page.evaluate("document.querySelector('div').remove()");
  await isPainted(page.locator('canvas'));
});

test('where a policy forbids new Function or the worker, the error says so', async () => {
  const compiling = "try { umath.compile('x+1') } catch (error) { document.title = error.code + ' ' + error.message }";
  site.host.pages.set('/dist/browser/try.js', { body: compiling });
  const body = `<script src="umath.js"></script><script src="try.js"></script>
    <script src="umath-plot.js"></script><umath-plot>${PLANE}</umath-plot>`;

  const page = await open(body, "default-src 'self'; worker-src blob:");
  assert.match(await page.title(), /^IO .*Content-Security-Policy.*'unsafe-eval'/);
  assert.match(await page.getByRole('alert').textContent(), /Content-Security-Policy.*'unsafe-eval'/);

  const other = await open(body, "default-src 'self'; script-src 'self' 'unsafe-eval'");
  assert.match(await other.getByRole('alert').textContent(), /Content-Security-Policy.*worker-src/);
});

test('the recipe for untrusted input works as the manual prints it, in a page without unsafe-eval', async () => {
  const manual = readFileSync(new URL('../../docs/embedding.md', import.meta.url), 'utf8');
  for (const [, name, body] of manual.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs)) {
    site.host.pages.set(`/dist/browser/${name}`, { body });
  }

  const page = await open('<p>', "default-src 'self'");
  const evaluate = (text) => page.evaluate(`import('./evaluate.js').then((m) => m.evaluate('${text}', 60000))`);
  const [power, endless, long] = await Promise.all(['2^64', 'Loop[1]', '1+'.repeat(6000)].map(evaluate));
  assert.deepEqual([power.text, endless.error.code, long.error.code], [String(2n ** 64n), 'TIMEOUT', 'LIMIT']);
});

test('in a page, WebAssembly takes over a hot loop with the same digits', async () => {
  const page = await open('<script src="umath-full.js"></script>', "script-src 'self' 'unsafe-eval'");
  const [text, modules] = await page.evaluate(`{
    let made = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Module, bytes) => ++made && new Module(...bytes) });
    [umath.createCalculator().evaluate('Sum[1/k^2, {k, 200000}]').text, made];
  }`);
  assert.equal(text, '1.644929066860726416');
  assert.equal(modules, 2, 'one module tries the fused step, and one is the loop');
});
