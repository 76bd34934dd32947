/** What becomes of a result in doubles that rounding errors may have cost its digits. */
import * as big from '../big/index.ts';
import { type Extended, fromParts, Real, toDoubles } from '../extended/index.ts';
import { List } from '../list.ts';
import { type Field, NIL } from './field.ts';
import { type Attempt, type Case, isRounded, REFUSED, wasZero } from './second-opinion.ts';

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
  const isFraction = (x: number): boolean => Math.abs(x % 1) > 0 && isRounded(new Real(x, 0), 53);
  return (x) => (isFraction(x) ? x + x * 2 ** -51 * (2 + Math.sin(++count)) : x);
}

/** A double does not say whether it is an integer. Only a multiple of 256 is true as a real and false as an integer. */
const isAmbiguous = (value: unknown): boolean =>
  value instanceof List ? value.items.some(isAmbiguous) : value !== 0 && typeof value === 'number' && value % 256 === 0;

function exactly(value: unknown, asReal: boolean, move = (x: number) => x): unknown {
  if (value instanceof List) return new List(value.items.map((item) => exactly(item, asReal, move)));
  if (typeof value === 'boolean') return value;
  if (value === null || (Number.isSafeInteger(value) && !(asReal && isAmbiguous(value)))) return Number(value) + 0;

  const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : (value as { re: number; im: number });
  return fromParts(big.complex(exactPart(move(re)), exactPart(move(im))));
}

/**
 * What a calculator finds for the same doubles, or nothing if it fails. That is zero if the last bits of the variables
 * account for it, as for the integral of cos x from 0 to b = 2π. They may also be why it refuses a zero or a multiple root.
 */
export function solvedAgain(
  { first, field, inputs, noise, isReal }: Case,
  [attempt, finer]: [Attempt, Field<unknown>],
): unknown {
  const { subtract, size } = finer;
  const read = (asReal: boolean, move?: (x: number) => number): unknown[] =>
    inputs.map((input) => exactly(input, asReal, move));
  const gap = (result: unknown, from = exactly(first, false)): number =>
    result === undefined || result === REFUSED ? Infinity : size(subtract(result, from));

  // Of two readings, the one that the first attempt made gives the nearer result.
  const results = (inputs.some(isAmbiguous) ? [false, true] : [false]).map((asReal) => attempt(read(asReal), Infinity));
  const asReal = gap(results[1]) < gap(results[0]);
  const second = results[+asReal];

  const isZero = wasZero({ first, field });
  const hasRounded = read(false).some((input) => isRounded(input, field.precision));
  if (second === undefined) return isZero ? first : undefined;
  if (second === REFUSED) return hasRounded && (isZero || noise === undefined) ? first : undefined;

  if (hasRounded && size(second) > NIL && gap(second) > size(second) - FEW_BITS) {
    const change = gap(attempt(read(asReal, shaking()), Infinity), second);
    if (change >= size(second) && change < Infinity) return 0;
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
