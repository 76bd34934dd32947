import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { formatOf } from '../../viewer/export/index.ts';
import { bundleForPage } from '../support/browser.ts';
import { colourAt, count, difference, isAmber, isGreen, readPng } from '../viewer/pictures.ts';
import { pictureOf, useBrowser } from '../viewer/stage.ts';
import { empty, plane, sphere, waves } from '../viewer/surfaces.ts';

const { blankPage } = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'umath-'));
const html = formatOf('.html');
let pageScript = '';

before(async () => {
  pageScript = await bundleForPage(new URL('../../viewer/export/page.ts', import.meta.url));
});
after(() => rmSync(folder, { recursive: true }));

async function open(plots, options = {}) {
  const file = join(folder, 'plot.html');
  writeFileSync(file, Buffer.concat([...html.write(plots, { pageScript, ...options })]));

  const page = await blankPage({ offline: true, viewport: { width: 480, height: 360 } });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));

  await page.goto(pathToFileURL(file).href);
  assert.deepEqual(requests, [pathToFileURL(file).href]);
  return page;
}

test('a page opened from a file shows the plot, takes keys at once, and saves a picture', async () => {
  const plot = waves(190);
  const page = await open([plot], { theme: 'dark' });
  const picture = await pictureOf(page);
  const expected = formatOf('.png').write([plot], { width: 480, height: 360, pixelRatio: 1, theme: 'dark' });
  assert.ok(difference(picture, readPng(Buffer.concat([...expected])), 16) < 0.025);
  assert.ok(colourAt(picture, 0, 0)[0] < 40);

  await page.keyboard.press('c');
  assert.ok(count(await pictureOf(page), isGreen) > 0.9 * count(picture, isAmber));

  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('p')]);
  assert.equal(await download.failure(), null);
});

test('several plots each get a viewer, and a title or a note stays text', async () => {
  const text = `a<b & "c" </title></h1></script><i id='x'>µ</i> $& <!--`;
  const script = `${pageScript}; window.kept = ['</script>', '<!--<script>'];`;
  const page = await open([sphere(), empty(text), plane(1)], { title: text, pageScript: script });

  assert.equal(await page.title(), text);
  assert.equal(await page.getByRole('heading').textContent(), text);
  assert.equal(await page.getByRole('group', { name: 'Plot 2 of 3' }).getByRole('paragraph').textContent(), text);
  assert.equal(await page.locator('i').count(), 0);
  assert.deepEqual(await page.evaluate('kept'), ['</script>', '<!--<script>']);

  await page.keyboard.press('c');
  assert.ok(count(await pictureOf(page, 0), isGreen) > 3000);
  assert.ok(count(await pictureOf(page, 2), isAmber) > 3000);
});

test('a page needs its script, and has a limit on its size', () => {
  const huge = { ...sphere(), indices: new Uint32Array(33e6) };

  assert.throws(() => html.write([sphere()]), { code: 'ARGUMENTS', message: /pageScript/ });
  assert.throws(() => html.write([huge, huge], { pageScript }), { code: 'LIMIT', message: /250 MB.*265 MB/ });
});
