/**
 * Takes the samples at which a step of the integrand would overflow. Where the value is negligible, as that of
 * 1/(e^x + 1) far out, it counts as zero, and a bound on what that leaves out is kept. Where it is merely in range, as
 * that of e^x/(e^x + 1), the range is widened for that one sample. Beyond any range, and in doubles, its enclosure
 * stands in for it.
 */
import { type Encloser, GLANCE } from '../interval/encloser.ts';
import { variable } from '../interval/enclosure.ts';
import { isEnclosed, type Pair, pair, point } from '../interval/operations.ts';
import { unscaled } from '../interval/scaled.ts';
import { leeway } from '../registers.ts';
import { type Field, NIL, type Solver } from './field.ts';
import { sizeOf } from './line.ts';
import type { Piece } from './quadrature.ts';

/** A cell that is relatively this wide holds the point, whatever doubles have rounded off it. */
const ROUNDING = 2 ** -50;
/** A step that comes this many bits near the end of the range may overflow inside its kernel. */
const HEADROOM = 4;
/** The weights of all samples add up to less than this many bits above the farthest one's distance. */
const WEIGHT_BITS = 12;
const FARTHEST = 1e300;
/** An enclosure may stand in for a sample if it is relatively this narrow. */
const TIGHT = 2 ** -36;
/** An exponent keeps its last bit in a double, with room for products. */
const MOST_LEEWAY = 2 ** 48;

const around = (x: number, share: number): [number, number] => [x - share * Math.abs(x), x + share * Math.abs(x)];

const cellAround = (re: number, im: number): Pair =>
  pair(variable(...around(re, ROUNDING)), variable(...around(im, ROUNDING)));

/** An upper bound on log2 |f|, or NaN. */
function logSizeOf(value: Pair): number {
  return isEnclosed(value) ? Math.log2(sizeOf(value) || 1) + (value.scale?.high ?? 0) / Math.LN2 : NaN;
}

export class OverflowGuard<T> {
  /** The size of what the samples that were not taken may have changed in the integral. */
  dropped = NIL;
  private readonly field: Field<T>;
  private readonly encloser: () => Encloser;
  /** The size of the path's finite bounds. */
  private readonly extent: number;
  /** Real points between these are known to be safe. */
  private safe = [Infinity, -Infinity];
  private largest = 0;

  /** The encloser is a scaled one. */
  constructor(field: Field<T>, encloser: () => Encloser, extent: number) {
    this.field = field;
    this.encloser = encloser;
    this.extent = extent;
  }

  *run<R>(solver: Solver<T, R>): Solver<T, R> {
    let step = solver.next();
    while (!step.done) {
      const x = step.value;
      const value = this.field.precision === 53 ? ((yield x) ?? this.makeUp(x)) : yield* this.take(x);
      if (value !== undefined) this.largest = Math.max(this.largest, this.field.size(value));
      step = solver.next(value);
    }
    return step.value;
  }

  /** The enclosure of f, if a step may overflow in the cell. */
  private overflowIn(cell: Pair): Pair | undefined {
    const value = this.encloser().over(cell, GLANCE);
    return this.encloser().last.highestScale / Math.LN2 > this.field.range - HEADROOM ? value : undefined;
  }

  /** Whether no step can overflow anywhere on the pieces. */
  isNeedless(pieces: Piece<T>[]): boolean {
    const { approximate, isReal } = this.field;
    if (!pieces.every(({ a, span }) => isReal(a) && isReal(span))) return false;

    const ends = pieces.flatMap(({ a, b, span }) => [
      approximate(a).re,
      b === undefined ? Math.sign(approximate(span).re) * FARTHEST : approximate(b).re,
    ]);
    return this.extendsTo(Math.min(...ends), Math.max(...ends));
  }

  /** Takes a range into the safe one, if it can. */
  private extendsTo(one: number, other: number): boolean {
    const [low, high] = [Math.min(this.safe[0], one, other), Math.max(this.safe[1], one, other)];
    if (this.overflowIn(pair(variable(low, high)))) return false;

    this.safe = [low, high];
    return true;
  }

  /** A long stride saves looking at the next samples. */
  private isSafe(x: number): boolean {
    if (this.safe[0] <= x && x <= this.safe[1]) return true;
    return this.extendsTo(x * 1e-60, x * 16) || this.extendsTo(x / 2, x * 2) || this.extendsTo(...around(x, ROUNDING));
  }

  /** Notes that a sample may be off by this size. */
  private allow(x: T, error: number): void {
    this.dropped = Math.max(this.dropped, error + Math.max(this.field.size(x), this.extent) + WEIGHT_BITS);
  }

  /** f at x, if its enclosure there is as narrow as doubles can make it. */
  private standIn(x: T, enclosed: Pair): T | undefined {
    const { add, multiply, power, of, precision } = this.field;
    const value = unscaled(enclosed);
    const { re, im } = value;
    const error = re.high - re.low + im.high - im.low + ROUNDING * sizeOf(value);
    const hasParts = sizeOf(enclosed) > 0 && sizeOf(enclosed) < Infinity;
    if (!(hasParts && error <= TIGHT * sizeOf(value) && error < Infinity)) return undefined;

    if (precision > 53) this.allow(x, Math.log2(error));
    return im.low === 0 ? of(re.low) : add(of(re.low), multiply(of(im.low), power(of(-1), of(0.5))));
  }

  /** In doubles an overflow is no error, so it is found by the lack of a value. */
  private makeUp(x: T): T | undefined {
    const { re, im } = this.field.approximate(x);
    const value = Number.isFinite(re + im) && this.overflowIn(cellAround(re, im));
    return value ? this.standIn(x, value) : undefined;
  }

  private *take(x: T): Solver<T> {
    const { approximate, size, of, goal, range } = this.field;
    const { re, im } = approximate(x);
    const isPlain = !Number.isFinite(re + im) || (im === 0 && this.isSafe(re)) || size(x) < -1000;
    const enclosed = isPlain ? undefined : this.overflowIn(cellAround(re, im));
    if (!enclosed) return yield x;

    // Parts that are zero may be so by rounding, so only the scale can show that f is small.
    const bound = logSizeOf(enclosed);
    const highest = this.encloser().last.highestScale / Math.LN2;
    if (bound < this.largest - 2 * (goal + Math.max(WEIGHT_BITS, size(x), this.extent))) {
      this.allow(x, bound);
      return of(0);
    }
    if (highest >= MOST_LEEWAY) return this.standIn(x, enclosed) ?? (yield x);

    // A sine of a huge step would take as many bits as that has. Its value at the point is unknown.
    const exact = this.encloser().over(point(re, im), GLANCE);
    const outer = leeway.bits;
    if (logSizeOf(exact) < range && !Number.isNaN(exact.re.first)) leeway.bits = Math.max(outer, highest + HEADROOM);
    const value = yield x;
    leeway.bits = outer;
    return value;
  }
}
