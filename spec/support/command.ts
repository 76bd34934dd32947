/** Runs the built command. */
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

export function umath(operands, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...operands], {
    encoding: 'utf8',
    input: '',
    ...options,
  });
  return { status, stdout, stderr };
}

/** A folder that lasts for one test. */
export function scratchFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), 'umath test '));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A running program. `see` waits for a pattern in what it has printed since the last one. */
export function converse(context, program, operands, env = {}) {
  const child = spawn(program, operands, { env: { ...process.env, ...env } });
  const exited = new Promise((resolve) => child.on('close', resolve));
  context.after(() => child.kill('SIGKILL'));

  let unread = '';
  let onData = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      unread += text;
      onData();
    });
  }

  const see = (pattern) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`Expected ${pattern}, but saw ${JSON.stringify(unread)}`)),
        30_000,
      );
      onData = () => {
        const match = pattern.exec(unread);
        if (!match) return;

        unread = unread.slice(match.index + match[0].length);
        onData = () => {};
        clearTimeout(timer);
        resolve(match[0]);
      };
      onData();
    });

  return { child, exited, see, type: (text) => child.stdin.write(text) };
}
