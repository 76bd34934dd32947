/** The sums and products of many terms. */
import { absolute, product } from '../big/metered.ts';
import { add, multiply } from './arithmetic.ts';
import { allowSize, fraction, lowest, tooManyDigits } from './fraction.ts';
import { MOST_DIGITS, working } from './precision.ts';
import { denominatorOf, type Exact, heightOf, isExact, numeratorOf, Ratio, type Real, sizeOf } from './value.ts';

const SHORT = 1n << 512n;
/** A factor that is shorter than this is multiplied with its neighbours at once. */
const FACTOR_BITS = 128;
const SHORT_FACTOR = 1n << BigInt(FACTOR_BITS);
/** Longer ones wait until they hold so many bits for each digit that a number may have. */
const WAITING_BITS = 16;

/** A total of so many bits and terms shows how it will go on. It is refused if that ends this far past the limit. */
const TELLING_BITS = 10_000;
const TELLING_TERMS = 4000;
const MARGIN = 10;

/** Combines terms as a balanced tree, so that the operands of each step are about equally long. */
export abstract class Total {
  /** As in a binary counter, one partial result for each bit that is set in `count`. */
  private readonly partials: Real[] = [];
  private count = 0;
  /** Small integers are combined at once, for as long as the result is one too. */
  protected abstract small: number;
  /** Short fractions are combined without looking for common factors, until the result is no longer short. */
  protected abstract above: bigint;
  protected below = 1n;

  /** The number of terms that will come, until the total's growth has been judged. It is 0 if that cannot be done. */
  protected foreseen: number;
  private terms = 0;
  /** The bits of the total when it was last whole, and the terms that it had then. */
  private earlier = { bits: Number.NaN, terms: 0 };

  constructor(foreseen = 0) {
    this.foreseen = foreseen;
  }

  protected abstract take(term: Real): void;
  protected abstract combine(a: Real, b: Real): Real;
  /** Carries all that was held back. */
  protected abstract finish(): void;

  include(term: Real): void {
    this.terms++;
    this.take(term);
  }

  /** Tells it that it is going to pass the limit. */
  doom(): void {
    throw tooManyDigits();
  }

  result(): Real {
    this.finish();
    return this.partials.reduceRight((total, partial) => this.combine(partial, total), this.small);
  }

  protected carry(term: Real): void {
    let carried = term;
    for (let carries = this.count++; carries % 2 === 1; carries = (carries - 1) / 2) {
      carried = this.combine(this.partials.pop() as Real, carried);
    }
    if (this.partials.push(carried) === 1 && this.foreseen > 0 && isExact(carried)) this.judge(heightOf(carried));
  }

  /** The length is taken to go on as a power of the number of terms, and at most in proportion to it. */
  private judge(bits: number): void {
    const { earlier, terms, foreseen } = this;
    this.earlier = { bits, terms };
    if (bits < TELLING_BITS || terms < TELLING_TERMS) return;

    this.foreseen = 0;
    const pace = Math.min(1, Math.log(bits / earlier.bits) / Math.log(terms / earlier.terms));
    allowSize((bits * (foreseen / terms) ** pace) / MARGIN);
  }
}

export class Sum extends Total {
  protected small = 0;
  protected above = 0n;

  protected take(term: Real): void {
    if (typeof term === 'number') {
      const fits = Math.abs(this.small + term) <= Number.MAX_SAFE_INTEGER;
      if (!fits) this.carry(this.small);
      this.small = fits ? this.small + term : term;
    } else if (term instanceof Ratio && term.denominator < SHORT) {
      this.above = product(this.above, term.denominator) + product(term.numerator, this.below);
      this.below *= term.denominator;
      if (this.below >= SHORT) this.finish();
    } else {
      this.carry(term);
    }
  }

  protected combine(a: Real, b: Real): Real {
    return add(a, b);
  }

  protected finish(): void {
    if (this.above !== 0n) this.carry(fraction(this.above, this.below));
    this.above = 0n;
    this.below = 1n;
  }
}

/** Exact factors wait while their logarithms are added, so that too large or small a product is refused before any work. */
export class Product extends Total {
  protected small = 1;
  protected above = 1n;
  private doomed = false;
  private waiting: Exact[] = [];
  private waitingBits = 0;
  /** log2 of the product of the exact factors since the last inexact one. */
  private size = 0;

  /** A zero can still save it, for as long as the factors wait. */
  override doom(): void {
    this.foreseen = 0;
    this.doomed = true;
  }

  protected take(factor: Real): void {
    if (this.small === 0) return;

    if (typeof factor === 'number') {
      const fits = Math.abs(this.small * factor) <= Number.MAX_SAFE_INTEGER;
      if (!fits) this.gather(this.small);
      this.small = fits ? this.small * factor : factor;
    } else if (isExact(factor)) {
      this.gather(factor);
    } else {
      this.finish();
      this.size = 0;
      this.carry(factor);
    }
  }

  protected combine(a: Real, b: Real): Real {
    return multiply(a, b);
  }

  protected finish(): void {
    if (this.small === 0) return;

    this.closeGroup();
    this.release();
  }

  private gather(factor: Exact): void {
    const [numerator, denominator] = [numeratorOf(factor), denominatorOf(factor)];
    if (!isShortFactor(numerator, denominator)) {
      this.closeGroup();
      this.hold(factor);
      return;
    }

    this.above *= numerator;
    this.below *= denominator;
    if (!isShortFactor(this.above, this.below)) this.closeGroup();
  }

  private closeGroup(): void {
    // Doomed factors are only counted, so they need no lowest terms.
    if (this.above !== this.below) this.hold((this.doomed ? lowest : fraction)(this.above, this.below));
    this.above = this.below = 1n;
  }

  private hold(factor: Exact): void {
    this.size += sizeOf(factor);
    allowSize(Math.abs(this.size));
    this.waiting.push(factor);
    this.waitingBits += Math.max(heightOf(factor), 2 * FACTOR_BITS);
    const room = WAITING_BITS * (this.doomed ? MOST_DIGITS : working.digitLimit);
    if (this.foreseen > 0 || this.waitingBits > room) this.release();
  }

  private release(): void {
    if (this.doomed) throw tooManyDigits();
    for (const factor of this.waiting) this.carry(factor);
    this.waiting = [];
    this.waitingBits = 0;
  }
}

function isShortFactor(numerator: bigint, denominator: bigint): boolean {
  return denominator < SHORT_FACTOR && absolute(numerator) < SHORT_FACTOR;
}
