/** The code cache, and the short cut that JOSS files take. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { COMMAND, scratchFolder, umath } from '../support/command.ts';

/** Writes a letter for each script: its cache was accepted, refused or not given. */
const SPY = `const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...operands) {
      super(...operands);
      require('node:fs').writeSync(2, { false: 'a', true: 'r', undefined: 'n' }[this.cachedDataRejected]);
    }
  };`;

/** Evaluates, and tells what became of the caches. */
function cachesOf(command, cwd, UMATH_CACHE, NODE_OPTIONS = '') {
  writeFileSync(join(cwd, 'spy.cjs'), SPY);
  const options = { cwd, env: { ...process.env, UMATH_CACHE, NODE_OPTIONS }, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['-r', './spy.cjs', command, '-e', '6*7'], options);
  assert.deepEqual([status, stdout], [0, '42\n']);
  return [...new Set(stderr)].join('');
}

test("the build's cache is accepted, and then no other is made", (context) => {
  const cwd = scratchFolder(context);
  assert.equal(cachesOf(COMMAND, cwd, 'cache'), 'a');
  assert.deepEqual(readdirSync(cwd), ['spy.cjs']);
  assert.equal(cachesOf(COMMAND, cwd, 'cache', '--max-old-space-size=500'), 'a');
});

test('another Node makes its own cache once, and runs without one that is unwanted, unwritable or cut short', (context) => {
  const cwd = scratchFolder(context);
  for (const name of ['cli.cjs', 'command.cjs']) cpSync(join(dirname(COMMAND), name), join(cwd, name));
  assert.equal(cachesOf('cli.cjs', cwd, ''), 'n');
  assert.equal(cachesOf('cli.cjs', cwd, join('spy.cjs', 'below')), 'n');

  assert.equal(cachesOf('cli.cjs', cwd, 'cache'), 'a');
  const [path, ...others] = readdirSync(join(cwd, 'cache')).map((name) => join(cwd, 'cache', name));
  assert.deepEqual(others, []);
  const { mtimeMs } = statSync(path);
  assert.equal(cachesOf('cli.cjs', cwd, 'cache'), 'a');
  assert.equal(statSync(path).mtimeMs, mtimeMs);

  truncateSync(path, 1000);
  assert.match(cachesOf('cli.cjs', cwd, 'cache'), /[rn]/);
});

test('a JOSS file that outlasts its trial, or stores an item, types and stores once', (context) => {
  const items = scratchFolder(context);
  const joss = (text) => umath(['joss', '--items', items, '-e', `Type "first".\n${text}`]);

  const long = joss('1.1 Set s=s+1.\nSet s=0.\nDo part 1 for k=1(1)30000000.\nType s/1000.');
  assert.match(long.stdout, /^first\n *s\/1000 = +30000\n$/);

  const { status, stdout } = joss('Set x=7.\nStore x as seven.');
  assert.deepEqual([status, stdout.match(/first/g).length], [0, 1]);
  assert.match(readFileSync(join(items, 'seven.joss'), 'utf8'), /x ?= ?7/);
});
