/** The workers that the calculator's worker starts, from its own script, to mesh slabs. They end when it does. */
import {
  IDLE_MS,
  MOST_THREADS,
  type Reply,
  StartingPrice,
  type Thread,
  WORTH_WAKING_MS,
} from '../../../runtime/mesh/contour/crew.ts';

export const MESH_WORKER = 'umath-slabs';

export const price = new StartingPrice();

let threads: (Thread & { worker: Worker })[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;
let wanted = Math.min(navigator.hardwareConcurrency ?? 1, MOST_THREADS) - 1;

export function worthMs(): number {
  if (wanted < 1) return Number.POSITIVE_INFINITY;
  return threads.length > 0 ? WORTH_WAKING_MS : price.worthMs();
}

export function dismiss(): void {
  for (const { worker } of threads) worker.terminate();
  threads = [];
}

/**
 * The first transfer makes V8 throw away all code that it has optimised for typed arrays. A thread that will transfer
 * its slabs gets that over with before it has any.
 */
export function prepareForTransfers(): void {
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });
}

function startThread(): void {
  const worker = new Worker(self.location.href, { name: MESH_WORKER });
  const replies: Reply[] = [];
  let plot = -1;

  worker.onmessage = ({ data }: MessageEvent<Reply>) => replies.push(data);
  worker.onerror = (event) => {
    // Otherwise the page would take it for a failure of the calculator's worker.
    event.preventDefault();
    replies.push({ plot, failure: 'a worker failed' });
    wanted = 0;
  };

  threads.push({
    worker,
    send(order, transfer = []) {
      plot = order.plot;
      worker.postMessage(order, transfer);
    },
    receive: () => replies.shift(),
  });
}

/** Where the browser refuses a worker, plots do without. */
export function hire(): Thread[] {
  clearTimeout(timer);
  try {
    while (threads.length < wanted) startThread();
  } catch {
    wanted = threads.length;
  }
  return threads;
}

export function release(): void {
  timer = setTimeout(dismiss, IDLE_MS);
}
