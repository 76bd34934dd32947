/**
 * A flag that a page raises and a busy worker reads, without the shared memory that a plain static host cannot offer.
 * It is a `blob:` address: the page revokes it, and the worker's next synchronous request for it fails.
 */

export function createSignal(): string {
  return URL.createObjectURL(new Blob(['go']));
}

export function raise(signal: string): void {
  URL.revokeObjectURL(signal);
}

/** For a worker. It takes about a millisecond. */
export function isRaised(signal: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', signal, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}
