/** The worker: a calculator for each dialect, behind the requests of `protocol.ts`. */
import { toUMathError } from '../../../frontends/boundary.ts';
import { type Calculator, type CalculatorOptions, createCalculator, type Listing } from '../../../frontends/index.ts';
import { SLIDER_WORKER } from '../../live/protocol.ts';
import { serveSliders } from '../../live/serve.ts';
import type { Input, Message, Outcome, PastInput, Problem, Request } from './protocol.ts';
import { Reporter } from './reporter.ts';
import { isRaised } from './stop-signal.ts';

const PROBE_MS = 40;
const MOST_LISTINGS = 100;
/** Plots that are only run again are never seen. */
const REPLAY_POLYGONS = 100;

const post = (message: Message): void => self.postMessage(message);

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

function calculatorOf(input: Input, changes: CalculatorOptions = {}): Calculator {
  let known = calculators.get(keyOf(input));
  if (!known) {
    const options: CalculatorOptions = {
      dialect: input.dialect,
      keyboard: input.keyboard,
      onOutput: (output) => reporter.output(output),
      onPlot: (plot) => reporter.send({ kind: 'plot', plot }),
      onProgress: (share) => reporter.progress(share),
      onCompile: (listing) => listings.length < MOST_LISTINGS && listings.push(listing),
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

function problemOf(thrown: unknown): Problem {
  const { code, message, line, column, excerpt, incomplete } = toUMathError(thrown);
  return { code, message, line, column, excerpt, incomplete };
}

function evaluate(input: Input, shouldStop: (polls: number) => boolean): Outcome {
  const { text, polygons } = input;
  const started = performance.now();
  const outcome: Outcome = { milliseconds: 0 };
  let polls = 0;

  function interrupted(): boolean {
    reporter.flushIfDue();
    if (outcome.polls === undefined && shouldStop(++polls)) outcome.polls = polls;
    return outcome.polls !== undefined;
  }

  listings = [];
  items = input.items;
  try {
    const { prompt, diagnostics, ended } = calculatorOf(input, { polygons, interrupted }).evaluate(text);
    Object.assign(outcome, { prompt, ended, complaint: diagnostics?.[0] });
    if (ended) calculators.delete(keyOf(input));
  } catch (thrown) {
    outcome.problem = problemOf(thrown);
  }

  reporter.flush();
  return { ...outcome, milliseconds: performance.now() - started };
}

function watch(signal: string): () => boolean {
  let probedAt = performance.now();

  return () => {
    if (!seesSignals || performance.now() - probedAt < PROBE_MS) return false;

    const raised = isRaised(signal);
    probedAt = performance.now();
    return raised;
  };
}

function replay(history: readonly PastInput[]): void {
  reporter = new Reporter(() => {});
  for (const { input, polls } of history) evaluate({ ...input, polygons: REPLAY_POLYGONS }, (count) => count === polls);
}

function answer(request: Request): unknown {
  switch (request.kind) {
    case 'start':
      seesSignals = !isRaised(request.signal);
      replay(request.history);
      return seesSignals;
    case 'evaluate':
      reporter = new Reporter(post);
      return evaluate(request.input, watch(request.signal));
    case 'check': {
      const error = calculatorOf(request.input).check(request.input.text);
      return error && problemOf(error);
    }
    case 'symbols':
      return calculatorOf(request.input).symbols();
    case 'listings':
      return listings;
  }
}

const serveRequests = ({ data }: MessageEvent<Request>): void => post({ kind: 'answer', answer: answer(data) });

self.onmessage = self.name === SLIDER_WORKER ? serveSliders : serveRequests;
