/** Searches for a root, and checks what it finds. */
import { type Demand, type Field, NIL, ofSize, type Solver } from './field.ts';
import type { Floor } from './floor.ts';
import { multipleRootNear } from './multiple-root.ts';
import { descend, polish, reachOf, type Sample, scaleOf } from './newton.ts';
import { hasLostTerm, isRoundingError, NOISE_BITS } from './rounding.ts';

interface Search<T> {
  readonly field: Field<T>;
  /** The size of the start. */
  readonly scale: number;
  /** Only a root that is not final may lack its own digits near 0: another solver can bear that error. */
  readonly isFinal: boolean;
  readonly floor: Floor<T> | undefined;
}

/** The shape of |f| around its least value. */
interface Dip {
  /** The power of the distance at which it grows. */
  readonly power: number;
  /** Whether f is real and changes its sign. */
  readonly crosses: boolean;
}

/** Intervals look at a cell that is this many bits smaller than its place. */
const CELL_BITS = 26;

/**
 * There is a dip within 2^radius of x if on both sides |f| is well above |f(x)| at that distance, and goes on growing
 * as a power of the distance. Rounding noise and a plateau fail that.
 */
function* dipAt<T>(field: Field<T>, [x, y]: Sample<T>, radius: number): Solver<T, Dip> {
  const { add, subtract, size, isReal } = field;
  const sides: T[] = [];
  let power = 0;

  for (const move of [add, subtract]) {
    const values: T[] = [];
    for (const bits of [0, 6, 12]) {
      const value = yield move(x, ofSize(field, radius + bits));
      if (value === undefined) return undefined;
      values.push(value);
    }

    const [near, middle, far] = values.map((value) => size(value));
    if (!(near > size(y) + 2 && middle > near + 1 && Math.abs(far - 2 * middle + near) < 1)) return undefined;
    power = Math.max(power, (far - middle) / 6);
    sides.push(values[0]);
  }

  const [right, left] = sides;
  return { power, crosses: isReal(right) && isReal(left) && size(add(right, left)) < size(subtract(right, left)) };
}

/** Whether intervals keep f off zero. A bound above f(x) is a rounding error of their own. */
function isKeptOff<T>({ field, floor }: Search<T>, [x, y]: Sample<T>, radius: number): boolean {
  const least = floor?.(x, radius) ?? NIL;
  return least > NIL && least < field.size(y) + 1;
}

/** Whether a dip goes down to zero. */
function* reachesZero<T>(search: Search<T>, sample: Sample<T>, { crosses }: Dip): Solver<T, boolean> {
  const { size, goal } = search.field;
  const [x, y] = sample;
  if (size(y) === NIL) return true;
  if (!(yield* isRoundingError(search.field, sample, size(x) - goal))) return false;
  return crosses || !isKeptOff(search, sample, size(x) - CELL_BITS);
}

function* isRoot<T>(search: Search<T>, sample: Sample<T>): Solver<T, boolean> {
  const { field, scale, isFinal } = search;
  const { size, precision, goal } = field;
  const dip = yield* dipAt(field, sample, size(sample[0]) - goal);
  if (!dip || !(yield* reachesZero(search, sample, dip))) return false;

  const mayLoseTerm = isFinal && Math.abs(dip.power - 1) < 0.2;
  return !(mayLoseTerm && (yield* hasLostTerm(field, sample, Math.max(scale, 0) - precision + NOISE_BITS)));
}

function* verified<T>(search: Search<T>, end: Sample<T>): Solver<T> {
  const { field, scale } = search;
  const { size, precision } = field;
  const here = size(end[0]);
  if (here === NIL) return undefined;
  if (yield* isRoot(search, end)) return field.chop(end[0], here - precision + 12);
  if (here < scale - precision + NOISE_BITS) return undefined;

  const better = (yield* polish(field, end)) as Sample<T>;
  return better !== end && (yield* isRoot(search, better)) ? field.chop(better[0], here - precision + 12) : undefined;
}

/** A multiple root that rounding errors hide. If they turn out to hide nothing, it has to pass as any other root. */
function* hiddenRoot<T>(search: Search<T>, start: T): Solver<T> {
  const { field } = search;
  const x = yield* multipleRootNear(field, start);
  const y = x === undefined ? x : yield x;
  if (x === undefined || y === undefined) return undefined;

  const dip = yield* dipAt(field, [x, y], field.size(x) - field.goal + 4);
  if (!dip || dip.power < 1.5) return x;
  return (yield* reachesZero(search, (yield* polish(field, [x, y])) as Sample<T>, dip)) ? x : undefined;
}

/**
 * A root that is far closer to 0 than the start is, where f is not zero. It is 0 if f(0) is a rounding error, as in
 * sin(x + π). Then f stays put until it moves by a step about as large, or the root is about a last place of the start,
 * and nothing so small is left of f(0) when differences that are all noise are taken as zero.
 */
function* rootNearZero<T>(search: Search<T>, origin: Sample<T>, { crosses }: Dip, radius: number): Solver<T> {
  const { field, scale, isFinal } = search;
  const { subtract, size, precision, goal } = field;
  const [zero, atZero] = origin;
  const reach = (yield* reachOf(field, origin, field.of(1), radius)) as number;
  const [before, after] = [yield ofSize(field, reach - NOISE_BITS), yield ofSize(field, reach)];
  if (before === undefined || after === undefined) return undefined;

  const isLastPlace = reach > scale - precision - NOISE_BITS && reach < Math.max(scale, 0) - precision + NOISE_BITS / 2;
  const staysPut = size(subtract(before, atZero)) === NIL;
  const isNoise = (isLastPlace || staysPut) && size(after) < size(atZero) + 2 * NOISE_BITS;
  if (isNoise && !isKeptOff(search, origin, NIL)) return zero;

  const end = yield* descend(field, ofSize(field, reach));
  const root = end && (yield* verified({ ...search, scale: reach }, end));
  if (root !== undefined || isFinal || reach > -goal / 2) return root;
  return crosses || ((staysPut || !field.isReal(atZero)) && !isKeptOff(search, origin, radius)) ? zero : undefined;
}

export function* findRoot<T>(field: Field<T>, start: T, demand: Demand, floor?: Floor<T>): Solver<T> {
  const { of, size, precision, goal } = field;
  const scale = scaleOf(field, start);
  const search = { field, scale, isFinal: demand.isFinal, floor };
  const end = yield* descend(field, start);
  if (!end) return undefined;

  const [x, y] = end;
  const root = yield* verified(search, end);
  if (root !== undefined) return root;

  demand.isInDoubt = true;
  if (size(x) === NIL && size(y) === NIL) return of(0);
  if (size(x) > scale - goal / 8) return yield* hiddenRoot(search, x);

  // A root at zero has no relative accuracy. It is looked for on the scale of the start.
  const atZero = yield of(0);
  if (atZero === undefined) return undefined;
  if (size(atZero) === NIL) return of(0);

  const radius = scale - precision + 12;
  const dip = yield* dipAt(field, [of(0), atZero], radius);
  if (dip) return yield* rootNearZero(search, [of(0), atZero], dip, radius);
  return size(x) === NIL ? undefined : yield* hiddenRoot(search, x);
}
