/** The integrand's enclosures along a piece. */
import { spend } from '../budget.ts';
import type { Course } from '../interval/course.ts';
import { Encloser, GLANCE, type Look } from '../interval/encloser.ts';
import { constant, type Enclosure, jumping, modulus, variable, ZERO } from '../interval/enclosure.ts';
import type { Quantity } from '../interval/lists.ts';
import { add, multiply, number, opaque, type Pair, pair } from '../interval/operations.ts';
import { MODERATE, SCALED_RULES, unscaled } from '../interval/scaled.ts';
import type { Sketch } from '../interval/sketch.ts';
import { RULES } from '../interval/special.ts';
import { List } from '../list.ts';
import { type Field, NIL, ofSize } from './field.ts';
import type { Piece } from './quadrature.ts';

const LONGEST_LIST = 100_000;
/** Beside a number beyond this size, or below its negative, what matters may be outside the range of doubles. */
export const EXTREME = 800;
/** The places along a piece at which its steps are checked for leaving that range. */
const PROBES = [0.001, 0.47, 0.999];

export const sizeOf = ({ re, im }: Pair): number => modulus(re) + modulus(im);

/** A piece as origin + direction·s, for a real s. On the real axis s is x itself, so that it is not rounded. */
export interface Line<T> {
  readonly start: number;
  readonly span: number;
  /** Infinite for a piece without an end. */
  readonly end: number;
  /** The length of the path for each unit of s. */
  readonly stretch: number;
  over(from: number, to: number, look?: Look): Pair;
  /** Over points that the variable may reach in any order. That makes each pole near them show in what is hidden. */
  loosely(from: number, to: number): Pair;
  point(s: number): T;
  length(ds: number): T;
}

function pairOf<T>(field: Field<T>, z: T): Pair {
  spend(2);
  // This is the bound of an inner integral.
  if (z === Infinity || z === -Infinity) return number(z as number);

  const { re, im } = field.approximate(z);
  return Number.isFinite(re + im) ? pair(re === 0 ? ZERO : constant(re), constant(im)) : opaque();
}

function scaledPairOf<T>(field: Field<T>, z: T): Pair {
  if (typeof z === 'number' && !Number.isFinite(z)) return opaque();

  const size = typeof z === 'number' ? 0 : field.size(z);
  if (size === NIL || !(Math.abs(size) * Math.LN2 > MODERATE)) return pairOf(field, z);

  const half = Math.round(size / 2);
  const root = ofSize(field, half);
  const { re, im } = pairOf(field, field.divide(field.divide(z, root), root));
  return pair(re, im, constant(2 * half * Math.LN2));
}

export function encloserOf<T>(
  field: Field<T>,
  sketch: Sketch,
  inputs: unknown[],
  isScaled: boolean,
  solve: Course['solve'],
): Encloser {
  const convert = (z: unknown): Pair => (isScaled ? scaledPairOf : pairOf)(field, z as T);

  function quantityOf(value: unknown): Quantity {
    if (value instanceof List && value.items.length <= LONGEST_LIST) return value.items.map(convert);
    return value === null || value instanceof List ? opaque() : convert(value);
  }

  const { routines } = sketch;
  const constants = sketch.constants.map(quantityOf);
  const course: Course = {
    routines,
    constants,
    rules: isScaled ? SCALED_RULES : RULES,
    wanted: new Set(),
    hazy: new Set(),
    recent: new Map(),
    solve,
  };
  const [values, count] = [inputs.map(quantityOf), routines[0].parameters.length - 1];
  return new Encloser(course, routines[0], values.slice(0, count), values.slice(count));
}

export function lineOf<T>(field: Field<T>, encloser: Encloser, { a, b, span }: Piece<T>): Line<T> {
  const isReal = field.isReal(a) && field.isReal(span);
  const [origin, direction] = [pairOf(field, a), pairOf(field, span)];
  const [start, length] = isReal ? [origin.re.low, direction.re.low] : [0, 1];
  const along = (ds: number): T => (isReal ? field.of(ds) : field.multiply(span, field.of(ds)));
  const onPath = (s: Enclosure): Pair => (isReal ? pair(s) : add(origin, multiply(direction, pair(s))));

  return {
    start,
    span: length,
    end: b === undefined ? length * Infinity : isReal ? field.approximate(b).re : 1,
    stretch: isReal ? 1 : 2 ** field.size(span),
    over: (from, to, look) => encloser.over(onPath(variable(from, to)), look),
    loosely: (from, to) => encloser.over(onPath(jumping(Math.min(from, to), Math.max(from, to), from, to, 0)), GLANCE),
    point: (s) => (isReal ? field.of(s) : field.add(a, along(s))),
    length: along,
  };
}

/** Encloses f in units of the mass, but of no less than leaves what matters within the range. */
export function scaledLineOf<T>(field: Field<T>, scaled: Encloser, piece: Piece<T>, mass: number): Line<T> {
  const line = lineOf(field, scaled, piece);
  const unit = constant(Math.max(mass, field.precision - field.range) * Math.LN2);

  function over(from: number, to: number, look?: Look): Pair {
    const value = line.over(from, to, { ...look, enough: Infinity });
    // Doubles have seen all of a value that needs no scale.
    return value.scale || mass > -EXTREME ? unscaled(value, unit) : number(0);
  }
  return { ...line, over };
}

/** Whether f goes by way of values beyond the range of doubles, as Γ(x + 200)/Γ(200) does. */
export function leavesDoubles<T>(field: Field<T>, scaled: Encloser, piece: Piece<T>): boolean {
  const { start, span, over } = lineOf(field, scaled, piece);
  return PROBES.some((share) => {
    const s = start + span * (piece.b === undefined ? share / (1 - share) : share);
    over(s, s + span * 1e-9, GLANCE);
    return scaled.last.hadReturn;
  });
}

/**
 * Extrapolation takes for granted that f settles to a power of x. Given its sizes at distances that grow by a fixed
 * factor, this is the index at which their slope bends more than it did the last `memory` times, or −1.
 */
export function kneeIn(sizes: number[], slack: number, memory = 1): number {
  const bends = sizes.slice(2).map((size, index) => Math.abs(size - 2 * sizes[index + 1] + sizes[index]));
  return bends.findIndex(
    (bend, index) =>
      index >= memory && bend > Math.max(...bends.slice(index - memory, index)) + slack && bend < Infinity,
  );
}
