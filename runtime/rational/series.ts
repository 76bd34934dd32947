/** Lists, and the sums and products of many terms. */
import { binaryLog, product } from '../big/metered.ts';
import { spend } from '../budget.ts';
import { grouped, UMathError } from '../error.ts';
import { add, multiply, sign } from './arithmetic.ts';
import { allowSize, fraction } from './fraction.ts';
import { working } from './precision.ts';
import { floor, toInteger } from './rounding.ts';
import { type Datum, type Integer, isInteger, List, listAsNumber, Ratio, type Real } from './value.ts';

const SHORT = 1n << 512n;

/** Combines terms as a balanced tree, so that the operands of each step are about equally long. */
export class Total {
  private readonly combine: (a: Real, b: Real) => Real;
  /** As in a binary counter, one partial result for each bit that is set in `count`. */
  private readonly partials: Real[] = [];
  private count = 0;
  /** Small integers are combined at once, for as long as the result is one too. */
  private small: number;
  /** Short fractions are added without looking for common factors, until the denominator is no longer short. */
  private above = 0n;
  private below = 1n;
  /** A run of integer factors waits, with its binary logarithm, so that too long a product is refused before any work. */
  private waiting: Integer[] = [];
  private waitingSize = 0;
  private readonly isSum: boolean;

  constructor(isSum: boolean) {
    this.isSum = isSum;
    this.combine = isSum ? add : multiply;
    this.small = isSum ? 0 : 1;
  }

  include(term: Real): void {
    if (typeof term !== 'number') {
      if (this.isSum && term instanceof Ratio && term.denominator < SHORT) this.gather(term);
      else this.push(term);
      return;
    }

    const next = this.isSum ? this.small + term : this.small * term;
    if (Math.abs(next) <= Number.MAX_SAFE_INTEGER) {
      this.small = next;
    } else {
      this.push(this.small);
      this.small = term;
    }
  }

  result(): Real {
    this.flush();
    return this.partials.reduceRight((total, partial) => this.combine(partial, total), this.small);
  }

  private gather({ numerator, denominator }: Ratio): void {
    this.above = product(this.above, denominator) + product(numerator, this.below);
    this.below *= denominator;
    if (this.below >= SHORT) this.flush();
  }

  private flush(): void {
    this.release();
    if (this.above !== 0n) this.push(fraction(this.above, this.below));
    this.above = 0n;
    this.below = 1n;
  }

  private push(term: Real): void {
    if (this.isSum || !isInteger(term)) {
      this.release();
      this.carry(term);
    } else if (this.small !== 0) {
      this.waitingSize += binaryLog(BigInt(term));
      allowSize(this.waitingSize);
      this.waiting.push(term);
    }
  }

  private release(): void {
    if (this.waiting.length === 0) return;

    for (const factor of this.waiting) this.carry(factor);
    this.waiting = [];
    this.waitingSize = 0;
  }

  private carry(term: Real): void {
    let carried = term;
    for (let carries = this.count++; carries % 2 === 1; carries = (carries - 1) / 2) {
      carried = this.combine(this.partials.pop() as Real, carried);
    }
    this.partials.push(carried);
  }
}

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
  const total = new Total(true);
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
