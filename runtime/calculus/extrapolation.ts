import { type Field, NIL } from './field.ts';

/** Terms that fall faster than this power need no extrapolation. */
const MOST_POWER = 100;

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

/**
 * The same, by Richardson's method, if term i is a series in growth^(−i·(p + k)) for whole k, and p is a multiple of a
 * half. That needs half as many terms. If they are of another kind, the estimates do not agree.
 */
export function extrapolatePowers<T>(field: Field<T>, terms: T[], growth: T): [sum: T, error: number] {
  const { add, subtract, divide, power, of, size } = field;
  const [before, last] = terms.slice(-2).map((term) => size(term));
  const p = Math.round((2 * (before - last)) / size(growth)) / 2;
  if (!(p > 0 && p < MOST_POWER)) return [of(0), Number.POSITIVE_INFINITY];

  const factors = terms.map((_, k) => subtract(power(growth, of(p + k)), of(1)));
  const estimates: T[] = [];
  let row: T[] = [];
  for (const term of terms) {
    const next = [add(row[0] ?? of(0), term)];
    for (const [k, old] of row.entries()) next.push(add(next[k], divide(subtract(next[k], old), factors[k])));
    estimates.push(next[next.length - 1]);
    row = next;
  }

  const [estimate, ...earlier] = estimates.slice(-3).reverse();
  return [estimate, Math.max(...earlier.map((other) => size(subtract(estimate, other))))];
}
