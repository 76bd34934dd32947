/** Searches for a root, and checks what it finds. */
import { type Field, NIL, ofSize, type Solver } from './field.ts';
import { multipleRootNear } from './multiple-root.ts';
import { descend, scaleOf } from './newton.ts';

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

export function* findRoot<T>(field: Field<T>, start: T): Solver<T> {
  const { of, size, precision, goal } = field;
  const scale = scaleOf(field, start);
  const end = yield* descend(field, start);
  if (!end) return undefined;

  const [x, y] = end;
  const radius = size(x) - goal;
  if (size(x) === NIL && size(y) === NIL) return of(0);
  if (radius > NIL && (yield* isRoot(field, x, size(y), radius))) return field.chop(x, size(x) - precision + 12);
  if (size(x) > scale - goal / 8) return yield* multipleRootNear(field, x);

  // A root at zero has no relative accuracy. It is judged on the scale of the start.
  const atZero = yield of(0);
  if (atZero === undefined) return undefined;
  const isZero = size(atZero) === NIL || (yield* isRoot(field, of(0), size(atZero), scale - precision + 12));
  if (isZero) return of(0);
  return size(x) === NIL ? undefined : yield* multipleRootNear(field, x);
}
