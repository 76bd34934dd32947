/** Weighs a result that is missing or in doubt against what more guard bits give. */
import * as big from '../big/index.ts';
import { type Extended, partsOf } from '../extended/index.ts';
import { List } from '../list.ts';
import { type Field, NIL, ofSize } from './field.ts';

export const REFUSED = Symbol('refused');

/** Solves the problem with more guard bits. It gives a number, `REFUSED`, or nothing if it could not finish. */
export type Attempt = (inputs: unknown[], mostSamples: number) => unknown;

export interface Case {
  readonly first: unknown;
  /** The values of the function that the first attempt took. */
  readonly samples: number;
  readonly field: Field<unknown>;
  /** The variables that the problem reads. */
  readonly inputs: unknown[];
  /** The numbers that the solver started from. */
  readonly operands: unknown[];
  /** The size of an integral's error. */
  readonly noise?: number | undefined;
  /** In doubles, whether the solver met no complex number. */
  readonly isReal: boolean;
}

export const wasZero = ({ first, field }: Pick<Case, 'first' | 'field'>): boolean =>
  first !== undefined && field.size(first) === NIL;

/** A first attempt that took more samples has met something other than rounding errors. */
const MOST_FIRST_SAMPLES = 40_000;
/** The second may take so many times as many, and a few more. */
const MORE_SAMPLES = 3;
const FEWEST_SAMPLES = 8000;
/** A narrow term that the first attempt did not see at all takes more. */
const FEWEST_AFTER_ZERO = 30_000;
/** A variable's rounding errors reach this many bits above its last place. */
const NOISE_BITS = 10;

/** Whether a value fills the precision, as a rounded one does. */
export function isRounded(value: unknown, precision: number): boolean {
  if (value instanceof List) return value.items.some((item) => isRounded(item, precision));
  if (typeof value !== 'object' || value === null) return false;

  const { re, im } = partsOf(value as Extended);
  return [re, im].some(({ mantissa: m }) => m !== 0n && big.bitLength(m / (m & -m)) > precision - 3 * NOISE_BITS);
}

/** The inputs, each moved by as much as rounding may have moved it, and by a different share. */
function shaken(inputs: unknown[], precision: number, finer: Field<unknown>): unknown[] {
  const { add, multiply, of } = finer;
  const unit = ofSize(finer, NOISE_BITS - precision);
  let count = 0;

  function shake(value: unknown): unknown {
    if (value instanceof List) return new List(value.items.map(shake));
    if (!isRounded(value, precision)) return value;
    return add(value, multiply(value, multiply(unit, of(1 + Math.sin(++count) / 2))));
  }
  return inputs.map(shake);
}

/**
 * The result, or nothing if there is none. Variables keep their rounding errors in the second attempt, so what it finds
 * counts only if those could not have changed it: with a = 2π, the integral of cos x from 0 to a stays zero.
 */
export function secondOpinion(
  { first, samples, field, inputs }: Case,
  prepare: (hasRounded: boolean) => [Attempt, finer: Field<unknown>],
): unknown {
  if (samples > MOST_FIRST_SAMPLES) return first;

  const most = (wasZero({ first, field }) ? FEWEST_AFTER_ZERO : FEWEST_SAMPLES) + MORE_SAMPLES * samples;
  const isExact = !inputs.some((input) => isRounded(input, field.precision));
  const [attempt, finer] = prepare(!isExact);
  const { subtract, size } = finer;
  const second = attempt(inputs, most);
  if (second === REFUSED && isExact) return undefined;
  if (second === REFUSED || second === undefined) return first;
  if (first !== undefined && size(subtract(second, first)) <= size(second) - field.goal) return first;

  const third = isExact ? second : attempt(shaken(inputs, field.precision, finer), most);
  const isFirm = third !== undefined && third !== REFUSED && size(subtract(third, second)) <= size(second) - field.goal;
  return isFirm ? field.add(field.of(0), second) : first;
}
