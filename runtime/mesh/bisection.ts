/** Searches along an edge of a grid, which runs from t = 0 to t = 1. */

/** Where a search stops: about what single precision can tell apart. */
export const FINEST = 2 ** -24;
/** A distance from which to see whether a value settles or grows towards a point. */
export const NEARBY = 2 ** -12;

/** Just off the middle, where a symmetric formula often has its one undefined point. */
const SPLIT = 0.4990234;

export function mix(from: readonly number[], to: readonly number[], t: number): number[] {
  return from.map((start, index) => start + t * (to[index] - start));
}

/** The last t before `limit` at which something holds, which does at 0 and does not at `limit`. */
export function lastWhere(holds: (t: number) => boolean, limit = 1): number {
  let low = 0;

  for (let high = limit; high - low > FINEST; ) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export interface Crossing {
  readonly t: number;
  /** Whether the value steps over zero or lingers at it, so that its derivatives say nothing about the surface. */
  readonly lacksSlope: boolean;
}

/** Where f changes sign, given its values at 0 and 1. There is no crossing at a pole, or in a gap without values. */
export function findCrossing(f: (t: number) => number, first: number, last: number): Crossing | undefined {
  // Destructuring would make this several times slower for V8 to optimise.
  let low = 0;
  let high = 1;
  let atLow = first;
  let atHigh = last;
  let typical = 0;

  while (high - low > FINEST) {
    const middle = low + SPLIT * (high - low);
    const value = f(middle);
    if (!Number.isFinite(value)) return undefined;
    typical ||= Math.max(Math.abs(value), Math.min(Math.abs(first), Math.abs(last)));

    if (value < 0 === first < 0) {
      low = middle;
      atLow = value;
    } else {
      high = middle;
      atHigh = value;
    }

    const rise = Math.abs(atLow - atHigh);
    if (high - low < 1e-3 && rise < typical / 256) {
      return { t: low + ((high - low) * Math.abs(atLow)) / rise, lacksSlope: rise < ((high - low) * typical) / 256 };
    }
  }

  const grows = (near: number, t: number): boolean =>
    Math.abs(near) > 16 * typical && Math.abs(near) > 4 * Math.abs(f(Math.min(1, Math.max(0, t))));
  return grows(atLow, low - NEARBY) || grows(atHigh, high + NEARBY) ? undefined : { t: low, lacksSlope: true };
}
