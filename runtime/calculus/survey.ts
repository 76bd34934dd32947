/**
 * Looks for what the samples of a piece have missed. The piece is halved along the grid of its samples until the
 * enclosure of each part hides nothing that matters. A gap between two neighbours that still does holds a spot.
 * Beyond the outermost samples, the terms of the sum must also go on falling.
 */
import { constant, leastModulus } from '../interval/enclosure.ts';
import { hiddenIn, number, type Pair } from '../interval/operations.ts';
import { unscaled } from '../interval/scaled.ts';
import { type Encloser, type Sketch, uses } from '../interval/sketch.ts';
import { type Field, NIL } from './field.ts';
import { encloserOf, isEnclosed, type Line, lineOf, sizeOf } from './line.ts';
import { OverflowGuard } from './overflow.ts';
import { type Grid, OFFSET, type Piece } from './quadrature.ts';

/** Where to cut a piece. */
export interface Spot<T> {
  readonly place: T;
  /** The length, along the piece, of a part that holds the feature. It is zero if the place is exact. */
  readonly width: T;
  /** The length of the least part that hides anything. It is tiny at a jump, a corner or a pole. */
  readonly core: T;
  /** Whether it is a peak that is too narrow for doubles to find the sides of. */
  readonly isNeedle?: boolean;
}

/** Doubles cannot tell on which side of a cut a point is, if it is relatively this close. */
const MARGIN = 2 ** -47;
/** The |u| up to which the ends are looked at: a factor of 10^100. */
const FARTHEST = 230;
/** From this u on, an extrapolated tail may bend without its samples showing it. */
const UNSEEN = 24;
const MOST_HALVINGS = 400;
/** A spot in a function of unknown size may well be harmless, so only this many are followed. */
const MOST_GUESSES = 24;
/** Beside a mass beyond this size, or below its negative, what matters may be outside the range of doubles. */
const EXTREME = 800;
/** The operations that can leave a calculator's range in one step, and give something that a later step brings back. */
const SOARING = /^(exp|power|gamma|factorial|Sinh|Cosh|Expm1|Binomial)$/;

const endsOf = ({ re, im }: Pair): number[] => [Math.hypot(re.first, im.first), Math.hypot(re.last, im.last)];

/**
 * Extrapolation takes for granted that f settles to a power of x. Given its sizes at distances that grow by a fixed
 * factor, this is the index at which their slope bends more than it did before, or −1.
 */
export function kneeIn(sizes: number[], slack: number): number {
  const bends = sizes.slice(2).map((size, index) => Math.abs(size - 2 * sizes[index + 1] + sizes[index]));
  return bends.findIndex((bend, index) => bend > bends[index - 1] + slack && bend < Infinity);
}

export class Survey<T> {
  private readonly field: Field<T>;
  private readonly encloser: Encloser;
  private readonly sketch: Sketch;
  private readonly inputs: unknown[];
  private scaledEncloser: Encloser | undefined;
  private guesses = 0;

  constructor(field: Field<T>, sketch: Sketch, inputs: unknown[]) {
    this.field = field;
    this.sketch = sketch;
    this.inputs = inputs;
    this.encloser = encloserOf(field, sketch, inputs, false);
  }

  lineOf(piece: Piece<T>): Line<T> {
    return lineOf(this.field, this.encloser, piece);
  }

  /** There is none if no step can overflow, or in doubles, where that is no error. */
  guardFor(pieces: Piece<T>[]): OverflowGuard<T> | undefined {
    const { field, sketch, inputs } = this;
    if (field.precision === 53 || !sketch.routines.some(({ body }) => uses(body, SOARING))) return undefined;

    const extent = Math.max(...pieces.flatMap(({ a, span }) => [field.size(a), field.size(span)]));
    const guard = new OverflowGuard(field, encloserOf(field, sketch, inputs, true), extent);
    return guard.isNeedless(pieces) ? undefined : guard;
  }

  /** Whether f is shown to be within the range in the middle of a piece. If its samples are zero, a step underflowed. */
  showsValue(piece: Piece<T>): boolean {
    if (this.field.precision === 53) return false;

    const { start, span, over } = this.scaledLineOf(piece, NIL);
    const { re, im } = over(start + span * (0.5 + OFFSET), start + span * (0.5 + OFFSET + 1e-9));
    return leastModulus(re) + leastModulus(im) > 1;
  }

  /** Whether the enclosures know all that the samples could show. */
  covers(piece: Piece<T>): boolean {
    const { start, span, end, over } = this.lineOf(piece);
    const isKnownThroughout = isEnclosed(over(start, piece.b === undefined ? start + span * Math.exp(FARTHEST) : end));
    return isKnownThroughout && (this.field.precision === 53 || !this.encloser.hadUnderflow);
  }

  /** `mass` is the size of the integral of |f|, and what is `goal` bits below that does not matter. */
  spotIn(piece: Piece<T>, grid: Grid, mass: number, goal: number): Spot<T> | undefined {
    const spot = this.spotAlong(this.lineOf(piece), this.encloser, piece, grid, mass, goal);
    if (spot || Math.abs(mass) < EXTREME || this.field.precision === 53) return spot;

    const line = this.scaledLineOf(piece, mass);
    return this.spotAlong(line, this.scaled(), piece, grid, 0, goal);
  }

  private scaled(): Encloser {
    this.scaledEncloser ??= encloserOf(this.field, this.sketch, this.inputs, true);
    return this.scaledEncloser;
  }

  /** Encloses f in units of the mass, but of no less than leaves what matters within the range. */
  private scaledLineOf(piece: Piece<T>, mass: number): Line<T> {
    const { range, precision } = this.field;
    const line = lineOf(this.field, this.scaled(), piece);
    const unit = constant(Math.max(mass, precision - range) * Math.LN2);

    function over(from: number, to: number): Pair {
      const value = line.over(from, to);
      // Doubles have seen all of a value that needs no scale.
      return value.scale || mass > 0 ? unscaled(value, unit) : number(0);
    }
    return { ...line, over };
  }

  private spotAlong(
    line: Line<T>,
    encloser: Encloser,
    piece: Piece<T>,
    grid: Grid,
    mass: number,
    goal: number,
  ): Spot<T> | undefined {
    const { start, span, end } = line;
    const isEndless = piece.b === undefined;
    const tolerance = 2 ** (mass - goal);
    const [inner, outer] = [start, end].map((s) => (isEndless && s === end ? 0 : MARGIN * Math.abs(s)));
    if (!(tolerance < Infinity && Number.isFinite(span) && (isEndless || Math.abs(span) > 2 * (inner + outer)))) return;

    const isBlind = (value: Pair): boolean => !isEnclosed(value) && this.guesses >= MOST_GUESSES;
    const limitFor = (value: Pair): number =>
      isEnclosed(value) ? tolerance : Math.min(tolerance, 2 ** -goal * Math.min(1, Math.abs(span)));
    const matters = (value: Pair, width: number): boolean =>
      hiddenIn(value) * Math.abs(width) > limitFor(value) && !isBlind(value);

    const distance = (u: number): number =>
      Math.abs(span) * (isEndless ? Math.exp(u) : 1 / (1 + Math.exp(Math.abs(u))));
    const at = (u: number): number =>
      u > 0 && !isEndless
        ? end - Math.sign(span) * Math.max(distance(u), outer)
        : start + Math.sign(span) * Math.max(distance(u), inner);

    const exactly = (s: number): Spot<T> => ({ place: line.point(s), width: line.length(0), core: line.length(0) });

    /** Follows the half that hides more, for as long as one hides anything. */
    const locate = (left: number, right: number, found: Pair): Spot<T> => {
      let [from, to, width] = [left, right, right - left];
      let rest = found;
      if (!isEnclosed(found)) this.guesses++;

      for (let round = 0; round < MOST_HALVINGS; round++) {
        const middle = from + (to - from) / 2;
        if (round > 60 && from < 0 !== to < 0) return exactly(0);
        if (Math.abs(to - from) < 2 * MARGIN * Math.abs(middle)) break;

        const halves = [line.over(from, middle), line.over(middle, to)];
        const side = +(hiddenIn(halves[1]) > hiddenIn(halves[0]));
        if (!(hiddenIn(halves[side]) > 0)) break;

        [from, to] = side ? [middle, to] : [from, middle];
        rest = halves[side];
        if (matters(rest, to - from)) width = to - from;
      }
      const along = (size: number): T => line.length(Math.abs(size) * Math.sign(span));
      // A jump has no finite slope, and what a corner hides shrinks with the cell.
      const isContinuous = [rest.re, rest.im].every(({ least, most }) => Number.isFinite(most - least));
      const isTiny = Math.abs(to - from) < 4 * MARGIN * Math.abs(to) && matters(rest, to - from);
      const isNeedle = isTiny && isContinuous && hiddenIn(rest) > hiddenIn(found) / 16;
      return { place: line.point(from + (to - from) / 2), width: along(width), core: along(to - from), isNeedle };
    };

    /** Whether f is negligible all over a gap, which finer cells may show where one cannot. */
    const isEmpty = (from: number, to: number, gap: number, depth: number): boolean => {
      const value = line.over(from, to);
      if (!(8 * Math.abs(gap) * Math.max(...endsOf(value)) <= tolerance)) return false;
      if (!matters(value, gap)) return true;

      const middle = from + (to - from) / 2;
      return depth > 0 && isEmpty(from, middle, gap, depth - 1) && isEmpty(middle, to, gap, depth - 1);
    };

    /** Between the samples with these indices. The first and the last are moved in to the reach. */
    const amongSamples = (i: number, j: number): Spot<T> | undefined => {
      const [from, to] = [i, j].map((index) => {
        const t = OFFSET + index * grid.step;
        return at(Math.max(-reaches[0], Math.min(reaches[1], grid.isDouble ? 2 * Math.sinh(t) : t)));
      });
      if (from === to) return undefined;

      const value = line.over(from, to);
      const isSuspect = matters(value, to - from);
      if (j - i === 1) return isSuspect && !isEmpty(from, to, to - from, 4) ? locate(from, to, value) : undefined;
      if (!isSuspect && !encloser.hadUndecidedLoop) return undefined;

      const middle = (i + j) >> 1;
      return amongSamples(i, middle) ?? amongSamples(middle, j);
    };

    /** From u to v, outwards. The bound on |f|·distance is `bound`, or is set by the first cell. */
    const beyondSamples = (u: number, v: number, bound?: number): Spot<T> | undefined => {
      const [from, to] = [at(u), at(v)];
      if (from === to) return undefined;

      const value = line.over(from, to);
      const [near, far] = [distance(u), distance(v)];
      const isSuspect = matters(value, to - from);

      const [first, last] = endsOf(value);
      const limit = bound ?? Math.max(tolerance, 16 * first * near);
      // Where the terms are negligible, a broad feature shows as a rise. Where they are extrapolated, it may not.
      if (isSuspect && Math.abs(v - u) <= (limit > 256 * tolerance ? 2 : 2 ** -7)) return locate(from, to, value);

      const mayRise = (first < Infinity || last < Infinity) && sizeOf(value) * Math.max(near, far) > limit;
      if (!isSuspect && !mayRise) return undefined;
      if (isSuspect || Math.abs(v - u) > 0.5)
        return beyondSamples(u, (u + v) / 2, limit) ?? beyondSamples((u + v) / 2, v, limit);

      // The thin cell at the end shows whether its value is more than noise.
      const rises = last < Infinity && last * far > limit && isEnclosed(line.over(to, to * (1 + 1e-9)));
      return rises ? exactly(to) : undefined;
    };

    function knee(): Spot<T> | undefined {
      const sizes: number[] = [];
      for (let u = UNSEEN; u < FARTHEST && !(sizes[sizes.length - 1] < mass - goal); u += 2) {
        sizes.push(Math.log2(sizeOf(line.over(at(u), at(u + 1e-9))) * distance(u)));
      }
      const index = kneeIn(sizes, 1e-4);
      return index < 0 ? undefined : exactly(at(UNSEEN + 2 * index));
    }

    const reaches = grid.reaches.map((reach) => Math.min(reach, FARTHEST));
    const [left, right] = reaches.map((reach) => (grid.isDouble ? Math.asinh(reach / 2) : reach));
    return (
      amongSamples(Math.floor((-left - OFFSET) / grid.step), Math.ceil((right - OFFSET) / grid.step)) ??
      beyondSamples(reaches[1], FARTHEST) ??
      beyondSamples(-reaches[0], -FARTHEST) ??
      (isEndless && !grid.isDouble ? knee() : undefined)
    );
  }
}
