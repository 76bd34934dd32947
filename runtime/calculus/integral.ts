/** Definite integrals along a straight line. A piece whose estimate is not good enough is cut where f is roughest. */
import { type Field, NIL, ofSize, type Solver, together } from './field.ts';
import { type Estimate, estimate, type Piece } from './quadrature.ts';

const MOST_CUTS = 400;
const MOST_CUTS_TOWARDS_INFINITY = 40;
/** A sum's rounding errors reach this many bits above the precision. */
const NOISE_BITS = 10;

type Estimated<T> = Piece<T> & Estimate<T>;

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

  const denominator = multiply(of(2520), power(of(10), of(Math.round(9 - size(place) * Math.log10(2)))));
  const shift = subtract(divide(round(multiply(place, denominator)), denominator), place);
  return size(shift) < size(place) - goal + 4 ? multiply(jump, shift) : of(0);
}

/**
 * Finds a kink, jump, pole or narrow peak. Of 13 evenly spaced points, the 7 round the largest fourth difference are
 * kept, and the gaps between them filled. Where f is smooth, that difference falls by 4 bits a round.
 */
function* roughest<T>(field: Field<T>, { a, span }: Piece<T>): Solver<T, [cut: T, correction?: T]> {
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

function* refine<T>(field: Field<T>, initial: Piece<T>[], goal: number): Solver<T, Estimate<T>> {
  const { add, subtract, multiply, of, size, precision } = field;
  const done: Estimated<T>[] = [];
  let pending = initial;
  let [correction, farCuts] = [of(0), 0];
  const massOfDone = (): number => done.reduce((sum, piece) => together(sum, piece.mass), NIL);

  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    for (const piece of pending) {
      const result = yield* estimate(field, piece, goal, massOfDone());
      if (!result) return undefined;
      done.push({ ...piece, ...result });
    }

    const mass = massOfDone();
    done.sort((one, other) => (one.error < other.error ? -1 : 1));
    const { a, b, span, isBackward, error } = done[done.length - 1];
    if (error <= mass - goal) {
      const value = done.reduce((sum, piece) => (piece.isBackward ? subtract : add)(sum, piece.value), correction);
      return { value, mass, error: done.reduce((sum, piece) => together(sum, piece.error), NIL) };
    }
    if (size(span) < size(a) - precision + field.goal - 8) return undefined;
    if (b === undefined && ++farCuts > MOST_CUTS_TOWARDS_INFINITY) return undefined;

    const worst = done.pop() as Piece<T>;
    const wider = multiply(span, of(8));
    const [cut, area = of(0)] = b === undefined ? [add(a, wider)] : ((yield* roughest(field, worst)) as [T, T?]);
    correction = (isBackward ? subtract : add)(correction, area);
    pending = [
      { a, b: cut, span: subtract(cut, a), isBackward },
      { a: cut, b, span: b === undefined ? wider : subtract(b, cut), isBackward },
    ];
  }
  return undefined;
}

/**
 * An infinite bound is the JS number. The error is small beside the integral of |f|. With `isFinal` it must also be
 * small beside the result, unless the parts cancel so far that the result is zero.
 */
export function* integrate<T>(field: Field<T>, from: T, to: T, isFinal: boolean): Solver<T> {
  const { add, subtract, multiply, of, size, isReal, precision, goal } = field;
  const isInfinite = (bound: T): boolean => bound === Infinity || bound === -Infinity;
  const outwards = (a: T, bound: T, isBackward: boolean): Piece<T> => {
    const span = multiply(of(Math.sign(bound as number)), ofSize(field, Math.max(0, size(a) - 10)));
    return { a, span, isBackward };
  };
  const between = (a: T, b: T): Piece<T> =>
    isInfinite(a) ? outwards(b, a, true) : isInfinite(b) ? outwards(a, b, false) : { a, b, span: subtract(b, a) };
  if (from === to) return of(0);

  // A long range is cut at 0, near which its features tend to be. The two halves must converge one by one.
  const [low, high] = [from, to].map((bound) => (isInfinite(bound) ? of(Math.sign(bound as number)) : bound));
  const spansZero = isReal(low) && isReal(high) && size(subtract(low, high)) > size(add(low, high));
  const isLong = [from, to].some((bound) => isInfinite(bound) || size(bound) > 6);
  const pieces = spansZero && isLong ? [between(from, of(0)), between(of(0), to)] : [between(from, to)];
  if (size(pieces[0].span) === NIL) return of(0);

  let result = yield* refine(field, pieces, goal + 4);
  const isGood = ({ value, error }: Estimate<T>): boolean => error <= size(value) - goal;
  if (result && isFinal && !isGood(result)) {
    result = (yield* refine(field, pieces, precision - NOISE_BITS - 4)) ?? result;
  }
  if (!result) return undefined;

  const noise = together(result.error, result.mass - precision + (isFinal ? NOISE_BITS : 2));
  const value = field.chop(result.value, noise);
  return !isFinal || size(value) === NIL || isGood({ ...result, error: noise }) ? value : undefined;
}
