/**
 * Spares the integrand the samples at which one of its steps would overflow although its value is negligible, as in
 * 1/(e^x + 1) far out. Such a sample counts as zero, and a bound on what that leaves out is kept.
 */
import { type Encloser, GLANCE } from '../interval/encloser.ts';
import { variable } from '../interval/enclosure.ts';
import { isEnclosed, type Pair, pair } from '../interval/operations.ts';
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

const around = (x: number, share: number): [number, number] => [x - share * Math.abs(x), x + share * Math.abs(x)];

export class OverflowGuard<T> {
  /** The size of the integral that the dropped samples may have had. */
  dropped = NIL;
  private readonly field: Field<T>;
  private readonly encloser: Encloser;
  /** The size of the path's finite bounds. */
  private readonly extent: number;
  /** Real points between these are known to be safe. */
  private safe = [Infinity, -Infinity];
  private largest = 0;

  /** The encloser is a scaled one. */
  constructor(field: Field<T>, encloser: Encloser, extent: number) {
    this.field = field;
    this.encloser = encloser;
    this.extent = extent;
  }

  *run<R>(solver: Solver<T, R>): Solver<T, R> {
    let step = solver.next();
    while (!step.done) {
      const value = this.drops(step.value) ? this.field.of(0) : yield step.value;
      if (value !== undefined) this.largest = Math.max(this.largest, this.field.size(value));
      step = solver.next(value);
    }
    return step.value;
  }

  /** The enclosure of f, if a step may overflow in the cell. */
  private overflowIn(cell: Pair): Pair | undefined {
    const value = this.encloser.over(cell, GLANCE);
    return this.encloser.last.highestScale / Math.LN2 > this.field.range - HEADROOM ? value : undefined;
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

  private drops(x: T): boolean {
    const { approximate, size, goal } = this.field;
    const { re, im } = approximate(x);
    if (!Number.isFinite(re + im) || (im === 0 && this.isSafe(re))) return false;
    if (size(x) < -1000) return false;

    const value = this.overflowIn(pair(variable(...around(re, ROUNDING)), variable(...around(im, ROUNDING))));
    if (!value || !isEnclosed(value)) return false;

    // Parts that are zero may be so by rounding, so only the scale can show that f is small.
    const bound = Math.log2(sizeOf(value) || 1) + (value.scale?.high ?? 0) / Math.LN2;
    if (!(bound < this.largest - goal)) return false;

    this.dropped = Math.max(this.dropped, bound + Math.max(size(x), this.extent) + WEIGHT_BITS);
    return true;
  }
}
