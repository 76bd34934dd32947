/** The integrand's enclosures along a piece. */
import { spend } from '../budget.ts';
import { constant, isKnown, modulus, variable, ZERO } from '../interval/enclosure.ts';
import type { Quantity } from '../interval/lists.ts';
import { add, multiply, opaque, type Pair, pair } from '../interval/operations.ts';
import { MODERATE, SCALED_RULES } from '../interval/scaled.ts';
import { Encloser, type Sketch, type WaveWatcher } from '../interval/sketch.ts';
import { List } from '../list.ts';
import { type Field, NIL, ofSize } from './field.ts';
import type { Piece } from './quadrature.ts';

const LONGEST_LIST = 100_000;

export const sizeOf = ({ re, im }: Pair): number => modulus(re) + modulus(im);
export const isEnclosed = ({ re, im }: Pair): boolean => isKnown(re) && isKnown(im);

/** A piece as origin + direction·s, for a real s. On the real axis s is x itself, so that it is not rounded. */
export interface Line<T> {
  readonly start: number;
  readonly span: number;
  /** Infinite for a piece without an end. */
  readonly end: number;
  over(from: number, to: number, watcher?: WaveWatcher): Pair;
  point(s: number): T;
  length(ds: number): T;
}

function pairOf<T>(field: Field<T>, z: T): Pair {
  spend(2);
  const { re, im } = field.approximate(z);
  return Number.isFinite(re + im) ? pair(re === 0 ? ZERO : constant(re), constant(im)) : opaque();
}

function scaledPairOf<T>(field: Field<T>, z: T): Pair {
  // A JS number is a small integer, or the infinite bound of an inner integral.
  const size = typeof z === 'number' ? 0 : field.size(z);
  if (size === NIL || !(Math.abs(size) * Math.LN2 > MODERATE)) return pairOf(field, z);

  const half = Math.round(size / 2);
  const root = ofSize(field, half);
  return { ...pairOf(field, field.divide(field.divide(z, root), root)), scale: constant(2 * half * Math.LN2) };
}

export function encloserOf<T>(field: Field<T>, sketch: Sketch, inputs: unknown[], isScaled: boolean): Encloser {
  const convert = (z: unknown): Pair => (isScaled ? scaledPairOf : pairOf)(field, z as T);

  function quantityOf(value: unknown): Quantity {
    if (value instanceof List && value.items.length <= LONGEST_LIST) return value.items.map(convert);
    return value === null || value instanceof List ? opaque() : convert(value);
  }
  return new Encloser(sketch, inputs, quantityOf, isScaled ? SCALED_RULES : undefined);
}

export function lineOf<T>(field: Field<T>, encloser: Encloser, { a, b, span }: Piece<T>): Line<T> {
  const isReal = field.isReal(a) && field.isReal(span);
  const [origin, direction] = [pairOf(field, a), pairOf(field, span)];
  const [start, length] = isReal ? [origin.re.low, direction.re.low] : [0, 1];
  const along = (ds: number): T => (isReal ? field.of(ds) : field.multiply(span, field.of(ds)));

  return {
    start,
    span: length,
    end: b === undefined ? length * Infinity : isReal ? field.approximate(b).re : 1,
    over(from, to, watcher) {
      const s = pair(variable(from, to));
      return encloser.over(isReal ? s : add(origin, multiply(direction, s)), watcher);
    },
    point: (s) => (isReal ? field.of(s) : field.add(a, along(s))),
    length: along,
  };
}
