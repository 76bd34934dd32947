/**
 * Starts the command, or one of its threads. Compiling all of its code would take as long as starting Node, so the
 * scripts of command.cjs (see scripts/build-command.ts) are loaded as they are asked for, from V8's cache of them.
 */
import { openSync } from 'node:fs';
import { Script } from 'node:vm';
import { type Cache, openCache, readPiece, writeCache } from './code-cache.ts';

declare const SCRIPT_LENGTHS: number[];
declare const FIRST_CHUNK: [script: number, index: number];
declare const REHEARSAL_CHUNK: [script: number, index: number];

/** It runs some modules, and returns their exports. */
type Chunk = (...surroundings: unknown[]) => object;

const filename = `${__dirname}/command.cjs`;
const source = openSync(filename, 'r');
const scripts: Script[] = [];
const chunks: Chunk[][] = [];
const loaded = new Map<Chunk, object>();

const cacheFolder = process.env.UMATH_WRITE_CODE_CACHE;
const cache: Cache | undefined = cacheFolder ? undefined : openCache(SCRIPT_LENGTHS.length);

function compile(index: number): Script {
  scripts[index] ??= new Script(readPiece(source, 0, SCRIPT_LENGTHS, index).toString('latin1'), {
    filename,
    cachedData: cache?.(index),
  });
  return scripts[index];
}

function load(script: number, index: number): object {
  chunks[script] ??= compile(script).runInThisContext();
  const chunk = chunks[script][index];
  if (!loaded.has(chunk)) loaded.set(chunk, chunk(require, __filename, __dirname, load));
  return loaded.get(chunk) as object;
}

/**
 * After a rehearsal, each script holds the functions that it needed, compiled. Those of short commands are saved before
 * the plots run, which would make them slower to load.
 */
async function makeCache(folder: string): Promise<void> {
  const { rehearse, rehearsePlots } = load(...REHEARSAL_CHUNK) as typeof import('./rehearsal.ts');
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');

  // A cache marks what has had machine code, and V8 would then make that again at every start.
  setFlagsFromString('--no-sparkplug');
  await rehearse();
  setFlagsFromString('--sparkplug');
  const usual = scripts.map((script) => script.createCachedData());

  await rehearsePlots();
  writeCache(
    folder,
    SCRIPT_LENGTHS.map((_, index) => usual[index] ?? compile(index).createCachedData()),
  );
}

if (cacheFolder) makeCache(cacheFolder);
else (load(...FIRST_CHUNK) as Partial<typeof import('./main.ts')>).start?.();
