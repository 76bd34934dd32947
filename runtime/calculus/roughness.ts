/** Finds, from samples alone, where a function is not smooth. */
import { type Field, NIL, type Solver } from './field.ts';
import type { Piece } from './quadrature.ts';

/**
 * Comparisons do not see the guard bits, so the jump of `If[x < 0.3, …]` is found a little off 0.3. Where a short
 * decimal or fraction is that close, this is the area between the two places. `values` are taken across the jump.
 */
function jumpCorrection<T>(field: Field<T>, place: T, values: T[]): T {
  const { subtract, multiply, divide, power, round, of, size, goal } = field;
  const jump = subtract(values[0], values[12]);
  if (field.precision === 53 || size(place) === NIL || !(size(subtract(values[0], values[1])) < size(jump) - 20)) {
    return of(0);
  }

  const denominator = multiply(of(2520), power(of(10), of(Math.round(13 - size(place) * Math.log10(2)))));
  const shift = subtract(divide(round(multiply(place, denominator)), denominator), place);
  return size(shift) < size(place) - goal + 4 ? multiply(jump, shift) : of(0);
}

/**
 * Finds a kink, jump, pole or narrow peak. Of 13 evenly spaced points, the 7 round the largest fourth difference are
 * kept, and the gaps between them filled. Where f is smooth, that difference falls by 4 bits a round, and the cut
 * is the middle, without a correction.
 */
export function* roughest<T>(field: Field<T>, { a, span }: Piece<T>): Solver<T, [cut: T, correction?: T]> {
  const { add, subtract, multiply, of, size, resolution } = field;
  let start = add(a, multiply(span, of(0.0137)));
  let step = multiply(span, of(0.0809));
  let values: T[] = [];
  let [last, smoothRounds] = [NIL, 0];

  for (let round = 0; ; round++) {
    const at = (index: number): T => add(start, multiply(step, of(index)));
    for (let index = 0; index < 13; index++) {
      const value = values[index] ?? (yield at(index));
      if (value === undefined) return [at(index)];
      values[index] = value;
    }

    let differences = values;
    for (let order = 0; order < 4; order++) {
      const before = differences;
      differences = before.slice(1).map((value, index) => subtract(value, before[index]));
    }
    const sizes = differences.map(size);
    const top = Math.max(...sizes);
    const first = Math.max(0, Math.min(6, sizes.indexOf(top) - 1));
    const centre = at(sizes.indexOf(top) + 2);
    smoothRounds = top < last - 3.5 || top === NIL ? smoothRounds + 1 : 0;
    last = top;

    if (smoothRounds > 2 && round < 12) return [add(a, multiply(span, of(0.5)))];
    if (smoothRounds > 2 || round > resolution || size(step) < size(centre) - resolution - 2) {
      return [field.chop(centre, size(step) + 3), jumpCorrection(field, centre, values)];
    }

    start = at(first);
    step = multiply(step, of(0.5));
    values = values.slice(first, first + 7).flatMap((value) => [value, undefined as T]);
    values.pop();
  }
}
