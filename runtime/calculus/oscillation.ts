/**
 * The integral of endless waves. With the window w = exp(−(d/D)^n), where d is the distance from the start, ∫ f·w
 * leaves out about n!/(ωD)^n of a wave's tail, so it converges fast as D grows. A part of f that does not oscillate
 * leaves out powers of 1/D, which are extrapolated. The window would also sum a divergent integral, such as that of
 * sin x, so tails.ts must have shown that this one converges.
 */
import { extrapolate, extrapolatePowers } from './extrapolation.ts';
import { type Field, NIL, type Solver, together } from './field.ts';
import type { Estimate, Piece } from './quadrature.ts';
import { refine } from './refinement.ts';
import type { Survey } from './survey.ts';
import type { Waves } from './tails.ts';

/** Each window is this much longer than the last. */
const GROWTH = 1.25;
const MOST_WINDOWS = 14;
/** How far the slowest wave turns in one piece, in radians for each bit of the goal. */
const PIECE_TURN = 1;
/** Fewer pieces than this are left to the usual cuts. */
const FEWEST_PIECES = 200;
const MOST_PIECES = 4000;
/** In doubles, more cuts than this in minute pieces chase rounding noise, and each window would do so anew. */
const MOST_MINUTE_CUTS = 64;

/** Extrapolation magnifies the errors of the later windows by up to so many bits. */
const MAGNIFIED_BITS = 16;

const steepness = (goal: number): number => Math.ceil(goal / 6);

/** ωD, which makes the window's edge gentle enough: it leaves about exp(−πωD/2n). */
export const turnFor = (goal: number): number => 0.55 * steepness(goal) * goal;

/** Runs a solver on f·weight. */
function* weighted<T, R>(field: Field<T>, solver: Solver<T, R>, weight: (x: T) => T): Solver<T, R> {
  let step = solver.next();
  while (!step.done) {
    const value = yield step.value;
    step = solver.next(value === undefined ? value : field.multiply(value, weight(step.value)));
  }
  return step.value;
}

function inSteps<T>(
  { add, subtract, multiply, of }: Field<T>,
  { a, isBackward }: Piece<T>,
  step: T,
  count: number,
): Piece<T>[] {
  const ends = Array.from({ length: count + 1 }, (_, index) => add(a, multiply(step, of(index))));
  return ends
    .slice(1)
    .map((b, index) => ({ a: ends[index], b, span: subtract(b, ends[index]), isBackward, isRegular: index > 0 }));
}

/** Damped waves that no window can sum are followed to their end, a few in each piece, if they are not too many. */
export function piecesOfWaves<T>(field: Field<T>, piece: Piece<T>, { fading }: Waves, goal: number): Piece<T>[] {
  const count = Math.ceil((fading?.[1] ?? NaN) / (PIECE_TURN * goal));
  if (!fading || !(count >= FEWEST_PIECES && count <= MOST_PIECES)) return [piece];

  const span = field.multiply(piece.span, field.of(fading[0]));
  const pieces = inSteps(field, piece, field.divide(span, field.of(count)), count);
  return [...pieces, { a: pieces[count - 1].b as T, span, isBackward: piece.isBackward }];
}

export function* integrateWaves<T>(
  field: Field<T>,
  piece: Piece<T>,
  waves: Waves,
  goal: number,
  survey: Survey<T>,
): Solver<T, Estimate<T>> {
  const { subtract, multiply, divide, power, exp, of, size } = field;
  const { a, span } = piece;
  const n = steepness(goal) * waves.chirp;
  const minuteCuts = field.precision === 53 ? MOST_MINUTE_CUTS : Infinity;
  // The mean of f tends to be a power of x itself, which then leaves out a single power of D.
  const isNearZero = n * (size(a) - size(span) - Math.log2(waves.distance)) < -goal - 4;
  const centre = isNearZero ? of(0) : a;
  const changes: T[] = [];
  let last: Estimate<T> = { value: of(0), error: NIL, mass: NIL };

  for (let round = 0; round < MOST_WINDOWS; round++) {
    const length = multiply(span, multiply(of(waves.distance), power(of(GROWTH), divide(of(round), of(waves.chirp)))));
    const window = (x: T): T => exp(subtract(of(0), power(divide(subtract(x, centre), length), of(n))));

    const count = Math.ceil((GROWTH ** round * turnFor(goal)) / (PIECE_TURN * goal));
    const step = multiply(length, of((goal + 20) ** (1 / n) / count));
    const pieces = inSteps(field, piece, step, count);
    const spare = round > 1 && waves.mayExtrapolate && goal + 2 * MAGNIFIED_BITS < field.precision;
    const bits = goal + (spare ? MAGNIFIED_BITS : 4);
    const next = yield* weighted(field, refine(field, pieces, bits, survey, minuteCuts), window);
    if (!next) return undefined;

    const change = subtract(next.value, last.value);
    changes.push(change);
    last = next;
    if (round > 0 && size(change) <= next.mass - goal) return { ...next, error: together(next.error, size(change)) };

    // Damped waves with a mean of their own are not for a window.
    if (round > 0 && waves.fading && size(change) > next.mass - goal / 2) break;

    // Extrapolation would sum a divergent series too.
    const falls = (index: number): boolean => size(changes[index]) < size(changes[index - 1]) - 0.01;
    if (round > 2 && !falls(round) && !falls(round - 1)) break;
    // Changes that fall steadily and slowly come of a mean or a slow beat, which no further window would remove.
    const crawls = (index: number): boolean => Math.abs(size(changes[index]) - size(changes[index - 1])) < 1;
    const isFar = size(change) > next.mass - goal / 2;
    if (round > 4 && !waves.mayExtrapolate && isFar && [0, 1, 2].every((back) => crawls(round - back))) break;
    if (round < 2 || !waves.mayExtrapolate || !falls(round)) continue;

    const growth = power(of(GROWTH), divide(of(1), of(waves.chirp)));
    for (const [value, error] of [extrapolate(field, changes), extrapolatePowers(field, changes, growth)]) {
      if (error <= next.mass - goal) return { ...next, value, error: together(next.error, error) };
    }
  }
  return undefined;
}
