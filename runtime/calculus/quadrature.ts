/**
 * The integral over one piece of a path. With x = a + span/(1 + e^−u), or x = a + span·e^u towards infinity, it is an
 * integral over all real u, for which the trapezoidal rule converges exponentially. Its step is halved until two sums
 * agree.
 *
 * First u = 2 sinh t: the double-exponential rule of Takahasi and Mori. It needs points closer to a singular end than
 * the precision may allow. Then u = t, whose terms fall off as geometric sequences, so the ends can be extrapolated.
 */
import { extrapolate } from './extrapolation.ts';
import { type Field, NIL, type Solver, together } from './field.ts';

export interface Piece<T> {
  readonly a: T;
  /** Without it, the piece runs to infinity in the direction of `span`. */
  readonly b?: T | undefined;
  readonly span: T;
  /** Whether the path runs through it towards `a`. */
  readonly isBackward?: boolean | undefined;
  /** Whether f is expected to be analytic all over it, ends included. */
  readonly isRegular?: boolean | undefined;
  /** Whether waves crowd towards its end at 0. */
  readonly isCrowded?: boolean;
}

export interface Estimate<T> {
  readonly value: T;
  /** The size of the error. */
  readonly error: number;
  /** The size of the integral of |f|. */
  readonly mass: number;
  /** The size of the most area that a misplaced jump may have cost, or of an error that `DOUBLE_ALLOWANCE` let pass. */
  readonly blur?: number;
}

/** Where a piece was sampled: at each t that is `OFFSET` from a multiple of the step, for u from −reaches[0] to reaches[1]. */
export interface Grid {
  readonly step: number;
  /** Whether u = 2 sinh t. */
  readonly isDouble: boolean;
  readonly reaches: number[];
  /** Whether f is analytic at the finite ends, so that nothing lies beyond the samples there. */
  readonly isRegular?: boolean;
}

export type Sampled<T> = Estimate<T> & { readonly grid: Grid };

/** |x − end| and dx/dt in units of the span, for a finite piece and for an infinite one. */
type Node<T> = readonly [distance: T, weight: T][];

interface End<T> {
  /** The |u| up to which f is evaluated. */
  reach: number;
  /** f at the reach, which stands for f beyond it at a finite end. */
  value?: T;
  /** The size of what that may leave out. It is infinite if the terms do not fall. */
  error: number;
  /** Whether the terms fall at a steady rate all the way, which extrapolation takes for granted. */
  isSteady: boolean;
}

/** Every t is this far from a multiple of the step, so that no point is a round number, where f may be 0/0. */
export const OFFSET = 38917 / 2 ** 20;
const MOST_CACHED = 2 ** 14;
/** If the next term is expected to have this size, f is not followed further, since it might overflow. */
const HOPELESS = 8000;

/** Once f is zero at this |u|, it is not followed out of the range of doubles, where no overflow can be foreseen. */
const VANISHED = 520;

/** Extrapolation costs more bits than doubles have to spare, so their goal is eased by this many. */
export const DOUBLE_ALLOWANCE = 8;

/** Extrapolation may pass over a bump in any term beyond this |u|, so those do not count as samples. */
const HEEDED = 3;

const caches = new WeakMap<object, Map<number, unknown>[]>();

/** `isDouble` says that u = 2 sinh t. */
function nodeAt<T>(field: Field<T>, cache: Map<number, Node<T>>, t: number, isDouble: boolean): Node<T> {
  // On the grid this is a small integer, which is a quick key.
  const key = t * 2 ** 20;
  const known = cache.get(key);
  if (known) return known;

  const { add, subtract, multiply, divide, exp, of } = field;
  const growth = exp(of(Math.abs(t)));
  const decay = divide(of(1), growth);
  const q = isDouble ? exp(subtract(decay, growth)) : decay;
  const rate = isDouble ? add(growth, decay) : of(1);
  const share = divide(q, add(of(1), q));
  const outwards = t < 0 ? q : divide(of(1), q);
  const node: Node<T> = [
    [share, multiply(rate, divide(share, add(of(1), q)))],
    [outwards, multiply(rate, outwards)],
  ];
  if (cache.size < MOST_CACHED) cache.set(key, node);
  return node;
}

/**
 * Aims at an error `goal` bits below the mass, or below `floor` if that is larger. It fails if the integral diverges.
 * `isSurveyed` tells whether a peak between the samples will be found by other means, and `reachAt` the largest |u| at
 * which f may be taken on a side.
 */
export function* estimate<T>(
  field: Field<T>,
  piece: Piece<T>,
  goal: number,
  floor: number,
  isSurveyed: () => boolean,
  reachAt: (side: number) => number,
): Solver<T, Sampled<T>> {
  const { add, subtract, multiply, of, size, approximate, precision, resolution } = field;
  const { a, b, span } = piece;
  const length = size(span);
  const isFar = (side: number): boolean => side > 0 && b === undefined;
  const isFine = ({ error, mass }: Estimate<T>): boolean => error <= Math.max(mass, floor) - goal;

  if (!caches.has(field)) caches.set(field, [new Map(), new Map()]);
  const nodes = caches.get(field) as Map<number, Node<T>>[];

  function sample(t: number, isDouble: boolean): [x: T, weight: T] {
    const [distance, weight] = nodeAt(field, nodes[+isDouble], t, isDouble)[+(b === undefined)];
    const offset = multiply(span, distance);
    return [t > 0 && b !== undefined ? subtract(b, offset) : add(a, offset), weight];
  }

  /** The largest |u| at which x still differs from the end. */
  const limitOf = (side: number): number =>
    Math.min(6 * precision, (resolution + length - (isFar(side) ? NIL : size(side < 0 ? a : (b as T)))) * Math.LN2);

  /** Goes towards an end until the terms are negligible, and no further, since f may overflow or cancel there. */
  function* probe(side: number): Solver<T, End<T>> {
    const limit = Math.min(limitOf(side), reachAt(side));
    const usual = isFar(side) ? 4.5 : Math.min(goal + 10, precision - 3) * Math.LN2;
    const end: End<T> = { reach: 0, error: Number.POSITIVE_INFINITY, isSteady: true };
    let [mass, last, lastFall, quiet] = [NIL, NIL, 0, 0];

    for (let k = -Math.floor(4 * Math.log(usual)); end.reach < limit; k++) {
      const wanted = usual * Math.exp(k / 4);
      const u = wanted * 1.1 > limit ? limit : wanted;
      const [x, weight] = sample(side * u, false);
      const value = yield x;
      if (value === undefined || (mass === NIL && isFar(side) && u > 40)) break;

      const width = size(weight) + length;
      const term = size(value) + width;
      const isNegligible = term < mass - goal - 6;
      const fall = Math.min(1, ((last - term) * Math.LN2) / (u - end.reach));
      const unknown = isFar(side) ? term : size(subtract(value, end.value ?? of(0))) + width;

      // The point nearest to a cut may be across the jump that the cut was made for.
      const isAcross = u === limit && !isFar(side) && fall <= 1e-4 && (last === NIL || lastFall > 0.5);
      end.error = isNegligible || isAcross || term === NIL ? term : fall > 1e-4 ? unknown - Math.log2(fall) : Infinity;
      // A factor such as ln^5 x bends the rate by less than 1.5/u, and so does rounding x at the limit.
      const bend = 1.5 / u + (u === limit ? 1 / (u - end.reach) : 0);
      if (end.reach > 8 && term > NIL && !isNegligible && !(Math.abs(fall - lastFall) < bend)) end.isSteady = false;
      end.reach = u;
      end.value = value;
      mass = together(mass, term);
      const isSoaring = last > 8 && term > last && term * (term / last) ** 1.3 > HOPELESS;
      [last, lastFall] = [term, fall];
      quiet = isNegligible && (quiet > 0 || term > NIL) ? quiet + 1 : 0;

      const isDone = isFar(side) ? quiet > 1 && k >= 0 : quiet > 1 || (k >= 0 && (isNegligible || term === NIL));
      if (isDone || (term === NIL && u > VANISHED) || (isSoaring && u > 2)) break;
    }
    return end;
  }

  const ends = [yield* probe(-1), yield* probe(1)] as End<T>[];
  const tails = together(ends[0].error, ends[1].error);
  if (!(tails < Infinity)) return undefined;

  /** Sums from t = −extents[0] to extents[1]. The terms are kept in blocks, one for each unit of t on each side. */
  function* trapezoid(extents: number[], isDouble: boolean): Solver<T, Sampled<T>> {
    const blocks = extents.map((extent) => new Array<T>(Math.ceil(extent)).fill(of(0)));
    const least = isDouble ? 4 : 2;
    const reaches = ends.map(({ reach }) => (isDouble ? reach : Math.min(reach, HEEDED)));
    let result: Sampled<T> = { value: of(0), error: Infinity, mass: NIL, grid: { step: 1, isDouble, reaches } };
    // Σ |term| is kept as a double while the terms are within its range, and else as a size.
    let [moderate, extreme] = [0, NIL];

    for (let level = 0; ; level++) {
      const step = 2 ** -level;
      for (let j = Math.ceil((-extents[0] - OFFSET) / step); OFFSET + j * step < extents[1]; j++) {
        if (level > 0 && j % 2 === 0) continue;

        const t = OFFSET + j * step;
        const [x, weight] = sample(t, isDouble);
        const end = ends[+(t > 0)];
        const value = isDouble && 2 * Math.sinh(Math.abs(t)) > end.reach ? end.value : yield x;
        if (value === undefined) return isDouble && level > 1 ? result : undefined;

        const term = multiply(value, weight);
        const [block, index] = [blocks[+(t > 0)], Math.floor(Math.abs(t))];
        block[index] = add(block[index], term);
        const { re, im } = approximate(term);
        const modulus = im === 0 ? Math.abs(re) : Math.hypot(re, im);
        if (modulus > 1e-290 && modulus < 1e290) moderate += modulus;
        else extreme = together(extreme, size(term));
      }
      if (level < least - 1) continue;

      const mass = together(Math.log2(moderate), extreme);
      const unit = multiply(span, of(step));
      const [left, right] = blocks.map((terms) => (isDouble ? [terms.reduce(add), NIL] : extrapolate(field, terms)));
      const value = multiply(unit, add(left[0] as T, right[0] as T));
      const change = level < least ? Infinity : size(subtract(value, result.value));
      const gain = result.error - change;
      const error = together(change, together(left[1] as number, right[1] as number) + length - level);
      result = { value, error, mass: mass + length - level, grid: { step, isDouble, reaches } };

      // A function that has been zero so far may yet have a peak, which is easily missed on a long piece.
      const isBlank = mass === NIL && floor === NIL && !isSurveyed();
      const isOver = isFine(result) || (level > least && gain < 5) || 2 ** level > 2 * goal;
      if (isBlank ? level > (length > 8 || b === undefined ? 9 : 6) : isOver) return result;
    }
  }

  const extents = ends.map(({ reach }, side) =>
    Math.asinh((isFar(side) ? reach : Math.max(reach, (precision + 4) * Math.LN2)) / 2),
  );
  const sum = yield* trapezoid(extents, true);
  if (!sum) return undefined;

  const first = { ...sum, error: together(sum.error, tails) };
  const isRoughInside = sum.error > sum.mass - 16 && sum.error > tails + 4;
  if (isFine(first) || isRoughInside || !ends.every(({ isSteady }) => isSteady)) return first;

  const blockCounts = ends.map(({ reach }) => Math.floor(Math.min(reach, 3 * Math.sqrt(goal) + 4)));
  const second = yield* trapezoid(blockCounts, false);
  const agrees = second && size(subtract(second.value, first.value)) <= first.error + 3;
  if (!agrees || second.error > first.error) return first;
  const isEased = precision === 53 && !isFine({ ...first, error: tails });
  return isEased ? { ...second, error: second.error - DOUBLE_ALLOWANCE, blur: second.error } : second;
}
