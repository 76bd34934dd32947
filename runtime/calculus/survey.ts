/**
 * Looks for what the samples of a piece have missed. The piece is halved along the grid of its samples until the
 * enclosure of each part hides nothing that matters. A gap between two neighbours that still does holds a spot.
 * Beyond the outermost samples, the terms of the sum must also go on falling.
 */
import type { Encloser, Look } from '../interval/encloser.ts';
import { constant, leastModulus } from '../interval/enclosure.ts';
import { hiddenIn, isEnclosed, type Pair } from '../interval/operations.ts';
import { type Step, stepsFrom } from '../interval/sketch.ts';
import { roundingIn } from './cancellation.ts';
import { cutForKnee, FARTHEST, hasFaintPole, risesBeyond, risesWithin } from './ends.ts';
import { type Field, NIL, ofSize } from './field.ts';
import { EXTREME, type Line, leavesDoubles, lineOf, scaledLineOf, sizeOf } from './line.ts';
import { OverflowGuard } from './overflow.ts';
import { type Grid, OFFSET, type Piece, type Sampled } from './quadrature.ts';

/** Where to cut a piece. */
export interface Spot<T> {
  readonly place: T;
  /** The length, along the piece, of a part that holds the feature. It is zero if the place is exact. */
  readonly width: T;
  /** The length of the least part that hides anything. It is tiny at a jump, a corner or a pole. */
  readonly core: T;
  /** Whether no cut can help: it is a peak that is too narrow for doubles, or a site that cannot be sampled. */
  readonly isHopeless?: boolean;
}

/** Doubles cannot tell on which side of a cut a point is, if it is relatively this close. */
const MARGIN = 2 ** -47;
/** Within this |t|, a gap that cannot be looked into is a reason to refuse. Further out, doubles fail for harmless ones. */
const BULK = 1;
/** Samples of a site that are not smooth may be too small by this factor. */
const FAINT = 2 ** 20;
/** Towards what lies beyond the survey, an endless piece is cut at this u, again and again. */
const ADVANCE = 40;
const MOST_HALVINGS = 400;
/** A spot in a function of unknown size may well be harmless, so only this many are followed. */
const MOST_GUESSES = 24;
/** The operations that can leave a calculator's range in one step, and give something that a later step brings back. */
const SOARING = /^(exp|power|gamma|factorial|Sinh|Cosh|Expm1|Binomial)$/;

const WAVING = /^(sin|cos|exp)$/;

const endsOf = ({ re, im }: Pair): number[] => [Math.hypot(re.first, im.first), Math.hypot(re.last, im.last)];

export class Survey<T> {
  private readonly field: Field<T>;
  private readonly encloser: Encloser;
  private readonly encloserFor: (isScaled: boolean) => Encloser;
  private scaledEncloser: Encloser | undefined;
  private guesses = 0;
  /** Gives the survey of the same integral in 1/x. */
  readonly inverse: (() => Survey<T>) | undefined;

  constructor(field: Field<T>, encloserFor: (isScaled: boolean) => Encloser, inverse?: () => Survey<T>) {
    this.field = field;
    this.inverse = inverse;
    this.encloserFor = encloserFor;
    this.encloser = encloserFor(false);
  }

  lineOf(piece: Piece<T>): Line<T> {
    return lineOf(this.field, this.encloser, piece);
  }

  /** The bound is far too large behind a site, and so is left out. */
  roundingOn(piece: Piece<T>, least: number): number {
    const size = roundingIn(this.lineOf(piece), least);
    return this.encloser.last.hadSite ? NIL : size;
  }

  mayHaveWaves(): boolean {
    const { course, routine } = this.encloser;
    return stepsFrom(course.routines, routine).some((step) => step.kind === 'apply' && WAVING.test(step.name));
  }

  /** There is none if no step can overflow. */
  guardFor(pieces: Piece<T>[]): OverflowGuard<T> | undefined {
    const { field } = this;
    const { course, routine } = this.encloser;
    const soars = (step: Step): boolean => step.kind === 'apply' && SOARING.test(step.name);
    if (!stepsFrom(course.routines, routine).some(soars)) return undefined;

    const extent = Math.max(...pieces.flatMap(({ a, span }) => [field.size(a), field.size(span)]));
    const guard = new OverflowGuard(field, () => this.scaled(), extent);
    return field.precision > 53 && guard.isNeedless(pieces) ? undefined : guard;
  }

  /** Whether f is shown to be within the range in the middle of a piece. If its samples are zero, a step underflowed. */
  showsValue(piece: Piece<T>): boolean {
    if (this.field.precision === 53) return false;

    const { start, span, over } = scaledLineOf(this.field, this.scaled(), piece, NIL);
    const { re, im } = over(start + span * (0.5 + OFFSET), start + span * (0.5 + OFFSET + 1e-9));
    return leastModulus(re) + leastModulus(im) > 1;
  }

  /** Whether the enclosures know all that the samples could show. */
  covers(piece: Piece<T>): boolean {
    const { start, span, end, over } = this.lineOf(piece);
    const isKnownThroughout = isEnclosed(over(start, piece.b === undefined ? start + span * Math.exp(FARTHEST) : end));
    return isKnownThroughout && (this.field.precision === 53 || !this.encloser.last.hadUnderflow);
  }

  /** Whether nothing is hidden next to the ends of a piece, where the samples of `regularEstimate` do not go. */
  isPlainAtEnds(piece: Piece<T>, { grid, mass }: Sampled<T>, goal: number): boolean {
    const { start, span, end, stretch, over } = this.lineOf(piece);
    const near = 16 * span * Math.exp(-grid.reaches[0]);
    const cells = [
      [start + near * 1e-60, start + near],
      ...(piece.b === undefined ? [] : [[end - near, end - near * 1e-60]]),
    ];
    return cells.every(([from, to]) => !(hiddenIn(over(from, to)) * Math.abs(near) * stretch > 2 ** (mass - goal)));
  }

  /** `mass` is the size of the integral of |f|, and what is `goal` bits below that does not matter. */
  spotIn(piece: Piece<T>, grid: Grid, mass: number, goal: number): Spot<T> | undefined {
    const isDouble = this.field.precision === 53;
    if (!isDouble && Math.abs(this.field.size(piece.span)) > EXTREME) return this.spotInUnits(piece, grid, mass, goal);

    const spot = this.spotAlong(this.lineOf(piece), this.encloser, piece, grid, mass, goal);
    if (spot || isDouble || (Math.abs(mass) < EXTREME && !leavesDoubles(this.field, this.scaled(), piece))) return spot;

    const line = scaledLineOf(this.field, this.scaled(), piece, mass);
    return this.spotAlong(line, this.scaled(), piece, grid, 0, goal);
  }

  /** For a piece that is itself beyond the range of doubles. Its places are counted in units of its length. */
  private spotInUnits({ a, b, span }: Piece<T>, grid: Grid, mass: number, goal: number): Spot<T> | undefined {
    const { multiply, divide, size } = this.field;
    const unit = ofSize(this.field, size(span));
    const piece = { a: divide(a, unit), b: b && divide(b, unit), span: divide(span, unit) };
    const encloser = this.encloserFor(true);
    encloser.scale = constant(size(unit) * Math.LN2);

    const line = scaledLineOf(this.field, encloser, piece, mass - size(unit));
    const spot = this.spotAlong(line, encloser, piece, grid, 0, goal);
    const [place, width, core] = spot ? [spot.place, spot.width, spot.core].map((z) => multiply(z, unit)) : [];
    return spot && { ...spot, place, width, core };
  }

  private scaled(): Encloser {
    this.scaledEncloser ??= this.encloserFor(true);
    return this.scaledEncloser;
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
    const tolerance = 2 ** (mass - goal) / line.stretch;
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
    const locate = (left: number, right: number, found: Pair, look: Look): Spot<T> => {
      let [from, to, width] = [left, right, right - left];
      let rest = found;
      if (!isEnclosed(found)) this.guesses++;

      for (let round = 0; round < MOST_HALVINGS; round++) {
        const middle = from + (to - from) / 2;
        if (round > 60 && from < 0 !== to < 0) return exactly(0);
        if (Math.abs(to - from) < 2 * MARGIN * Math.abs(middle)) break;

        const halves = [line.over(from, middle, look), line.over(middle, to, look)];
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
      const isHopeless = isTiny && isContinuous && hiddenIn(rest) > hiddenIn(found) / 16;
      return { place: line.point(from + (to - from) / 2), width: along(width), core: along(to - from), isHopeless };
    };

    /** Whether f is negligible all over a gap, which finer cells may show where one cannot. */
    const isEmpty = (from: number, to: number, gap: number, depth: number): boolean => {
      const value = line.over(from, to, { gaps: 1 });
      if (!(8 * Math.abs(gap) * Math.max(...endsOf(value)) <= tolerance)) return false;
      if (!matters(value, gap)) return true;

      const middle = from + (to - from) / 2;
      return depth > 0 && isEmpty(from, middle, gap, depth - 1) && isEmpty(middle, to, gap, depth - 1);
    };

    const inGap = (from: number, to: number, isInBulk: boolean): Spot<T> | undefined => {
      const value = line.over(from, to, { gaps: 1 });
      if (encloser.wasBlind && isInBulk) return { ...exactly(from), isHopeless: true };
      if (!(hiddenIn(value) * Math.abs(to - from) > limitFor(value))) return undefined;

      const look = { gaps: 1, wantsValue: true };
      const sized = isEnclosed(value) ? value : line.over(from, to, look);
      return matters(sized, to - from) && !isEmpty(from, to, to - from, 4) ? locate(from, to, sized, look) : undefined;
    };

    /** Between the samples with these indices. The first and the last are moved in to the reach. */
    const amongSamples = (i: number, j: number): Spot<T> | undefined => {
      const [from, to] = [i, j].map((index) => {
        const t = OFFSET + index * grid.step;
        return at(Math.max(-reaches[0], Math.min(reaches[1], grid.isDouble ? 2 * Math.sinh(t) : t)));
      });
      if (from === to) return undefined;

      if (j - i === 1) return inGap(from, to, Math.abs(i * grid.step) < BULK);

      const value = line.over(from, to, { gaps: j - i, enough: tolerance / Math.abs(to - from) });
      const isFaint = isEnclosed(value) && FAINT * sizeOf(value) * Math.abs(to - from) < tolerance;
      if (!matters(value, to - from) && (isFaint || !encloser.last.isCoarse)) return undefined;

      const middle = (i + j) >> 1;
      return amongSamples(i, middle) ?? amongSamples(middle, j);
    };

    /** From u to v, outwards. The bound on |f|·distance is `bound`, or is set by the first cell. */
    const beyondSamples = (u: number, v: number, bound?: number, look: Look = {}): Spot<T> | undefined => {
      const [from, to] = [at(u), at(v)];
      if (from === to) return undefined;

      const value = line.over(from, to, { ...look, enough: tolerance / Math.abs(to - from) });
      const [near, middle, far] = [distance(u), (u + v) / 2, distance(v)];
      const isSuspect = matters(value, to - from);

      const [first, last] = endsOf(value);
      const limit = bound ?? Math.max(tolerance, 16 * first * near);
      // Where the terms are negligible, a broad feature shows as a rise. Where they are extrapolated, it may not.
      if (isSuspect && Math.abs(v - u) <= (limit > 256 * tolerance ? 2 : 2 ** -7)) return locate(from, to, value, look);
      if (encloser.wasBlind && !isSuspect && Math.abs(v - u) > 8) {
        return (
          beyondSamples(u, middle, bound, look) ??
          (encloser.wasBlind ? undefined : beyondSamples(middle, v, bound, look))
        );
      }

      const mayRise = (first < Infinity || last < Infinity) && sizeOf(value) * Math.max(near, far) > limit;
      if (!isSuspect && !mayRise) return undefined;
      if (isSuspect || Math.abs(v - u) > 0.5) {
        // No samples are there to show a feature once the cells are as narrow as it is, so its values have to.
        const [closer, kept] = [{ wantsValue: true }, Number.isNaN(limit) ? undefined : limit];
        return beyondSamples(u, middle, kept, closer) ?? beyondSamples(middle, v, kept, closer);
      }

      // The thin cell at the end shows whether its value is more than noise.
      const rises = last < Infinity && last * far > limit && isEnclosed(line.over(to, to * (1 + 1e-9), look));
      return rises ? exactly(to) : undefined;
    };

    function atKnee(s: number, offset: number, way: number): Spot<T> | undefined {
      const cut = grid.isDouble ? undefined : cutForKnee(line, s, offset, way, tolerance);
      return cut === undefined ? cut : exactly(cut);
    }

    function atEnd(s: number, inwards: number): Spot<T> | undefined {
      const last = inwards * Math.exp(-FARTHEST) * Math.abs(span);
      if (s === 0 && risesWithin(line, last, tolerance)) return exactly(last);
      if (hasFaintPole(line, s, last, tolerance)) return { ...exactly(s), isHopeless: true };
      return atKnee(s, inwards * Math.abs(span), -1);
    }

    const atInfinity = (): Spot<T> | undefined => {
      const rises = (along: Line<T>): boolean => risesBeyond(along, Math.max(FARTHEST, grid.reaches[1]), tolerance);
      // A step that overflows in doubles may make a rise of its own, as in 1 − x/√(1 + x²).
      const isTrue = (): boolean =>
        this.scaled() !== this.encloser &&
        (encloser !== this.encloser || rises(scaledLineOf(this.field, this.scaled(), piece, 0)));
      return rises(line) && isTrue() ? exactly(at(ADVANCE)) : atKnee(start, span, 1);
    };

    const reaches = grid.reaches.map((reach) => Math.min(reach, FARTHEST));
    const [left, right] = reaches.map((reach) => (grid.isDouble ? Math.asinh(reach / 2) : reach));
    return (
      amongSamples(Math.floor((-left - OFFSET) / grid.step), Math.ceil((right - OFFSET) / grid.step)) ??
      (grid.isRegular && !isEndless ? undefined : beyondSamples(reaches[1], FARTHEST)) ??
      (grid.isRegular ? undefined : beyondSamples(-reaches[0], -FARTHEST)) ??
      atEnd(start, Math.sign(span)) ??
      (isEndless ? atInfinity() : atEnd(end, -Math.sign(span)))
    );
  }
}
