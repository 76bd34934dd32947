// @ts-check
/**
 * A loader that follows tsx in tests. tsx has the name of every closure set again whenever one is made, which takes a
 * seventh of the compiler's time. The replacement is as long as what it replaces, so source maps still hold.
 */
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const NAMING = '__defProp(target,"name",{value,configurable:true})';

if (isMainThread) register(import.meta.url);

/** @type {import('node:module').LoadHook} */
export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context);
  const { source } = loaded;
  return typeof source === 'string'
    ? { ...loaded, source: source.replace(NAMING, 'target'.padEnd(NAMING.length)) }
    : loaded;
}
