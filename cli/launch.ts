/**
 * Starts the command, or one of its threads. Compiling all of its code would take as long as starting Node, so the
 * chunks of command.cjs (see scripts/build-command.ts) are loaded as they are asked for, from V8's cache of them.
 */
import { openSync } from 'node:fs';
import { Script } from 'node:vm';
import { type Cache, openCache, readPiece, writeCache } from './code-cache.ts';

declare const CHUNK_LENGTHS: number[];
declare const FIRST_CHUNK: number;
declare const REHEARSAL_CHUNK: number;

const filename = `${__dirname}/command.cjs`;
const source = openSync(filename, 'r');
const scripts: Script[] = [];
const loaded: object[] = [];

const cacheFolder = process.env.UMATH_WRITE_CODE_CACHE;
const cache: Cache | undefined = cacheFolder ? undefined : openCache(CHUNK_LENGTHS.length);

function compile(chunk: number): Script {
  scripts[chunk] ??= new Script(readPiece(source, 0, CHUNK_LENGTHS, chunk).toString('latin1'), {
    filename,
    cachedData: cache?.(chunk),
  });
  return scripts[chunk];
}

function load(chunk: number): object {
  loaded[chunk] ??= compile(chunk).runInThisContext()(require, __filename, __dirname, load);
  return loaded[chunk];
}

/** After the rehearsal, each script holds the functions that it needed, compiled. */
async function makeCache(folder: string): Promise<void> {
  await (load(REHEARSAL_CHUNK) as typeof import('./rehearsal.ts')).rehearse();
  writeCache(
    folder,
    CHUNK_LENGTHS.map((_, chunk) => compile(chunk).createCachedData()),
  );
}

if (cacheFolder) makeCache(cacheFolder);
else (load(FIRST_CHUNK) as Partial<typeof import('./main.ts')>).start?.();
