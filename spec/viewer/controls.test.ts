import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, beforeEach, describe, test } from 'node:test';
import { DEFAULT_VIEW } from '../../viewer/scene/view.ts';
import * as pictures from './pictures.ts';
import { pictureOf, settle, useBrowser } from './stage.ts';

const { count, difference, isAmber, isBlue, isGreen, isInk, isRed, measure, readPng } = pictures;
const { viewerPage } = useBrowser();

const BALL = 'surfaces.sphere()';
const WAVES = 'surfaces.waves(24)';
const SQUARE = 'surfaces.plane()';

/** The one viewer of a page is used again, which spares making a WebGL context for each test. */
async function show(page, plot, { focus = true, ...view } = {}) {
  await page.evaluate(`viewers[0].setPlot(${plot}); viewers[0].setView(${JSON.stringify({ ...DEFAULT_VIEW, ...view })});
    ${focus ? 'viewers[0].focus()' : 'document.activeElement.blur()'}; scrollTo(0, 0)`);

  return pictureOf(page);
}

function assertShift(from, to, [right, down], tolerance = 1.5) {
  const [a, b] = [measure(from), measure(to)];
  const moved = [b.x - a.x, b.y - a.y];

  assert.ok(Math.hypot(moved[0] - right, moved[1] - down) < tolerance, `moved by ${moved}`);
  assert.ok(Math.abs(b.count / a.count - 1) < 0.06, 'keeps its size');
}

function assertGrowth(from, to, low, high) {
  const [a, b] = [measure(from), measure(to)];
  const growth = Math.sqrt(b.count / a.count);

  assert.ok(growth > low && growth < high, `grew by ${growth}`);
  assert.ok(Math.hypot(b.x - a.x, b.y - a.y) < 3, 'stays in its place');
}

/** How far right the nearest corner of the level square is. It follows the hand that turns the plot. */
function nearCorner(picture) {
  const { bottom } = measure(picture);
  const row = picture.data.subarray(4 * picture.width * (bottom - 1));

  return measure({ width: picture.width, height: 1, data: row }).x;
}

describe('keyboard and mouse', () => {
  let page = null;

  before(async () => {
    page = await viewerPage();
    await page.evaluate(`add(${BALL}, { fileName: 'ball.png' })`);
  });

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
    return pictureOf(page);
  }

  async function drag([right, down], button = 'left') {
    await page.mouse.move(150, 120);
    await page.mouse.down({ button });
    await page.mouse.move(150 + right, 120 + down, { steps: 2 });
    await page.mouse.up({ button });
    return pictureOf(page);
  }

  test('w and + come closer, s and - go back', async () => {
    for (const [key, low, high] of [
      ['w', 1.06, 1.12],
      ['s', 0.9, 0.95],
      ['+', 1.2, 1.3],
      ['-', 0.76, 0.83],
    ]) {
      assertGrowth(await show(page, BALL), await press(key, key), low, high);
    }
  });

  test('a and d step aside, and i j k l look, so the plot goes the other way', async () => {
    const ways = { a: [1, 0], d: [-1, 0], j: [1, 0], l: [-1, 0], i: [0, 1], k: [0, -1] };

    for (const [key, [right, down]] of Object.entries(ways)) {
      assertShift(await show(page, BALL), await press(key, key), [17 * right, 17 * down], 4);
    }
  });

  test('arrows turn the plot', async () => {
    const home = await show(page, SQUARE);
    assert.ok(nearCorner(await press('ArrowRight', 'ArrowRight')) > nearCorner(home) + 10);
    assert.ok(nearCorner(await press(...Array(4).fill('ArrowLeft'))) < nearCorner(home) - 10);
    assert.ok(count(await press('r', 'ArrowDown', 'ArrowDown')) > 1.15 * count(home), 'more of the top shows');

    const below = await press(...Array(12).fill('ArrowUp'));
    assert.equal(count(below, isAmber), 0);
    assert.ok(count(below, isBlue) > 3000, 'the underside shows');
    assert.equal(await page.evaluate('scrollY'), 0);
  });

  test('c recolours only the front, x only the back, and each comes round again', async () => {
    const home = await show(page, WAVES);
    const [front, back] = [count(home, isAmber), count(home, isBlue)];
    assert.ok(front > 5000 && back > 300);

    const newFront = await press('c');
    assert.ok(count(newFront, isGreen) > 0.9 * front && count(newFront, isAmber) === 0);
    assert.ok(Math.abs(count(newFront, isBlue) / back - 1) < 0.15);

    const newBoth = await press('x');
    assert.ok(count(newBoth, isRed) > 0.7 * back && count(newBoth, isBlue) === 0);
    assert.ok(count(newBoth, isGreen) > 0.9 * front);

    assert.equal(difference(await press(...'cccccccxxxxxxx'), home), 0);
  });

  test('n draws normals out of the front', async () => {
    const home = await show(page, BALL, { box: false });
    const isDrawn = (r, g, b) => r + g + b < 700;
    const [ball, hairy] = [measure(home, isDrawn), measure(await press('n'), isDrawn)];

    for (const side of ['left', 'top']) assert.ok(ball[side] - hairy[side] >= 3 && ball[side] - hairy[side] < 12);
    for (const side of ['right', 'bottom']) assert.ok(hairy[side] - ball[side] >= 3 && hairy[side] - ball[side] < 12);
    assert.equal(difference(await press('n'), home), 0);
  });

  test('b takes away the box and its labels, and leaves the surface', async () => {
    const home = await show(page, BALL);
    const bare = await press('b');
    const [ball, drawn] = [measure(bare), measure(bare, (r, g, b) => r + g + b < 765)];

    assert.ok(count(home, isInk) > 30);
    assert.ok(drawn.count < 1.06 * ball.count, 'only the ball is left');
    assertShift(home, bare, [0, 0]);
    assert.equal(difference(await press('b'), home), 0);
  });

  test('m draws the edges of the triangles on the surface', async () => {
    const coarse = difference(await show(page, 'surfaces.plane(2)'), await press('m'), 20);
    const home = await show(page, 'surfaces.plane(8)');
    const meshed = await press('m');

    // Eight divisions have 3.4 times the length of edges that two have.
    const ratio = difference(home, meshed, 20) / coarse;
    assert.ok(ratio > 2.8 && ratio < 4.2, `${ratio} times the lines`);
    assertShift(home, meshed, [0, 0]);
    assert.equal(difference(await press('m'), home), 0);
  });

  test('r, the button, a double click and reset() take the camera home, and keep the settings', async () => {
    const home = await show(page, WAVES, { front: 1 });
    const resets = [
      () => page.keyboard.press('r'),
      () => page.getByRole('button', { name: 'Reset the view' }).click(),
      () => page.mouse.dblclick(150, 120),
      () => page.evaluate('viewers[0].reset()'),
    ];

    for (const reset of resets) {
      assert.ok(difference(await press('w', 'j', 'ArrowUp'), home) > 0.1);
      await reset();
      assert.equal(difference(await pictureOf(page), home), 0);
    }
  });

  test('p saves the picture that is on the screen', async () => {
    await show(page, WAVES);
    const shown = await press('c', 'w');
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('p')]);

    assert.equal(download.suggestedFilename(), 'ball.png');
    assert.equal(difference(readPng(readFileSync(await download.path())), shown), 0);
  });

  test('keys do nothing with Ctrl, Alt or Meta, or without the focus; capitals work', async () => {
    const home = await show(page, BALL);
    assert.equal(difference(await press('Control+c', 'Alt+c', 'Meta+c'), home), 0);

    await page.focus('input');
    assert.equal(difference(await press('c', 'w'), home), 0);
    assert.equal(await page.inputValue('input'), 'cw');

    await show(page, BALL);
    assert.ok(count(await press('C'), isGreen) > 3000);
  });

  test('the legend names every key, and works by keyboard alone', async () => {
    await show(page, BALL, { focus: false });
    const legend = page.getByRole('group', { name: 'Legend' });

    await page.focus('input');
    await press(...Array(4).fill('Shift+Tab'), '?');
    const caps = await legend.locator('kbd').allInnerTexts();
    assert.ok(await legend.isVisible());
    assert.deepEqual(
      [...'wasdijklcxnbmrp'].filter((key) => !caps.includes(key)),
      [],
    );

    assert.ok(count(await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter'), isGreen) > 3000);
    assert.ok(await page.getByRole('button', { name: 'Front colour: green' }).isVisible());

    const meshless = await press('Escape');
    assert.ok(await legend.isHidden());
    assert.ok(difference(await press('m'), meshless) > 0.01, 'the focus stays in the viewer');
  });

  test('a drag turns the plot', async () => {
    const home = await show(page, SQUARE, { focus: false });

    assert.ok(nearCorner(await drag([25, 0])) > nearCorner(home) + 10);
    assert.ok(count(await drag([0, 40])) > 1.3 * count(home));
  });

  test('with the right button or Shift the plot follows the pointer', async () => {
    assertShift(await show(page, BALL), await drag([30, -20], 'right'), [30, -20]);

    await page.keyboard.down('Shift');
    assertShift(await show(page, BALL), await drag([-25, 15]), [-25, 15]);
    await page.keyboard.up('Shift');
  });

  test('the wheel zooms a focused viewer, and scrolls the page past any other', async () => {
    const home = await show(page, BALL);
    await page.mouse.move(150, 120);
    await page.mouse.wheel(0, -100);
    await page.waitForFunction(`viewers[0].getView().camera.distance < ${DEFAULT_VIEW.camera.distance}`);
    assertGrowth(home, await pictureOf(page), 1.12, 1.2);
    assert.equal(await page.evaluate('scrollY'), 0);

    await show(page, BALL, { focus: false });
    await page.mouse.wheel(0, 100);
    await page.waitForFunction('scrollY > 0');
    assert.equal(difference(await pictureOf(page), home), 0);
  });
});

describe('touch', () => {
  let page = null;
  let protocol = null;

  before(async () => {
    page = await viewerPage({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } });
    protocol = await page.context().newCDPSession(page);
    await page.evaluate(`add(${BALL})`);
  });
  beforeEach(() => settle(page));

  /** Each finger is [x, y, rightward, downward]. */
  async function swipe(...fingers) {
    const at = (share) => fingers.map(([x, y, dx, dy], id) => ({ id, x: x + share * dx, y: y + share * dy }));

    await protocol.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (const share of [0.5, 1]) {
      await protocol.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
    }
    await protocol.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    return pictureOf(page);
  }

  test('after a tap one finger turns the plot, and the page stays', async () => {
    const home = await show(page, SQUARE, { focus: false });
    await page.touchscreen.tap(150, 120);
    await settle(page);

    assert.ok(count(await swipe([150, 200, 0, -120]), isBlue) > 0.5 * count(home));
    assert.equal(await page.evaluate('scrollY'), 0);
  });

  test('two fingers pan and pinch', async () => {
    assertShift(await show(page, BALL), await swipe([80, 120, 36, 20], [220, 120, 36, 20]), [36, 20], 4);
    assertGrowth(await show(page, BALL), await swipe([100, 120, -20, 0], [200, 120, 20, 0]), 1.35, 1.46);
  });

  test('the settings can be reached without a keyboard', async () => {
    await show(page, BALL);
    await page.getByRole('button', { name: 'Controls' }).tap();
    await page.getByRole('button', { name: 'Front colour' }).tap();
    assert.ok(count(await pictureOf(page), isGreen) > 3000);
    await page.getByRole('button', { name: 'Controls' }).tap();
  });

  test('after a tap elsewhere a swipe scrolls the page', async () => {
    const home = await show(page, SQUARE);
    await page.touchscreen.tap(150, 500);
    await settle(page);

    assert.equal(difference(await swipe([150, 200, 0, -120]), home), 0);
    await page.waitForFunction('scrollY > 0');
  });
});
