/** The page's side of the sliders' worker, which starts when a slider first moves. */
import type { Plot } from '../../runtime/mesh/mesh.ts';
import { type RedrawAnswer, type RedrawRequest, SLIDER_WORKER } from './protocol.ts';

/** Draws one plot for other values of its sliders. It is given one request at a time. */
export interface Redrawer {
  redraw(values: Record<string, number>): Promise<Plot>;
  close(): void;
}

const DEFAULT_TIMEOUT_MS = 30_000;

const NO_WORKER = "The sliders' worker cannot run. A page's Content-Security-Policy must allow blob: in worker-src.";

/** `script` is the address of a worker's script that serves sliders. */
export function redrawInWorker(recipe: string, script: string, timeoutMs = DEFAULT_TIMEOUT_MS): Redrawer {
  let worker: Worker | undefined;

  function close(): void {
    worker?.terminate();
    worker = undefined;
  }

  const redraw: Redrawer['redraw'] = (values) =>
    new Promise((resolve, reject) => {
      const request: RedrawRequest = { recipe: worker ? undefined : recipe, values, timeoutMs };
      function fail(): void {
        close();
        reject(new Error(NO_WORKER));
      }

      try {
        worker ??= new Worker(script, { name: SLIDER_WORKER });
      } catch {
        return fail();
      }

      worker.onerror = fail;
      worker.onmessage = ({ data }: MessageEvent<RedrawAnswer>) =>
        'plot' in data ? resolve({ ...data.plot, recipe }) : reject(new Error(data.failure));
      worker.postMessage(request);
    });

  return { redraw, close };
}

/** For a plot that was made in this thread. */
export function redrawHere(redraw: NonNullable<Plot['redraw']>): Redrawer {
  return { redraw: async (values) => redraw(values), close() {} };
}
