/** Lists, and the series and polynomials that they are given to. */
import { gcd } from '../big/gcd.ts';
import { spend } from '../budget.ts';
import { grouped, UMathError } from '../error.ts';
import { add, multiply, sign } from './arithmetic.ts';
import { allowSize, tooManyDigits } from './fraction.ts';
import { outgrows, placesBetween } from './growth.ts';
import { working } from './precision.ts';
import { floor, toInteger } from './rounding.ts';
import { Sum } from './totals.ts';
import {
  type Datum,
  denominatorOf,
  heightOf,
  isExact,
  isInteger,
  List,
  listAsNumber,
  Ratio,
  type Real,
  sizeOf,
} from './value.ts';

/** A shorter list is added up without a look at how its sum grows. */
const LONG_LIST = 100_000;

function allowItems(count: number): void {
  if (count <= working.listLimit) return;
  throw new UMathError('LIMIT', `A list would pass the limit of ${grouped(working.listLimit)} elements.`);
}

/** An empty list that is to get at least so many items. */
export function newList(count: number): List {
  allowItems(count);
  return new List();
}

/** A list is spread. */
export function append(list: List, item: Datum): List {
  const more = item instanceof List ? item.items : [item];
  allowItems(list.items.length + more.length);
  spend(more.length);
  for (const each of more) list.items.push(each);
  return list;
}

export function single(x: Datum): Real {
  if (x instanceof List) throw listAsNumber();
  return x;
}

export function checkedStep(step: Real): Real {
  if (sign(step) === 0) throw new UMathError('DOMAIN', 'The step of a series cannot be zero.');
  return step;
}

/** How many terms a series has whose bounds are so many steps apart. */
export function termCount(steps: Real): number {
  const last = floor(steps);
  if (last < 0) return 0;
  if (last < Number.MAX_SAFE_INTEGER) return Number(last) + 1;
  throw new UMathError('LIMIT', 'A series would pass the limit of 2**53 terms.');
}

export function sumOfList({ items }: List): Real {
  const terms = (from: number, length: number): Real[] => items.slice(from, from + length);
  if (items.length > LONG_LIST && outgrows(terms, placesBetween(1000, items.length), false)) throw tooManyDigits();

  const total = new Sum();
  for (const item of items) {
    spend(1);
    total.include(item);
  }
  return total.result();
}

/** The coefficients of a polynomial, once their number is checked against its degree. */
export function coefficientsFor(degree: Real, { items }: List): Real[] {
  const wanted = toInteger(degree, 'The degree of a polynomial must be an integer') + 1n;
  if (wanted < 1n) throw new UMathError('DOMAIN', 'The degree of a polynomial cannot be negative.');
  if (wanted === BigInt(items.length)) return items;
  throw new UMathError('ARGUMENTS', `poly takes one coefficient more than its degree, and here has ${items.length}.`);
}

/**
 * By Horner's rule. Once the value is far above every coefficient, each further step multiplies it by nearly x. And
 * once it is a fraction among whole coefficients, its denominator gains the factors that it shares with that of x.
 */
export function polynomial(x: Real, degree: Real, list: List): Real {
  const coefficients = coefficientsFor(degree, list);
  const isForeseen =
    isExact(x) && heightOf(x) * coefficients.length > working.digitLimit && coefficients.every(isExact);
  const largest = isForeseen ? coefficients.reduce<number>((most, each) => Math.max(most, sizeOf(each)), 0) : Infinity;
  const isWhole = isForeseen && coefficients.every(isInteger);

  return coefficients.reduce((value, coefficient, index) => {
    const left = coefficients.length - index;
    if (isForeseen && sizeOf(value) > largest + 10 && sizeOf(x) > 0.01) allowSize(left * (sizeOf(x) - 0.01));
    if (isWhole && value instanceof Ratio) allowSize(left * sizeOf(gcd(value.denominator, denominatorOf(x))));
    return add(multiply(value, x), coefficient);
  });
}
