/** What may lie at the very end of a piece. `last` is the offset inwards at which the survey's cells stop. */
import { GLANCE } from '../interval/encloser.ts';
import { hiddenIn, isEnclosed } from '../interval/operations.ts';
import { kneeIn, type Line, sizeOf } from './line.ts';

/** The |u| up to which the survey's cells go: a factor of 10^100. */
export const FARTHEST = 230;
/** Doubles come this near to 0, in strides of this factor. */
const LEAST = 1e-305;
const STRIDE = 2 ** 20;
/** Beyond the survey's cells, this finds what is about a thousandth as wide as it is far. */
const FAR_HALVINGS = 18;
/** From this u on, an extrapolated tail may bend without its samples showing it. */
const UNSEEN = 24;
/** So many points span all the bits of a double. */
const SPOILT = 20;

/** A pole at the end s makes the integral diverge, even if it is too faint for any sample to show. */
export function hasFaintPole<T>(line: Line<T>, s: number, last: number, tolerance: number): boolean {
  const areaAt = (d: number): number => {
    const value = line.loosely(s + Math.sign(last) * d, s + 16 * Math.sign(last) * d);
    return isEnclosed(value) ? hiddenIn(value) * d : 0;
  };
  const nearest = Math.max(2 ** -42 * Math.abs(s), Math.abs(last));
  const area = 2 ** 16 * nearest < Math.abs(line.span) ? areaAt(nearest) : 0;
  if (!(area > 0 && area < 256 * tolerance)) return false;

  const further = areaAt(256 * nearest);
  return further > 0 && further < 1.1 * area;
}

/** Gives a bound on |f|·distance between two offsets from the origin, or NaN. */
function areasFrom<T>(line: Line<T>, origin: number): (from: number, to: number) => number {
  return (from, to) => {
    const value = line.over(origin + from, origin + to, GLANCE);
    return isEnclosed(value) ? sizeOf(value) * Math.abs(to) : NaN;
  };
}

/** Whether |f|·distance rises again towards an end that is 0, as it does for e^(−10^150·x). */
export function risesWithin<T>(line: Line<T>, last: number, tolerance: number): boolean {
  const areaOver = areasFrom(line, 0);
  if (!(Math.abs(last) > LEAST && areaOver(Math.sign(last) * LEAST, last) > tolerance)) return false;

  for (let [d, before] = [last, Infinity]; Math.abs(d) > LEAST; d /= STRIDE) {
    const area = areaOver(d, d * (1 + 1e-9));
    if (area > 16 * before && area * STRIDE > tolerance && area < Infinity) return true;
    before = area;
  }
  return false;
}

/** Whether |f|·distance rises again on an endless piece, between this u and the end of the doubles. */
export function risesBeyond<T>(line: Line<T>, u: number, tolerance: number): boolean {
  const areaOver = areasFrom(line, line.start);

  /** Halves a cell's ratio while its bound is above the limit, until a point is. */
  function exceeds(from: number, to: number, limit: number, depth: number): boolean {
    if (!(areaOver(from, to) > limit)) return false;

    const middle = from * Math.sqrt(to / from);
    const area = areaOver(middle, middle * (1 + 1e-9));
    if (!(area <= limit) || depth === 0) return area > limit && area < Infinity;
    return exceeds(from, middle, limit, depth - 1) || exceeds(middle, to, limit, depth - 1);
  }

  const last = line.span * Math.exp(u);
  const limit = Math.max(tolerance, 16 * areaOver(last, last * (1 + 1e-9)));
  return Math.abs(last) < 1 / LEAST && exceeds(last, Math.sign(last) / LEAST, limit, FAR_HALVINGS);
}

/**
 * Where to cut if an extrapolated end does not keep to its power, as x^−0.9 from 10^−100 does not. The points are
 * s + offset·e^(way·u). Towards a finite end the cut is half way in u, since the bend would be as well hidden from a
 * piece that ends at it.
 */
export function cutForKnee<T>(
  line: Line<T>,
  s: number,
  offset: number,
  way: number,
  tolerance: number,
): number | undefined {
  const offsetAt = (u: number): number => offset * Math.exp(way * u);
  const sizes: number[] = [];

  for (let u = UNSEEN; !(sizes[sizes.length - 1] < Math.log2(tolerance)); u += 2) {
    const d = offsetAt(u);
    if (!(Math.abs(d) > Math.max(LEAST, 2 ** -34 * Math.abs(s)) && Math.abs(d) < 1 / LEAST)) break;

    const value = line.over(s + d, s + d * (1 + 1e-9));
    if ((way < 0 || u > FARTHEST) && !(isEnclosed(value) && sizeOf(value) > 0 && sizeOf(value) < Infinity)) {
      // A step has cancelled or left the range of doubles. Its errors bend the last sizes.
      sizes.splice(-SPOILT);
      break;
    }
    sizes.push(Math.log2(sizeOf(value) * Math.abs(d)));
  }
  const index = kneeIn(sizes, 1e-4);
  return index < 0 ? undefined : s + offsetAt((UNSEEN + 2 * index) / (way < 0 ? 2 : 1));
}
