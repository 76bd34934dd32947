/** A page in real Chromium with the viewer as `umath`, the test meshes as `surfaces`, and counts of WebGL calls. */
import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import { bundleForPage, launchBrowser } from '../support/browser.ts';
import { readPng } from './pictures.ts';

const PRELUDE = `
  window.viewers = [];
  window.contexts = [];
  window.calls = { drawElements: 0, createBuffer: 0, deleteBuffer: 0 };

  for (const name of Object.keys(calls)) {
    const original = WebGLRenderingContext.prototype[name];
    WebGLRenderingContext.prototype[name] = function (...args) {
      calls[name]++;
      return original.apply(this, args);
    };
  }

  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (type, ...args) {
    const context = getContext.call(this, type, ...args);
    if (context && type !== '2d') contexts.push(context);
    return context;
  };

  window.add = (plot, options, style = 'width: 320px; height: 240px') => {
    const container = document.createElement('div');
    container.style.cssText = style;
    document.querySelector('main').append(container);
    viewers.push(umath.createViewer(container, plot, options));
  };

  window.clear = () => {
    for (const viewer of viewers.splice(0)) viewer.close();
    document.querySelector('main').replaceChildren();
    document.activeElement.blur();
    scrollTo(0, 0);
  };`;

const MARKUP = `<!doctype html><meta name="viewport" content="width=device-width, initial-scale=1">
  <body style="margin: 0; min-height: 3000px"><main></main><input>`;

export const settle = (page) => page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');

/** What a viewer's canvas shows once the next frame is over. Reading it does not make the viewer draw. */
export async function pictureOf(page, number = 0) {
  await settle(page);
  const address = await page.evaluate(
    `document.querySelectorAll('.umath-viewer')[${number}].shadowRoot.querySelector('canvas').toDataURL()`,
  );

  return readPng(Buffer.from(address.split(',')[1], 'base64'));
}

/** Starts a browser for the tests of a file. An exception in any of its pages fails the test that caused it. */
export function useBrowser(switches = []) {
  const errors = [];
  let browser = null;
  let scripts = null;

  before(async () => {
    [browser, ...scripts] = await Promise.all([
      launchBrowser(switches),
      bundleForPage(new URL('../../viewer/index.ts', import.meta.url), 'umath'),
      bundleForPage(new URL('./surfaces.ts', import.meta.url), 'surfaces'),
    ]);
  });
  afterEach(() => assert.deepEqual(errors.splice(0), []));
  after(() => browser?.close());

  async function blankPage(options = {}) {
    const page = await browser.newPage({ viewport: { width: 640, height: 480 }, ...options });

    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    return page;
  }

  async function viewerPage(options = {}) {
    const page = await blankPage(options);

    await page.setContent(MARKUP);
    for (const content of [PRELUDE, ...scripts]) await page.addScriptTag({ content });
    return page;
  }

  return { blankPage, viewerPage };
}
