/** The values of the steps that intervals cannot follow: when they matter. */
import { type Enclosure, enclosure, isKnown, jumping, modulus, revised, ZERO } from './enclosure.ts';
import { SAMPLE_NOISE } from './fits.ts';
import { isWhollyKnown, type Quantity } from './lists.ts';
import { type Pair, pair } from './operations.ts';

const LINEAR =
  /^(add|subtract|multiply|norm|negate|plus|re|im|conjugate|total|list|append|hasList|\w*[lL]ength|partOrSelf)$/;

const eachPart = ({ re, im, scale }: Pair, change: (u: Enclosure) => Enclosure): Pair =>
  pair(change(re), im === ZERO ? im : change(im), scale);

export const everyPart = (value: Quantity, change: (u: Enclosure) => Enclosure): Quantity =>
  Array.isArray(value) ? value.map((item) => eachPart(item, change)) : eachPart(value, change);

const partsOf = (value: Quantity): Enclosure[] =>
  Array.isArray(value) ? value.flatMap(partsOf) : [value.re, value.im];
const isPeak = ({ hidden, first, last }: Enclosure): boolean => hidden > 16 * (Math.abs(first) + Math.abs(last));
const isTrough = ({ low, high, first, last }: Enclosure): boolean =>
  16 * Math.max(low, -high, 0) < Math.min(Math.abs(first), Math.abs(last));

/**
 * Whether an operation can make a narrow feature of an operand that is smooth but unknown. With `weighsPeaks`, so can
 * a product or quotient in which that gives the size to the peak of the other operand.
 */
export function maySharpen(name: string, operands: Quantity[], weighsPeaks: boolean): boolean {
  if (operands.every(isWhollyKnown)) return false;

  const [, second] = operands;
  const isProduct = name === 'multiply' || (name === 'divide' && isWhollyKnown(second));
  if (!isProduct) return !LINEAR.test(name);
  return (
    weighsPeaks && (operands.flatMap(partsOf).some(isPeak) || (name === 'divide' && partsOf(second).some(isTrough)))
  );
}

/** A value that may be off by `hidden` anywhere in the cell. */
export function withHidden(value: Quantity, hidden: number): Quantity {
  if (!(hidden > 0)) return value;

  return everyPart(value, (u) => {
    if (!isKnown(u) || hidden < SAMPLE_NOISE * modulus(u)) return revised(u, u.least, u.most, u.hidden + hidden);
    return jumping(u.low - hidden, u.high + hidden, u.first, u.last, u.hidden + hidden);
  });
}

export const rounded = (value: Quantity, share: number): Quantity =>
  everyPart(value, (u) => revised(u, u.least, u.most, u.hidden + share * modulus(u)));

/** How far a value has moved, at the ends of the cell. */
export function jumpBetween(before: Quantity, after: Quantity): number {
  const [old, next] = [partsOf(before), partsOf(after)];
  if (old.length !== next.length) return 1;

  return old.reduce((most, u, index) => {
    const jump = Math.max(Math.abs(next[index].first - u.first), Math.abs(next[index].last - u.last));
    return jump > Math.max(most, SAMPLE_NOISE * Math.abs(u.first)) ? jump : most;
  }, 0);
}

/** Any value in a range, which does not move with the variable: that of an inner integral. */
export const still = (a: number, b: number): Enclosure => enclosure(Math.min(a, b), Math.max(a, b), NaN, NaN, 0, 0, 0);

const isStill = ({ least, most, hidden }: Enclosure): boolean => least === 0 && most === 0 && hidden === 0;

/** What depends on still values alone is still, and hides nothing however it jumps. */
export function keepingStill(result: Quantity, operands: Quantity[]): Quantity {
  if (!operands.every((operand) => partsOf(operand).every(isStill))) return result;
  return everyPart(result, (u) => (u === ZERO ? u : revised(u, 0, 0, 0)));
}
