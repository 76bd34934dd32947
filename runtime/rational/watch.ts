/**
 * Watches a series that is taking long, and tries some of its later terms. It refuses the series if they show that it
 * would pass a limit, fill the memory or run for days.
 */
import { meter, poll, withinTime } from '../budget.ts';
import { type ErrorCode, UMathError } from '../error.ts';
import { heapBytes } from '../heap.ts';
import { outgrows, placesBetween, type Terms } from './growth.ts';
import { allowTime, MOST_MS, restoreWorking, working } from './precision.ts';
import { Product, Total } from './totals.ts';
import { heightOf, isExact, List, type Real } from './value.ts';

/** How a series' terms can be had out of turn. Random ones tell only how long the true ones will take. */
export interface Preview {
  readonly terms: Terms;
  readonly isRandom: boolean;
}

/** What a block of terms came to: the time for each, and the terms unless they failed or ran out of time. */
interface Sample {
  readonly ms: number;
  readonly items?: Real[];
  readonly isLate: boolean;
}

/** A series is first reviewed after this time, and again whenever it has run so many times as long. */
const FIRST_REVIEW_MS = 100;
const REVIEW_RATIO = 8;
/** The time between two looks at the clock, and that after which a sample is given up. */
const GLANCE_MS = 30;
/** A block of terms that takes this long can be timed. */
const BLOCK_MS = 0.2;
/** No term is quicker. */
const LEAST_TERM_MS = 1e-6;

/** The series inside a sample are not reviewed. */
let sampling = false;

export class Watch {
  private readonly count: number;
  /** What gathers the terms, unless they are machine numbers. */
  private readonly total: unknown;
  /** Undefined if the terms depend on those before them. */
  private readonly preview: Preview | undefined;
  /** The terms that are left before the next glance, and those that there were at the last. */
  private left = 1;
  private stretch = 1;
  private done = 0;
  private time = performance.now();
  private readonly start = this.time;
  private due = FIRST_REVIEW_MS;

  constructor(count: number, total: unknown, preview?: Preview) {
    this.count = count;
    this.total = total;
    this.preview = preview;
  }

  /** To be called after each term. */
  tick(): void {
    if (--this.left === 0) this.glance();
  }

  private glance(): void {
    const now = performance.now();
    const termMs = (now - this.time) / this.stretch;
    this.done += this.stretch;
    const { done } = this;

    // The first term may include work that is done only once.
    if (done > 1 && now - this.start > this.due && this.count > 2 * done && !sampling) {
      this.due = REVIEW_RATIO * (now - this.start);
      allowTime(this.count * LEAST_TERM_MS);
      if (this.preview) this.review(this.preview, termMs);
      this.time = performance.now();
    } else {
      this.time = now;
    }
    const ahead = Math.min(termMs < 0.002 ? 7 * done : done, GLANCE_MS / termMs);
    this.left = this.stretch = Math.ceil(Math.min(ahead, 2 ** 29)) | 0;
  }

  private review({ terms, isRandom }: Preview, termMs: number): void {
    const { count, total } = this;
    const places = placesBetween(this.done, count);
    const enough = (4 * MOST_MS) / count;
    const timeoutMs = Math.ceil(Math.max(GLANCE_MS, termMs > enough ? enough : 0));
    // If the present terms take far longer when sampled, they do work that the running loop has done once for all.
    const present = sample(terms, this.done, timeoutMs, isRandom);
    const samples: Sample[] = [];
    let foreseenMs = 0;

    // The terms between two places are taken to be as quick as the quickest around them. Samples run cold, so unless
    // they ran out of time, the loop's own pace counts too.
    for (let index = places.length - 1; index >= 0; index--) {
      poll();
      samples[index] = sample(terms, places[index], timeoutMs, isRandom);
      const around = samples.slice(index, index + 3);
      const isSlower = present.items && present.ms < 1 && around.every(({ isLate }) => isLate);
      const least = Math.min(isSlower ? timeoutMs : termMs, ...around.map(({ ms }) => ms));
      if (around.length === 3) foreseenMs += least * (places[index + 2] - places[index + 1]);
      allowTime(foreseenMs);
    }
    if (isRandom) return;

    if (total instanceof List) allowMemory(places, samples);
    const slow = samples.findIndex(
      ({ items, ms }, index) => !items || Math.min(ms, samples[index + 1]?.ms ?? ms) > BLOCK_MS,
    );
    const quick = slow < 0 ? places : places.slice(0, slow);
    if (total instanceof Total && aside(() => outgrows(terms, quick, total instanceof Product), false) === true)
      total.doom();
  }
}

/**
 * Runs `work` without a trace on the precision. A limit that the series is sure to meet in its turn is
 * reported now. Of other errors it gives only the code.
 */
function aside<T>(work: () => T, isRandom: boolean): T | ErrorCode | undefined {
  const before = { ...working };
  const { site } = meter;
  sampling = true;
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof UMathError)) return undefined;

    // After a retry, what counts as zero depends on the terms before.
    const isSure = thrown.code === 'LIMIT' && !isRandom && before.bits === before.firstBits;
    if (!isSure && thrown.code !== 'ABORTED' && thrown.code !== 'IO') return thrown.code;
    thrown.position ??= meter.site;
    throw thrown;
  } finally {
    sampling = false;
    meter.site = site;
    restoreWorking(before);
  }
}

/** Takes longer and longer blocks of the terms before a place, until one can be timed. */
function sample(terms: Terms, place: number, timeoutMs: number, isRandom: boolean): Sample {
  for (let length = 1; ; length *= 8) {
    const start = performance.now();
    const outcome = withinTime(timeoutMs, () => aside(() => terms(place - length, length), isRandom));
    const ms = performance.now() - start;
    const items = Array.isArray(outcome) ? outcome : undefined;
    if (items && ms < BLOCK_MS && length < Math.min(500, place / 8)) continue;
    return { ms: ms / length, items, isLate: outcome === 'TIMEOUT' };
  }
}

/** Terms that were too slow to sample count as long as the last that were not. A value that recurs takes no room. */
function allowMemory(places: readonly number[], samples: readonly Sample[]): void {
  const seen = new Set<Real>();
  const newBytes = (item: Real): number => (isExact(item) && seen.size < seen.add(item).size ? heightOf(item) / 8 : 0);
  let [bytes, earlier] = [0, 0];

  for (const [index, { items, isLate }] of samples.entries()) {
    const total = items?.reduce<number>((sum, item) => sum + newBytes(item), 0) ?? 0;
    const each = isLate ? earlier : total / (items?.length || 1);
    bytes += Math.min(each, earlier) * (places[index] - (places[index - 1] ?? 0));
    earlier = each;
  }
  if (bytes > 2 * heapBytes()) throw new UMathError('LIMIT', 'This list would need more than all the memory.');
}
