/** Searches for a root, and checks what it finds. */
import { type Field, NIL, ofSize, type Solver } from './field.ts';
import { multipleRootNear } from './multiple-root.ts';
import { descend, type Sample, scaleOf } from './newton.ts';

/** Rounding errors are within this many bits of a last place. */
const NOISE_BITS = 8;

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

/** The size of the least distance from 0, below 2^radius, at which f has moved by half its value there. */
function* reachOfZero<T>(field: Field<T>, atZero: T, radius: number): Solver<T, number> {
  const { subtract, size, range } = field;
  let [near, far] = [-range, Math.round(radius)];

  while (far - near > 1) {
    const middle = Math.round((near + far) / 2);
    const value = yield ofSize(field, middle);
    if (value !== undefined && size(subtract(value, atZero)) < size(atZero) - 1) near = middle;
    else far = middle;
  }
  return far;
}

/**
 * A root that is far closer to 0 than the start is, where f is not zero. It is 0 if f(0) is a rounding error, as in
 * sin(x + π). Then f stays put until it moves by a step about as large, or the root is about a last place of the start.
 */
function* rootNearZero<T>(field: Field<T>, atZero: T, scale: number, radius: number): Solver<T> {
  const { subtract, of, size, precision } = field;
  const reach = (yield* reachOfZero(field, atZero, radius)) as number;
  const [before, after] = [yield ofSize(field, reach - NOISE_BITS), yield ofSize(field, reach)];
  if (before === undefined || after === undefined) return undefined;

  const isLastPlace = reach > scale - precision - NOISE_BITS && reach < Math.max(scale, 0) - precision + NOISE_BITS / 2;
  const staysPut = size(subtract(before, atZero)) === NIL;
  if ((isLastPlace || staysPut) && size(after) < size(atZero) + 2 * NOISE_BITS) return of(0);

  const end = yield* descend(field, ofSize(field, reach));
  return end && (yield* verified(field, end));
}

function* verified<T>(field: Field<T>, [x, y]: Sample<T>): Solver<T> {
  const { size, precision, goal } = field;
  const isFound = size(x) > NIL && (yield* isRoot(field, x, size(y), size(x) - goal));
  return isFound ? field.chop(x, size(x) - precision + 12) : undefined;
}

/** Only a root that is not `isFinal` may be 0 for want of its own digits: another solver can bear that error. */
export function* findRoot<T>(field: Field<T>, start: T, isFinal: boolean): Solver<T> {
  const { of, size, precision, goal } = field;
  const scale = scaleOf(field, start);
  const end = yield* descend(field, start);
  if (!end) return undefined;

  const [x, y] = end;
  if (size(x) === NIL && size(y) === NIL) return of(0);
  const root = yield* verified(field, end);
  if (root !== undefined) return root;
  if (size(x) > scale - goal / 8) return yield* multipleRootNear(field, x);

  // A root at zero has no relative accuracy. It is looked for on the scale of the start.
  const atZero = yield of(0);
  if (atZero === undefined) return undefined;
  if (size(atZero) === NIL) return of(0);

  const radius = scale - precision + 12;
  if (yield* isRoot(field, of(0), size(atZero), radius)) {
    return (yield* rootNearZero(field, atZero, scale, radius)) ?? (isFinal ? undefined : of(0));
  }
  return size(x) === NIL ? undefined : yield* multipleRootNear(field, x);
}
