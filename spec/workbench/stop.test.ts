/** Stopping a calculation, on a host that offers no shared memory. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { driverOf, useBrowser } from './page.ts';

const site = useBrowser();
const PAGE = new URL('../../dist/workbench/index.html', import.meta.url);

/** Starts an endless input, and stops it once its first output shows that it runs. */
async function runAndStop({ page, log, type, says }, stop) {
  await type('a = 99; f[x] = 0; 12345\nLoop[1]');
  await page.keyboard.press('Alt+e');
  await log.locator('article:last-child .value', { hasText: '12345' }).waitFor();
  await page.getByRole('progressbar').waitFor();

  await stop();
  await says('Stopped');
}

test('Escape and the Stop button abort Loop[1], and keep the worker and its definitions', async () => {
  // On a busy machine, the page must not lose patience with the worker.
  const init =
    '{ const after = setTimeout; setTimeout = (act, ms, ...rest) => after(act, ms < 1000 ? ms : 60 * ms, ...rest) }';
  const driver = await site.openWorkbench({ init });
  const { page, evaluate } = driver;
  assert.equal(await page.evaluate(() => typeof SharedArrayBuffer), 'undefined');
  await evaluate('a = 5; f[x] = a x');
  const [worker] = page.workers();

  for (const stop of [() => page.keyboard.press('Escape'), () => page.getByRole('button', { name: 'Stop' }).click()]) {
    await runAndStop(driver, stop);
    assert.deepEqual(await evaluate('f[3]'), ['15']);
  }
  assert.ok(page.workers().length === 1 && page.workers()[0] === worker);
});

test('where the worker cannot see the signal, a new one restores the definitions and the outputs', async () => {
  const headers = { 'Content-Security-Policy': "connect-src 'none'" };
  site.host.pages.set('/dist/workbench/strict.html', { body: readFileSync(PAGE), headers });
  const page = await site.newPage();
  const driver = driverOf(page);
  await page.goto(`${site.host.origin}/dist/workbench/strict.html`);

  await driver.evaluate('a = 4; f[x] = a x; 7');
  await driver.evaluate('a = a + 1;');
  await driver.evaluate('a = 100; 1/0');
  const [worker] = page.workers();

  await runAndStop(driver, () => page.keyboard.press('Escape'));
  assert.deepEqual(await driver.evaluate('f[3]\nOut[1]'), ['15', '7']);
  assert.ok(page.workers().at(-1) !== worker);
});

test('opened from a file, the workbench computes and stops', async () => {
  const page = await site.newPage();
  const driver = driverOf(page);
  await page.goto(PAGE.href);

  await driver.evaluate('a = 5; f[x] = a x');
  await runAndStop(driver, () => page.keyboard.press('Escape'));
  assert.deepEqual(await driver.evaluate('f[3]'), ['15']);
});

test('a worker that does not answer is replaced, and an input that waited is dropped', async () => {
  const { page, says, evaluate, type } = await site.openWorkbench();
  await evaluate('a = 1');
  await page.workers()[0].evaluate('onmessage = null');

  for (const input of ['a = 2', 'a = 3']) {
    await type(input);
    await page.keyboard.press('Alt+e');
  }
  await page.keyboard.press('Escape');
  await says('Stopped');
  assert.deepEqual(await evaluate('a'), ['1']);
});
