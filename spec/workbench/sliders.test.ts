/** Flat plots and sliders in a browser: in the workbench, in an exported page and in the element. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { COMMAND } from '../support/command.ts';
import { isPainted, useBrowser } from './page.ts';

const site = useBrowser();
const LEVEL = 'f[t]=t^2; Manipulate[Plot[f[a],{x,0,b},{0,30}],{a,1,5,1},{{b,2},0,4}]';

/** Points at a flat plot until its readout has this line. */
async function reads(canvas, line) {
  const card = canvas.page().locator('.card').getByText(line, { exact: true });
  do await canvas.hover({ position: { x: 150 + Math.random() * 20, y: 120 } });
  while (!(await card.isVisible()));
}

test('in the workbench, sliders redraw a plot, report an error, and set what is saved', {
  timeout: 60_000,
}, async () => {
  const { page, last, evaluate } = await site.openWorkbench();
  await evaluate(LEVEL);
  await isPainted(last.locator('canvas'));
  await reads(last.locator('canvas'), '1');

  await last.getByRole('slider', { name: 'a' }).press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await reads(last.locator('canvas'), '9');

  await last.getByRole('slider', { name: 'b' }).press('Home');
  await last
    .getByRole('alert')
    .getByText(/range of x is empty/)
    .waitFor();
  await page.keyboard.press('End');
  await last.getByRole('img', { name: 'f[a], with x from 0 to 4' }).waitFor();

  const saving = page.waitForEvent('download');
  await last.getByRole('button', { name: 'Save as SVG' }).click();
  assert.match(readFileSync(await (await saving).path(), 'utf8'), /<title>f\[a\], with x from 0 to 4</);
});

test('an exported page has working sliders, offline and from a file', { timeout: 60_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'umath-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const source = `${LEVEL}; Manipulate[Plot3D[Sqrt[c] (1+x y),{x,0,1,4},{y,0,1,4}],{{c,1},-1,1}]; ComplexPlot[-2,{z,0,1+I,9}]`;
  execFileSync(process.execPath, [COMMAND, '-e', source], { cwd: folder });

  const page = await site.newPage({ offline: true, viewport: { width: 380, height: 700 } });
  await page.goto(pathToFileURL(join(folder, 'plot.html')).href);
  const [curve, surface, complex] = [0, 1, 2].map((at) => page.locator('figure').nth(at).locator('canvas'));

  await page.getByRole('slider', { name: 'a' }).press('End');
  await reads(curve, '25');
  await reads(complex, 'arg 3.142');
  await isPainted(surface);
  await page.getByRole('slider', { name: 'c' }).press('Home');
  await page.getByText(/height is not finite and real/).waitFor();
});

test('the element has sliders in either dialect, and changes between kinds of plot', { timeout: 60_000 }, async () => {
  const body = `<script src="umath-plot.js"></script>
    <umath-plot dialect="formula">manipulate(plot(a/10, x, 0, 1), [a, 0.3], 0, 1)</umath-plot>`;
  site.host.pages.set('/dist/browser/index.html', { body, headers: { 'Content-Type': 'text/html; charset=utf-8' } });
  const page = await site.newPage({ viewport: { width: 400, height: 400 } });
  await page.goto(`${site.host.origin}/dist/browser/`);

  await page.evaluate(
    `document.querySelector('umath-plot').addEventListener('redraw', (e) => { self.last = e.detail; })`,
  );
  await page.getByRole('slider').press('ArrowRight');
  await page.waitForFunction('self.last');
  assert.deepEqual(await page.evaluate('[last.sliders[0].value, last.curves[0].points[1]]'), [0.31, 0.31 / 10]);

  await page.evaluate(`document.querySelector('umath-plot').source = 'plot3d(x*y, x, 0, 1, 4, y, 0, 1, 4)'`);
  await page.getByRole('slider').waitFor({ state: 'detached' });
  await isPainted(page.locator('canvas'));
});
