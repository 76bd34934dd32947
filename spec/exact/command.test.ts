/** The built command: its arguments, its variable files, and the shell function in real shells. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { dependsOn, shellNamed } from '../../cli/exact/shells.ts';
import { COMMAND as CLI } from '../support/command.ts';

const root = fs.mkdtempSync(join(tmpdir(), 'umath exact '));
after(() => fs.rmSync(root, { recursive: true }));

const DAY_OF_WEEK = `($y,$mm,$d):=
{
  $cy=y-(mm<3?1:0);
  $cc=ipart(cy/100);
  y=cy-cc*100;
  # Comment lines begin with the number sign.
  mm=((mm-14)%12)+12;
  cy=d+floor(2.6*mm-0.2)-2*cc+y+floor(y/4)+floor(cc/4);
  mod(cy,7);
}
What follows the brace isn't read: 1/0 ( "
`;

/** A new folder with some files, and the means to run commands there. */
function folderWith(files = {}) {
  const cwd = fs.mkdtempSync(join(root, 'case '));
  for (const [name, content] of Object.entries(files)) {
    if (name.endsWith('/')) fs.mkdirSync(join(cwd, name), { recursive: true });
    else fs.writeFileSync(join(cwd, name), content);
  }

  const start = (program, words, { env, input = '' } = {}) =>
    spawnSync(program, words, { cwd, input, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' });
  const run = (words, options) => start(process.execPath, [CLI, ...words], options);
  const exact = (line, options) => run(['exact', ...(Array.isArray(line) ? line : line.split(' '))], options);
  return {
    cwd,
    start,
    run,
    exact,
    value(line, options) {
      const { stdout, stderr, status } = exact(line, options);
      assert.equal(status, 0, stderr);
      return stdout.trimEnd();
    },
    read: (name) => fs.readFileSync(join(cwd, name), 'utf8'),
    names: () => fs.readdirSync(cwd).sort(),
  };
}

test('switches may stand anywhere, and a slash in the expression divides', () => {
  const { value } = folderWith();
  assert.equal(value('1 / 3 /4 /o:f'), '[1/12]');
  assert.equal(value('/R X /V /I'), 'II');
  assert.equal(value(['/p=3 2/3']), '0.667');
  assert.equal(value(['/MagnitudeStr= * 10^', '/O:N', '1500']), '1.5 * 10^+3');
  assert.equal(value(['/O:F'], { input: 'a=1\r\nb=4\r\na/b' }), '[1/4]');
  assert.match(value('/? c*d'), /^crd\(n\)/);
  assert.equal(JSON.parse(value('--json --x', { env: { X: '[1/2]' } })).value.denominator, '2');
});

test('wrong usage exits with 2, and wrong input with 1', () => {
  const { exact } = folderWith();
  const [usage, input] = [exact('/Q 1'), exact('1 + 2/0')];
  assert.deepEqual([usage.status, usage.stdout, input.status, input.stdout], [2, '', 1, '']);
  assert.match(usage.stderr, /no switch "\/Q"/);
  assert.equal(input.stderr, 'DOMAIN error: Division by zero.\n1 | 1 + 2/0\n  |      ^\n');
});

test('a .math file runs as people save it', () => {
  const text = '#!/usr/bin/env umath\r\n/p=4\r\nangle\u00a0= 30°\t\r\nsin(angle)\r\n@kept = 2 – 1/3';
  const { run, read } = folderWith({
    'wide one.MATH': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'windows.math': Buffer.from(text.replace('–', '\x96'), 'latin1'),
  });
  for (const name of ['wide one.MATH', 'windows.math']) assert.equal(run([name]).stdout, '0.5\n1.667\n');
  assert.equal(read('kept'), '[5/3]\n');
});

test('variables are files, stored exactly and found ignoring case', () => {
  const { value, read, names } = folderWith();
  value('/F /p=2 /O:R Price=25/3, quantity=6, $spare=1, cost:=price*quantity, Half(x):=x/2');
  assert.deepEqual(names(), ['Half()', 'Price', 'cost', 'quantity']);
  assert.deepEqual(names().map(read), ['(x):=x/2\n', '[25/3]\n', ':=price*quantity\n', '6\n']);

  assert.equal(value('/F PRICE*=2, half(COST)', { env: { quantity: '1' } }), '50');
  assert.equal(read('Price'), '[50/3]\n');
  value('/F $price, $cost, $half');
  assert.deepEqual(names(), ['quantity']);
});

test('a backslash is a folder where there is one, and otherwise a magnitude', () => {
  const { cwd, value, exact, read } = folderWith({ 'math/vars/': '', n: '4', k: '2' });
  assert.equal(value('@math\\vars\\r=10, @MATH\\vars\\z=5 * @math\\vars\\r'), '50');
  assert.equal(read('math/vars/z'), '50\n');
  assert.equal(value('/F=math\\vars ..\\..\\math\\vars\\z+r'), '60');
  assert.equal(value([`/F=${join(cwd, 'math')}`, 'vars\\z+', `@"${cwd}/n"`]), '54');
  assert.equal(value('/F n\\k+@math/vars/r/2'), '405');
  assert.match(exact('@nowhere\\x=1').stderr, /no folder nowhere/);
  assert.match(exact('/F=nowhere 1').stderr, /^IO error: There is no folder/);
});

test("the manual's DayOfWeek() file agrees with the calendar", () => {
  const { value, names } = folderWith({ 'DayOfWeek()': DAY_OF_WEEK });
  const dates = [
    [2009, 3, 15],
    [2000, 1, 1],
    [2000, 2, 29],
    [1900, 12, 31],
    [2026, 7, 4],
  ];
  const days = dates.map(([year, month, day]) => new Date(Date.UTC(year, month - 1, day)).getUTCDay());

  assert.equal(
    value(`/F ${dates.map((date) => `dayofweek(${date})`).join('\n')}`.replaceAll('\n', '\n/F ')),
    days.join('\n'),
  );
  assert.equal(value('/bi=2 y=1, @DayOfWeek(2009[10],11,10000)+y'), '2');
  assert.deepEqual(names(), ['DayOfWeek()']);
});

test('other files are left alone, and a failed command changes none', () => {
  const files = {
    notes: 'buy more milk\n',
    data: '1,2,3\n',
    image: Buffer.from([0, 0, 255, 0, 1]),
    'sub/': '',
    x: '1\n',
  };
  const { exact, read, names } = folderWith(files);

  for (const line of ['notes=1', '$notes', 'data:=2', 'image=1', 'sub=1', '1/0', 'y:=y']) {
    const { status, stdout } = exact(`/F x=2, fresh=3, ${line}`);
    assert.deepEqual([status, stdout], [1, ''], line);
  }
  assert.deepEqual(names(), ['data', 'image', 'notes', 'sub', 'x']);
  assert.deepEqual(['notes', 'data', 'x'].map(read), [files.notes, files.data, files.x]);
});

test('a process killed while it writes leaves the old or the new variable', async () => {
  const { cwd, read } = folderWith();
  const fresh = `${10n ** 200_000n}\n`;

  for (let round = 0; round < 3; round++) {
    fs.writeFileSync(join(cwd, 'x'), '1\n');
    const child = spawn(process.execPath, [CLI, 'exact', '/F', 'x=10**200000, y=x, 0'], { cwd, stdio: 'ignore' });
    let events = 0;
    const watcher = fs.watch(cwd, () => events++ === 2 * round && child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();

    assert.ok(events > 0);
    assert.ok(read('x') === '1\n' || read('x') === fresh);
  }
});

const bash = { skip: spawnSync('bash', ['-c', ':']).status !== 0 && 'bash is not installed' };

function inBash(script, env) {
  const folder = folderWith();
  const prelude = 'set -u; eval "$("$NODE" "$CLI" shell-init bash)"\n';
  const result = folder.start('bash', ['-c', prelude + script], { env: { NODE: process.execPath, CLI, ...env } });
  return { ...result, names: folder.names() };
}

test('math exports what is assigned, and unsets what is marked', bash, () => {
  const { stdout } = inBash(
    `math a=1/3, 'twice(x):=2x', rate+=1 >/dev/null
     echo "$a $RATE \${rate-none}"
     math /O:F 'twice(A)'
     math a=5, 1/0 2>/dev/null; echo "$? $a"
     math '$a, $twice' ; echo "\${a-gone} \${twice__fn-gone}"`,
    { RATE: '4' },
  );
  assert.equal(stdout, '[1/3] 5 none\n[2/3]\n1 [1/3]\ngone gone\n');
});

test('a value full of shell metacharacters stays text', bash, () => {
  const definition = `:={30' # '; touch a; ' $(touch b) \`touch c\` "; touch d" \\' $HOME !! & | > e\n}`;
  const { stdout, names } = inBash('math "p$TEXT"; printf %s "$p"; math "p/1\'"', { TEXT: definition });
  assert.equal(stdout, `${definition}30\n`);
  assert.deepEqual(names, []);
});

test('math refuses what would harm the shell', bash, () => {
  const { stdout, stderr } = inBash(
    `for line in path=1 IFS=1 '$home' big=10**200000; do math fine=1, "$line"; echo "$? \${fine-unset}"; done; echo "$HOME"`,
    { HOME: '/somewhere' },
  );
  assert.equal(stdout, `${'1 unset\n'.repeat(4)}/somewhere\n`);
  assert.match(stderr, /PATH cannot be changed/);
});

const having = (shell) => ({ skip: spawnSync(shell, ['-c', 'true']).status !== 0 && `${shell} is not installed` });

for (const [shell, prelude] of [
  ['zsh', 'eval "$("$NODE" "$CLI" shell-init zsh --name m)"'],
  ['fish', '"$NODE" "$CLI" shell-init fish --name m | source'],
]) {
  test(`${shell} exports text as it is, and unsets it`, having(shell), () => {
    const { start, cwd } = folderWith();
    const definition = `:={30' # '; echo a; \\' (echo b) $(echo c) "\\\n}`;
    const script = [prelude, 'm "p$TEXT"', 'printenv p', `m '$p'/"1'"`, 'printenv p', 'm status=1 || echo refused'];
    const env = { NODE: process.execPath, CLI, TEXT: definition, HOME: cwd };
    assert.equal(start(shell, ['-c', script.join('\n')], { env }).stdout, `${definition}\n30\nrefused\n`);
  });
}

test('math refuses every name that zsh cannot export', having('zsh'), () => {
  const script = `for name kind in \${(kv)parameters}; [[ $kind = *(readonly|association|array|undefined)* ]] && echo $name`;
  const names = folderWith()
    .start('zsh', ['-fc', script])
    .stdout.match(/^[a-z]\w*$/gim);

  assert.ok(names.length > 40);
  assert.deepEqual(
    names.filter((name) => !dependsOn(shellNamed('zsh'), name)),
    [],
  );
});

test("PowerShell's words arrive whole, and its commands are ASCII", () => {
  const { value, read } = folderWith();
  const encoded = (...words) => Buffer.from(words.map((word) => `${word}\0`).join('')).toString('base64');
  const text = Buffer.from(`:=1°30'36"`).toString('base64');
  const start = ['--shell', 'powershell', '--shell-file', 'commands'];

  assert.equal(value([...start, `--shell-words=${encoded('/O:F', `p:=1°30'36",p/1°`)}`]), '[151/100]');
  assert.equal(
    read('commands'),
    `$env:p = ([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${text}')))\n`,
  );
  assert.equal(value([...start, '--shell-words='], { input: '6*7' }), '42');
});
