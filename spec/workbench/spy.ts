/** A script to run before a page's own. `prelude` runs first in each worker, and `listener` hears them before the page does. */
export function spyOnWorkers(prelude, listener) {
  return `Blob = class extends Blob {
      constructor(parts, options) {
        super(options?.type === 'text/javascript' ? [${JSON.stringify(prelude)}, ...parts] : parts, options);
      }
    };
    Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener('message', ${listener});
      }
    };`;
}
