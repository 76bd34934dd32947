import assert from 'node:assert/strict';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'acorn';
import { COMMAND, converse, scratchFolder, umath } from '../support/command.ts';

const printed = (stdout) => ({ status: 0, stdout, stderr: '' });

test('-e evaluates, and its value may start with a dash', () => {
  assert.deepEqual(umath(['-e', '2+3!/(1+Pi)']), printed('3.448718042031343128\n'));
  assert.deepEqual(umath(['-e', '-2^2']), printed('-4\n'));
  assert.deepEqual(umath(['-e', 'f[x]=x']), printed(''));
  assert.deepEqual(umath(['--dialect', 'formula', '-e', 'sqrt(-4)']), printed('2. I\n'));
});

test('files, expressions and standard input run in order in one calculator', (context) => {
  const file = join(scratchFolder(context), 'my library.UMATH');
  writeFileSync(file, '#!/usr/bin/env umath\nf[x]=x+a\n');
  assert.deepEqual(umath([file, '-e', 'a=1;', '-', '-e', '2%'], { input: 'f[1]\nf[2]' }), printed('2\n3\n6\n'));
  assert.deepEqual(umath([], { input: '1+\n1\n' }), printed('2\n'));
});

test('an error goes to standard error with its place, after the results before it', (context) => {
  const cwd = scratchFolder(context);
  writeFileSync(join(cwd, 'bad.umath'), '1\n2 + 1/0\n3');
  assert.deepEqual(umath(['bad.umath'], { cwd }), {
    status: 1,
    stdout: '1\n',
    stderr: 'bad.umath:2:6: DOMAIN error: Division by zero.\n2 | 2 + 1/0\n  |      ^\n',
  });
});

test('--json prints one object', () => {
  assert.deepEqual(JSON.parse(umath(['--json', '-e', '1/2']).stdout), {
    text: '0.5',
    outputs: [{ text: '0.5', index: 1 }],
    value: { type: 'real', value: 0.5, decimal: '5e-1' },
  });

  const { status, stdout } = umath(['--json', '-e', '1+x']);
  assert.equal(status, 1);
  assert.deepEqual(JSON.parse(stdout).error, { code: 'UNDEFINED', message: 'x has no value.', line: 1, column: 3 });
});

test('--timeout stops a loop, and endless recursion is a STACK error', () => {
  const stopped = umath(['--timeout', '0.1', '-e', 'Loop[1]']);
  assert.equal(stopped.status, 1);
  assert.match(stopped.stderr, /^TIMEOUT error/);
  assert.match(umath(['-e', 'r[x]=r[x+1]+1; r[0]']).stderr, /^STACK error.*\n.*\n +\| +\^\n$/);
});

test('--emit shows the IR or JavaScript that parses, also of a function never called', () => {
  assert.match(
    umath(['--emit', 'ir', '-e', 'f[x]=x^2; f[3]']).stdout,
    /function f\(%0: integer\)\n.*multiply[\s\S]*\/\/ 9\n$/,
  );

  const { stdout } = umath(['--emit', 'js', '-e', 'f[x]=Sin[x]']);
  assert.match(stdout, /ddSin\(/);
  assert.equal(parse(stdout, { ecmaVersion: 2022 }).body.length, 1);
});

test('--help and --version', () => {
  const { stdout } = umath(['--help']);
  for (const word of ['--eval', '--dialect', '--json', '--timeout', '--emit', '--output'])
    assert.ok(stdout.includes(word), word);
  assert.deepEqual(umath(['--version']), printed(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`));
});

test('wrong usage has status 2', () => {
  const wrong = [
    ['--jsn'],
    ['-e'],
    ['--timeout', 'soon'],
    ['--emit', 'c'],
    ['-d', 'basic'],
    ['--json=1'],
    ['a.umath', 'b.joss'],
  ];
  for (const operands of wrong) {
    const { status, stdout, stderr } = umath(operands);
    assert.deepEqual([status, stdout], [2, ''], operands.join(' '));
    assert.match(stderr, /^umath: .*\nSee "umath --help"\.\n$/);
  }
});

test('files are read as people save them', (context) => {
  const text = 'ä = 2·3\n\tä –\u00a01 \n';
  const utf16 = Buffer.from(text, 'utf16le');
  const variants = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r').trimEnd(),
    text.replaceAll('\n', '\u2028'),
    ...[...'—‐‑‒'].map((dash) => text.replace('–', dash)),
    utf16,
    Buffer.concat([Buffer.of(0xff, 0xfe), utf16]),
    Buffer.concat([Buffer.of(0xfe, 0xff), Buffer.from(utf16).swap16()]),
    Buffer.from(text.replace('–', '\x96'), 'latin1'),
  ];

  const file = join(scratchFolder(context), 'a.umath');
  for (const [index, bytes] of variants.entries()) {
    writeFileSync(file, bytes);
    assert.deepEqual(umath([file]), printed('6\n5\n'), `variant ${index}`);
  }
});

test('a missing file, a folder and a file that is not text end cleanly', (context) => {
  const cwd = scratchFolder(context);
  writeFileSync(join(cwd, 'binary'), Buffer.of(1, 0, 0, 0, 2));
  writeFileSync(join(cwd, 'stray'), 'radius = 12.5\nPi radius^2\0');
  writeFileSync(join(cwd, 'mixed'), Buffer.concat([Buffer.from('ä=1\r\n(* '), Buffer.of(0xe9), Buffer.from(' *)')]));

  for (const [path, cause] of [
    ['none', /no such file/],
    ['.', /folder/],
    ['binary', /not text/],
    ['stray', /Line 2 has a NUL/],
    ['mixed', /line 2 is not UTF-8/],
  ]) {
    const { status, stderr } = umath([path], { cwd });
    assert.equal(status, 1);
    assert.match(stderr, /^IO error: Cannot read .*\n$/);
    assert.match(stderr, cause);
  }
});

test('a folder as standard input is an error', { skip: process.platform === 'win32' }, () => {
  for (const operands of [[], ['-i'], ['joss']]) {
    const { status, stderr } = umath(operands, { input: undefined, stdio: [openSync('.', 'r'), 'pipe', 'pipe'] });
    assert.deepEqual([status, stderr], [1, 'IO error: Cannot read standard input: it is a folder.\n']);
  }
});

test('a pipe that closes halfway is no error', async (context) => {
  for (const operands of [[], ['-i']]) {
    const { child, exited, see } = converse(context, process.execPath, [COMMAND, ...operands]);
    child.stdin.end('Loop[Print[2^250]; 1]\n');
    await see(/\d{70}/);
    child.stdout.destroy();
    assert.equal(await exited, 0);
  }
});

const WRITERS = [
  ['-e', '1'],
  ['exact', '1'],
  ['joss', '-e', 'Type 1.'],
  ['build', '-h'],
  ['serve', '-p', '0'],
];

test('a closed pipe ends every subcommand without an error', { timeout: 60_000 }, async (context) => {
  for (const operands of WRITERS) {
    const { child, exited } = converse(context, process.execPath, [COMMAND, ...operands]);
    child.stdout.destroy();
    assert.equal(await exited, 0, operands[0]);
  }
});

test('a full disk ends every subcommand with an error', { skip: !existsSync('/dev/full') }, () => {
  for (const operands of WRITERS) {
    const { status, stderr } = umath(operands, {
      stdio: ['pipe', openSync('/dev/full', 'w'), 'pipe'],
      timeout: 30_000,
    });
    assert.equal(status, 1, operands[0]);
    assert.match(stderr, /^IO error: Cannot write the output: the disk is full/);
  }
});

test('what would fill the heap is a LIMIT error, in one input or over many', () => {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=96', UMATH_CACHE: '' };
  const { status, stderr } = umath(['-e', 'f[n:a]=(a=Range[10^6]; f[n+1]+a); f[1]'], { env });
  assert.equal(status, 1);
  assert.match(stderr, /^LIMIT error: .*memory limit/);

  const hoard = Array.from({ length: 40 }, (_, index) => `a${index}=Range[5*10^5];\n`).join('');
  const repl = umath(['-i'], { env, input: `${hoard}Length[a0]\n` });
  assert.equal(repl.status, 0);
  assert.match(repl.stderr, /^LIMIT error: .*memory limit/);
  assert.match(repl.stdout, /Out\[1\]= 500000\n/);
});
