/**
 * Meshes large contours on all cores without shared memory. A worker hears from others only between tasks, and an
 * evaluation is one task. So an input that comes to such a plot is taken back, the plot is finished over many tasks,
 * and the input is run again with the mesh at hand.
 */
import { type Budget, withBudget } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Crew, Meshing } from '../../../runtime/mesh/contour/crew.ts';
import { endsPlot } from '../../../runtime/mesh/formula.ts';
import type { MeshPlot } from '../../../runtime/mesh/mesh.ts';
import { dismiss, hire, price, release, worthMs } from './threads.ts';

/** What came of a contour. One that failed at a sample is meshed again alone, so that the error gets its place. */
type Fate = { plot: MeshPlot } | { error: unknown } | 'alone';

/** A plot must take this many times as long as the work before it, which has to be done twice. */
const REPEAT_WEIGHT = 3;
const MAIL_MS = 3;

let channel: MessageChannel | undefined;

function nextTask(): Promise<unknown> {
  channel ??= new MessageChannel();
  const { port1, port2 } = channel;
  port2.postMessage(0);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  });
}

async function finish(meshing: Meshing, budget: Budget): Promise<Fate> {
  const threads = await hire();
  let mailedAt = Number.NEGATIVE_INFINITY;

  try {
    for (;;) {
      const { done, value } = withBudget(budget, () => meshing.next(threads));
      if (done) return { plot: value };

      if (performance.now() - mailedAt < MAIL_MS) continue;
      await nextTask();
      mailedAt = performance.now();
    }
  } catch (error) {
    dismiss();
    return endsPlot(error) ? { error } : 'alone';
  } finally {
    release();
  }
}

/** `work` evaluates an input with the crew that it is given. Only its last run counts: the others fail, and are undone. */
export async function withCrew<Result>(budget: Budget, work: (crew: Crew) => Result): Promise<Result> {
  const fates: Fate[] = [];

  for (;;) {
    const started = performance.now();
    let [index, earlierMs, meshingMs] = [-1, 0, 0];
    let paused: Meshing | undefined;

    function run(meshing: Meshing): MeshPlot {
      const fate = fates[++index];
      if (typeof fate === 'object' && 'error' in fate) throw fate.error;
      if (typeof fate === 'object') return fate.plot;

      const now = performance.now();
      earlierMs = fate === 'alone' ? Number.POSITIVE_INFINITY : now - started - meshingMs;
      const { done, value } = meshing.next();
      if (!done) {
        paused = meshing;
        throw new UMathError('ABORTED', 'The input waits for its plot.');
      }

      const spentMs = performance.now() - now;
      price.pay(spentMs);
      meshingMs += spentMs;
      fates[index] = { plot: value };
      return value;
    }

    const result = work({ worthMs: () => worthMs() + REPEAT_WEIGHT * earlierMs, run });
    if (!paused) return result;
    fates[index] = await finish(paused, budget);
  }
}
