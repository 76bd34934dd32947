import { type Field, NIL } from './field.ts';

/**
 * The sum of a series whose terms are sums of geometric sequences, by Wynn's epsilon algorithm, and the size of its
 * error. Late terms may be noisy, so it is the estimate that agrees best with the two before it.
 */
export function extrapolate<T>({ add, subtract, divide, of, size }: Field<T>, terms: T[]): [sum: T, error: number] {
  const estimates: T[] = [];
  let best: [T, number] = [of(0), Number.POSITIVE_INFINITY];
  let diagonal = [of(0)];

  for (const term of terms) {
    const next = [add(diagonal[0], term)];
    for (const [k, old] of diagonal.entries()) {
      const difference = subtract(next[k], old);
      if (!Number.isFinite(size(difference))) break;
      next.push(add(diagonal[k - 1] ?? of(0), divide(of(1), difference)));
    }
    diagonal = next;

    const estimate = next[(next.length - 1) & ~1];
    const error = Math.max(NIL, ...estimates.slice(-2).map((earlier) => size(subtract(estimate, earlier))));
    if (estimates.push(estimate) > 5 && error <= best[1]) best = [estimate, error];
  }
  return best;
}
