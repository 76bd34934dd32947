/** The command's threads for large contours. Their replies are read without the event loop, so `evaluate` stays synchronous. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { IDLE_MS, type Meshing, MOST_THREADS, type Thread } from '../../runtime/mesh/contour/crew.ts';
import type { MeshPlot } from '../../runtime/mesh/mesh.ts';

let threads: (Thread & { worker: Worker })[] = [];
let timer: NodeJS.Timeout | undefined;

export const areRunning = (): boolean => threads.length > 0;

export function dismiss(): void {
  for (const { worker } of threads) worker.terminate();
  threads = [];
}

function startThread(): void {
  const { port1: port, port2: workerData } = new MessageChannel();
  // With no more stack than the main thread, it finishes no recursion that would fail there.
  const options = { workerData, transferList: [workerData], execArgv: [], resourceLimits: { stackSizeMb: 1 } };
  const worker = new Worker(join(__dirname, 'mesh-worker.cjs'), options);

  worker.on('error', dismiss).unref();
  threads.push({
    worker,
    send: (order) => port.postMessage(order),
    receive: () => receiveMessageOnPort(port)?.message,
  });
}

/** Where the system refuses a thread, the plot does without it. */
function hire(count: number | undefined): Thread[] {
  try {
    while (threads.length + 1 < Math.min(count ?? availableParallelism(), MOST_THREADS)) startThread();
  } catch {
    dismiss();
  }
  return threads;
}

/** Takes a meshing on from where it asks for threads. `count` includes this one, and is by default the number of cores. */
export function finish(meshing: Meshing, count?: number): MeshPlot {
  clearTimeout(timer);

  try {
    for (let step = meshing.next(hire(count)); ; step = meshing.next()) if (step.done) return step.value;
  } catch (thrown) {
    dismiss();
    throw thrown;
  } finally {
    timer = setTimeout(dismiss, IDLE_MS).unref();
  }
}
