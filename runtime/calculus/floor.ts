/** Intervals see the small term that keeps f off zero, as in |x − 1| + 10^−40, where samples cannot. */
import { GLANCE } from '../interval/encloser.ts';
import { type Enclosure, jumping, leastModulus } from '../interval/enclosure.ts';
import { opaque, type Pair, pair, point } from '../interval/operations.ts';
import type { Sketch } from '../interval/sketch.ts';
import type { Field } from './field.ts';
import { encloserOf } from './line.ts';

/** The size of a lower bound on |f| within 2^radius of x. Around a real x, that is along the real axis. */
export type Floor<T> = (x: T, radius: number) => number;

const leastSize = ({ re, im }: Pair): number => Math.log2(Math.max(leastModulus(re) || 0, leastModulus(im) || 0));

export function floorOf<T>(field: Field<T>, sketch: Sketch, inputs: unknown[]): Floor<T> {
  return (x, radius) => {
    const encloser = encloserOf(field, sketch, inputs, false, () => opaque());
    const { re, im } = field.approximate(x);
    const r = 2 ** radius;
    if (r === 0) return leastSize(encloser.at(point(re, im)));

    // A corner is likely to be at x itself, and bounds are tight on each side of it.
    const sidesOf = (u: number): Enclosure[] => [jumping(u - r, u, u - r, u), jumping(u, u + r, u, u + r)];
    const cells = sidesOf(re).flatMap((u) => (field.isReal(x) ? pair(u) : sidesOf(im).map((v) => pair(u, v))));
    return Math.min(...cells.map((cell) => leastSize(encloser.over(cell, GLANCE))));
  };
}
