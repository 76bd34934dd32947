/** The worker: a calculator for each dialect, behind the requests of `protocol.ts`. */
import { problemOf } from '../../../frontends/boundary.ts';
import { formulaLanguage } from '../../../frontends/formula/index.ts';
import { type Calculator, type CalculatorOptions, createCalculator, type Listing } from '../../../frontends/index.ts';
import { umathLanguage } from '../../../frontends/umath/index.ts';
import { serveOrders } from '../../../frontends/umath/plot/orders.ts';
import type { HostOptions } from '../../../frontends/umath/plot/studio.ts';
import { buffersOf, type Crew } from '../../../runtime/mesh/contour/crew.ts';
import { isMesh } from '../../../runtime/mesh/mesh.ts';
import { SLIDER_WORKER } from '../../live/protocol.ts';
import { serveSliders } from '../../live/serve.ts';
import { withCrew } from './crew.ts';
import type { Input, Message, Outcome, PastInput, Request } from './protocol.ts';
import { endRehearsal, holdsLargeContour, prepareForTransfers, rehearse } from './rehearsal.ts';
import { Reporter } from './reporter.ts';
import { isRaised } from './stop-signal.ts';
import { anticipate, LOADED, MESH_WORKER, REHEARSE } from './threads.ts';

/** The stop signal is looked at this often, and less often where a look takes over a millisecond. */
const PROBE_MS = 40;
const LONGEST_PROBE_MS = 120;
const MOST_LISTINGS = 100;
/** Plots that are only run again are never seen. */
const REPLAY_POLYGONS = 100;

/** A mesh is handed over, which saves copying it. */
function post(message: Message): void {
  const mesh = message.kind === 'plot' && isMesh(message.plot) ? message.plot : undefined;
  self.postMessage(message, { transfer: buffersOf(mesh ? [mesh.positions, mesh.normals, mesh.indices] : []) });
}

/** A calculator reads most options at each use, so each input rewrites them. */
const calculators = new Map<string, { calculator: Calculator; options: CalculatorOptions }>();
let listings: Listing[] = [];
let items = new Map<string, string>();
let reporter = new Reporter(post);
/** False in a page opened from a file, or under a policy that forbids requests for blobs. */
let seesSignals = false;

function changeItem(name: string, text: string | undefined): void {
  if (text === undefined) items.delete(name);
  else items.set(name, text);
  reporter.send({ kind: 'item', name, text });
}

/** The keyboard decides what JOSS's stored steps mean, so each keyboard has a calculator of its own. */
function keyOf({ dialect, keyboard }: Input): string {
  return dialect === 'joss' ? `joss ${keyboard}` : dialect;
}

function calculatorOf(input: Input, changes: HostOptions = {}): Calculator {
  let known = calculators.get(keyOf(input));
  if (!known) {
    const options: CalculatorOptions = {
      dialect: input.dialect,
      keyboard: input.keyboard,
      onProgress: (share) => reporter.progress(share),
      items: {
        list: () => [...items.keys()],
        read: (name) => items.get(name),
        write: changeItem,
        remove: (name) => changeItem(name, undefined),
      },
    };
    known = { calculator: createCalculator(options), options };
    calculators.set(keyOf(input), known);
  }

  Object.assign(known.options, changes);
  return known.calculator;
}

/** Returns the function that runs the input. If that is called again, nothing is reported twice. */
function prepare(input: Input, shouldStop: (polls: number) => boolean) {
  const { text, polygons } = input;
  const started = performance.now();
  let stoppedAt: number | undefined;
  let [polls, reported] = [0, 0];

  function interrupted(): boolean {
    reporter.flushIfDue();
    if (stoppedAt === undefined && shouldStop(++polls)) stoppedAt = polls;
    return stoppedAt !== undefined;
  }

  function run(crew?: Crew): Outcome {
    const outcome: Outcome = { milliseconds: 0 };
    const earlier = new Set(listings.map(({ js }) => js));
    let count = 0;

    function isNew(): boolean {
      if (++count <= reported) return false;
      reported = count;
      return true;
    }

    try {
      const { prompt, diagnostics, ended } = calculatorOf(input, {
        polygons,
        interrupted,
        crew,
        onOutput: (output) => isNew() && reporter.output(output),
        onPlot: (plot) => isNew() && reporter.send({ kind: 'plot', plot }),
        onCompile: (listing) => listings.length < MOST_LISTINGS && !earlier.has(listing.js) && listings.push(listing),
      }).evaluate(text);
      Object.assign(outcome, { prompt, ended, complaint: diagnostics?.[0] });
      if (ended) calculators.delete(keyOf(input));
    } catch (thrown) {
      outcome.problem = problemOf(thrown);
    }

    reporter.flush();
    return { ...outcome, polls: stoppedAt, milliseconds: performance.now() - started };
  }

  listings = [];
  items = input.items;
  return { interrupted, run };
}

function watch(signal: string): () => boolean {
  let dueAt = performance.now() + PROBE_MS;

  return () => {
    const now = performance.now();
    if (!seesSignals || now < dueAt) return false;

    const raised = isRaised(signal);
    dueAt = performance.now() + Math.min(LONGEST_PROBE_MS, PROBE_MS * Math.max(1, performance.now() - now));
    return raised;
  };
}

function replay(history: readonly PastInput[]): void {
  reporter = new Reporter(() => {});
  for (const { input, polls } of history) {
    prepare({ ...input, polygons: REPLAY_POLYGONS }, (count) => count === polls).run();
  }
}

function answer(request: Request): unknown {
  switch (request.kind) {
    case 'start':
      seesSignals = !isRaised(request.signal);
      replay(request.history);
      return seesSignals;
    case 'evaluate': {
      endRehearsal();
      reporter = new Reporter(post);
      const { interrupted, run } = prepare(request.input, watch(request.signal));
      return withCrew({ interrupted }, run);
    }
    case 'check': {
      if (holdsLargeContour(request.input.text)) anticipate();
      const error = calculatorOf(request.input).check(request.input.text);
      return error && problemOf(error);
    }
    case 'symbols':
      return calculatorOf(request.input).symbols();
    case 'listings':
      return listings;
  }
}

let answered = Promise.resolve();

function serveRequests({ data }: MessageEvent<Request>): void {
  answered = answered.then(async () => post({ kind: 'answer', answer: await answer(data) })).catch(reportError);
}

if (self.name === MESH_WORKER) {
  self.postMessage(LOADED);
  prepareForTransfers();
  const serve = serveOrders([umathLanguage, formulaLanguage], (reply, transfer) =>
    self.postMessage(reply, { transfer }),
  );
  self.onmessage = ({ data }) => {
    if (data === REHEARSE) return rehearse();
    endRehearsal();
    serve(data);
  };
} else {
  self.onmessage = self.name === SLIDER_WORKER ? serveSliders : serveRequests;
}
