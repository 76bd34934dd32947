/** Plots in the output window. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { isPainted, useBrowser } from './page.ts';

const site = useBrowser();
const plane = (divisions = '') => `ParametricPlot3D[{x,y,x y},{x,-1,1${divisions}},{y,-1,1${divisions}}]`;

test('a plot follows the polygon setting, takes its keys only with the focus, and saves as a mesh', async () => {
  const { page, last, set, text, evaluate } = await site.openWorkbench();
  await set('Polygons', '5K');
  await evaluate(plane());
  assert.match(await last.locator('figcaption').textContent(), /^5,000 triangles/);

  const meshSwitch = last.locator('[aria-pressed]', { hasText: /mesh/i });
  await isPainted(last.locator('canvas'));
  await page.keyboard.type(' m');
  assert.equal(await meshSwitch.getAttribute('aria-pressed'), 'false');

  await last.locator('canvas').click();
  await page.keyboard.press('m');
  await meshSwitch.and(page.locator('[aria-pressed=true]')).waitFor({ state: 'attached' });
  assert.equal(await text(), `${plane()} m`);

  const saving = page.waitForEvent('download');
  await last.getByRole('button', { name: 'Save as STL' }).click();
  assert.equal(readFileSync(await (await saving).path()).length, 84 + 50 * 5000);
});

test('forty plots in a row are all drawn, with one WebGL context', async () => {
  const init = `window.contexts = new Set();
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const { getContext } = prototype;
      prototype.getContext = function (kind, ...rest) {
        if (kind.includes('webgl')) contexts.add(this);
        return getContext.call(this, kind, ...rest);
      };
    }`;
  const { page, log, evaluate } = await site.openWorkbench({ init, viewport: { width: 320, height: 600 } });
  await evaluate(`${plane(',2')}\n`.repeat(40));

  const canvases = await log.locator('canvas').all();
  assert.equal(canvases.length, 40);
  for (const canvas of [canvases[39], canvases[0]]) await isPainted(canvas);
  assert.equal(await page.evaluate('contexts.size'), 1);
});

test('a long plot shows its progress, and can be stopped', async () => {
  const { page, log, type, says } = await site.openWorkbench();
  await type('ParametricPlot3D[k=0; While[k<5000, k=k+1+0.001 Sin[x y k]]; {x,y,k},{x,0,1,600},{y,0,1,600}]');
  await page.keyboard.press('Alt+e');
  await page.locator('[role=progressbar][aria-valuenow]').waitFor();
  await says(/\d%/);

  await page.keyboard.press('Escape');
  await says('Stopped');
  assert.equal(await log.locator('canvas').count(), 0);
});
