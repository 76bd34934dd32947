/**
 * What the solvers share. A solver is a generator: it yields a point and is resumed with the function's value there,
 * so the compiled code that computes the function drives it. It works in any domain, through a `Field`.
 */

type Binary<T> = (a: T, b: T) => T;

/** The real and complex numbers of one domain. */
export interface Field<T> {
  /** The bits that are kept. */
  readonly precision: number;
  /** The bits of a result that have to be right. */
  readonly goal: number;
  /** The bits that a comparison in the function sees. */
  readonly compared: number;
  /** The bits to which a singular point is approached. Hitting it is an error, except in doubles. */
  readonly resolution: number;
  /** The size from which a number overflows. Below its negative, a number is zero. */
  readonly range: number;
  readonly add: Binary<T>;
  readonly subtract: Binary<T>;
  readonly multiply: Binary<T>;
  readonly divide: Binary<T>;
  readonly power: Binary<T>;
  exp(z: T): T;
  round(z: T): T;
  re(z: T): T;
  of(x: number): T;
  /** The nearest doubles. */
  approximate(z: T): { re: number; im: number };
  /** About log2 |z|. Errors and tolerances are kept as such sizes, since they may be far outside the double range. */
  size(z: T): number;
  isReal(z: T): boolean;
  /** z without the parts whose size is at most `noise`. */
  chop(z: T, noise: number): T;
}

/** A value is undefined where the function has none, and a result where the solver fails. */
export type Solver<T, Result = T> = Generator<T, Result | undefined, T | undefined>;

/** What a solver is asked for, and what it says besides its result. */
export interface Demand {
  /** False when the result goes to another solver, or is a double. Its error may then be large beside a tiny value. */
  readonly isFinal: boolean;
  /** Whether anyone will look at `isInDoubt`. */
  readonly isReviewed?: boolean;
  /** Set if the result takes for zero what is within the rounding errors, so that more precision may change it. */
  isInDoubt: boolean;
  /** The size of an integral's error. */
  noise?: number;
  /** Set for an integral that an earlier attempt took for zero. It becomes false once a sum shows that it is not. */
  mayBeZero?: boolean;
}

/** The size of zero. */
export const NIL = Number.NEGATIVE_INFINITY;

/** The size of a sum of magnitudes. */
export function together(a: number, b: number): number {
  return a === b ? a + 1 : Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b));
}

export function ofSize<T>({ power, of }: Field<T>, size: number): T {
  return power(of(2), of(Math.round(size)));
}
