/** Tells from a small part of a long sum or product of fractions whether it will pass the limit of digits. */
import { gcd } from '../big/gcd.ts';
import { binaryLog, product, remainder } from '../big/metered.ts';
import { sign } from './arithmetic.ts';
import { working } from './precision.ts';
import { Product, Sum } from './totals.ts';
import { denominatorOf, heightOf, isExact, numeratorOf, Ratio, type Real } from './value.ts';

/** Gives so many terms, from an index on. */
export type Terms = (from: number, length: number) => Real[];

/** The first terms are totalled until they give so many bits, but no more of them than this. */
const TELLING_BITS = 30_000;
const MOST_TERMS = 2 ** 17;
/** The pace of growth may still be falling, so this much is taken off its exponent. */
const DISCOUNT = 0.08;
/** A block of terms is long enough to stand for its neighbours when its total has so many bits below the line. */
const BLOCK_BITS = 400;
/** How many terms on each side of a block are searched for its factors: as many as the time allows, within these. */
const LEAST_REACH = 2 ** 16;
const MOST_REACH = 1.1e6;
const SEARCH_MS = 700;

const bitsBelow = (x: Real): number => (x instanceof Ratio ? binaryLog(x.denominator) : 0);

/** Up to 24 rising indices that end at `last`, in about equal ratios. They are irregular, so as to follow no period. */
export function placesBetween(first: number, last: number): number[] {
  const count = Math.min(24, Math.ceil((last - first) / 40));
  const place = (k: number): number => last * (first / last) ** ((k && k + Math.sin(k * k) / 3) / count);
  return Array.from({ length: count }, (_, k) => Math.round(place(count - 1 - k)));
}

/**
 * The length of the first terms' total is extrapolated as a power of their number, for as far as blocks of later terms
 * are like them. `places` are the indices, rising, before which such blocks may be taken.
 */
export function outgrows(terms: Terms, places: readonly number[], isProduct: boolean): boolean {
  const limit = working.digitLimit * Math.log2(10);
  const last = places.at(-1) ?? 0;
  if (last < 1000 || terms(last - 128, 128).reduce<number>((sum, x) => sum + bitsBelow(x), 0) * last < 128 * limit)
    return false;

  function totalOf(items: Real[]): Real {
    const total = isProduct ? new Product() : new Sum();
    for (const item of items) total.include(item);
    return total.result();
  }

  // What the last two doublings of the number of terms added.
  let [head, seen, bits, gain, earlierGain] = [totalOf(terms(0, 16)), 16, 0, 0, 0];
  for (; bits < TELLING_BITS || seen < 128; seen *= 2) {
    if (seen > Math.min(MOST_TERMS, last / 8)) return false;
    head = totalOf([head, totalOf(terms(seen, seen))]);
    if (!isExact(head)) return false;
    [earlierGain, gain, bits] = [gain, heightOf(head) - bits, heightOf(head)];
  }

  let length = 32;
  const blockBefore = (place: number): Real => totalOf(terms(place - length, length));
  while (length < seen / 2 && bitsBelow(blockBefore(seen)) < BLOCK_BITS) length *= 2;
  const usual = bitsBelow(blockBefore(seen));
  // Factors that change sign may pass through zero.
  const signsBefore = (place: number): string => [...new Set(terms(place - length, length).map(sign))].sort().join();

  let [horizon, foreseen] = [0, 0];
  for (const place of places.filter((index) => index > seen)) {
    const ratio = bitsBelow(blockBefore(place)) / usual;
    if (!(ratio > 0.5) || (isProduct && signsBefore(place) !== signsBefore(seen))) break;

    const growth = Math.min((place / seen) ** Math.log2(gain / earlierGain), (place / seen) * ratio);
    [horizon, foreseen] = [place, (Math.min(bits, 2 * gain) * growth) / (place / seen) ** DISCOUNT];
  }
  if (!(foreseen > limit)) return false;

  const reach = Math.floor(Math.min(MOST_REACH, horizon / 8));
  const end = horizon - reach;
  const block = blockBefore(end);
  const least = Math.min(LEAST_REACH, (limit * length) / bitsBelow(block) / 16);
  if (!(block instanceof Ratio)) return false;

  // Terms that cancel or repeat at a distance, as 1/k − 1/(k + 100000) do, show in the factors that they share.
  const start = performance.now();
  let shared = 1n;
  for (let done = 0; done < reach && (done < least || performance.now() - start < SEARCH_MS); ) {
    const more = Math.min(reach - done, done + 16, 1024);
    let factors = 1n;
    for (const term of [...terms(end + done, more), ...terms(end - length - done - more, more)]) {
      if (!isExact(term)) return false;
      factors *= isProduct ? numeratorOf(term) : denominatorOf(term);
      if (factors > block.denominator || factors < 0n)
        [shared, factors] = [remainder(product(shared, factors), block.denominator), 1n];
    }
    shared *= factors;
    done += more;
  }
  return ((bitsBelow(block) - binaryLog(gcd(shared, block.denominator))) / length) * horizon > limit;
}
