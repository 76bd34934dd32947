/** The workers that the calculator's worker starts, from its own script, to mesh slabs. They end when it does. */
import {
  IDLE_MS,
  MOST_THREADS,
  type Reply,
  StartingPrice,
  type Thread,
  WORTH_WAKING_MS,
} from '../../../runtime/mesh/contour/crew.ts';
import { prepareForTransfers, rehearse } from './rehearsal.ts';

export const MESH_WORKER = 'umath-slabs';
/** What such a worker says when it starts. */
export const LOADED = 'loaded';

/** A browser loads a worker in many small steps on its parent's thread, so that pauses for at most this long. */
const LOADING_MS = 150;

/** Asks a new worker to rehearse. */
export const REHEARSE = 'rehearse';
const WORTH_STARTING_MS = 700;

export const price = new StartingPrice(WORTH_STARTING_MS);

let threads: (Thread & { worker: Worker; loaded: Promise<unknown> })[] = [];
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

function startThread(): void {
  const worker = new Worker(self.location.href, { name: MESH_WORKER });
  const replies: Reply[] = [];
  let plot = -1;

  const loaded = new Promise((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Reply | typeof LOADED>) =>
      data === LOADED ? resolve(0) : replies.push(data);
    setTimeout(resolve, LOADING_MS);
  });
  worker.onerror = (event) => {
    // Otherwise the page would take it for a failure of the calculator's worker.
    event.preventDefault();
    replies.push({ plot, failure: 'a worker failed' });
    wanted = 0;
  };

  threads.push({
    worker,
    loaded,
    send(order, transfer = []) {
      plot = order.plot;
      worker.postMessage(order, transfer);
    },
    receive: () => replies.shift(),
  });
}

/** Where the browser refuses a worker, plots do without. */
function startThreads(): void {
  clearTimeout(timer);
  try {
    while (threads.length < wanted) startThread();
  } catch {
    wanted = threads.length;
  }
}

export async function hire(): Promise<Thread[]> {
  startThreads();
  prepareForTransfers();
  await Promise.all(threads.map(({ loaded }) => loaded));
  return threads;
}

export function release(): void {
  timer = setTimeout(dismiss, IDLE_MS);
}

/** Gets this worker and the others ready for a large contour. */
export function anticipate(): void {
  const running = threads.length;
  startThreads();
  for (const { worker } of threads.slice(running)) worker.postMessage(REHEARSE);
  release();
  rehearse(LOADING_MS);
}
