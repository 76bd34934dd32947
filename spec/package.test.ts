/** The package, installed in an empty folder from the tarball of `npm pack` and from a git URL. npm runs only in copies. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { converse } from './support/command.ts';

const root = mkdtempSync(join(tmpdir(), 'umath package '));
const repository = join(root, 'repository');
after(() => rmSync(root, { recursive: true, force: true }));

/** What `npm test` or a git hook puts in the environment would lead back to this clone. */
const OF_THIS_CLONE = /^(npm_config_local_prefix|npm_package_.*|init_cwd|git_(dir|index_file|work_tree))$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THIS_CLONE.test(name)));

const run = (cwd, program, operands, options) =>
  execFileSync(program, operands, { cwd, env, encoding: 'utf8', stdio: 'pipe', ...options });
const npm = (cwd, ...operands) => run(cwd, 'npm', operands, { shell: process.platform === 'win32' });
const git = (cwd, ...operands) => run(cwd, 'git', ['-c', 'user.name=test', '-c', 'user.email=', ...operands]);

function copySources(to) {
  for (const path of git('.', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path !== '' && existsSync(path)) cpSync(path, join(to, path));
  }
}

/** Each gives what `npm install` is to be given. */
const ORIGINS = {
  'a tarball'(cwd) {
    const clone = join(root, 'clone');
    copySources(clone);
    cpSync('dist', join(clone, 'dist'), { recursive: true });

    // Some versions of npm run `prepare` whatever they are told, and this copy is built already.
    const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
    writeFileSync(
      join(clone, 'package.json'),
      JSON.stringify({ ...manifest, scripts: { ...scripts, prepare: undefined } }),
    );
    const [{ filename }] = JSON.parse(npm(clone, 'pack', '--json'));
    cpSync(join(clone, filename), join(cwd, filename));
    return `./${filename}`;
  },

  'a git URL'() {
    copySources(repository);
    git(repository, 'init');
    git(repository, 'add', '.');
    git(repository, 'commit', '--no-gpg-sign', '--no-verify', '-m', 'The sources');
    return `git+${pathToFileURL(repository)}`;
  },
};

for (const [origin, prepare] of Object.entries(ORIGINS)) {
  describe(`installed from ${origin}`, () => {
    const cwd = join(root, origin);
    const installed = join(cwd, 'node_modules', 'umath');
    const command = join(installed, 'dist', 'cli.cjs');
    const node = (...operands) => run(cwd, process.execPath, operands);

    before(() => {
      mkdirSync(cwd);
      writeFileSync(join(cwd, 'package.json'), '{}');
      npm(cwd, 'install', '--prefer-offline', '--no-audit', '--no-fund', prepare(cwd));
    });

    test('it holds the build, the licences and the README, and nothing else', () => {
      assert.deepEqual(readdirSync(installed).sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
      assert.deepEqual(
        readdirSync(join(cwd, 'node_modules')).filter((name) => name[0] !== '.'),
        ['umath'],
      );
      assert.match(readFileSync(join(installed, 'dist', 'THIRD-PARTY-LICENCES.txt'), 'utf8'), /^decimal\.js /m);

      const paths = readdirSync(join(installed, 'dist'), { recursive: true });
      assert.equal(paths.filter((path) => path.endsWith('.cache')).length, 1);
      assert.deepEqual(
        paths.filter((path) => /(\.built|\.map|(?<!\.d)\.ts)$/.test(path)),
        [],
      );
      const bytes = paths.reduce((sum, path) => sum + statSync(join(installed, 'dist', path)).size, 0);
      assert.ok(bytes < 12e6, `${bytes} bytes`);
    });

    test('the command computes in each dialect and in its REPL, and builds a module', () => {
      assert.equal(npm(cwd, 'exec', '--offline', '--', 'umath', '-e', '6*7'), '42\n');
      assert.equal(node(command, '-d', 'formula', '-e', 'max(2, 3)'), '3\n');
      assert.equal(node(command, 'exact', '1/4+1/4'), '0.5\n');
      assert.match(node(command, 'joss', '-e', 'Type 2+2.'), /2\+2 = +4\n/);
      assert.match(node(command, '-i', '-e', '6*7'), /Out\[1\]= 42/);

      writeFileSync(join(cwd, 'f.umath'), 'f[x]=x!');
      node(command, 'build', 'f.umath', '-o', 'f.mjs');
      assert.equal(node('-e', "import('./f.mjs').then(({ f }) => console.log(String(f(5))))"), '120\n');
    });

    test('it exports a page, and a large contour on threads', () => {
      const ball = (count) => `ContourPlot3D[x^2+y^2+z^2-1, {x,-2,2,${count}}, {y,-2,2,${count}}, {z,-2,2,${count}}]`;
      node(command, '-e', ball(8), '-o', 'ball.html');
      assert.match(readFileSync(join(cwd, 'ball.html'), 'utf8'), /<script/);

      // A plot does without a thread that fails, so the threads are watched.
      const spy = `process.on('worker', (worker) => {
        console.log('thread');
        worker.on('error', console.log);
      });`;
      writeFileSync(join(cwd, 'spy.cjs'), spy);
      // A recursion cannot be pruned. With so many cells to sample, threads start at once, however fast the machine is.
      const waves = `saw[t]=If[t>1, saw[t-1], t]
        ContourPlot3D[Sin[x y]+Sin[y z]+Sin[z x]-saw[z+3]-2, {x,-3,3,240}, {y,-3,3,240}, {z,-3,3,240}]`;
      const operands = ['-r', './spy.cjs', command, '-e', waves, '-o', 'waves.stl'];
      assert.equal(run(cwd, process.execPath, operands, { env: { ...env, UMATH_THREADS: '2' } }), 'thread\n');

      const stl = readFileSync(join(cwd, 'waves.stl'));
      assert.ok(stl.length > 1e6);
      assert.equal(stl.length, 84 + 50 * stl.readUInt32LE(80));
    });

    test('it serves the workbench', async (context) => {
      const { see } = converse(context, process.execPath, [command, 'serve', '--port', '0']);
      const address = await see(/http:\/\/[\w.]+:\d+\//);
      assert.match(await (await fetch(address)).text(), /µMath/);
      assert.match(await (await fetch(`${address}workbench.js`)).text(), /ContourPlot3D/);
    });

    test('import and require both work', () => {
      const use = "console.log(umath.createCalculator().evaluate('2^70').text, String(umath.compile('2x')(4)))";
      assert.equal(node('-e', `const umath = require('umath'); ${use}`), `${2n ** 70n} 8\n`);
      assert.equal(
        node('--input-type=module', '-e', `import * as umath from 'umath'; import 'umath/viewer'; ${use}`),
        `${2n ** 70n} 8\n`,
      );
    });

    test('a program can export a plot', () => {
      const program = `import { readFileSync } from 'node:fs';
        import { createCalculator } from 'umath';
        import { formatOf } from 'umath/export';
        const { plots } = createCalculator().evaluate('ParametricPlot3D[{u,v,0},{u,0,1,2},{v,0,1,3}]');
        const pageScript = readFileSync(new URL(import.meta.resolve('umath/export/page.js')), 'utf8');
        const bytes = (name) => Buffer.concat([...formatOf(name).write(plots, { pageScript })]);
        console.log(String(bytes('a.stl').length), String(bytes('a.html').includes('<script')));`;
      assert.equal(node('--input-type=module', '-e', program), `${84 + 50 * 12} true\n`);
    });

    test('the type declarations need no other package', () => {
      const source = `
    import { compile, createCalculator, UMathError } from 'umath';
    import { formatOf } from 'umath/export';
    import { createViewer } from 'umath/viewer';
    const result = createCalculator({ dialect: 'exact', switches: ['/O:F'] }).evaluate('1');
    export const real: number = compile('x', { params: ['x'] })(1);
    export const imaginary: number = compile('x', { complex: true })(1).im;
    export const code: string = new UMathError('IO', result.text).code;
    export const show = () => createViewer(document.body, result.plots[0]);
    export const chunks: Iterable<Uint8Array> = formatOf('a.stl').write(result.plots);
    // @ts-expect-error
    createCalculator({ dialect: 'basic' });`;

      writeFileSync(join(cwd, 'use.mts'), source);
      writeFileSync(
        join(cwd, 'use.cts'),
        "import umath = require('umath'); export const real: number = umath.compile('x')(1);",
      );
      const tsc = resolve('node_modules/typescript/bin/tsc');
      assert.equal(node(tsc, '--noEmit', '--strict', '--module', 'node16', 'use.mts', 'use.cts'), '');
    });
  });
}
