/** Stops an input before it fills Node's heap, which would end the process. A page does not tell how full its heap is. */

import { builtInModule, withV8Flag } from './v8.ts';

/** Asking for the limit is slow at first, and less growth than this may be only the young generation's. */
const HARMLESS_MB = 20;
/** V8's limit includes the young generation, which holds nothing for long. */
const YOUNG_MB = 48;
/** Between two measurements, one step may need a tenth of a large heap, and this much of a small one. */
const STEP_MB = 64;
/** A collection must win back this share of the heap, or the input would soon do nothing else. */
const LEAST_WON = 0.05;

const host = globalThis as { gc?(): void };

/** The flag shows `gc` only to contexts that are made while it is set. */
function exposedCollector(): (() => void) | undefined {
  return withV8Flag('expose-gc', () => builtInModule('vm')?.runInNewContext('gc'));
}

/** The limit that an input has passed, if it has taken the heap from `least` to `used`. All are in megabytes. */
export function passedHeapLimit(used: number, least: number): number | undefined {
  const v8 = used - least > HARMLESS_MB ? builtInModule('v8') : undefined;
  if (!v8) return undefined;

  const size = v8.getHeapStatistics().heap_size_limit / 2 ** 20 - YOUNG_MB;
  const full = size - Math.max(size / 10, Math.min(size / 4, STEP_MB));
  if (used < full) return undefined;

  // Past its size, the collection itself could end the process.
  if (used < size) (host.gc ?? exposedCollector())?.();
  const alive = v8.getHeapStatistics().used_heap_size / 2 ** 20;
  const limit = Math.floor(full - LEAST_WON * size);
  // A heap that the host has filled is not held against an input that adds little.
  return alive > limit && alive - least > HARMLESS_MB / 2 ? limit : undefined;
}

/** The most that the heap can hold. A page's is taken to be 4 GB. */
export function heapBytes(): number {
  return builtInModule('v8')?.getHeapStatistics().heap_size_limit ?? 2 ** 32;
}
