/**
 * The bounds that a number is expected to keep, from those that it has had. They are wide enough to last, and narrow
 * enough that a few sums and products of such numbers need no guards of their own.
 */
import type { Sample } from './profile.ts';
import { mostOf, type Range, range } from './ranges.ts';

/** Exponents of two. The square of the first is a safe integer. */
const WHOLE_BOUNDS = [26, 50, 100];
const REAL_BOUNDS = [100, 220];
/** So many bits are left for growth. */
const WHOLE_MARGIN = 4;
const REAL_MARGIN = 20;

/** A low part that is below this share of its high one is expected to stay below twice that. */
export const NORMAL_BITS = 51;

function powerAbove(size: number, isWhole: boolean): number {
  const [bounds, margin] = isWhole ? [WHOLE_BOUNDS, WHOLE_MARGIN] : [REAL_BOUNDS, REAL_MARGIN];
  return 2 ** (bounds.find((bound) => Math.log2(size) + margin < bound) ?? Number.POSITIVE_INFINITY);
}

/**
 * Each bound is a power of two, and the upper one is at most `limit`, which is one too. A counter is expected to stay
 * positive. Any other number is expected to keep off zero only if it `isFactor`, for which that is tested anyway.
 */
export function guessRange(sample: Sample | undefined, limit: number, isFactor: boolean): Range | undefined {
  if (!sample?.range) return undefined;

  const { range: seen, isWhole } = sample;
  const most = Math.min(limit, powerAbove(mostOf(seen), isWhole));
  if (!(mostOf(seen) < most && most < Number.POSITIVE_INFINITY)) return undefined;
  if (isWhole && seen.min > 0) return range(seen.min > 2 ** WHOLE_MARGIN ? 2 : 1, most);
  if (!isFactor) return range(-most, most);

  const least = 1 / powerAbove(1 / seen.least, false);
  return least > 0 ? range(-most, most, least, seen.hasZero) : undefined;
}

/** The nearest bounds of that kind around a range, with zero. */
export function widened(known: Range | undefined): Range | undefined {
  if (!known || !(known.least > 2 ** -1000 && known.least <= mostOf(known) && mostOf(known) < 2 ** 1000))
    return undefined;

  const most = 2 ** Math.ceil(Math.log2(mostOf(known)) + 1);
  return range(-most, most, 2 ** Math.floor(Math.log2(known.least)));
}
