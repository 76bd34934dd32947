/**
 * At a major collection, V8 drops the machine code of closures and classes that nothing uses, and a large mesh always
 * causes one. Compiling it again takes much of a quick plot's time. So the working parts of the latest mesher, but
 * not its mesh, outlive a few collections.
 */

const COLLECTIONS = 3;

let kept: object | undefined;
let collectionsLeft = 0;

/** It is told of each collection by an object that nothing holds. */
const watch = new FinalizationRegistry<undefined>(() => {
  if (--collectionsLeft > 0) watch.register({}, undefined);
  else kept = undefined;
});

/** Call it once the parts have run: only then do they hold the code. */
export function keepWarm(parts: object): void {
  if (kept === undefined) watch.register({}, undefined);
  kept = parts;
  collectionsLeft = COLLECTIONS;
}
