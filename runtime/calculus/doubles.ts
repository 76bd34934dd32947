/** What becomes of a result in doubles that rounding errors may have cost its digits. */
import * as big from '../big/index.ts';
import { type Extended, fromParts, Real, toDoubles } from '../extended/index.ts';
import { List } from '../list.ts';
import { type Field, NIL } from './field.ts';
import { type Attempt, type Case, isRounded, REFUSED } from './second-opinion.ts';

type Double = number | { re: number; im: number };

/** A result with fewer right bits may be no more than the rounding of a variable. */
const FEW_BITS = 4;
/** It stands for an infinite variable, which a calculator cannot hold. */
const VAST = 16_000;

const doubleOf = (re: number, im: number): Double => (im === 0 ? re : { re, im });

/** NaN is the value of a variable that has not been assigned, and so is not used. */
const exactPart = (x: number): big.BigFloat =>
  Number.isFinite(x) ? big.fromNumber(x) : big.fromBigInt(BigInt(Math.sign(x) || 0), VAST);

/** Moves each double that seems rounded by a few last places, and each by another share. */
function shaking(): (x: number) => number {
  let count = 0;
  return (x) => (Number.isFinite(x) && isRounded(new Real(x, 0), 53) ? x + x * 2 ** -51 * (2 + Math.sin(++count)) : x);
}

function exactly(value: unknown, move = (x: number) => x): unknown {
  if (value instanceof List) return new List(value.items.map((item) => exactly(item, move)));
  if (typeof value === 'boolean') return value;
  if (value === null) return new Real(0, 0);

  const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : (value as { re: number; im: number });
  return fromParts(big.complex(exactPart(move(re)), exactPart(move(im))));
}

/**
 * What a calculator finds for the same doubles, or nothing if it fails. That is zero if the last bits of the variables
 * account for it, as for the integral of cos x from 0 to b = 2π. They may also be why it misses a multiple root.
 */
export function solvedAgain(
  { first, field, inputs, noise, isReal }: Case,
  [attempt, finer]: [Attempt, Field<unknown>],
): unknown {
  const { subtract, size } = finer;
  const exact = inputs.map((input) => exactly(input));
  const hasRounded = exact.some((input) => isRounded(input, field.precision));
  const second = attempt(exact, Infinity);
  if (second === undefined) return field.size(first) === NIL ? first : undefined;
  if (second === REFUSED) return hasRounded && noise === undefined ? first : undefined;

  if (hasRounded && size(second) > NIL && size(subtract(second, exactly(first))) > size(second) - FEW_BITS) {
    const shake = shaking();
    const shaken = inputs.map((input) => exactly(input, shake));
    const third = attempt(shaken, Infinity);
    if (third !== undefined && third !== REFUSED && size(subtract(third, second)) >= size(second)) return 0;
  }

  // The code that takes the result may count on a real one.
  const { re, im } = toDoubles(second as Extended);
  return isReal && im !== 0 ? undefined : doubleOf(re, im);
}

/** Where nothing can be compiled, the decimal places that are noise are rounded off. */
export function trimmed({ first, field, noise = field.size(first) - field.goal }: Case): Double {
  const place = Math.ceil(noise * Math.log10(2));
  const trim = (x: number): number => {
    const digits = Math.floor(Math.log10(Math.abs(x))) + 1 - place;
    return digits >= 1 ? Number(x.toPrecision(Math.min(digits, 17))) : 0;
  };

  const { re, im } = field.approximate(first);
  return doubleOf(trim(re), trim(im));
}
