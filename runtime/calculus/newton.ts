/** A damped Newton iteration, with difference quotients for slopes, so that f may be any code. */
import { type Field, NIL, ofSize, type Solver } from './field.ts';

/** A point and the value there. */
export type Sample<T> = readonly [x: T, y: T];

/** A step may be this many bits larger than the point that it starts from. */
const LONGEST_STEP = 3;
const MOST_HALVINGS = 40;
/** After this many rounds the iteration is crawling, as down an exponential, and longer steps are tried. */
const PATIENCE = 40;
/** The bits by which a blind step has to lessen |f|, and how many in a row may fail to. */
const LEAST_GAIN = 1 / 64;
const MOST_MISSES = 12;

export const scaleOf = <T>({ size }: Field<T>, start: T): number => (size(start) === NIL ? 0 : size(start));

/**
 * Where rounding makes f flat, as in e^x − 10^300 near 0, this looks both ways for where it changes, and bisects
 * there until |f| is halved.
 */
function* leavePlateau<T>(field: Field<T>, [x, y]: Sample<T>, scale: number): Solver<T, Sample<T>> {
  const { add, subtract, multiply, of, size, isReal, precision } = field;
  const isFlat = (value: T): boolean => size(value) < size(y) + 1e-9 && size(subtract(value, y)) < size(y) - 1;
  // The factor keeps the points off the integers, where f may have poles.
  const ways = [1, -1].map((sign) => ({
    near: of(0),
    far: multiply(of(1.0137 * sign), ofSize(field, scale)),
    cuts: 0,
  }));

  for (let round = 0; round < 8 * precision; round++) {
    for (const way of ways.filter(({ cuts }) => cuts < 2 * MOST_HALVINGS)) {
      const offset = way.cuts > 0 ? multiply(add(way.near, way.far), of(0.5)) : way.far;
      const value = yield add(x, offset);
      const isUsable = value !== undefined && (isReal(value) || !isReal(x) || !isReal(y));
      if (isUsable && size(value) < size(y) - 1) return [add(x, offset), value];

      const isShort = isUsable && isFlat(value);
      way[isShort ? 'near' : 'far'] = offset;
      if (isShort && way.cuts === 0) way.far = add(offset, offset);
      else way.cuts++;
    }
  }
  return undefined;
}

/** Gives the point at which |f| stops falling. While f is real on the real axis, the search stays where it is. */
export function* descend<T>(field: Field<T>, start: T): Solver<T, Sample<T>> {
  const { add, subtract, multiply, divide, of, size, isReal, precision } = field;
  const scale = scaleOf(field, start);
  let x = add(start, of(0));
  const first = yield x;
  if (first === undefined) return undefined;
  let y: T = first;
  let stride = scale;

  /** The difference is taken well inside the last step, or as far out as is needed to see f change. */
  function* slopeAt(here: number): Solver<T> {
    const narrowest = Math.max(Math.min(Math.max(here, stride) - precision / 2, stride - 8), here - precision + 8);
    for (let width = narrowest; width < Math.max(here, scale) + 2; width += 8) {
      const h = ofSize(field, width);
      const beside = yield add(x, h);
      if (beside === undefined) break;

      const rise = subtract(beside, y);
      if (size(rise) > size(y) - precision + 8) return divide(rise, h);
    }
    return undefined;
  }

  /** Takes a step if it makes |f| less. */
  function* takes(step: T): Solver<T, boolean> {
    const next = subtract(x, step);
    const value = yield next;
    if (value === undefined || (isReal(x) && isReal(y) && !isReal(value))) return false;
    if (size(value) > size(y) || size(subtract(value, y)) === NIL) return false;

    [x, y, stride] = [next, value, size(step)];
    return true;
  }

  for (let round = 0; round < 8 * precision && size(y) > NIL; round++) {
    const here = round === 0 ? scale : size(x);
    if (here < scale - 2 * precision) break;

    const slope = yield* slopeAt(here);
    if (slope === undefined) {
      const beyond: Sample<T> | undefined = yield* leavePlateau(field, [x, y], Math.max(here, scale));
      if (!beyond) break;
      [x, y] = beyond;
      stride = size(x);
      continue;
    }

    let step = divide(y, slope);
    const excess = size(step) - Math.max(here, scale) - LONGEST_STEP;
    if (excess > 0) step = divide(step, ofSize(field, excess));

    let halvings = 0;
    for (; ; halvings++) {
      if (halvings > MOST_HALVINGS || size(step) < size(x) - precision) return [x, y];
      if (yield* takes(step)) break;
      step = multiply(step, of(0.5));
    }

    const isCrawling = round > PATIENCE && halvings === 0;
    while (isCrawling && size(step) < size(x) - 3 && (yield* takes(step))) step = add(step, step);
  }
  return [x, y];
}

/** The directions along the real axis, and across it too if the sample is complex. */
export function waysFrom<T>({ multiply, power, of, isReal }: Field<T>, sample: Sample<T>): T[] {
  const ways = [of(1), of(-1)];
  return sample.every((z) => isReal(z)) ? ways : [...ways, ...ways.map((way) => multiply(way, power(of(-1), of(0.5))))];
}

/** The size of the least offset from x, in one direction and below 2^radius, at which f has moved by half its value. */
export function* reachOf<T>(field: Field<T>, [x, y]: Sample<T>, way: T, radius: number): Solver<T, number> {
  const { add, subtract, multiply, size, range, precision } = field;
  let [near, far] = [Math.max(-range, Math.round(size(x)) - precision), Math.round(radius)];

  while (far - near > 1) {
    const middle = Math.round((near + far) / 2);
    const value = yield add(x, multiply(way, ofSize(field, middle)));
    if (value !== undefined && size(subtract(value, y)) < size(y) - 1) near = middle;
    else far = middle;
  }
  return far;
}

/** Slopes mislead at a corner or a multiple root. This goes the last of the way by steps that grow while they help. */
export function* polish<T>(field: Field<T>, start: Sample<T>): Solver<T, Sample<T>> {
  const { add, multiply, of, size, precision } = field;
  const ways = waysFrom(field, start);
  const here = size(start[0]);
  let best = start;

  let bits = (yield* reachOf(field, start, of(1), here - 8)) as number;
  let lowest = bits - MOST_MISSES;
  for (
    let round = 0;
    round < 4 * precision && bits >= Math.max(lowest, here - precision) && size(best[1]) > NIL;
    round++
  ) {
    const before = best;
    for (const way of ways) {
      const x = add(before[0], multiply(way, ofSize(field, bits)));
      const y = yield x;
      if (y !== undefined && size(y) < size(best[1]) - LEAST_GAIN) best = [x, y];
    }
    if (best !== before) lowest = bits - MOST_MISSES;
    bits = best === before ? bits - 1 : Math.min(bits + 1, here - 8);
  }
  return best;
}
