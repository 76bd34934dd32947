/** Large contours in the workbench, in Chromium, with one core and with all. The time is that of evaluating, without drawing. */
import type { Browser } from 'playwright-core';
import { findChromium, launchBrowser } from '../spec/support/browser.ts';
import { startHost } from '../spec/workbench/host.ts';
import { driverOf } from '../spec/workbench/page.ts';
import { spyOnWorkers } from '../spec/workbench/spy.ts';
import { contourText, LARGE_CONTOURS } from './contours.ts';
import type { Suite } from './harness.ts';

const PAGES = 2;
const PLOTS_A_PAGE = 3;
/** Between the last key of an input and the one that evaluates it. */
const [FIRST_PAUSE_MS, PAUSE_MS] = [1500, 200];

interface Visit {
  readonly times: number[];
  readonly digests: string[];
}

/** Runs before the page's own script. It notes each time, and takes each mesh's digest in place of the viewer. */
function spy(isAlone: boolean): string {
  const prelude = isAlone ? "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 1 });" : '';

  const listener = `(event) => {
    const { plot, answer } = event.data;
    if (answer?.milliseconds) report(answer.milliseconds);
    if (plot) meshes.push(plot), event.stopImmediatePropagation();
  }`;

  return `window.meshes = [];
    ${spyOnWorkers(prelude, listener)}
    window.digest = async () => {
      const { positions, normals, indices } = meshes.pop();
      const sums = await Promise.all([positions, normals, indices].map((array) => crypto.subtle.digest('SHA-1', array)));
      return sums.map((sum) => new Uint8Array(sum)).join();
    };`;
}

async function visit(browser: Browser, address: string, text: string, isAlone: boolean): Promise<Visit> {
  const page = await browser.newPage();
  const found: Visit = { times: [], digests: [] };
  let report = (_: number): void => {};

  // Waiting by looking at the page would take processor time from the plot.
  await page.exposeFunction('report', (milliseconds: number) => report(milliseconds));
  await page.addInitScript(spy(isAlone));
  await page.goto(address);

  for (let plot = 0; plot < PLOTS_A_PAGE; plot++) {
    await driverOf(page).type(text);
    await page.waitForTimeout(plot === 0 ? FIRST_PAUSE_MS : PAUSE_MS);
    const reported = new Promise<number>((resolve) => {
      report = resolve;
    });
    await page.keyboard.press('Alt+e');
    found.times.push(await reported);
    found.digests.push(await page.evaluate('digest()'));
  }

  await page.close();
  return found;
}

export async function compareCores(browser: Browser, address: string, text: string): Promise<string> {
  const [one, all]: Visit[][] = [[], []];
  for (let round = 0; round < PAGES; round++) {
    for (const visits of [one, all]) visits.push(await visit(browser, address, text, visits === one));
  }
  if (new Set([...one, ...all].flatMap(({ digests }) => digests)).size > 1) {
    throw new Error('The workers give another mesh than one worker does.');
  }

  function report(pick: (times: number[]) => number[]): string {
    const [alone, shared] = [one, all].map((visits) => Math.min(...visits.flatMap(({ times }) => pick(times))));
    return `${Math.round(alone)} ms on one core, and ${(alone / shared).toFixed(2)}x faster on all`;
  }
  return `a page's first plot ${report((times) => times.slice(0, 1))}; later ones ${report((times) => times.slice(1))}`;
}

const suite: Suite = async function* () {
  try {
    findChromium();
  } catch {
    yield 'Chromium was not found, so the workbench is not measured.';
    return;
  }

  const [browser, host] = await Promise.all([launchBrowser(), startHost()]);
  try {
    for (const { name, text, reach } of LARGE_CONTOURS) {
      yield `${name}, 384³: ${await compareCores(browser, `${host.origin}/dist/workbench/`, contourText(text, reach, 384))}`;
    }
  } finally {
    await browser.close();
    host.close();
  }
};

export default suite;
