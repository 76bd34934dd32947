/**
 * A quick check of an integral that has come out as zero. Cut its range into equal parts, and add the values at a
 * distance t on both sides of each middle. The integral is the mean of that sum over t, so it is zero if the sum is for
 * every t. With one part, that holds for an odd function; with more, for a product of sines over their period.
 */
import { type Field, NIL, type Solver, together } from './field.ts';

const PARTS = [1, 13, 101];
/** The values of t, in parts. */
const DISTANCES = [0.3137, 0.0719, 0.4581];
/** The rounding errors of such a sum reach this many bits above the precision. */
const NOISE_BITS = 16;

function* sumsVanish<T>(field: Field<T>, from: T, to: T, parts: number): Solver<T, boolean> {
  const { add, subtract, multiply, divide, of, size, precision } = field;
  const length = divide(subtract(to, from), of(parts));

  for (const distance of DISTANCES) {
    let [sum, mass] = [of(0), NIL];
    for (let index = 0; index < 2 * parts; index++) {
      const place = add(of((index >> 1) + 0.5), of(index % 2 === 0 ? distance : -distance));
      const value = yield add(from, multiply(length, place));
      if (value === undefined) return false;
      [sum, mass] = [add(sum, value), together(mass, size(value))];
    }
    if (mass === NIL || size(sum) > mass - precision + NOISE_BITS) return false;
  }
  return true;
}

export function* cancelsBySymmetry<T>(field: Field<T>, from: T, to: T): Solver<T, boolean> {
  const endless = [from, to].filter((bound) => bound === Infinity || bound === -Infinity).length;
  if (endless > 0) return endless === 2 && (yield* sumsVanish(field, field.of(-4), field.of(4), 1));

  for (const parts of PARTS) if (yield* sumsVanish(field, from, to, parts)) return true;
  return false;
}
