/** Definite integrals along a straight line. */
import { type Field, NIL, ofSize, type Solver, together } from './field.ts';
import { integrateWaves, piecesOfWaves, turnFor } from './oscillation.ts';
import type { Estimate, Piece } from './quadrature.ts';
import { refine } from './refinement.ts';
import type { Survey } from './survey.ts';
import { isHopeless, wavesOf } from './tails.ts';

/** A sum's rounding errors reach this many bits above the precision. */
const NOISE_BITS = 10;
/** An inner integral may leave out what is this many bits above the bottom of the range. */
const BOTTOM_BITS = 256;
/** A piece is vast if it is this many bits longer than its inner end is large, and is then cut into stages. */
const VAST_BITS = 200;
const STAGE_BITS = 64;
const MOST_STAGES = 64;

/** Neither samples nor intervals would come near enough to the inner end of a vast piece, as from 0 to 10^300. */
function inStages<T>(field: Field<T>, piece: Piece<T>): Piece<T>[] {
  const { add, subtract, divide, size } = field;
  const { a, b, span } = piece;
  const excess = b === undefined ? 0 : size(span) - Math.max(0, Math.min(size(a), size(b)));
  // Off the real axis, intervals count from the start of a piece, and cannot come near its other end.
  const most = field.isReal(span) ? VAST_BITS : STAGE_BITS / 4;
  if (b === undefined || !(excess > most && excess < Infinity)) return [piece];

  const count = Math.min(Math.ceil(excess / STAGE_BITS), MOST_STAGES);
  const isBackward = size(b) < size(a);
  const [inner, outer] = isBackward ? [b, a] : [a, b];
  const cuts = Array.from({ length: count }, (_, k) =>
    add(inner, divide(subtract(outer, inner), ofSize(field, excess * (1 - k / count)))),
  );
  const ends = [inner, ...cuts, outer];
  return ends.slice(1).map((end, k) => ({ a: ends[k], b: end, span: subtract(end, ends[k]), isBackward }));
}

/** Gives each piece of endless waves to the method for them, and the other pieces together to the usual one. */
function* sumOver<T>(field: Field<T>, pieces: Piece<T>[], goal: number, survey?: Survey<T>): Solver<T, Estimate<T>> {
  const plain: Piece<T>[] = [];
  const parts: Estimate<T>[] = [];

  for (const piece of pieces) {
    const line = piece.b === undefined ? survey?.lineOf(piece) : undefined;
    if (line && isHopeless(line)) return undefined;

    const waves = line && wavesOf(line, turnFor(goal), goal + NOISE_BITS);
    const part = waves?.mayWindow && survey && (yield* integrateWaves(field, piece, waves, goal, survey));
    if (part) parts.push(part);
    else plain.push(...(waves ? piecesOfWaves(field, piece, waves, goal) : [piece]));
  }

  if (plain.length > 0) {
    const rest = yield* refine(field, plain, goal, survey);
    if (!rest) return undefined;
    parts.push(rest);
  }
  return parts.reduce((sum, { value, error, mass }) => ({
    value: field.add(sum.value, value),
    error: together(sum.error, error),
    mass: together(sum.mass, mass),
  }));
}

/**
 * An infinite bound is the JS number. The error is small beside the integral of |f|. With `isFinal` it must also be
 * small beside the result, unless the parts cancel so far that the result is zero.
 */
export function* integrate<T>(field: Field<T>, from: T, to: T, isFinal: boolean, survey?: Survey<T>): Solver<T> {
  const { add, subtract, multiply, of, size, isReal, precision, goal, range } = field;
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
  const halves = spansZero && isLong ? [between(from, of(0)), between(of(0), to)] : [between(from, to)];
  if (size(halves[0].span) === NIL) return of(0);

  const pieces = halves.flatMap((piece) => inStages(field, piece));
  const guard = survey?.guardFor(pieces);
  const sumTo = (bits: number): Solver<T, Estimate<T>> => {
    const solver = sumOver(field, pieces, bits, survey);
    return guard ? guard.run(solver) : solver;
  };

  let result = yield* sumTo(goal + 4);
  const isGood = ({ value, error }: Estimate<T>): boolean => error <= size(value) - goal;
  if (result && isFinal && !isGood(result)) {
    const lost = result.mass - size(result.value);
    const finer = Math.min(Math.ceil(goal + 8 + lost), precision - NOISE_BITS - 4);
    result = (yield* sumTo(finer)) ?? result;
  }
  if (!result) return undefined;

  // Samples are zero where they were dropped, and where they fell below the range. An outer integral can bear both.
  const { mass } = result;
  const isAtBottom = (guard?.dropped ?? NIL) < (isFinal ? 0 : BOTTOM_BITS) - range;
  if (guard && !isAtBottom && guard.dropped > Math.max(size(result.value) - goal - 4, mass - precision))
    return undefined;
  if (isFinal && (mass === NIL ? pieces.some((piece) => survey?.showsValue(piece)) : mass < goal - range))
    return undefined;

  const noise = together(result.error, result.mass - precision + (isFinal ? NOISE_BITS : 2));
  const value = field.chop(result.value, noise);
  return !isFinal || size(value) === NIL || isGood({ ...result, error: noise }) ? value : undefined;
}
