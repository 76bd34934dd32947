/** Lists, and the series and polynomials that they are given to. */
import { spend } from '../budget.ts';
import { grouped, UMathError } from '../error.ts';
import { add, multiply, sign } from './arithmetic.ts';
import { working } from './precision.ts';
import { floor, toInteger } from './rounding.ts';
import { Sum } from './totals.ts';
import { type Datum, List, listAsNumber, type Real } from './value.ts';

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

export function polynomial(x: Real, degree: Real, coefficients: List): Real {
  return coefficientsFor(degree, coefficients).reduce((value, coefficient) => add(multiply(value, x), coefficient));
}
