/** What samples show of a function's rounding errors near a root. They make steps, which no halving makes smaller. */
import { type Field, ofSize, type Solver } from './field.ts';
import { reachOf, type Sample, waysFrom } from './newton.ts';

/** Rounding errors are within this many bits of a last place. */
export const NOISE_BITS = 8;
/** One search for a step covers this many bits of distance. */
const SPAN = 16;

/** The size of a last place of x. The last few guard bits are not to be relied on. */
const lastPlaceOf = <T>({ size, precision, goal }: Field<T>, x: T): number =>
  size(x) - precision + (precision - goal) / 8;

/** Whether f, less a line of this slope, has a step above the size `least` between two samples. */
function* hasStep<T>(field: Field<T>, from: Sample<T>, to: Sample<T>, slope: T, least: number): Solver<T, boolean> {
  const { add, subtract, multiply, of, size } = field;
  const change = ([a, ya]: Sample<T>, [b, yb]: Sample<T>): number =>
    size(subtract(subtract(yb, ya), multiply(slope, subtract(b, a))));

  for (let [left, right] = [from, to]; change(left, right) > least; ) {
    if (size(subtract(right[0], left[0])) < lastPlaceOf(field, right[0])) return true;

    const x = multiply(add(left[0], right[0]), of(0.5));
    const y = yield x;
    if (y === undefined) break;

    const middle = [x, y] as const;
    [left, right] = change(left, middle) > change(middle, right) ? [left, middle] : [middle, right];
  }
  return false;
}

/** Whether f(x) is no more than f changes by within a few last places of x, or than its steps on the way out. */
export function* isRoundingError<T>(field: Field<T>, [x, y]: Sample<T>, radius: number): Solver<T, boolean> {
  const { add, subtract, multiply, of, size } = field;
  const beside = (way: T, bits: number): T => add(x, multiply(way, ofSize(field, bits)));

  // A change on one side only may be a true jump.
  const nearest = lastPlaceOf(field, x) + 1;
  const neighbours = [yield beside(of(1), nearest), yield beside(of(-1), nearest)];
  if (neighbours.every((value) => value !== undefined && size(subtract(value, y)) > size(y) - 2)) return true;

  for (const way of waysFrom(field, [x, y])) {
    const reach = (yield* reachOf(field, [x, y], way, radius)) as number;
    const [a, b] = [beside(way, reach), beside(way, reach + 2)];
    const [near, far] = [yield a, yield b];
    if (near === undefined || far === undefined) continue;
    if (yield* hasStep(field, [a, near], [b, far], of(0), Math.max(size(y) - 3, size(far) - NOISE_BITS))) return true;
  }
  return false;
}

/**
 * Whether rounding has swallowed a term all around a simple root, as it does e^x − 1 in e^x − 1 + x = 10^−25. The rest
 * of f has a sharp root then, but a wrong one. The term comes back in steps further out, within 2^farthest.
 */
export function* hasLostTerm<T>(field: Field<T>, [x, y]: Sample<T>, farthest: number): Solver<T, boolean> {
  const { add, subtract, multiply, divide, of, size, goal } = field;
  // The factor keeps the points out of step with the last places.
  const outwards = (bits: number): T => add(x, multiply(multiply(x, of(0.9137)), ofSize(field, bits)));
  const near = outwards(-goal);
  const value = yield near;
  if (value === undefined) return false;

  const rise = subtract(value, y);
  const slope = divide(rise, subtract(near, x));
  // Comparisons are blind to less than this first distance, so they make steps of their own there.
  let a = outwards(4 - goal);
  let ya = yield a;

  for (let bits = 4; ya !== undefined && (bits === 4 || size(x) - goal + bits < farthest); bits += SPAN) {
    const b = outwards(bits + SPAN - goal);
    const yb = yield b;
    if (yb === undefined) break;

    const least = Math.max(size(rise) + 2, Math.max(size(yb), size(rise) + bits + SPAN) - 2.5 * SPAN);
    if (yield* hasStep(field, [a, ya], [b, yb], slope, least)) return true;
    [a, ya] = [b, yb];
  }
  return false;
}
