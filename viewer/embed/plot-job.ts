/** Computes a plot in a worker of its own, so that the page never waits for it and can end it at any moment. */
import type { Problem } from '../../frontends/boundary.ts';
import type { DialectName } from '../../frontends/dialect.ts';
import { UMathError } from '../../runtime/error.ts';
import type { Plot } from '../../runtime/mesh/mesh.ts';

/** The build fills in `plot-worker.ts`, bundled. */
declare const WORKER_SOURCE: string;

export interface PlotRequest {
  source: string;
  dialect: DialectName | undefined;
  polygons: number | undefined;
  timeoutMs: number;
}

type Failure = Pick<Problem, 'code' | 'message'> & Partial<Problem>;

export type PlotMessage = { share: number } | { plot: Plot } | { failure: Failure };

export interface PlotListener {
  onProgress(share: number): void;
  onEnd(result: Plot | UMathError): void;
}

/** A page of forty plots does not start forty workers at once. */
const MOST_WORKERS = 4;
/** How long past its time limit a worker has to give up by itself. */
const GRACE_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const NO_WORKER: Failure = {
  code: 'IO',
  message: "The plot's worker cannot run. A page's Content-Security-Policy must allow blob: in worker-src.",
};

const waiting = new Set<() => void>();
let running = 0;
let script: string | undefined;

/** The address of the workers' script, which also serves sliders. */
export function workerScript(): string {
  script ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  return script;
}

function startWaiting(): void {
  for (const start of waiting) {
    if (running >= MOST_WORKERS) return;

    waiting.delete(start);
    start();
  }
}

/** Returns a function that cancels the job. After it, the listener hears nothing. */
export function computePlot(request: PlotRequest, listener: PlotListener): () => void {
  let worker: Worker | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function cancel(): void {
    waiting.delete(start);
    clearTimeout(timer);
    if (!worker) return;

    worker.onmessage = worker.onerror = null;
    worker.terminate();
    worker = undefined;
    running--;
    startWaiting();
  }

  function receive(message: PlotMessage): void {
    if ('share' in message) {
      listener.onProgress(message.share);
      return;
    }

    cancel();
    if ('plot' in message) listener.onEnd(message.plot);
    else listener.onEnd(Object.assign(new UMathError(message.failure.code, message.failure.message), message.failure));
  }

  function start(): void {
    try {
      worker = new Worker(workerScript(), { name: 'umath-plot' });
    } catch {
      receive({ failure: NO_WORKER });
      return;
    }

    running++;
    worker.onmessage = ({ data }: MessageEvent<PlotMessage>) => receive(data);
    worker.onerror = () => receive({ failure: NO_WORKER });
    worker.postMessage(request);

    const message = `The plot needs more than the time limit of ${request.timeoutMs} ms.`;
    const patience = Math.min(request.timeoutMs + GRACE_MS, LONGEST_TIMER_MS);
    timer = setTimeout(() => receive({ failure: { code: 'TIMEOUT', message } }), patience);
  }

  waiting.add(start);
  startWaiting();
  return cancel;
}
