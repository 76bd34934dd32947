/** Magnifying and moving flat plots. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isPainted, useBrowser } from './page.ts';

const site = useBrowser();

test('keys, the wheel and a drag change what a flat plot shows, within its box', async () => {
  const { page, last, evaluate } = await site.openWorkbench();
  const shows = (name) => last.getByRole('img', { name }).waitFor();
  const reading = async (x, y) => {
    await page.mouse.move(x, y);
    return last.locator('.card').innerText();
  };

  await evaluate('Plot[x, {x, 0, 9}]');
  await isPainted(last.locator('canvas'));
  await last.locator('canvas').click();
  await page.keyboard.press('+');
  await shows('x, with x from 1.5 to 7.5');
  for (let count = 0; count < 4; count++) await page.keyboard.press('ArrowRight');
  await shows('x, with x from 3 to 9');
  await page.keyboard.press('r');
  await shows('x, with x from 0 to 9');

  await evaluate('ComplexPlot[z, {z, -1 - I, 1 + I, 200}]');
  await isPainted(last.locator('canvas'));
  const { x, y, width, height } = await last.locator('canvas').boundingBox();
  const [left, top] = [Math.round(x + width / 2 + 30), Math.round(y + height / 2 - 30)];
  const parts = async (...at) =>
    (await reading(...at))
      .match(/[\d.]+/g)
      .slice(0, 2)
      .map(Number);
  const assertSame = (ours, theirs) =>
    assert.ok(Math.hypot(ours[0] - theirs[0], ours[1] - theirs[1]) < 0.03, `${ours}`);
  const before = await parts(left, top);

  await page.mouse.click(left, top);
  await page.mouse.wheel(0, -240);
  await page.mouse.wheel(0, -240);
  await shows(/Re z from -0\.\d+ to 0\.\d+/);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  assertSame(await parts(left + 1, top), before);

  const label = await last.locator('canvas').getAttribute('aria-label');
  await page.mouse.down();
  await page.mouse.move(left - 40, top + 20);
  await page.mouse.up();
  await last.locator(`canvas:not([aria-label="${label}"])`).waitFor();
  assertSame(await parts(left - 41, top + 20), before);

  await page.mouse.dblclick(left, top);
  await shows(/Re z from -1 to 1/);
});
