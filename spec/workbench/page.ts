/** Drives the built workbench in Chromium as a person would: by roles, names and keys. */
import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import { launchBrowser } from '../support/browser.ts';
import { startHost } from './host.ts';

/** Starts a browser and a static host for one test file. A test fails if one of its pages throws. */
export function useBrowser() {
  const contexts = [];
  const thrown = [];
  const site = {
    browser: undefined,
    host: undefined,

    /** A page in a new profile, with empty storage. */
    async newPage(options = {}) {
      const context = await site.browser.newContext({ viewport: { width: 900, height: 640 }, ...options });
      context.on('weberror', (error) => thrown.push(error.error()));
      context.setDefaultTimeout(60_000);
      contexts.push(context);
      return context.newPage();
    },

    async openWorkbench({ fragment = '', init = undefined, ...options } = {}) {
      const page = await site.newPage(options);
      if (init) await page.addInitScript(init);
      await page.goto(`${site.host.origin}/dist/workbench/${fragment}`);
      return driverOf(page);
    },
  };

  before(async () => {
    [site.browser, site.host] = await Promise.all([launchBrowser(), startHost()]);
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    assert.deepEqual(thrown.splice(0), []);
  });
  after(async () => {
    await site.browser?.close();
    site.host?.close();
  });
  return site;
}

export function driverOf(page) {
  const input = page.getByRole('textbox', { name: 'Input' });
  const log = page.getByRole('log');
  const status = page.getByRole('status');
  const entries = log.locator('article');

  /** Waits until the log has more than `count` entries and nothing runs. */
  const settled = (count) =>
    page.waitForFunction(
      (least) => document.querySelectorAll('#log article').length > least && document.querySelector('#progress').hidden,
      count,
    );

  const driver = {
    page,
    input,
    log,
    status,
    last: entries.last(),

    text: () =>
      input.evaluate((content) =>
        content.querySelector('.cm-placeholder')
          ? ''
          : [...content.children].map((line) => line.textContent).join('\n'),
      ),
    says: (pattern) => status.filter({ hasText: pattern }).waitFor(),
    dialect: (name) => page.getByRole('combobox', { name: 'Dialect' }).selectOption(name),

    async type(text) {
      await input.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    },

    /** Does something that makes an entry, and gives the lines that it printed. */
    async printedBy(action) {
      const count = await entries.count();
      await action();
      await settled(count);
      return driver.last.locator('.value, .typed').allTextContents();
    },

    async evaluate(text) {
      if (text !== undefined) await driver.type(text);
      return driver.printedBy(() => page.keyboard.press('Alt+e'));
    },

    async menu(title, name) {
      await page.getByRole('menuitem', { name: title, exact: true }).click();
      await page.getByRole('menu').getByRole('menuitem', { name }).click();
    },

    async set(group, name) {
      await page.getByRole('menuitem', { name: 'Settings' }).click();
      await page.getByRole('group', { name: group }).getByRole('menuitemradio', { name, exact: true }).click();
      await page.keyboard.press('Escape');
    },
  };
  return driver;
}

/** Waits until a viewer's canvas shows a surface: the box and the labels are grey, and a surface is not. */
export async function isPainted(canvas) {
  await canvas.scrollIntoViewIfNeeded();
  await canvas.page().waitForFunction(
    (node) => {
      const { data } = node.getContext('2d').getImageData(0, 0, node.width || 1, node.height || 1);
      return data.filter((red, index) => index % 4 === 0 && Math.abs(red - data[index + 2]) > 80).length > 500;
    },
    await canvas.elementHandle(),
  );
}
