/** Roots by Newton's method, with difference quotients for slopes, so that f may be any code. */
import { type Field, NIL, ofSize, type Solver } from './field.ts';

/** A step may be this many bits larger than the point that it starts from. */
const LONGEST_STEP = 3;
const MOST_HALVINGS = 40;

/**
 * Whether a root is within 2^radius of x: on both sides, |f| must be well above |f(x)| at that distance, and go on
 * growing as a power of the distance. Rounding noise, a plateau and a minimum above zero all fail that.
 */
function* isRoot<T>(field: Field<T>, x: T, residual: number, radius: number): Solver<T, boolean> {
  const { add, subtract, size } = field;

  for (const move of [add, subtract]) {
    const sizes: number[] = [];
    for (const bits of [0, 6, 12]) {
      const value = yield move(x, ofSize(field, radius + bits));
      sizes.push(value === undefined ? Number.NaN : size(value));
    }

    const [near, middle, far] = sizes;
    if (!(near > residual + 2 && middle > near + 1 && Math.abs(far - 2 * middle + near) < 1)) return false;
  }
  return true;
}

/** While f is real on the real axis, the search stays where it is. */
export function* findRoot<T>(field: Field<T>, start: T): Solver<T> {
  const { add, subtract, multiply, divide, of, size, isReal, precision, goal } = field;
  const scale = size(start) === NIL ? 0 : size(start);
  let x = add(start, of(0));
  let y = yield x;
  if (y === undefined) return undefined;
  let stride = scale;

  search: for (let round = 0; round < 8 * precision && size(y) > NIL; round++) {
    const here = round === 0 ? scale : size(x);
    if (here < scale - 2 * precision) break;

    // The difference is taken well inside the last step, or as far out as is needed to see f change.
    let slope: T | undefined;
    let width = Math.max(Math.min(Math.max(here, stride) - precision / 2, stride - 8), here - precision + 8);
    for (; slope === undefined; width += 8) {
      const h = ofSize(field, width);
      const beside = width < Math.max(here, scale) + 8 * precision ? yield add(x, h) : undefined;
      if (beside === undefined) break search;

      const rise = subtract(beside, y);
      if (size(rise) > size(y) - precision + 8) slope = divide(rise, h);
    }

    let step = divide(y, slope);
    const excess = size(step) - Math.max(here, scale, width - 8) - LONGEST_STEP;
    if (excess > 0) step = divide(step, ofSize(field, excess));

    for (let halvings = 0; ; halvings++) {
      if (halvings > MOST_HALVINGS || size(step) < size(x) - precision) break search;

      const next = subtract(x, step);
      const value: T | undefined = yield next;
      const leavesAxis = value !== undefined && isReal(x) && isReal(y) && !isReal(value);
      if (value !== undefined && !leavesAxis && size(value) <= size(y) && size(subtract(value, y)) > NIL) {
        [x, y, stride] = [next, value, size(step)];
        break;
      }
      step = multiply(step, of(0.5));
    }
  }

  const radius = size(x) - goal;
  if (size(x) === NIL && size(y) === NIL) return of(0);
  if (radius > NIL && (yield* isRoot(field, x, size(y), radius))) return field.chop(x, size(x) - precision + 12);
  if (size(x) > scale - goal / 8) return undefined;

  // A root at zero has no relative accuracy. It is judged on the scale of the start.
  const atZero = yield of(0);
  if (atZero === undefined) return undefined;
  const isZero = size(atZero) === NIL || (yield* isRoot(field, of(0), size(atZero), scale - precision + 12));
  return isZero ? of(0) : undefined;
}
