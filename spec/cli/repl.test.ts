/** The REPL, on a real pseudo-terminal where util-linux's `script` can make one, and on pipes. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { COMMAND, converse, scratchFolder, umath } from '../support/command.ts';

const skip = !/util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

async function terminal(context, env = {}) {
  const settings = {
    NODE: process.execPath,
    UMATH: COMMAND,
    UMATH_HISTORY: '',
    TERM: 'xterm',
    NO_COLOR: '1',
    SHELL: '/bin/sh',
    ...env,
  };
  const repl = converse(context, 'script', ['-qec', 'stty cols 100; exec "$NODE" "$UMATH"', '/dev/null'], settings);
  await repl.see(/In\[1\]:= /);
  return repl;
}

test('Ctrl-C stops Loop[1] and keeps the definitions', { skip }, async (context) => {
  const { type, see, exited } = await terminal(context);
  type('f[x]=x+a; a=1;\r');
  type('a=100; Loop[a=a+1; a<103]; a\r');
  await see(/Out\[1\]= 103[\s\S]*In\[2\]:= /);

  type('a=0; f[x]=0; Loop[1]\r');
  await see(/Loop\[1\]\r/);
  type('\x03');
  await see(/ABORTED[\s\S]*In\[2\]:= /);
  type('f[1]\r');
  await see(/Out\[2\]= 104/);
  type('\x04');
  assert.equal(await exited, 0);
});

test('Ctrl-C at the prompt drops an unfinished input', { skip }, async (context) => {
  const { type, see } = await terminal(context);
  type('(1+\r');
  await see(/… /);
  type('22\x03');
  await see(/In\[1\]:= /);
  type('5\r');
  await see(/Out\[1\]= 5\r/);
});

test("Tab completes built-ins and the user's names", { skip }, async (context) => {
  const { type, see } = await terminal(context);
  type('velocity=4\r');
  await see(/In\[2\]:= /);
  type('Factor');
  await see(/Factor/);
  type('\t');
  await see(/ial\[/);
  type('velo');
  await see(/velo/);
  type('\t');
  await see(/city/);
  type(']\r');
  await see(/Out\[2\]= 24/);
});

test('history lasts from one run to the next', { skip }, async (context) => {
  const env = { UMATH_HISTORY: join(scratchFolder(context), 'history') };
  const first = await terminal(context, env);
  first.type('6*7\r');
  await first.see(/42/);

  const second = await terminal(context, env);
  second.type('\x1b[A\r');
  await second.see(/Out\[1\]= 42/);
});

test('colour comes only without NO_COLOR', { skip }, async (context) => {
  for (const [NO_COLOR, coloured] of [
    ['', true],
    ['1', false],
  ]) {
    const { type, see } = await terminal(context, { NO_COLOR });
    type('1/0\r');
    assert.equal((await see(/[\s\S]*Division/)).includes('[31m'), coloured);
  }
});

test('inputs continue over lines, errors do not end the run, and ? explains', () => {
  const input = ['f[x]=(', 'x+', '1)', '1/0', 'f[k]', '?Sin', '?f', '?*^', '?Le*', '?Sinn', '?', 'exit', '99'].join(
    '\n',
  );
  const { status, stdout, stderr } = umath(['-i', '-e', 'k=2;'], { input });

  assert.equal(status, 0);
  assert.match(stderr, /^DOMAIN error/);
  const expected = [
    /Out\[1\]= 3/,
    /Sin\[z\]\n {2}The sine/,
    /f\[x\]=\( x\+ 1\)/,
    /Scale\[a, n\]/,
    /Less +LessEqual\n/,
    /Did you mean Sin\?/,
  ];
  for (const pattern of [...expected, /Functions\n[\s\S]*Constants\n[\s\S]*Yours\n {2}k = 2/])
    assert.match(stdout, pattern);
  assert.doesNotMatch(stdout, /99/);
});
