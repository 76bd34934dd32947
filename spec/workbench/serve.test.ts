/** `umath serve`. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { COMMAND } from '../support/command.ts';
import { driverOf, useBrowser } from './page.ts';

const site = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'umath-serve-'));
const opened = join(folder, 'opened');
const env = { ...process.env, BROWSER: join(folder, 'a browser') };
let server;
let address;

async function addressOf({ stdout }) {
  let printed = '';
  while (!/http:\S+\s/.test(printed)) printed += await once(stdout, 'data');
  return new URL(/http:\S+/.exec(printed)[0]);
}

/** The path is sent as it stands. */
async function ask(path, method = 'GET') {
  const [response] = await once(
    request({ host: address.hostname, port: address.port, path, method }).end(),
    'response',
  );
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

const serve = (...options) => spawnSync(process.execPath, [COMMAND, 'serve', ...options], { encoding: 'utf8', env });

before(async () => {
  writeFileSync(env.BROWSER, `#!/bin/sh\necho "$# $1" > "${opened}.part"; mv "${opened}.part" "${opened}"\n`, {
    mode: 0o755,
  });
  server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0'], { cwd: folder, env });
  address = await addressOf(server);
});

after(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});

test('the workbench is on loopback, asks only for its own files, and needs no server once loaded', async () => {
  const page = await site.newPage();
  const asked = new Set();
  page.context().on('request', (one) => one.url().startsWith('blob:') || asked.add(one.url()));
  await page.goto(address.href, { waitUntil: 'load' });
  await page.context().setOffline(true);

  const { menu, evaluate } = driverOf(page);
  await menu('Debug', 'Forget Definitions');
  assert.deepEqual(await evaluate('6*7'), ['42']);

  const own = ['', 'icon.svg', 'workbench.css', 'workbench.js'].map((name) => address.href + name);
  assert.equal(address.hostname, '127.0.0.1');
  assert.deepEqual([...asked].sort(), own);
  assert.equal(existsSync(opened), false, 'With no terminal, no browser is opened.');
});

test('the server gives its own files and nothing else', async () => {
  assert.match((await ask('/?a=1')).type, /^text\/html/);
  assert.deepEqual(await ask('/icon.svg', 'HEAD'), { status: 200, type: 'image/svg+xml', body: '' });
  assert.equal((await ask('/', 'POST')).status, 405);

  for (const path of [
    '/../index.js',
    '/%2e%2e/index.js',
    '/..\\index.js',
    '/../../package.json',
    '/a%20browser',
    '/%',
  ]) {
    assert.equal((await ask(path)).status, 404, path);
  }
});

test('a port in use is reported in one line, with the way out', () => {
  const { status, stdout, stderr } = serve('--port', address.port);
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, new RegExp(`^IO error: Port ${address.port} is in use.*--port.*\n$`));
});

test('wrong usage has status 2, and --help has 0', () => {
  for (const options of [
    ['--port', '70000'],
    ['--port', 'x'],
    ['--prot', '0'],
    ['--port', '0', 'file.umath'],
  ]) {
    const { status, stderr } = serve(...options);
    assert.equal(status, 2, stderr);
    assert.match(stderr, /umath serve --help/);
  }
  assert.match(serve('--help').stdout, /--no-open/);
});

const hasScript = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;

test('from a terminal it opens the browser, and Ctrl-C ends it', { skip: !hasScript, timeout: 60_000 }, async (t) => {
  const terminal = spawn('script', ['-qc', 'exec "$NODE" "$COMMAND" serve --port 0', '/dev/null'], {
    env: { ...env, SHELL: '/bin/sh', NODE: process.execPath, COMMAND },
  });
  t.after(() => terminal.kill());
  const { href } = await addressOf(terminal);

  while (!existsSync(opened)) await pause(20, undefined, { signal: t.signal });
  assert.equal(readFileSync(opened, 'utf8'), `1 ${href}\n`);

  terminal.stdin.write('\x03');
  await once(terminal, 'exit');
});
