/** The package as `npm pack` makes it, installed in an empty folder. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { converse } from './support/command.ts';

const cwd = mkdtempSync(join(tmpdir(), 'umath-package-'));
const command = join(cwd, 'node_modules', 'umath', 'dist', 'cli.cjs');
let packed;

const npm = (operands, options) =>
  execFileSync('npm', operands, { encoding: 'utf8', shell: process.platform === 'win32', ...options });
const node = (...operands) => execFileSync(process.execPath, operands, { cwd, encoding: 'utf8' });

before(() => {
  [packed] = JSON.parse(npm(['pack', '--json', '--ignore-scripts', '--pack-destination', cwd]));
  writeFileSync(join(cwd, 'package.json'), '{}');
  npm(['install', '--offline', '--no-audit', '--no-fund', `./${packed.filename}`], { cwd });
});
after(() => rmSync(cwd, { recursive: true, force: true }));

test('it holds the build, the licences and the README, and nothing else', () => {
  const paths = packed.files.map(({ path }) => path);
  assert.deepEqual(paths.filter((path) => !path.startsWith('dist/')).sort(), ['LICENSE', 'README.md', 'package.json']);
  assert.match(readFileSync(join(cwd, 'node_modules/umath/dist/THIRD-PARTY-LICENCES.txt'), 'utf8'), /^decimal\.js /m);
});

test('the command computes, exports a plot and builds a module', () => {
  assert.equal(npm(['exec', '--offline', '--', 'umath', '-e', '6*7'], { cwd }), '42\n');

  node(command, '-e', 'ContourPlot3D[x^2+y^2+z^2-1, {x,-2,2,8}, {y,-2,2,8}, {z,-2,2,8}]', '-o', 'ball.html');
  assert.match(readFileSync(join(cwd, 'ball.html'), 'utf8'), /<script/);

  writeFileSync(join(cwd, 'f.umath'), 'f[x]=x!');
  node(command, 'build', 'f.umath', '-o', 'f.mjs');
  assert.equal(node('-e', "import('./f.mjs').then(({ f }) => console.log(String(f(5))))"), '120\n');
});

test('it serves the workbench', async (context) => {
  const { see } = converse(context, process.execPath, [command, 'serve', '--port', '0']);
  const address = await see(/http:\/\/[\w.]+:\d+\//);
  assert.match(await (await fetch(address)).text(), /µMath/);
});

test('import and require both work', () => {
  const use = "console.log(umath.createCalculator().evaluate('2^70').text, String(umath.compile('2x')(4)))";
  assert.equal(node('-e', `const umath = require('umath'); ${use}`), `${2n ** 70n} 8\n`);
  assert.equal(
    node('--input-type=module', '-e', `import * as umath from 'umath'; import 'umath/viewer'; ${use}`),
    `${2n ** 70n} 8\n`,
  );
});

test('the type declarations need no other package', () => {
  const source = `
    import { compile, createCalculator, UMathError } from 'umath';
    import { createViewer } from 'umath/viewer';
    const result = createCalculator({ dialect: 'exact', switches: ['/O:F'] }).evaluate('1');
    export const real: number = compile('x', { params: ['x'] })(1);
    export const imaginary: number = compile('x', { complex: true })(1).im;
    export const code: string = new UMathError('IO', result.text).code;
    export const show = () => createViewer(document.body, result.plots[0]);
    // @ts-expect-error
    createCalculator({ dialect: 'basic' });`;
  writeFileSync(join(cwd, 'use.mts'), source);
  assert.equal(
    node(resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.mts'),
    '',
  );
});
