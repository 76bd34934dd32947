/** A number's digits in any base: rounded to a precision, or with their period. */
import { gcd } from '../../../runtime/big/gcd.ts';
import { bitLength } from '../../../runtime/big/integer.ts';
import { absolute, floorQuotient, integerPower, product, quotient, remainder } from '../../../runtime/big/metered.ts';
import * as q from '../../../runtime/rational/index.ts';
import { DECIMAL, type Radix } from '../settings.ts';
import { defaultDigit, digitValue, spelled } from './alphabet.ts';

/** ±Σ digit·base^(position − places). The digits have no leading zero, so zero has none. */
export interface Expansion {
  /** Never set in the bases that need no sign. */
  readonly negative: boolean;
  /** In the default set. */
  readonly digits: string;
  readonly places: number;
}

/** An expansion whose last `period` places repeat for ever. */
export interface Periodic extends Expansion {
  readonly period: number;
}

/** A period is not looked for behind more zeros than this. */
const MOST_LEADING_ZEROS = 10_000;

/** The lowest digit of a positive number. */
function lowestDigit({ base, balanced }: Radix): number {
  return balanced ? 0 - ((base - 1) >> 1) : 0;
}

/** From the ordinary digits of the size, by carrying whatever lies outside the base's own range. */
function carried(negative: boolean, ordinary: string, radix: Radix, places: number): Expansion {
  const { base, balanced } = radix;
  if (base > 0 && !balanced) return { negative: negative && ordinary !== '', digits: ordinary, places };

  const size = Math.abs(base);
  const lowest = lowestDigit(radix);
  const mirror = balanced && negative ? -1 : 1;
  let sign = base < 0 && negative ? -1 : 1;
  let carry = 0;

  const digits = spelled(ordinary.length + 2, (index) => {
    const value = sign * digitValue(ordinary, index - 2, DECIMAL) + carry;
    const digit = ((value - lowest + 2 * size) % size) + lowest;
    carry = (value - digit) / base;
    sign *= Math.sign(base);
    return defaultDigit(mirror * digit, radix);
  });
  return { negative: false, digits: q.withoutLeadingZeros(digits), places };
}

export function integerExpansion(n: bigint, radix: Radix): Expansion {
  return carried(n < 0n, q.toDigits(absolute(n), Math.abs(radix.base)), radix, 0);
}

/** The integer nearest to |x|·base^places, with halves away from zero. */
function scaledToInteger(x: q.Real, base: number, places: number): bigint {
  if (!q.isExact(x)) return absolute(BigInt(q.nearest(q.scale(x, base, places))));

  const factor = integerPower(BigInt(base), Math.abs(places));
  const n = places > 0 ? product(q.numeratorOf(x), factor) : q.numeratorOf(x);
  const d = places < 0 ? product(q.denominatorOf(x), factor) : q.denominatorOf(x);
  return quotient(2n * absolute(n) + d, 2n * d);
}

function expansionTo(x: q.Real, radix: Radix, places: number): Expansion {
  const size = Math.abs(radix.base);
  const quick = x instanceof q.Ball ? q.nearestDigits(x, size, places) : undefined;
  const isTurned = radix.base < 0 && places % 2 !== 0;
  return carried(
    q.sign(x) < 0 !== isTurned,
    quick ?? q.toDigits(scaledToInteger(x, size, places), size),
    radix,
    places,
  );
}

/** A number of places after which x has ended, if it ends and that is quick to find. */
function endsWithin(x: q.Exact, base: number, places: number): number {
  const d = q.denominatorOf(x);
  const most = bitLength(d) - 1;
  return most < places && remainder(integerPower(BigInt(base), most), d) === 0n ? most : places;
}

/** x to so many significant digits, or to `fewestPlaces` if that gives more. A stored ball may have fewer to give. */
export function roundedExpansion(value: q.Real, radix: Radix, precision: number, fewestPlaces = -Infinity): Expansion {
  const digitBits = Math.log2(Math.abs(radix.base));
  const x = q.sharpened(value, precision * digitBits + 16);
  if (x === 0) return integerExpansion(0n, radix);
  if (q.isInteger(x) && fewestPlaces === 0) return integerExpansion(BigInt(x), radix);

  const known = x instanceof q.Ball ? Math.floor((x.size - x.error - 16) / digitBits) : precision;
  const wanted = Math.max(1, Math.min(precision, known));
  const size = q.sizeOf(x) / digitBits;
  const first = Math.max(fewestPlaces, wanted - 1 - Math.floor(size - 1e-9 - Math.abs(size) * 1e-15));

  // The first try has enough places, and may have a few too many.
  let expansion = expansionTo(x, radix, q.isExact(x) ? endsWithin(x, radix.base, first) : first);
  while (expansion.digits.length > wanted && expansion.places > fewestPlaces) {
    const shorter = expansionTo(x, radix, expansion.places - 1);
    if (shorter.digits.length === 0) break;
    expansion = shorter;
  }
  return expansion;
}

/**
 * The expansion of a fraction that repeats, if it has at most `precision` significant digits to the end of its first
 * period. What the places can spell is an interval [a/b, a/b + 1), and each digit takes the rest back into that.
 */
export function periodicExpansion(x: q.Real, radix: Radix, precision: number): Periodic | undefined {
  if (!(x instanceof q.Ratio)) return undefined;

  const isMirrored = radix.base > 0 && x.numerator < 0n;
  const [n, d, base] = [isMirrored ? -x.numerator : x.numerator, x.denominator, BigInt(radix.base)];
  const [a, b] = base < 0n ? [base, 1n - base] : [BigInt(lowestDigit(radix)), base - 1n];
  const wholePart = (scaled: bigint): bigint => floorQuotient(scaled * b - a * d, b * d);
  const highest = absolute(base) - 1n + BigInt(lowestDigit(radix));

  const whole = wholePart(n);
  const mirror = isMirrored && radix.balanced ? -1 : 1;
  let { digits } = integerExpansion(BigInt(mirror) * whole, radix);
  let rest = n - whole * d;
  /** The denominator, less the factors that the places so far have cancelled. */
  let uncancelled = d;
  let start: { rest: bigint; places: number } | undefined;

  for (let places = 0; digits.length <= precision && places <= precision + MOST_LEADING_ZEROS; places++) {
    if (rest === 0n) return undefined;

    if (start?.rest === rest) {
      return { negative: isMirrored && !radix.balanced, digits, places, period: places - start.places };
    }

    const common = start ? 1n : gcd(uncancelled, base);
    if (common === 1n) start ??= { rest, places };
    uncancelled /= common;

    const nearest = wholePart(rest * base);
    const digit = nearest > highest ? highest : nearest;
    rest = rest * base - digit * d;
    if (digit !== 0n || digits.length > 0) digits += defaultDigit(mirror * Number(digit), radix);
  }
  return undefined;
}

/** The length of the block that a fraction's digits end in at least twice, choosing the longest such run; or 0. */
export function repeatedBlock(digits: readonly number[]): number {
  const reversed = [...digits].reverse();
  const borders = new Int32Array(reversed.length);
  let block = 0;

  for (let end = 1, border = 0; end < reversed.length; end++) {
    while (border > 0 && reversed[end] !== reversed[border]) border = borders[border - 1];
    if (reversed[end] === reversed[border]) border++;
    borders[end] = border;
    if (2 * border > end) block = end + 1 - border;
  }
  return block;
}
