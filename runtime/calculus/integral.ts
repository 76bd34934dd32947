/** Definite integrals along a straight line. */
import { type Demand, type Field, NIL, ofSize, type Solver, together } from './field.ts';
import { inverted } from './inversion.ts';
import { integrateWaves, piecesOfWaves, turnFor } from './oscillation.ts';
import type { Estimate, Piece } from './quadrature.ts';
import { refine } from './refinement.ts';
import type { Survey } from './survey.ts';
import { hasCrowdedWaves, isHopeless, wavesOf } from './tails.ts';

/** A sum's rounding errors reach this many bits above the precision. */
const NOISE_BITS = 10;
/** All misplaced jumps together may cost this many bits more than the worst. */
const BLUR_BITS = 4;
/** However many guard bits there are, an inner integral has all but so many right, for the outer one to use. */
const INNER_BITS = 58;
/** An inner integral may leave out what is this many bits above the bottom of the range. */
const BOTTOM_BITS = 256;
/** A sum that is all noise is taken with so many more bits, and then with all. Endless waves cost too much for that. */
const CLOSER_BITS = 64;
/** A sum that is this many bits above its error is not zero. */
const CLEAR_BITS = 10;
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

/** The endless piece that starts at a, and runs in the direction of this sign. */
function outwards<T>(field: Field<T>, a: T, sign: number, isBackward: boolean | undefined): Piece<T> {
  return { a, span: field.multiply(field.of(sign), ofSize(field, Math.max(0, field.size(a) - 10))), isBackward };
}

/** Whether a real piece has waves that crowd towards 0 from either side. */
function isCrowded<T>(field: Field<T>, piece: Piece<T>, survey?: Survey<T>): boolean {
  if (!survey?.inverse || !field.isReal(piece.a) || !field.isReal(piece.span)) return false;

  const line = survey.lineOf(piece);
  const sides = [Math.sign(line.start), Math.sign(line.end)];
  return sides[0] !== sides[1] && survey.mayHaveWaves() && sides.some((sign) => sign && hasCrowdedWaves(line, sign));
}

/** An endless piece gives up its first span. */
function markCrowded<T>(field: Field<T>, piece: Piece<T>, survey?: Survey<T>): Piece<T>[] {
  const { a, b, span } = piece;
  const endsAtZero = [a, b].some((end) => end !== undefined && field.size(end) === NIL);
  if (!endsAtZero || !isCrowded(field, piece, survey)) return [piece];
  return [{ ...piece, b: b ?? span, isCrowded: true }, ...(b === undefined ? [{ ...piece, a: span }] : [])];
}

/** The sum over a finite piece that has 0 as one end, in 1/x. */
function* sumInverted<T>(field: Field<T>, piece: Piece<T>, goal: number, survey?: Survey<T>): Solver<T, Estimate<T>> {
  const startsAtZero = field.size(piece.a) === NIL;
  const start = field.divide(field.of(1), startsAtZero ? (piece.b as T) : piece.a);
  const endless = outwards(field, start, Math.sign(field.approximate(start).re), startsAtZero === !!piece.isBackward);
  return yield* inverted(field, sumOver(field, [endless], goal, survey?.inverse?.()));
}

/** Gives each piece of endless waves to the method for them, and the other pieces together to the usual one. */
function* sumOver<T>(field: Field<T>, pieces: Piece<T>[], goal: number, survey?: Survey<T>): Solver<T, Estimate<T>> {
  const plain: Piece<T>[] = [];
  const parts: Estimate<T>[] = [];

  for (const piece of pieces) {
    const crowded = piece.isCrowded && (yield* sumInverted(field, piece, goal, survey));
    if (crowded) {
      parts.push(crowded);
      continue;
    }

    const line = piece.b === undefined ? survey?.lineOf(piece) : undefined;
    if (line && isHopeless(line)) return undefined;

    const waves = line && wavesOf(line, turnFor(goal), goal + NOISE_BITS);
    if (waves && goal > field.goal + CLOSER_BITS) return undefined;

    const part = waves?.mayWindow && survey && (yield* integrateWaves(field, piece, waves, goal, survey));
    if (part) parts.push(part);
    else plain.push(...(waves ? piecesOfWaves(field, piece, waves, goal) : [piece]));
  }

  if (plain.length > 0) {
    const rest = yield* refine(field, plain, goal, survey);
    if (!rest) return undefined;
    parts.push(rest);
  }
  return parts.reduce((sum, { value, error, mass, blur }) => ({
    blur: Math.max(sum.blur ?? NIL, blur ?? NIL),
    value: field.add(sum.value, value),
    error: together(sum.error, error),
    mass: together(sum.mass, mass),
  }));
}

/**
 * An infinite bound is the JS number. The error is small beside the integral of |f|. If it is final, it must also
 * be small beside the result, unless the parts cancel so far that the result is zero.
 */
export function* integrate<T>(field: Field<T>, from: T, to: T, demand: Demand, survey?: Survey<T>): Solver<T> {
  const { isFinal } = demand;
  const { add, subtract, of, size, isReal, precision, goal, range } = field;
  const isInfinite = (bound: T): boolean => bound === Infinity || bound === -Infinity;
  const between = (a: T, b: T): Piece<T> =>
    isInfinite(a)
      ? outwards(field, b, Math.sign(a as number), true)
      : isInfinite(b)
        ? outwards(field, a, Math.sign(b as number), false)
        : { a, b, span: subtract(b, a) };
  // Bounds that differ may be the same double.
  demand.isInDoubt = precision === 53 && Number.isFinite(size(from));
  if (from === to) return of(0);

  // A long range is cut at 0, near which its features tend to be. The two halves must converge one by one.
  const [low, high] = [from, to].map((bound) => (isInfinite(bound) ? of(Math.sign(bound as number)) : bound));
  const spansZero = isReal(low) && isReal(high) && size(subtract(low, high)) > size(add(low, high));
  const isLong = [from, to].some((bound) => isInfinite(bound) || size(bound) > 6);
  const isCut = spansZero && (isLong || isCrowded(field, between(from, to), survey));
  const halves = isCut ? [between(from, of(0)), between(of(0), to)] : [between(from, to)];
  // The rounding errors of the bounds are errors of the length.
  demand.isInDoubt = halves.some(({ a, span }) => size(span) - goal < size(a) - precision + NOISE_BITS);
  if (size(halves[0].span) === NIL) return of(0);

  const pieces = halves
    .flatMap((piece) => inStages(field, piece))
    .flatMap((piece) => markCrowded(field, piece, survey));
  const guard = survey?.guardFor(pieces);
  const sumTo = (bits: number): Solver<T, Estimate<T>> => {
    const solver = sumOver(field, pieces, bits, survey);
    return guard ? guard.run(solver) : solver;
  };

  let result = yield* sumTo(Math.max(goal + 4, isFinal ? 0 : precision - INNER_BITS));
  const isGood = ({ value, error }: Estimate<T>): boolean => error <= size(value) - goal;
  const finest = precision - NOISE_BITS - 4;
  for (let bits = 0; result && isFinal && !isGood(result) && bits < finest; ) {
    const isNoise = result.error > size(result.value) - 4;
    const doubt = Math.max(result.error, result.blur ?? NIL, result.mass - finest + CLEAR_BITS);
    demand.mayBeZero &&= size(result.value) <= doubt + CLEAR_BITS;
    const enough = Math.ceil(goal + 8 + result.mass - size(result.value));
    const wanted = isNoise ? (bits < goal + CLOSER_BITS ? goal + CLOSER_BITS : finest) : Math.max(enough, bits + 8);
    const finer: Estimate<T> | undefined = yield* sumTo(Math.min(wanted, finest));
    // With guard bits to spare, the first sum is too coarse to be called zero.
    if (!finer && bits === 0 && finest > goal + CLOSER_BITS) return undefined;
    if (!finer) break;

    bits = wanted;
    result = finer;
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
  const blur = result.blur ?? NIL;
  const value = field.chop(result.value, isFinal ? Math.max(noise, blur + BLUR_BITS) : noise);
  const roundings =
    precision === 53 && demand.isReviewed && survey ? halves.map((half) => survey.roundingOn(half, noise)) : [];
  demand.mayBeZero &&= size(value) <= noise + CLEAR_BITS;
  demand.noise = Math.max(noise, precision === 53 ? blur : blur - 3, ...roundings);
  demand.isInDoubt ||= size(value) === NIL || demand.noise > size(value) - goal;
  return !isFinal || size(value) === NIL || isGood({ ...result, error: noise }) ? value : undefined;
}
