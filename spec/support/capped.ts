/** Runs a check against the built library, in a process of its own with a small heap. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

/**
 * `check` is sent as text, so it can use nothing from around it. It is given the library's exports, `assert`, and
 * `heapMb()`, which measures the heap after a collection.
 */
export function underCap(megabytes, check) {
  const program = `
    import assert from 'node:assert/strict';
    import * as library from ${JSON.stringify(LIBRARY)};
    const __name = (named) => named; // tsx wraps named functions in this.
    const heapMb = () => (gc(), gc(), process.memoryUsage().heapUsed / 2 ** 20);
    (${check})({ ...library, assert, heapMb });`;

  const flags = [`--max-old-space-size=${megabytes}`, '--expose-gc', '--input-type=module'];
  const { status, stderr } = spawnSync(process.execPath, flags, { input: program, encoding: 'utf8' });
  assert.equal(status, 0, stderr.slice(-2000));
}
