/** Large contours in the workbench, from a host that offers no shared memory. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { driverOf, useBrowser } from './page.ts';
import { spyOnWorkers } from './spy.ts';

const site = useBrowser();

/** It takes long, though it has few triangles to draw. */
const slow = (last = 'Sqrt[2.8 - x^2 - y^2]', rounds = 240) =>
  `ContourPlot3D[s=0; k=0; While[k<${rounds}+x, k=k+1; s=s+Sin[k x y z]/k^2]; s+${last}-2z-1, {x,-1,1.5,40},{y,-1,1.5,40},{z,-1,1,200}]`;

/**
 * Gives workers that many cores, and has them tell of the slabs that they deliver. The page keeps a digest of each mesh
 * that reaches it.
 */
function spy(cores) {
  const prelude = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${cores} });
    { const post = postMessage, channel = new BroadcastChannel('spy');
      channel.postMessage(self.name);
      self.postMessage = (message, options) => { if (message.slab) channel.postMessage('slab'); post(message, options); }; }`;

  const listener = `({ data: { plot } }) => {
    for (const array of plot?.indices ? [plot.positions, plot.normals, plot.indices] : []) {
      digests.push(crypto.subtle.digest('SHA-256', array).then((sum) => array.length + ':' + new Uint8Array(sum)));
    }
  }`;

  return `window.heard = []; window.digests = [];
    new BroadcastChannel('spy').onmessage = ({ data }) => heard.push(data);
    ${spyOnWorkers(prelude, listener)}`;
}

const countOf = (page, word) => page.evaluate((wanted) => heard.filter((name) => name === wanted).length, word);

test('three workers make the bytes of one, and nothing around the plots is printed or done twice', async () => {
  const digests = [];

  for (const cores of [1, 3]) {
    const { page, log, evaluate } = await site.openWorkbench({ init: spy(cores) });
    assert.equal(await page.evaluate('crossOriginIsolated'), false);
    await evaluate('n=0; ContourPlot3D[x,{x,-1,1,9},{y,-1,1,9},{z,-1,1,9}]');
    assert.equal(await countOf(page, 'umath-slabs'), 0);

    const printed = await evaluate(`n=n+1\nf[t]=t n\n${slow()}\nn=n+1\n${slow('f[x]')}\nOut[-1]+n`);
    assert.deepEqual(printed, ['1', '2', '4']);
    assert.equal(await log.locator('figure').count(), 3);
    assert.equal(await countOf(page, 'umath-slabs'), cores - 1);
    assert.equal((await countOf(page, 'slab')) > 0, cores > 1);
    digests.push(await page.evaluate('Promise.all(digests)'));
  }

  assert.equal(digests[0].filter((digest) => !digest.startsWith('0:')).length, 9);
  assert.deepEqual(digests[1], digests[0]);
});

test('Stop and errors undo an input whose plot was shared, and progress is shown', async () => {
  const { page, log, last, type, says, evaluate } = await site.openWorkbench({ init: spy(2) });
  await evaluate('a=1');

  await type(`a=2; ${slow('0', 3000)}`);
  await page.keyboard.press('Alt+e');
  await page.waitForFunction(() => heard.includes('umath-slabs'));
  await says(/[1-9]\d*%/);
  await page.keyboard.press('Escape');
  await says('Stopped');
  assert.deepEqual(await evaluate('a'), ['1']);

  await evaluate(`a=3; g[t]=If[t>0.5, Out[99], 0]\n${slow('g[z]')}`);
  assert.match(await last.textContent(), /no such output/);
  await says(/line 1, column 21/i);
  assert.deepEqual(await evaluate('a'), ['1']);
  assert.equal(await log.locator('figure').count(), 0);
  assert.equal(await countOf(page, 'µMath'), 1, "the calculator's worker was replaced");
});

test('workers start while a large contour is typed, and their rehearsal leaves no trace', async () => {
  const { page, log, type, evaluate } = await site.openWorkbench({ init: spy(2) });
  await type('ContourPlot3D[x^2+y^2+z^2==0.01,{x,-1,1,384},{y,-1,1,384},{z,-1,1,384}]');
  await page.waitForFunction(() => heard.includes('umath-slabs'));

  assert.deepEqual(await evaluate('7\nOut[1]'), ['7', '7']);
  assert.equal(await log.locator('figure').count(), 0);
  assert.equal(await countOf(page, 'slab'), 0);
});

test('a page that is opened from the disk draws a large plot too', async () => {
  const page = await site.newPage();
  await page.goto(new URL('../../dist/workbench/index.html', import.meta.url).href);
  const { last, evaluate } = driverOf(page);

  await evaluate('ContourPlot3D[x^2+y^2+z^2==0.01,{x,-1,1,384},{y,-1,1,384},{z,-1,1,384}]');
  assert.match(await last.locator('figcaption').textContent(), /^1\d,\d{3} triangles/);
});
