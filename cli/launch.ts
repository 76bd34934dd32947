/**
 * Starts the command from V8's cache of its compiled code, which the build makes. Parsing the whole bundle would take
 * as long as starting Node. Another version of V8 refuses the cache, and then compiles as usual.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const BUNDLE = join(__dirname, 'command.cjs');
const CACHE = join(__dirname, 'command.cache');

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

const isBuilding = process.env.UMATH_WRITE_CODE_CACHE === '1';
const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(BUNDLE, 'utf8')}\n})`, {
  filename: BUNDLE,
  cachedData: isBuilding ? undefined : readCache(),
});

// After a run, the cache holds the functions that the run needed as well.
if (isBuilding) process.on('exit', () => writeFileSync(CACHE, script.createCachedData()));
script.runInThisContext()(require, __filename, __dirname);
