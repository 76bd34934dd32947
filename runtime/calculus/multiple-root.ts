/**
 * A root of multiplicity m, near which rounding errors hide f, as in x² − 2x + 1. It is a simple root of the
 * (m − 1)th derivative. The central difference of that order with step h has a root that is off by a series in h²,
 * which Richardson's extrapolation removes.
 */
import { type Field, NIL, ofSize, type Solver } from './field.ts';
import { descend } from './newton.ts';

const MOST_MULTIPLICITY = 8;

/** The power at which |f| grows on both sides of x, a little way out. */
function* multiplicityAt<T>(field: Field<T>, x: T): Solver<T, number> {
  const { add, subtract, size } = field;

  for (let bits = 5; bits < 30; bits += 4) {
    const powers: number[] = [];
    for (const move of [add, subtract]) {
      const near = yield move(x, ofSize(field, size(x) - bits - 1));
      const far = yield move(x, ofSize(field, size(x) - bits));
      powers.push(near === undefined || far === undefined ? NaN : size(far) - size(near));
    }

    const m = Math.round(powers[0]);
    if (powers.every((power) => Math.abs(power - m) < 0.1)) return m > 1 && m <= MOST_MULTIPLICITY ? m : undefined;
  }
  return undefined;
}

function* rootOfDifference<T>(field: Field<T>, start: T, order: number, h: T): Solver<T> {
  const { add, subtract, multiply, of } = field;
  const search = descend(field, start);
  let step = search.next();

  while (!step.done) {
    let values: T[] = [];
    for (let index = 0; index <= order; index++) {
      const value = yield add(step.value, multiply(h, of(index - order / 2)));
      if (value === undefined) return undefined;
      values.push(value);
    }
    while (values.length > 1) values = values.slice(1).map((value, index) => subtract(value, values[index]));
    step = search.next(values[0]);
  }
  return step.value?.[0];
}

/** Whether f(x) is lost among its changes within the last printed digit of x, which are its rounding errors. */
function* vanishes<T>(field: Field<T>, x: T): Solver<T, boolean> {
  const { add, subtract, multiply, of, size, goal } = field;
  const value = yield x;
  if (value === undefined) return false;

  let noise = NIL;
  for (let k = 1; k <= 12; k++) {
    const beside = yield add(x, multiply(ofSize(field, size(x) - goal), of(Math.sin(k))));
    if (beside !== undefined) noise = Math.max(noise, size(subtract(beside, value)));
  }
  return size(value) <= noise + 1;
}

export function* multipleRootNear<T>(field: Field<T>, start: T): Solver<T> {
  const { add, subtract, divide, of, size, precision, goal } = field;
  const m = yield* multiplicityAt(field, start);
  if (!m) return undefined;

  let row: T[] = [];
  // Rounding errors move the root of the difference by about 2^−precision/h^(m − 1).
  for (let bits = 3; bits * (m - 1) < precision - goal + 8 && bits < 64; bits++) {
    const root = yield* rootOfDifference(field, row[0] ?? start, m - 1, ofSize(field, size(start) - bits));
    if (root === undefined) return undefined;

    const next: T[] = [root];
    for (const [k, old] of row.entries()) next.push(add(next[k], divide(subtract(next[k], old), of(4 ** (k + 1) - 1))));
    const settled: T | undefined = next.find(
      (x, k) => k < row.length && size(subtract(x, row[k])) < size(x) - goal - 1,
    );
    if (settled !== undefined && (yield* vanishes<T>(field, settled))) return field.chop(settled, size(settled) - goal);
    row = next;
  }
  return undefined;
}
