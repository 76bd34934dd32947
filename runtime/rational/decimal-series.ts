/**
 * The exponential, the sine and the cosine of a short decimal, by Taylor sums in decimal limbs. With a table of 1/n!,
 * a step of Horner's rule is one pass of short products, since dividing by a power of ten only moves the limbs. The
 * result is printed with no change of base.
 */
import { binaryLog, integerPower } from '../big/metered.ts';
import { spend } from '../budget.ts';
import { withoutLeadingZeros } from './digits.ts';
import { type FactorialTable, GAP, MOST_PLACES, MOST_SIZE, tableFor, ZEROS_AT } from './factorial-table.ts';
import { decimalPlaces } from './fraction.ts';
import { MOST_LIMBS } from './limb-pass.ts';
import { BASE, type Factor, factorOf, LIMB_BITS, LIMB_DIGITS, MOST_TOTAL, squared } from './limbs.ts';
import { noteSpread, working } from './precision.ts';
import { Ball, denominatorOf, type Exact, isExact, numeratorOf, type Real } from './value.ts';

/** x^odd·Σ y^k/(stride·k + odd)!, where y is x for a stride of 1, and −x² for a stride of 2. */
interface Series {
  readonly stride: 1 | 2;
  readonly odd: 0 | 1;
}

export const EXPONENTIAL: Series = { stride: 1, odd: 0 };
export const COSINE: Series = { stride: 2, odd: 0 };
export const SINE: Series = { stride: 2, odd: 1 };

/** A pass drops less than 2^53/BASE units of its last limb, and there are fewer than 2^11 passes. */
const SPOILT_BITS = 42;
/** The index of a finished sum's units. A free limb stands before them, and the carry from that needs another. */
const UNITS_AT = 2;
/** A pass looks at up to so many limbs before the start of a row, besides those that a factor's zeros move it by. */
const LOOK_AHEAD = 4;

/** Leaves the series in the table's memory, to so many limbs. `size` is log2 |y|. */
function sum(
  factorials: FactorialTable,
  { stride, odd }: Series,
  x: Factor,
  y: Factor,
  size: number,
  places: number,
): void {
  // A short y takes two terms in a step: s ← c + y·c′ + y²·s.
  const { space } = factorials;
  const terms = y.limbs.length <= 2 && y.first + LOOK_AHEAD < GAP ? 2 : 1;
  const factor = terms === 2 ? squared(y, 1) : y;
  const by = space.multiplier(factor, terms === 2 ? y : undefined);
  const addend = BASE * (terms === 2 ? 1 + y.weight : 1);

  // The sum from step k on will be multiplied by factor^k. So its units lie k·shift further on, and its end k·growth.
  const shift = factor.first;
  const growth = Math.max(0, (terms * size) / LIMB_BITS + shift);
  const end = UNITS_AT + places;
  let steps = 1;
  while (steps * shift + factorials.row(stride * terms * steps + odd).first < places + steps * growth) steps++;

  let to = end + Math.ceil((steps - 1) * growth);
  space.memory.fill(0, 0, to + 1);

  for (let k = steps - 1, largest = 0; k >= 0; k--) {
    const n = stride * terms * k + odd;
    const { at, first } = factorials.row(n);
    const units = UNITS_AT + k * shift;
    const from = units + first;
    if (to - 1 >= end + k * growth) to--;

    space.pass(from, to, by, at - units, terms === 1 ? 0 : factorials.row(n + stride).at - units - y.first);

    // The limbs grow with the factor's weight. Before a total could be inexact, a pass only carries.
    largest = BASE + 4 + (addend + largest * factor.weight) * (1 / BASE);
    if (addend + largest * (k > 0 ? factor : x).weight < MOST_TOTAL) continue;
    space.pass(from, to, space.one, ZEROS_AT, 0);
    largest = BASE + 4 + largest / BASE;
  }
  if (odd) space.pass(UNITS_AT - 1, end, space.multiplier(x), ZEROS_AT, 0);
}

/** The limbs of x, which is about n/d, if its decimal digits end. Most arguments have at most two limbs after the point, and fit a double. */
function decimalFactor(x: Exact, n: number, d: number): Factor | undefined {
  const times = (BASE * BASE) / d;
  const whole = n * times;
  if (times >= 1 && Number.isInteger(times) && Number.isSafeInteger(whole)) return factorOf(whole, 2);

  const decimals = decimalPlaces(x);
  if (decimals === undefined) return undefined;

  const limbs = Math.ceil(decimals / LIMB_DIGITS);
  return factorOf((numeratorOf(x) * integerPower(BigInt(BASE), limbs)) / denominatorOf(x), limbs);
}

/** The value of a series at the working precision, if x is a short decimal and there is a table for it. */
export function decimalSeries(x: Real, series: Series): Ball | undefined {
  const { bits } = working;
  const places = Math.ceil((bits + SPOILT_BITS) / LIMB_BITS);
  if (x === 0 || !isExact(x) || places > MOST_PLACES) return undefined;

  const n = Number(typeof x === 'object' ? x.numerator : x);
  const d = typeof x === 'object' ? Number(x.denominator) : 1;
  const up = Math.log2(Math.abs(n));
  const down = d < Infinity ? Math.log2(d) : binaryLog(denominatorOf(x));
  if (up - down > MOST_SIZE || up > MOST_LIMBS * LIMB_BITS || down > bits) return undefined;

  const argument = decimalFactor(x, n, d);
  if (!argument) return undefined;

  const y = series.stride === 1 ? argument : squared(argument, -1);
  const table = y.limbs.length <= MOST_LIMBS && tableFor(places);
  if (!table) return undefined;

  // Nothing is polled during the sum, since the host could then start another in the same memory.
  spend((places * places) / 8);
  noteSpread(Math.max(up, down), bits);
  sum(table, series, argument, y, series.stride * (up - down), places);

  const { negative, digits } = table.space.read(UNITS_AT + places);
  const moved = series.odd * argument.first;
  const middle = { negative, digits: withoutLeadingZeros(digits), places: LIMB_DIGITS * (places + moved) };
  return new Ball(middle, 1 - bits + series.odd * (up - down));
}
