/** Finds, from samples alone, where a function is not smooth. */
import { type Field, NIL, type Solver } from './field.ts';
import type { Piece } from './quadrature.ts';

export type Rough<T> = [cut: T, correction?: T, blur?: number];

function differencesOf<T>(field: Field<T>, values: T[], order: number): T[] {
  if (order === 0) return values;

  const steps = values.slice(1).map((value, index) => field.subtract(value, values[index]));
  return differencesOf(field, steps, order - 1);
}

/**
 * The size of the area that the rounding errors of f make up, if they are all over a finite piece. A high difference
 * of close points leaves nothing else of a function that could be integrated.
 */
export function* noiseIn<T>(field: Field<T>, { a, span }: Piece<T>): Solver<T, number> {
  const { add, multiply, of, size, precision } = field;
  const order = Math.ceil(precision / 12);
  let least = Infinity;

  for (const share of [0.2137, 0.5419, 0.8713]) {
    const values: T[] = [];
    for (let index = 0; index <= order; index++) {
      const value = yield add(a, multiply(span, add(of(share), multiply(of(index), of(0.7319e-9)))));
      if (value === undefined) return NIL;
      values.push(value);
    }
    least = Math.min(least, size(differencesOf(field, values, order)[0]) - order + size(span));
  }
  return least;
}

/**
 * Comparisons do not see the guard bits, so the jump of `If[x < 0.3, …]` is found a little off 0.3. Where a short
 * decimal or fraction is that close, this gives the area between the two places, and else the size that it may have.
 * `values` are taken across the jump.
 */
function jumpCorrection<T>(field: Field<T>, place: T, values: T[]): [area: T, blur?: number] {
  const { subtract, multiply, divide, power, round, of, size, compared } = field;
  const jump = subtract(values[0], values[12]);
  if (field.precision === 53 || size(place) === NIL || !(size(subtract(values[0], values[1])) < size(jump) - 20)) {
    return [of(0)];
  }

  const denominator = multiply(of(2520), power(of(10), of(Math.round(13 - size(place) * Math.log10(2)))));
  const shift = subtract(divide(round(multiply(place, denominator)), denominator), place);
  const blur = size(place) - compared;
  return size(shift) < blur + 2 ? [multiply(jump, shift)] : [of(0), size(jump) + blur];
}

/**
 * Finds a kink, jump, pole or narrow peak. Of 13 evenly spaced points, the 7 round the largest fourth difference are
 * kept, and the gaps between them filled. Where f is smooth, that difference falls by 4 bits a round, and the cut
 * is the middle, without a correction.
 */
export function* roughest<T>(field: Field<T>, { a, span }: Piece<T>): Solver<T, Rough<T>> {
  const { add, multiply, of, size, resolution } = field;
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

    const sizes = differencesOf(field, values, 4).map(size);
    const top = Math.max(...sizes);
    const first = Math.max(0, Math.min(6, sizes.indexOf(top) - 1));
    const centre = at(sizes.indexOf(top) + 2);
    smoothRounds = top < last - 3.5 || top === NIL ? smoothRounds + 1 : 0;
    last = top;

    if (smoothRounds > 2 && round < 12) return [add(a, multiply(span, of(0.5)))];
    if (smoothRounds > 2 || round > resolution || size(step) < size(centre) - resolution - 2) {
      return [field.chop(centre, size(step) + 3), ...jumpCorrection(field, centre, values)];
    }

    start = at(first);
    step = multiply(step, of(0.5));
    values = values.slice(first, first + 7).flatMap((value) => [value, undefined as T]);
    values.pop();
  }
}
