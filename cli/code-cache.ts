/**
 * V8's compiled code for the command's scripts, in one file: their lengths, and then their bytes. It suits one build on
 * one version of Node. The package holds that of the Node which built it; any other makes its own on its first run.
 */
import {
  accessSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

/** A hash of the scripts. V8 itself compares only the length of a source. */
declare const BUILD: string;

export type Cache = (script: number) => Buffer;

const KEPT_MS = 30 * 24 * 3600 * 1000;

/** V8 also refuses what was compiled under other flags, of which the heap's size is the usual one. */
const HEAP_FLAGS = [...(process.env.NODE_OPTIONS?.split(' ') ?? []), ...process.execArgv].filter(
  (flag) => flag.startsWith('--max') && /^--max[\w-]+size=\d+$/.test(flag),
);
const NAME = `command-${BUILD}-${process.version}-${process.platform}-${process.arch}${HEAP_FLAGS.join('')}.cache`;

function readBytes(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
}

/** Reads one of the pieces that lie end to end in a file, from `start` on. */
export function readPiece(descriptor: number, start: number, lengths: ArrayLike<number>, index: number): Buffer {
  let position = start;
  for (let before = 0; before < index; before++) position += lengths[before];
  return readBytes(descriptor, position, lengths[index]);
}

function readCache(descriptor: number, count: number): Cache | undefined {
  const lengths = new Uint32Array(count);
  const start = readSync(descriptor, lengths, 0, lengths.byteLength, 0);
  return start === lengths.byteLength ? (script) => readPiece(descriptor, start, lengths, script) : undefined;
}

function userFolder(): string | undefined {
  const { UMATH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || home;
  return UMATH_CACHE ?? (caches && join(caches, 'umath'));
}

/** Another process rehearses, so that the cache does not depend on what the first run happens to do. */
function orderCache(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  accessSync(folder, constants.W_OK);

  const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
  const env = { ...process.env, NODE_OPTIONS: '', UMATH_WRITE_CODE_CACHE: folder };
  const { status } = spawnSync(process.execPath, [...HEAP_FLAGS, __filename], { env, stdio: 'ignore' });

  // An empty file stands for a failure, so that it is not repeated on every run.
  if (status) writeFileSync(join(folder, NAME), '', { flag: 'wx' });
}

/** Whatever goes wrong, the command still runs, though it starts more slowly. */
export function openCache(count: number): Cache | undefined {
  try {
    const shipped = `${__dirname}/${NAME}`;
    if (existsSync(shipped)) return readCache(openSync(shipped, 'r'), count);

    const folder = userFolder();
    if (!folder) return undefined;
    const path = join(folder, NAME);
    if (!existsSync(path)) orderCache(folder);

    // A cache is code, so another user's is not run.
    const descriptor = openSync(path, 'r');
    return !process.getuid || fstatSync(descriptor).uid === process.getuid() ? readCache(descriptor, count) : undefined;
  } catch {
    return undefined;
  }
}

/** A reader sees all of the file or none. The caches that were made long ago go. */
export function writeCache(folder: string, pieces: readonly Buffer[]): void {
  const lengths = Buffer.from(Uint32Array.from(pieces, ({ length }) => length).buffer);
  const draft = join(folder, `${NAME}.${process.pid}`);
  try {
    writeFileSync(draft, Buffer.concat([lengths, ...pieces]), { flag: 'wx', mode: 0o644, flush: true });
    renameSync(draft, join(folder, NAME));
  } finally {
    rmSync(draft, { force: true });
  }

  for (const name of readdirSync(folder).filter((other) => /^command-[\da-f]{12}-v.*\.cache(\.\d+)?$/.test(other))) {
    if (statSync(join(folder, name)).mtimeMs < Date.now() - KEPT_MS) rmSync(join(folder, name), { force: true });
  }
}
