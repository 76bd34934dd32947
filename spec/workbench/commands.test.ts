/** The menu commands, the keys and the input window. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { useBrowser } from './page.ts';

const site = useBrowser();

// From mpmath.
const FIRST = '3.448718042031343128'; // 2 + 3!/(1 + π)
const SECOND = '4.909297426825681695'; // 4 + sin 2

test('Evaluate works by Alt+e, Shift+Enter and the button, numbers its outputs and gives the time', async () => {
  const { page, log, status, type, text, evaluate, printedBy } = await site.openWorkbench();
  assert.deepEqual(await evaluate('2+3!/(1+Pi)'), [FIRST]);
  assert.match(await status.textContent(), /Done[\s\S]*\d m?s/);

  await type('f[x]=x^2+Sin[x];f[2]');
  assert.deepEqual(await printedBy(() => page.keyboard.press('Shift+Enter')), [SECOND]);
  assert.equal(await text(), 'f[x]=x^2+Sin[x];f[2]');

  await type('Out[1]\ndepth[n]=If[n==0,0,1+depth[n-1]]; depth[2000]');
  assert.deepEqual(await printedBy(() => page.getByRole('button', { name: 'Evaluate' }).click()), [FIRST, '2000']);
  assert.deepEqual(await log.locator('.row .label').allTextContents(), ['Out[1]', 'Out[2]', 'Out[3]', 'Out[4]']);

  await log.getByRole('button', { name: '2+3!/(1+Pi)' }).click();
  assert.equal(await text(), '2+3!/(1+Pi)');
});

test('Clear works by Alt+c and the button, and Undo takes it back', async () => {
  const { page, type, text, says } = await site.openWorkbench();
  await type('1+1');
  await page.keyboard.press('Alt+c');
  assert.equal(await text(), '');

  await page.keyboard.press('ControlOrMeta+z');
  assert.equal(await text(), '1+1');

  await page.getByRole('button', { name: 'Clear' }).click();
  await page.keyboard.press('Alt+e');
  await says('The input is empty');
});

test('on a Mac keyboard, Option+E evaluates and leaves no accent, and Option+C clears', async () => {
  const init = "Object.defineProperty(navigator, 'platform', { value: 'MacIntel' })";
  const { page, text, printedBy } = await site.openWorkbench({ init });
  const device = await page.context().newCDPSession(page);
  const option = (key, code) => device.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', modifiers: 1, key, code });

  await page.keyboard.insertText('6*7');
  const accent = { text: '´', selectionStart: 1, selectionEnd: 1 };
  const deadKey = () => Promise.all([option('Dead', 'KeyE'), device.send('Input.imeSetComposition', accent)]);
  assert.deepEqual(await printedBy(deadKey), ['42']);
  await page.locator('.cm-content:focus').waitFor();
  assert.equal(await text(), '6*7');

  await option('ç', 'KeyC');
  assert.equal(await text(), '');
  assert.match(await page.getByRole('button', { name: 'Evaluate' }).textContent(), /⌥E/);
});

test('a syntax error is underlined while one types, and placed in the status bar and the output', async () => {
  const { page, last, type, says, evaluate } = await site.openWorkbench();
  const underline = page.locator('.cm-lintRange-error');

  await type('a = 1\n𝑥 + ] 2');
  await says(/Line 2, column 5: .*\]/);
  assert.equal(await underline.textContent(), ']');

  assert.deepEqual(await evaluate(), []);
  assert.match(await last.textContent(), /Error.*2 \| 𝑥 \+ \] 2/s);

  await type('1 + 2');
  await says('Ready');
  assert.equal(await underline.count(), 0);

  await evaluate('1 + nothing');
  await says(/Line 1, column 5: .*nothing/);
  assert.equal(await underline.textContent(), 'nothing');
});

test('the input is highlighted, matches brackets, and completes names with their help', async () => {
  const { page, type, text, evaluate } = await site.openWorkbench();
  await evaluate('(* a (* nested *) note *) velocity = Sqrt[16]');
  await page.locator('.token-built-in', { hasText: 'Sqrt' }).waitFor();
  assert.equal(await page.locator('.token-comment').textContent(), '(* a (* nested *) note *)');
  assert.equal(await page.locator('.token-number').textContent(), '16');
  assert.deepEqual(await page.locator('.cm-matchingBracket').allTextContents(), ['[', ']']);

  await type('1+');
  await page.keyboard.type('sq');
  await page.locator('.cm-completionInfo', { hasText: 'square root' }).waitFor();
  await page.getByRole('option', { name: /^Sqrt/ }).click();
  await page.keyboard.type('vel');
  await page.locator('.cm-completionInfo', { hasText: 'velocity = 4' }).waitFor();
  await page.getByRole('option', { name: 'velocity' }).click();
  assert.equal(await text(), '1+Sqrt[velocity]');

  await page.locator('.token-built-in').hover();
  await page.locator('.cm-tooltip-hover', { hasText: 'square root' }).waitFor();
});

test('a program typed key by key arrives as it was typed', async () => {
  const { page, text } = await site.openWorkbench();
  const program = '(* note *) f[x:t]=(t=Pi;t x)\nco = Pi\n2 co\nf[co]';
  await page.keyboard.type(program, { delay: 15 });
  assert.equal(await text(), program);
});

test('File > Open reads a file and takes its dialect, File > Save writes it, and a binary file is refused', async () => {
  const { page, menu, text, says, evaluate } = await site.openWorkbench();
  async function open(name, buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), menu('File', 'Open')]);
    await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
    await says(name);
  }

  await open('old.umath', Buffer.from('2·3 \x96 1', 'latin1'));
  assert.equal(await text(), '2·3 – 1');

  await open('my roots.formula', Buffer.from('\ufeff# π\r\nsqrt(81)'));
  assert.deepEqual(await evaluate(), ['9']);

  await open('picture.png', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0]));
  await says('not text');
  assert.equal(await text(), '# π\nsqrt(81)');

  const [download] = await Promise.all([page.waitForEvent('download'), menu('File', 'Save')]);
  assert.equal(download.suggestedFilename(), 'my roots.formula');
  assert.equal(readFileSync(await download.path(), 'utf8'), '# π\nsqrt(81)');
});

test('File > Exit ends a calculation and closes the calculator, and the input is kept', async () => {
  const { page, input, menu, type, text, says } = await site.openWorkbench({ init: 'window.close = () => {}' });
  await type('Loop[1]');
  await page.keyboard.press('Alt+e');
  await says('Running');

  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent('close', { timeout: 60_000 }), menu('File', 'Exit')]);
  assert.equal(await input.isVisible(), false);

  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Open it again' }).click()]);
  assert.equal(await text(), 'Loop[1]');
});

test('the Debug menu lists symbols, shows generated code, and forgets', async () => {
  const { page, log, last, menu, type, says, evaluate, printedBy } = await site.openWorkbench();
  await evaluate('cube[x]=x^3; width=12');
  await printedBy(() => menu('Debug', 'View Symbols'));
  const terms = await last.getByRole('term').allTextContents();
  for (const term of ['cube[x]', 'width', 'Pi', 'Sin[z]', 'OutputBase = 10']) assert.ok(terms.includes(term), term);

  await type('n = 0; count[k] = (While[n < k, n = n + 1]; n)');
  await menu('Debug', 'View Generated Code');
  await log.getByRole('heading', { name: 'Generated code' }).waitFor();
  assert.match(await last.locator('.code').first().textContent(), /function f0\(a0\)/);

  await menu('Debug', 'Forget Definitions');
  await evaluate('width');
  await says(/column 1: .*width/);

  await menu('Debug', 'Empty the Output');
  assert.equal(await page.locator('#log').textContent(), '');
  assert.deepEqual(await printedBy(() => page.getByRole('button', { name: '2+3!/(1+Pi)' }).click()), [FIRST]);
});

test('by keyboard alone, Examples > 4 loads the elementary functions and does not run them', async () => {
  const { page, log, text, evaluate } = await site.openWorkbench();
  const keys = ['Shift+Tab', 'Shift+Tab', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown'];
  for (const key of keys) await page.keyboard.press(key);
  assert.equal(await page.locator(':focus').textContent(), '4: Elementary Functions');

  await page.keyboard.press('Enter');
  assert.match(await text(), /^\(\* Elementary Functions/);
  assert.equal(await log.count(), 0);

  await evaluate();
  assert.deepEqual(await evaluate('Coth[1]'), ['1.313035285499331304']); // From mpmath.
});

test('Settings change the font size and the theme, and the theme follows the system until then', async () => {
  const { page, input, last, set, evaluate } = await site.openWorkbench({ colorScheme: 'dark' });
  const style = (locator, name) => locator.evaluate((node, property) => getComputedStyle(node)[property], name);
  const brightness = async () => Number(/\d+/.exec(await style(page.locator('body'), 'backgroundColor'))[0]);
  await evaluate('1');
  assert.ok((await brightness()) < 40);

  await set('Font size', '24');
  await set('Theme', 'Light');
  assert.deepEqual([await style(input, 'fontSize'), await style(last.locator('.value'), 'fontSize')], ['24px', '24px']);
  assert.ok((await brightness()) > 220);
});

test('on a narrow phone, the menus and long outputs stay inside the screen', async () => {
  const viewport = { width: 320, height: 568 };
  const { page, evaluate } = await site.openWorkbench({ viewport, hasTouch: true, isMobile: true });
  const overflowing = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('button, select, .menu, .value, .entry')]
        .filter((node) => node.getBoundingClientRect().right > 320 || node.getBoundingClientRect().left < 0)
        .map((node) => node.textContent),
    );

  await evaluate('2^250');
  for (const name of ['File', 'Examples', 'Debug', 'Settings', 'Help']) {
    await page.getByRole('menuitem', { name, exact: true }).tap();
    await page.getByRole('menu', { name }).waitFor();
    assert.deepEqual(await overflowing(), []);
  }
});
