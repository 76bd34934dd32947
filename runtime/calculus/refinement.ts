/**
 * The integral over some pieces. A piece whose estimate is not good enough is cut where f is roughest. Once all are
 * good, each is surveyed, and cut where its samples may have missed something.
 */
import { type Cancellation, cancellationAt } from './cancellation.ts';
import { type Field, NIL, type Solver, together } from './field.ts';
import { DOUBLE_ALLOWANCE, type Estimate, estimate, type Piece, type Sampled } from './quadrature.ts';
import { regularEstimate } from './regular.ts';
import { noiseIn, type Rough, roughest } from './roughness.ts';
import type { Spot, Survey } from './survey.ts';

const MOST_CUTS = 400;
const MOST_CUTS_TOWARDS_INFINITY = 40;
const FEWEST_BITS = 26;
/** A piece is minute if it is this many bits shorter than the first. */
const MINUTE_BITS = 16;
/** Cuts towards an end where f is all noise stop once a piece is this many bits shorter. */
const LOST_BITS = 2;
/** A narrow peak gets a piece on each side, this many times as long as the part that it was found in. */
const PEAK_ROOM = 8;
/** The lengths that are tried for the part at a cancelling end, beside the distance at which little is lost. */
const LENGTHS = [8, 2, 1 / 2, 1 / 16];

/** Once in so many cuts, the rounding errors of f are measured. No cut helps if they are so far above the goal. */
const NOISE_ROUNDS = 8;
const HOPELESS_BITS = 8;

/** `clearFor` is the mass beside which the piece is known to hide nothing. */
type Estimated<T> = Piece<T> & Sampled<T> & { clearFor?: number };

/** The places to cut at, in order, and the area that a jump's misplacement leaves out, or the size that it may have. */
type Cuts<T> = [places: T[], correction?: T | undefined, blur?: number | undefined];

/** On a piece that is short beside its distance from 0, rounding x to a double costs bits that no cut can win back. */
function isAsGoodAsDoubles<T>({ precision, size }: Field<T>, piece: Estimated<T>, mass: number): boolean {
  const noise = piece.mass + size(piece.a) - size(piece.span) - precision + 10;
  return precision === 53 && piece.error <= Math.min(noise, mass - FEWEST_BITS);
}

function* cutsAt<T>(field: Field<T>, piece: Piece<T>, { place, width, core, isHopeless }: Spot<T>): Solver<T, Cuts<T>> {
  const { add, subtract, multiply, of, size } = field;
  if (size(width) === NIL) return isHopeless ? undefined : [[place]];

  const [before, after] = [piece.a, piece.b].map((end) => (end === undefined ? Infinity : size(subtract(end, place))));
  const radius = multiply(core, of(Math.min(before, after) > size(core) + 3 ? 4 : 0.5));
  const around = { a: subtract(place, radius), span: add(radius, radius) };
  const [cut, area, blur] = (yield* roughest(field, around)) as Rough<T>;
  if (area !== undefined) return [[cut], area, blur];
  if (isHopeless) return undefined;

  const room = multiply(width, of(PEAK_ROOM));
  const fits = (distance: number): boolean => distance > size(room) + 1;
  return [[...(fits(before) ? [subtract(place, room)] : []), place, ...(fits(after) ? [add(place, room)] : [])]];
}

export function split<T>({ subtract, size }: Field<T>, piece: Piece<T>, places: T[]): Piece<T>[] {
  const { b, isBackward } = piece;
  const pieces: Piece<T>[] = [];
  let { a } = piece;

  for (const place of places) {
    pieces.push({ a, b: place, span: subtract(place, a), isBackward });
    a = place;
  }
  const span = b === undefined ? subtract(a, piece.a) : subtract(b, a);
  return [...pieces, { a, b, span, isBackward }].filter((part) => size(part.span) > NIL);
}

export function* refine<T>(
  field: Field<T>,
  initial: Piece<T>[],
  goal: number,
  survey?: Survey<T>,
  mostMinuteCuts = MOST_CUTS,
): Solver<T, Estimate<T>> {
  const { add, subtract, multiply, of, size, precision } = field;
  const done: Estimated<T>[] = [];
  let pending = [...initial];
  let [correction, farCuts, minuteCuts, mostBlur] = [of(0), 0, 0, NIL];
  const tried = new Set<string>();
  const massOfDone = (): number => done.reduce((sum, piece) => together(sum, piece.mass), NIL);

  function findSpot(mass: number): [Estimated<T>, Spot<T>] | undefined {
    for (const piece of done) {
      if ((piece.clearFor ?? Infinity) <= mass + 1) continue;

      const spot = survey?.spotIn(piece, piece.grid, mass, goal);
      if (spot) return [piece, spot];
      piece.clearFor = mass;
    }
    return undefined;
  }

  /** Rounding errors in doubles leave too few bits for the usual goal. */
  function* regularPart(piece: Piece<T>, floor: number, allowance = 0): Solver<T, Estimated<T>> {
    const result = yield* regularEstimate(field, piece, goal, floor);
    const mass = Math.max(result?.mass ?? NIL, floor);
    if (!result || !(result.error - allowance <= mass - goal)) return undefined;

    const isPlain = survey?.isPlainAtEnds(piece, { ...result, mass }, goal);
    const blur = allowance > 0 ? result.error : NIL;
    return isPlain ? { ...piece, ...result, error: result.error - allowance, blur } : undefined;
  }

  /** Takes off an end at which f cancels, if f is analytic there. Gives that part, and then the rest. */
  function* cancellingEnd(piece: Piece<T>, floor: number): Solver<T, [Estimated<T>, ...Piece<T>[]]> {
    const { a, b, span } = piece;
    const line = survey?.lineOf(piece);
    if (!line) return undefined;

    for (const side of [-1, 1]) {
      const place = `${side < 0 ? line.start : line.end} ${side * Math.sign(line.span)}`;
      const found = !tried.has(place) && cancellationAt(line, side, precision);
      if (!found || !(found.lost > -goal)) continue;

      tried.add(place);
      const isFar = side > 0 && b === undefined;
      for (const factor of LENGTHS) {
        const share = isFar ? found.mild / factor : found.mild * factor;
        const offset = multiply(span, of(share));
        const cuts =
          share >= 1 && b !== undefined ? [] : [side < 0 || isFar ? add(a, offset) : subtract(b as T, offset)];
        const parts = split(field, piece, cuts);
        const [outer] = parts.splice(side < 0 ? 0 : -1, 1);
        const result = yield* regularPart(outer, floor, precision === 53 ? DOUBLE_ALLOWANCE : 0);
        if (result) return [result, ...parts];
      }
    }
    return undefined;
  }

  /** A difference that has cancelled to zero may be an error in a calculator, so no sample goes that far. */
  const lossAt = (piece: Piece<T>, side: number): Cancellation | undefined =>
    precision > 53 && survey ? cancellationAt(survey.lineOf(piece), side, precision) : undefined;
  const reachAt = (piece: Piece<T>, side: number): number => lossAt(piece, side)?.reach ?? Infinity;
  /** Cuts towards such an end only come nearer to the noise. */
  const isLostAt = (piece: Piece<T>, side: number): boolean => (lossAt(piece, side)?.lost ?? NIL) > -goal;

  function* cutsOfRough(piece: Piece<T>): Solver<T, Cuts<T>> {
    const { a, b, span } = piece;
    if (size(span) < size(a) - precision + field.goal - 8) return undefined;
    if (size(span) < size(initial[0].span) - MINUTE_BITS && ++minuteCuts > mostMinuteCuts) return undefined;
    if (size(span) < size(initial[0].span) - LOST_BITS && [-1, 1].some((side) => isLostAt(piece, side)))
      return undefined;
    if (b === undefined) return ++farCuts > MOST_CUTS_TOWARDS_INFINITY ? undefined : [[add(a, multiply(span, of(8)))]];

    const [cut, area, blur] = (yield* roughest(field, piece)) as Rough<T>;
    return [[cut], area, blur];
  }

  for (let round = 0; round < MOST_CUTS; round++) {
    let massSoFar = massOfDone();
    for (const piece of pending) {
      const regular = piece.isRegular ? yield* regularPart(piece, massSoFar) : undefined;
      const [end, ...rest] = regular ? [regular] : ((yield* cancellingEnd(piece, massSoFar)) ?? []);
      const isSurveyed = (): boolean => survey?.covers(piece) === true;
      const result =
        end ?? (yield* estimate(field, piece, goal, massSoFar, isSurveyed, (side) => reachAt(piece, side)));
      if (!result) return undefined;

      done.push({ ...piece, ...result });
      pending.push(...rest);
      massSoFar = together(massSoFar, result.mass);
    }

    const mass = massOfDone();
    done.sort((one, other) => (one.error < other.error ? -1 : 1));
    const worst = done.findLast((part) => !(part.error <= mass - goal || isAsGoodAsDoubles(field, part, mass)));
    const [piece, spot] = worst ? [worst] : (findSpot(mass) ?? []);
    if (!piece) {
      const value = done.reduce((sum, part) => (part.isBackward ? subtract : add)(sum, part.value), correction);
      const blur = Math.max(mostBlur, ...done.map((part) => part.blur ?? NIL));
      return { value, mass, blur, error: done.reduce((sum, part) => together(sum, part.error), NIL) };
    }

    const mayBeNoise = !spot && precision > 53 && round % NOISE_ROUNDS === 1 && piece.b !== undefined;
    if (mayBeNoise && ((yield* noiseIn(field, piece)) as number) > mass - goal + HOPELESS_BITS) return undefined;

    const cuts = yield* spot ? cutsAt(field, piece, spot) : cutsOfRough(piece);
    if (!cuts) return undefined;

    done.splice(done.indexOf(piece), 1);
    correction = (piece.isBackward ? subtract : add)(correction, cuts[1] ?? of(0));
    mostBlur = Math.max(mostBlur, cuts[2] ?? NIL);
    pending = split(field, piece, cuts[0]);
  }
  return undefined;
}
