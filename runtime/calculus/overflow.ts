/**
 * Spares the integrand the samples at which one of its steps would overflow although its value is negligible, as in
 * 1/(e^x + 1) far out. Such a sample counts as zero, and a bound on what that leaves out is kept.
 */
import { variable } from '../interval/enclosure.ts';
import { type Pair, pair } from '../interval/operations.ts';
import type { Encloser } from '../interval/sketch.ts';
import { type Field, NIL, type Solver } from './field.ts';
import { isEnclosed, sizeOf } from './line.ts';

/** A cell that is relatively this wide holds the point, whatever doubles have rounded off it. */
const ROUNDING = 2 ** -50;
/** A step that comes this many bits near the end of the range may overflow inside its kernel. */
const HEADROOM = 4;
/** The weights of all samples add up to less than this many bits above the farthest one's distance. */
const WEIGHT_BITS = 12;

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
    const value = this.encloser.over(cell);
    return this.encloser.highestScale / Math.LN2 > this.field.range - HEADROOM ? value : undefined;
  }

  /** Tries to extend the safe range to x, and some way past it. */
  private isSafe(x: number): boolean {
    const [low, high] = this.safe;
    if (low <= x && x <= high) return true;

    const [from, to] = [Math.min(low, x, x / 1024, x * 4), Math.max(high, x, x / 1024, x * 4)];
    const [near, far] = around(x, ROUNDING);
    for (const range of [
      [from, to],
      [Math.min(low, near), Math.max(high, far)],
    ]) {
      if (this.overflowIn(pair(variable(range[0], range[1])))) continue;
      this.safe = range;
      return true;
    }
    return false;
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
