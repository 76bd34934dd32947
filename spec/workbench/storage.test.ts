/** What outlives the page. The samples are what the first release wrote, and every later one must read them. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { changeItem, readItems } from '../../viewer/workbench/storage/items.ts';
import { fromFragment, toFragment } from '../../viewer/workbench/storage/share.ts';
import { changeState, readState } from '../../viewer/workbench/storage/state.ts';
import { useBrowser } from './page.ts';

const STATE_1 =
  '{"version":1,"input":"2*π # µ","dialect":"formula","theme":"dark","fontSize":20,"polygons":10000,"keyboard":"cts"}';
const ITEMS_1 = '{"version":1,"items":{"data(2)":"Set x=3.\\n"}}';
const LINK_1 = '#v=1&d=umath&z=S4uuiLWtiDPSDs7MAzK50qLPN8QCAA';
const JOSS_LINK_1 = '#v=1&d=joss&k=cts&z=C6ksSFUw0jLWAwA';

const site = useBrowser();

function shelfWith(entries) {
  const stored = new Map(Object.entries(entries));
  return { stored, getItem: (key) => stored.get(key) ?? null, setItem: (key, value) => stored.set(key, value) };
}

const linkTo = (text) => `#v=1&d=umath&z=${deflateRawSync(text).toString('base64url')}`;

test('version 1 of the state, the items and the links is read', () => {
  const shelf = shelfWith({ 'umath.workbench': STATE_1, 'umath.joss-items': ITEMS_1 });
  const state = { input: '2*π # µ', dialect: 'formula', theme: 'dark', fontSize: 20, polygons: 10000, keyboard: 'cts' };

  assert.deepEqual(readState(shelf), state);
  assert.deepEqual([...readItems(shelf)], [['data(2)', 'Set x=3.\n']]);
  assert.deepEqual(fromFragment(LINK_1), { dialect: 'umath', input: 'f[x]=x^2+Sin[x]\nf[π]' });
  assert.deepEqual(fromFragment(JOSS_LINK_1), { dialect: 'joss', keyboard: 'cts', input: 'Type 2*3.' });
});

test('a record that cannot be read is set aside before it is replaced', () => {
  for (const json of ['{"version":2,"input":"later"}', '{"version":1,"inp', 'null']) {
    const shelf = shelfWith({ 'umath.workbench': json });
    changeState(shelf, { input: 'new' });

    assert.equal(readState(shelf).input, 'new');
    assert.equal(shelf.stored.get('umath.workbench.unread'), json);
  }
});

test('a field that makes no sense takes its default, and the others stay', () => {
  const json = '{"version":1,"input":"kept","dialect":"constructor","fontSize":-3}';
  const { input, dialect, fontSize } = readState(shelfWith({ 'umath.workbench': json }));
  assert.deepEqual([input, dialect, fontSize], ['kept', 'umath', 16]);
});

test('items are added and removed one at a time', () => {
  const shelf = shelfWith({ 'umath.joss-items': ITEMS_1 });
  changeItem(shelf, 'constructor', 'Set y=1.\n');
  changeItem(shelf, 'data(2)', undefined);
  assert.deepEqual([...readItems(shelf)], [['constructor', 'Set y=1.\n']]);
});

test('a link holds what zlib reads, and gives back any text', () => {
  const long = Array.from({ length: 30_000 }, (_, index) => `${index ** 2}𝑥`).join(' ');
  for (const input of ['', 'µ & 𝑥 = "#%"\n', long]) {
    const fragment = toFragment({ input, dialect: 'exact' });
    assert.equal(inflateRawSync(Buffer.from(fragment.split('z=')[1], 'base64url')).toString(), input);
    assert.deepEqual(fromFragment(fragment), { input, dialect: 'exact' });
  }
});

test('a link that is cut short, too large or too new is refused with its reason', () => {
  for (let length = 4; length < LINK_1.length; length++) {
    assert.match(fromFragment(LINK_1.slice(0, length)).refusal, /damaged/, `${length} characters`);
  }
  assert.match(fromFragment(linkTo(Buffer.alloc(30e6, '1'))).refusal, /10 MB/);
  assert.match(fromFragment(LINK_1.replace('v=1', 'v=2')).refusal, /later release/);
  assert.match(fromFragment(LINK_1.replace('umath', 'toString')).refusal, /dialect/);
  assert.equal(fromFragment('#top'), undefined);
});

test('the input, the dialect and the settings survive a reload', async () => {
  const { page, input, type, text, set, dialect, evaluate } = await site.openWorkbench();
  await dialect('formula');
  await set('Font size', '20');
  await set('Polygons', '5K');
  await set('Theme', 'Dark');
  await type('# µ\nsqrt(49)');
  await page.reload();

  assert.equal(await text(), '# µ\nsqrt(49)');
  assert.equal(await input.evaluate((node) => getComputedStyle(node).fontSize), '20px');
  assert.deepEqual(await evaluate(), ['7']);

  await page.getByRole('menuitem', { name: 'Settings' }).click();
  const chosen = await page.getByRole('menuitemradio', { checked: true }).allTextContents();
  assert.deepEqual(chosen, ['20', '5K', 'Dark', 'Power']);
});

test('with storage blocked, the workbench works and says that it keeps nothing', async () => {
  const init = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('blocked') } })";
  const { status, evaluate } = await site.openWorkbench({ init });

  assert.deepEqual(await evaluate('1+1'), ['2']);
  assert.ok(await status.getByText('cannot keep this input').isVisible());
});

test('a share link that holds HTML shows it as text, and runs nothing', async () => {
  const html = '1+1\n</div><img src=x onerror="window.ran=1"><script>window.ran=1</script>';
  const sender = await site.openWorkbench({ permissions: ['clipboard-read', 'clipboard-write'] });
  await sender.dialect('formula');
  await sender.type(html);
  await sender.menu('File', 'Copy Share Link');
  await sender.says('copied');
  const link = new URL(await sender.page.evaluate(() => navigator.clipboard.readText()));

  // Without the page's own policy, which would hide a fault.
  const { page, log, text, says, evaluate } = await site.openWorkbench({ fragment: link.hash, bypassCSP: true });
  await says(/has not been run|Line 2/);
  assert.equal(await text(), html);
  assert.equal(await page.getByRole('combobox').inputValue(), 'formula');
  assert.equal(await page.locator('#log').textContent(), '');

  await evaluate();
  assert.match(await log.textContent(), /<img src=x/);
  assert.equal(await page.locator('main img[src=x], main script').count(), 0);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test("a link does not cost the reader's own input, and an edit of it survives a reload", async () => {
  const { page, type, text, says } = await site.openWorkbench();
  const address = page.url();
  await type('mine');

  await page.goto(address + LINK_1.slice(0, -5));
  await says('damaged');
  await page.goto(address + linkTo('theirs'));
  await says('came from a link');
  assert.equal(await text(), 'theirs');

  await page.goto(`${address}?again`);
  assert.equal(await text(), 'mine');

  await page.goto(address + linkTo('theirs'));
  await page.keyboard.press('ControlOrMeta+z');
  assert.equal(await text(), 'mine');

  await page.goto(address + linkTo('1'));
  await says('came from a link');
  await page.keyboard.type('+2');
  await page.reload();
  assert.equal(await text(), '1+2');
});
