/** `umath joss`, as built in dist/. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { COMMAND } from '../support/command.ts';

const folder = mkdtempSync(join(tmpdir(), 'umath joss '));
const options = { cwd: folder, env: { ...process.env, UMATH_JOSS_ITEMS: join(folder, 'usual') } };
after(() => rmSync(folder, { recursive: true }));

function umath(argv, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...argv], { ...options, input });
  return { status, out: String(stdout).replace(/ +/g, ' ').replace(/^ /gm, ''), errors: String(stderr) };
}

function converse() {
  const child = spawn(process.execPath, [COMMAND, 'joss'], options);
  let heard = '';
  child.stdout.on('data', (bytes) => {
    heard += bytes;
  });

  async function until(pattern) {
    while (!pattern.test(heard)) await once(child.stdout, 'data');
  }
  return { child, until };
}

test('piped lines go on after an error reply, and the status is 1', () => {
  assert.deepEqual(umath(['joss'], 'Type 1.\nEnd.\nType x.'), { status: 0, out: '1 = 1\n', errors: '' });
  assert.deepEqual(umath(['-d', 'joss'], 'type 1.\nType 2.'), { status: 1, out: 'Eh?\n2 = 2\n', errors: '' });
});

test("a file's Eh? is explained on standard error, with its place", () => {
  writeFileSync(join(folder, 'my typo.JOSS'), 'x=4\nType sqr(x).\n');
  const { status, out, errors } = umath(['my typo.JOSS']);

  assert.deepEqual([status, out], [1, 'Eh?\n']);
  assert.match(errors, /^my typo.JOSS:2:6: .*Did you mean sqrt\?\n2 \| Type sqr\(x\)\.\n {2}\| {6}\^/);
});

test('files and pipes in Windows-1252 and UTF-16', () => {
  const text = 'x=6\r\nType x·7.';
  for (const bytes of [Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    writeFileSync(join(folder, 'coded.joss'), bytes);
    assert.equal(umath(['joss', 'coded.joss']).out, 'x·7 = 42\n');
    assert.equal(umath(['joss'], bytes).out, 'x·7 = 42\n');
  }
});

test('a Demand that a file leaves waiting is answered from standard input', () => {
  writeFileSync(join(folder, 'ask.joss'), '1.1 Demand x.\n1.2 Type 2·x.\nDo part 1.\n');
  assert.deepEqual(umath(['ask.joss'], '21\nType 0.\n'), { status: 0, out: 'x = 21\n2·x = 42\n', errors: '' });

  const { status, errors } = umath(['ask.joss']);
  assert.equal(status, 1);
  assert.match(errors, /ended before the answer to a Demand/);
});

test('items are files in the folder given, or else in the usual one', () => {
  assert.equal(umath(['joss', '-k', 'cts', '--items', 'a/b'], 'Let f=2*3.\nStore f as data(2).').out, 'Done.\n');
  assert.deepEqual(readdirSync(join(folder, 'a/b')), ['data(2).joss']);
  assert.match(readFileSync(join(folder, 'a/b/data(2).joss'), 'utf8'), /keyboard cts\nLet f = 2\*3\.\n$/);
  assert.equal(umath(['joss', 'a/b/data(2).joss', '-e', 'Type f.']).out, 'f = 6\n');

  mkdirSync(join(folder, 'usual'));
  writeFileSync(join(folder, 'usual', 'Saved.JOSS'), Buffer.from('Let f=6·7.\r\n', 'latin1'));
  const lines = 'Get saved.\nType f.\nStore f replacing saved.\nType file summary.\nDelete saved.';
  assert.equal(umath(['joss'], lines).out, 'Done.\nf = 42\nDone.\nSaved\nDone.\n');
  assert.deepEqual(readdirSync(join(folder, 'usual')), []);
});

test('an item that cannot be written is a reply, and leaves no file', () => {
  mkdirSync(join(folder, 'blocked', 'work.joss', 'inner'), { recursive: true });
  const { status, out } = umath(['joss', '--items', 'blocked'], 'x=1\nStore x replacing work.\nType x.');

  assert.equal(status, 1);
  assert.match(out, /^I can't store work: .*blocked\)\.\nx = 1\n$/);
  assert.deepEqual(readdirSync(join(folder, 'blocked')), ['work.joss']);
});

test('--json, --emit, --timeout, a missing file and wrong usage', () => {
  const { value, failed, diagnostics } = JSON.parse(umath(['joss', '--json'], 'Type 1/4.\nType y.').out);
  assert.deepEqual([value.value, failed, diagnostics[0].line], [0.25, true, 2]);
  assert.match(umath(['-d', 'joss', '--emit', 'ir', '-e', 'x=1', '-e', 'Type x/3.']).out, /divide[\s\S]*\/\/ x\/3/);

  const late = umath(['joss', '--timeout', '.2'], '1.1 To step 1.1.\nDo part 1.\n');
  assert.equal(late.status, 1);
  assert.match(late.errors, /^TIMEOUT error: .* I'm at step 1\.1\.\n$/);

  assert.match(umath(['joss', 'absent.joss']).errors, /^IO error: Cannot read absent.joss: there is no such file/);
  assert.equal(umath(['joss', '--keyboard', 'qwerty']).status, 2);
});

test('Ctrl-C interrupts a run, and Go resumes it', { skip: process.platform === 'win32' }, async () => {
  const { child, until } = converse();
  child.stdin.write('1.1 Type "begun".\n1.2 To step 1.2 if x=0.\n1.3 Type "over".\nx=0\nDo part 1.\n');
  await until(/begun/);
  child.kill('SIGINT');
  await until(/I'm at step 1\.2\./);
  child.stdin.end('x=1\nGo.\n');
  await until(/over/);
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});

test('a program that types for ever ends when its reader leaves', async () => {
  const { child, until } = converse();
  child.stdin.end('1.1 Type "again".\n1.2 To step 1.1.\nDo part 1.\n');
  await until(/again/);
  child.stdout.destroy();
  assert.deepEqual(await once(child, 'exit'), [0, null]);
});
