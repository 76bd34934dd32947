import assert from 'node:assert/strict';
import { afterEach, before, describe, test } from 'node:test';
import { formatOf } from '../../viewer/export/index.ts';
import { colourAt, count, difference, isAmber, isBlue, isGreen, isInk, measure, readPng } from './pictures.ts';
import { pictureOf, settle, useBrowser } from './stage.ts';
import { bumpySphere, spike, waves } from './surfaces.ts';

test('the module loads without a browser', async () => {
  assert.equal(typeof (await import('../../viewer/index.ts')).createViewer, 'function');
});

describe('in a page', () => {
  const { viewerPage } = useBrowser();
  let page = null;

  before(async () => {
    page = await viewerPage();
  });
  afterEach(() => page.evaluate('clear()'));

  async function run(script, number = 0) {
    await page.evaluate(`{ ${script}; }`);
    return pictureOf(page, number);
  }

  test('it shows what the software rasteriser shows', async () => {
    await page.evaluate("add(surfaces.empty(), {}, 'width: 400px; height: 300px')");

    for (const [surface, theme] of [
      [waves, 'light'],
      [bumpySphere, 'dark'],
      [spike, 'light'],
    ]) {
      const drawn = await run(`viewers[0].setPlot(surfaces.${surface.name}()); viewers[0].setTheme('${theme}')`);
      const chunks = formatOf('.png').write([surface()], { width: 400, height: 300, pixelRatio: 1, theme });

      // Text and outlines are smoothed differently.
      assert.ok(count(drawn) > 8000);
      assert.ok(difference(drawn, readPng(Buffer.concat([...chunks])), 16) < 0.025, surface.name);
    }
  });

  test('its outline is antialiased', async () => {
    const picture = await run('add(surfaces.plane(), { view: { box: false } })');
    assert.ok(count(picture, (_red, _green, blue) => blue > 120 && blue < 230) > 200);
  });

  test('it draws only when something has changed', async () => {
    const drawsAfter = async (script) => {
      await run(`calls.drawElements = 0; ${script}`);
      await settle(page);
      return page.evaluate('calls.drawElements');
    };

    assert.equal(await drawsAfter('add(surfaces.sphere())'), 1);
    assert.equal(await drawsAfter(''), 0);
    assert.equal(await drawsAfter("viewers[0].focus(); viewers[0].reset(); viewers[0].setTheme('light')"), 0);
    assert.equal(await drawsAfter('for (const front of [1, 2, 3]) viewers[0].setView({ front })'), 1);
  });

  test('it follows its container: shown late, resized, or with no height', async () => {
    await page.evaluate("add(surfaces.sphere(), {}, 'display: none')");
    await settle(page);

    const restyle = (style) => run(`viewers[0].element.parentNode.style.cssText = '${style}'`);
    const [small, large] = [await restyle('width: 320px'), await restyle('width: 360px; height: 460px')];
    const ball = measure(large);

    assert.deepEqual([small.width, small.height, large.width, large.height], [320, 240, 360, 460]);
    assert.ok(ball.count > 1.3 * count(small));
    assert.ok(Math.abs(ball.right - ball.left - (ball.bottom - ball.top)) <= 2, 'the ball stays round');
  });

  test('the theme follows the system unless one is chosen', async () => {
    const isDark = async (number) => colourAt(await pictureOf(page, number), 0, 0)[0] < 40;
    await run("add(surfaces.sphere()); add(surfaces.sphere(), { theme: 'light' })");
    assert.equal(await isDark(0), false);

    await page.emulateMedia({ colorScheme: 'dark' });
    // The page hears of the change some frames later.
    for (let frames = 0; frames < 50 && !(await isDark(0)); frames++) await settle(page);
    assert.deepEqual([await isDark(0), await isDark(1)], [true, false]);
    await page.emulateMedia({ colorScheme: 'light' });
  });

  test("the page's styles do not reach in", async () => {
    await run('add(surfaces.sphere(), { legend: true })');
    const clip = { x: 0, y: 0, width: 320, height: 240 };
    const plain = readPng(await page.screenshot({ clip }));
    const style = await page.addStyleTag({ content: 'button, canvas { display: none } main { font: 40px serif }' });

    assert.equal(difference(readPng(await page.screenshot({ clip })), plain), 0);
    await style.evaluate((element) => element.remove());
  });

  test('indices beyond 16 bits work, and so does a mesh too long for one call', async () => {
    const small = await run('add(surfaces.sphere())');
    const large = await run(`
      const ball = surfaces.sphere();
      const after = (length, tail) => {
        const array = new tail.constructor(length + tail.length);
        array.set(tail, length);
        return array;
      };

      calls.drawElements = 0;
      viewers[0].setPlot({
        ...ball,
        positions: after(3 * 70000, ball.positions),
        normals: after(3 * 70000, ball.normals),
        indices: after(3e6 - 1200, ball.indices.map((vertex) => vertex + 70000)),
      })`);

    assert.equal(await page.evaluate('calls.drawElements'), 2);
    assert.equal(difference(large, small), 0);
  });

  test('an empty plot shows its note as text, until there is a surface', async () => {
    const note = 'No <b>sign</b> change & no surface.';

    assert.ok(count(await run(`add(surfaces.empty('${note}'))`), isInk) > 50, 'a saved picture has it too');
    assert.ok(await page.getByText(note).isVisible());
    assert.ok(count(await run('viewers[0].setPlot(surfaces.sphere())'), isAmber) > 3000);
    assert.ok(await page.getByText(note).isHidden());
  });

  test('it draws again after the context is lost, between frames or during one', async () => {
    const first = await run('add(surfaces.waves(), { view: { mesh: true, normals: true } })');
    const lose = "contexts.at(-1).getExtension('WEBGL_lose_context').loseContext()";

    assert.equal(difference(await run(lose), first), 0, 'the picture stays');
    assert.ok(count(await run('viewers[0].setView({ front: 1 })'), isGreen) > 1500);

    const midway = `contexts.at(-1).drawElements = () => ${lose}; viewers[0].setView({ front: 0 })`;
    assert.equal(difference(await run(midway), first), 0);
  });

  test('a graphics card that runs out of memory is reported', async () => {
    await run(`
      const { prototype } = WebGLRenderingContext;
      window.getError = prototype.getError;
      prototype.getError = () => prototype.OUT_OF_MEMORY;
      add(surfaces.sphere())`);
    assert.ok(await page.getByText('Fewer divisions may help').isVisible());

    const mended = await run('WebGLRenderingContext.prototype.getError = getError; viewers[0].reset()');
    assert.ok(count(mended, isAmber) > 3000);
  });

  test('a new plot frees the old buffers, and closing frees the rest', async () => {
    const liveBuffers = () => page.evaluate('calls.createBuffer - calls.deleteBuffer');
    await run('add(surfaces.sphere())');
    const withOne = await liveBuffers();

    await run('add(surfaces.waves(), { view: { mesh: true, normals: true } })');
    const withTwo = await liveBuffers();
    await run('viewers[1].setPlot(surfaces.plane())');
    assert.ok(withTwo > withOne);
    assert.equal(await liveBuffers(), withTwo);

    const survivor = await run('viewers[1].close(); viewers[1].close(); viewers[0].setView({ front: 1 })');
    assert.equal(await liveBuffers(), withOne);
    assert.ok(count(survivor, isGreen) > 3000);

    await page.evaluate('viewers[0].reset(); viewers[0].close(); viewers[0].setPlot(surfaces.plane())');
    await settle(page);
    assert.equal(await page.locator('.umath-viewer').count(), 0);
    assert.ok(await page.evaluate('contexts.every((gl) => gl.isContextLost())'));
    assert.equal(await page.evaluate('viewers[0].toPng().catch((error) => error.code)'), 'IO');
  });

  test('forty viewers share one context, and each keeps its own picture', async () => {
    const first = await run(`
      contexts.length = 0;
      for (let at = 0; at < 40; at++) {
        add(surfaces.sphere(8), { view: { front: at % 2 ? 4 : 0 } }, 'float: left; width: 150px; height: 120px');
      }`);

    assert.ok(count(first, isAmber) > 300);
    assert.ok(count(await pictureOf(page, 39), isBlue) > 300);
    assert.ok(count(await run('viewers[0].setView({ front: 1 })'), isGreen) > 300);
    assert.equal(difference(await pictureOf(page, 38), first), 0);
    assert.equal(await page.evaluate('contexts.length'), 1);
  });

  test('it draws in device pixels, and follows a move to another screen', async () => {
    const plain = await run('add(surfaces.sphere())');
    const protocol = await page.context().newCDPSession(page);

    for (const ratio of [2, 3]) {
      const metrics = { width: 640 + ratio, height: 480, deviceScaleFactor: ratio, mobile: false };
      await protocol.send('Emulation.setDeviceMetricsOverride', metrics);
      await page.waitForFunction(`viewers[0].element.shadowRoot.querySelector('canvas').width === ${320 * ratio}`);

      const dense = await pictureOf(page);
      assert.equal(dense.height, 240 * ratio);
      assert.ok(Math.abs(count(dense) / count(plain) / ratio ** 2 - 1) < 0.03);
      assert.equal(await page.evaluate('contexts.at(-1).drawingBufferWidth'), 320 * ratio);
    }
  });

  test('it says when a Content-Security-Policy keeps it from drawing', async () => {
    const strict = await viewerPage();
    await strict.evaluate(`{
      const policy = { httpEquiv: 'Content-Security-Policy', content: "script-src 'none'; style-src 'none'" };
      document.head.append(Object.assign(document.createElement('meta'), policy));
      add(surfaces.sphere());
    }`);

    await strict.getByText("Content-Security-Policy lacks 'unsafe-eval'").waitFor();
  });
});

describe('without WebGL', () => {
  const { viewerPage } = useBrowser(['--disable-3d-apis']);

  test('it says so, and cannot save a picture', async () => {
    const page = await viewerPage();
    await page.evaluate('add(surfaces.sphere())');

    await page.getByText('This plot needs WebGL').waitFor();
    assert.match(await page.evaluate('viewers[0].toPng().catch((error) => error.message)'), /needs WebGL/);
  });
});
