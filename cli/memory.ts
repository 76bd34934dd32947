/** The command's `memoryMb`: what V8's heap still has room for, so that an input fails before Node does. */
import type { Budget } from '../runtime/budget.ts';

/** The share of the heap that may fill. The rest is for one step's growth between two checks. */
const SHARE = 0.7;
/** V8's limit includes the young generation, which holds nothing for long. */
const YOUNG_MB = 48;
/** Loading node:v8 takes longer than a short input does, and no heap fills this quickly. */
const UNWATCHED_MS = 20;

let unwatchedUntil: number | undefined;
let roomMb: number | undefined;

function collectGarbage(): void {
  (require('node:v8') as typeof import('node:v8')).setFlagsFromString('--expose-gc');
  (require('node:vm') as typeof import('node:vm')).runInNewContext('gc')();
}

function heapMb(): { usable: number; used: number } {
  const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
  return { usable: SHARE * (heap.heap_size_limit / 2 ** 20 - YOUNG_MB), used: heap.used_heap_size / 2 ** 20 };
}

function memoryMb(): number {
  unwatchedUntil ??= Date.now() + UNWATCHED_MS;
  if (roomMb === undefined && Date.now() < unwatchedUntil) return Number.POSITIVE_INFINITY;

  roomMb ??= Math.max(1, Math.floor(heapMb().usable));
  return roomMb;
}

/** Before an input: what the earlier ones keep in variables and outputs is no longer room. */
export function measureRoom(): void {
  if (roomMb === undefined) return;

  const before = heapMb();
  if (before.used > before.usable / 2) collectGarbage();
  const { usable, used } = heapMb();
  roomMb = Math.max(1, Math.floor(usable - used));
}

/** The limit is a getter, so the result must be passed on whole, and not spread. */
export function withMemoryLimit<T extends Budget>(budget: T): T {
  return Object.defineProperty({ ...budget }, 'memoryMb', { get: memoryMb, enumerable: true });
}
