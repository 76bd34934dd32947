/**
 * A quick check of an integral that has come out as zero. Cut its range into equal parts, and add the values at a
 * distance t on both sides of each middle. The integral is the mean of that sum over t, so it is zero if the sum is for
 * every t. With one part, that holds for an odd function; with more, for a product of sines over their period.
 *
 * The sum is taken at a few points of a piece. Where the survey shows that those may miss something, the piece is cut.
 */
import { type Demand, type Field, NIL, type Solver, together } from './field.ts';
import { integrate } from './integral.ts';
import { type Grid, OFFSET, type Piece } from './quadrature.ts';
import { split } from './refinement.ts';
import type { Survey } from './survey.ts';

const PARTS = [1, 13, 101];
/** The rounding errors of such a sum reach this many bits above the precision. */
const NOISE_BITS = 16;
/** The points of a piece, as steps of the double-exponential rule. */
const STEPS = [1, -1, 2, -2, 0, 3, -3, 4, -4];
const SPARSE: Grid = { step: 1 / 2, isDouble: true, reaches: [7, 7] };
/** The check is given up after about so many values, or pieces. */
const MOST_SAMPLES = 4000;
const MOST_PIECES = 120;

/** The points that are added up with x, which is among them. */
type Mates<T> = (x: T) => T[];

function matesIn<T>(field: Field<T>, { a, span }: Piece<T>, parts: number): Mates<T> {
  const { add, subtract, multiply, divide, round, re, of } = field;
  const length = divide(span, of(parts));

  return (x) => {
    const place = subtract(re(divide(subtract(x, a), length)), of(0.5));
    const t = subtract(place, round(place));
    return Array.from({ length: 2 * parts }, (_, index) =>
      add(a, multiply(length, (index % 2 === 0 ? add : subtract)(of((index >> 1) + 0.5), t))),
    );
  };
}

/** Whether the sums vanish everywhere. It gives nothing if they do wherever they were taken, but that was not enough. */
function* sumsVanish<T>(
  field: Field<T>,
  whole: Piece<T>[],
  mates: Mates<T>,
  demand: Demand,
  survey?: Survey<T>,
): Solver<T, boolean> {
  const { add, multiply, of, size, precision } = field;
  const pieces = [...whole];
  let [mass, samples] = [NIL, 0];

  for (const piece of pieces) {
    if (samples > MOST_SAMPLES) return undefined;

    for (const step of STEPS) {
      const q = Math.exp(2 * Math.sinh(OFFSET + step * SPARSE.step));
      const [share, weight] = piece.b === undefined ? [q, q] : [q / (1 + q), q / (1 + q) ** 2];
      let [sum, terms] = [of(0), NIL];

      for (const x of mates(add(piece.a, multiply(piece.span, of(share))))) {
        const value = yield x;
        if (value === undefined) return false;
        [sum, terms, samples] = [add(sum, value), together(terms, size(value)), samples + 1];
      }
      // A symmetry that holds but for a narrow term is no ground for a zero.
      if (!whole.includes(piece) && size(sum) > terms - precision + 4 * NOISE_BITS) demand.mayBeZero = false;
      if (size(sum) > terms - precision + NOISE_BITS) return false;
      mass = Math.max(mass, terms + size(piece.span) + Math.log2(weight));
      if (mass === NIL) return false;
    }

    const spot = survey?.spotIn(piece, SPARSE, mass, precision - NOISE_BITS);
    if (spot?.isHopeless || (spot && pieces.length > MOST_PIECES)) return undefined;
    if (spot) pieces.push(...split(field, piece, [spot.place]));
  }
  return true;
}

/** Gives what `integrate` does, but calls it only if the sums do not show that the integral is zero. */
export function* integrateZero<T>(field: Field<T>, from: T, to: T, demand: Demand, survey?: Survey<T>): Solver<T> {
  const { subtract, of, size } = field;
  const endless = [from, to].filter((bound) => bound === Infinity || bound === -Infinity).length;
  let vanishes: boolean | undefined = false;
  demand.mayBeZero = true;

  if (endless === 2) {
    const halves = [-1, 1].map((sign) => ({ a: of(0), span: of(sign) }));
    vanishes = yield* sumsVanish(field, halves, (x) => [x, subtract(of(0), x)], demand, survey);
  } else if (endless === 0 && size(subtract(to, from)) > NIL) {
    const whole = { a: from, b: to, span: subtract(to, from) };
    for (const parts of PARTS) {
      if (vanishes === false)
        vanishes = yield* sumsVanish(field, [whole], matesIn(field, whole, parts), demand, survey);
    }
  }
  if (vanishes) return of(0);

  const result = yield* integrate(field, from, to, demand, survey);
  return result ?? (vanishes === undefined && demand.mayBeZero ? of(0) : undefined);
}
