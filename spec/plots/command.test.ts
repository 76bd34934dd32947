/** Plots through the built command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { validateBytes } from 'gltf-validator';
import { PNG } from 'pngjs';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { launchBrowser } from '../support/browser.ts';
import { COMMAND } from '../support/command.ts';
import { assertNear, cube, volumeOf } from './meshes.ts';

const SPHERE = `ContourPlot3D[x^2+y^2+z^2==1,${cube(1.2, 30)}]`;
const root = mkdtempSync(join(tmpdir(), 'umath-plots-'));
after(() => rmSync(root, { recursive: true }));

/** An empty folder, which is also the command's home and its place for temporary files. */
function workplace(prefix = 'case') {
  const folder = mkdtempSync(join(root, prefix));
  const path = (name) => join(folder, name);
  const env = { ...process.env, HOME: root, TMPDIR: folder, BROWSER: path('no-browser') };
  const run = (words, input = '') =>
    spawnSync(process.execPath, [COMMAND, ...words], { cwd: folder, env, input, encoding: 'utf8' });
  return { folder, path, env, run, read: (name) => readFileSync(path(name)) };
}

function volumeOfGeometry({ attributes, index }) {
  const positions = attributes.position.array;
  return volumeOf({ positions, indices: index?.array ?? Array.from({ length: positions.length / 3 }, (_, at) => at) });
}

test('-o writes each format, and other programs read the sphere back', async () => {
  const { run, read } = workplace();
  for (const extension of ['stl', 'obj', 'ply', 'glb', 'png']) {
    const { status, stdout, stderr } = run(['-e', SPHERE, '-o', `ball.${extension}`]);
    assert.deepEqual([status, stdout, stderr], [0, '', '']);
  }

  const bytes = (name) => new Uint8Array(read(name));
  const geometries = [
    new STLLoader().parse(bytes('ball.stl').buffer),
    new PLYLoader().parse(bytes('ball.ply').buffer),
    new OBJLoader().parse(read('ball.obj').toString()).children[0].geometry,
  ];
  for (const geometry of geometries) assertNear(volumeOfGeometry(geometry), (4 * Math.PI) / 3, 0.03);
  assert.equal((await validateBytes(bytes('ball.glb'))).issues.numErrors, 0);

  const { data, width, height } = PNG.sync.read(read('ball.png'));
  const [red, , blue] = data.subarray(4 * (width * (height / 2) + width / 2));
  assert.ok(red > blue + 50, 'the middle of the picture is not the orange outside');
});

test('a script writes a page that draws, prints its path, and overwrites nothing', async () => {
  const { run, read, path } = workplace();
  writeFileSync(path('ball.umath'), `1+1\n${SPHERE}\n`);
  writeFileSync(path('ball.html'), 'mine');

  assert.equal(run(['ball.umath']).stdout, '2\nball-2.html\n');
  assert.equal(read('ball.html').toString(), 'mine');
  assert.equal(run([], SPHERE).stdout, 'plot.html\n');
  assert.deepEqual(JSON.parse(run(['--json', '-e', SPHERE]).stdout).files, ['plot-2.html']);

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 } });
    await page.goto(pathToFileURL(path('ball-2.html')).href);
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
    const [red, , blue] = PNG.sync.read(await page.screenshot()).data.subarray(4 * (400 * 150 + 200));
    assert.ok(red > blue + 50, 'the middle of the page is not the orange outside');
  } finally {
    await browser.close();
  }
});

test('several plots go into one page, or into files side by side', () => {
  const { run, read, path, folder } = workplace();
  for (const name of ['a.stl', 'a-2.stl']) writeFileSync(path(name), 'old');

  assert.match(run(['-e', `${SPHERE};${SPHERE}`, '-o', 'a.stl']).stderr, /2 plots are in a\.stl, a-3\.stl/);
  assert.deepEqual(read('a.stl'), read('a-3.stl'));
  assert.equal(read('a-2.stl').toString(), 'old');

  run(['-e', `${SPHERE};${SPHERE}`, '-o', 'b.html']);
  assert.equal(
    read('b.html')
      .toString()
      .match(/<figure data-plot/g).length,
    2,
  );
  assert.equal(readdirSync(folder).length, 4);
});

test('a failure says why, and leaves the named file alone', () => {
  const { run, read, path } = workplace();
  const empty = `ContourPlot3D[x^2+1,${cube(1, 4)}]`;
  writeFileSync(path('a.stl'), 'old');
  mkdirSync(path('folder.png'));

  for (const [text, output, status, message] of [
    [SPHERE, 'a.jpg', 2, /must end in one of \.html/],
    [SPHERE, 'missing/a.png', 1, /Cannot write missing\/a\.png: there is no such file or folder/],
    [SPHERE, 'folder.png', 1, /it is a folder/],
    ['1+1', 'a.stl', 1, /draws no plot/],
    [empty, 'a.stl', 1, /no surface to write.*sign never changes/],
    [`${SPHERE}; 1/0`, 'a.stl', 1, /DOMAIN/],
    [empty, 'a.html', 0, /^The plot is empty\. .*sign never changes/],
  ]) {
    const result = run(['-e', text, '-o', output]);
    assert.equal(result.status, status, output);
    assert.match(result.stderr, message);
    assert.doesNotMatch(result.stderr, /\n +at /);
  }
  assert.equal(read('a.stl').toString(), 'old');
});

test('the REPL hands the page to BROWSER as one argument', { skip: process.platform === 'win32' }, () => {
  const { run, read, path, env } = workplace('a b $x; ');
  assert.match(run(['-i'], `${SPHERE}\n`).stderr, /No browser could be started/);

  env.BROWSER = path('browser');
  writeFileSync(env.BROWSER, '#!/bin/sh\nprintf "%s\\n" "$@" > opened\n', { mode: 0o755 });
  const { stdout, stderr } = run(['-i'], `${SPHERE}\n`);
  const [page, ...rest] = read('opened').toString().trimEnd().split('\n');

  assert.deepEqual([rest, stderr], [[], '']);
  assert.ok(existsSync(page) && page.endsWith('plot.html') && stdout.includes(page));
});

test('a flat plot goes to .svg, and a format that cannot hold a plot leaves no file', () => {
  const { run, read, path } = workplace();
  assert.equal(run(['--dialect', 'formula', '-e', 'plot(sin(x), x, 0, pi)', '-o', 'sine.svg']).status, 0);
  assert.match(String(read('sine.svg')), /^<svg .*>sin\(x\)<\/text>/s);

  const { status, stderr } = run(['-e', `Plot[x,{x,0,1}]; ${SPHERE}`, '-o', 'both.svg']);
  assert.deepEqual([status, existsSync(path('both.svg'))], [1, false]);
  assert.match(stderr, /holds a flat plot, not a surface/);
});
