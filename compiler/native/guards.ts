/** Translates the guards of double-double operations: that factors are moderate, and that results are tight. */
import type { Expression, Identifier } from 'estree';
import { TIGHTNESS } from '../../runtime/double-double/steps.ts';
import * as js from '../emit/syntax.ts';
import { ABSENT } from '../emit/template.ts';
import { GIVE_UP, type Label, type Variable } from './assembler.ts';
import type { Facts, Value } from './facts.ts';
import { guessRange, NORMAL_BITS, widened } from './guesses.ts';
import type { Profile } from './profile.ts';
import { exactly, hull, isBounded, isWithin, NOT_NAN, range, rangeOfResult } from './ranges.ts';
import { Sizes } from './sizes.ts';
import { Looseness, MODERATE } from './tightness.ts';
import { Values } from './values.ts';

export interface Guessing {
  readonly profile: Profile;
  /** Where the round starts again without guesses. */
  readonly exit: Label;
  /** Once one of these is assigned, it cannot start again. */
  readonly state: readonly Identifier[];
}

/** A variable with no low part holds a small integer, perhaps scaled by a power of two, or the NaN for a large one. */
const LEAST_WITHOUT_LOW = 2 ** -100;

export abstract class Guards extends Values {
  guessing: Guessing | undefined;
  readonly looseness = new Looseness((value) => this.code.facts.rangeOf(value));
  protected readonly sizes = new Sizes(this.code, (condition, label) => this.shares(condition, label));

  /** Where a round goes that is left to more general code. */
  private get fallback(): Label {
    return this.guessing?.exit ?? GIVE_UP;
  }

  giveUp(): void {
    this.code.jump(this.fallback);
  }

  override run(node: Expression): void {
    if (node.type === 'AssignmentExpression' && this.guessing?.state.includes(node.left as Identifier)) {
      this.guessing = undefined;
    }
    super.run(node);
  }

  /** Tests once, ahead of the rounds, what is guessed of an operand that they all share. */
  assume(parts: readonly Expression[], { profile, exit }: Guessing): void {
    const sample = profile.sampleOf(parts);
    const bounds = guessRange(sample, MODERATE.max, true);
    if (!sample || !bounds) return;

    this.sizes.confine(this.held(parts[0]), bounds, exit);
    if (parts[1] !== ABSENT && sample.looseness < 2 ** -NORMAL_BITS) {
      this.looseness.assume(this.partsIn(parts), 2 ** (1 - NORMAL_BITS));
    }
  }

  /** Tests what was assumed of its low part, once a rehearsal has shown that to be of use. */
  confirm(parts: readonly Expression[], exit: Label): void {
    if (!this.looseness.keep(this.partsIn(parts))) return;

    this.sizes.isTight(this.held(parts[0]), this.held(parts[1]), NORMAL_BITS - 1);
    this.branch(false, exit);
  }

  protected demandModerate(parts: readonly Expression[]): void {
    const { code, sizes } = this;
    const [high, low] = parts;
    const isConstant = js.numberIn(high) !== undefined;
    const variable = this.held(!isConstant && high.type === 'UnaryExpression' ? high.argument : high);
    const value = code.valueIn(variable);
    if (isWithin(code.facts.rangeOf(value), MODERATE)) return;

    const bounds = guessRange(this.guessing?.profile.sampleOf(parts), MODERATE.max, true) ?? MODERATE;
    const isSmallInteger = low === ABSENT && !isConstant;
    sizes.confine(variable, isSmallInteger ? range(-bounds.max, bounds.max) : bounds, this.fallback);
    if (isSmallInteger) code.facts.learn(value, range(NOT_NAN.min, NOT_NAN.max, LEAST_WITHOUT_LOW));
  }

  /**
   * Gives up unless both parts are finite. A term of a series takes no branch, so that two rounds can share it. Only
   * there is the outcome of `test` guessed: elsewhere that gains nothing, and seldom lasts.
   */
  protected tighten(high: Variable, low: Variable, test: Expression): void {
    const { code, sizes, terms, guessing, fallback } = this;
    const parts = [code.valueIn(high), code.valueIn(low)] as const;
    if (this.looseness.isTight(parts)) return;

    if (parts.every((part) => terms?.has(part))) {
      if (
        guessing?.profile.outcomeOf(test) &&
        this.shares(
          code.rehearse(() => this.isTight(high, low)),
          fallback,
        )
      )
        return;

      this.normaliseIfLoose(high, low);
      if (!isBounded(code.facts.rangeOf(code.valueIn(high)))) sizes.confine(high, NOT_NAN, fallback);
    } else {
      const bounds = (guessing && widened(code.facts.rangeOf(parts[0]))) ?? NOT_NAN;
      code.block((done) => {
        sizes.isTight(high, low, Math.log2(TIGHTNESS));
        this.branch(true, done);
        this.normaliseIfLoose(high, low);
        sizes.confine(high, bounds, fallback);
      });
    }
  }

  /** Has a guard tested for two rounds at once, if that can be done. It jumps to the label unless the condition holds. */
  protected shares(condition: Value, label: Label): boolean {
    return label === this.guessing?.exit && this.terms?.demand(condition) === true;
  }

  /** Jumps on the truth that has been left. */
  protected branch(outcome: boolean, label: Label, learn?: (facts: Facts, holds: boolean) => void): void {
    if (!outcome) this.code.write('i32.eqz');
    this.code.jump(label, 'br_if', (facts, jumps) => learn?.(facts, jumps === outcome));
  }

  private isTight(high: Variable, low: Variable): Value {
    const size = this.step('abs', this.step('*', this.leave(low), this.number(js.number(TIGHTNESS))));
    return this.step('<', size, this.step('abs', this.leave(high)));
  }

  /** The low part is moved into the high one, or else zero is. */
  private normaliseIfLoose(high: Variable, low: Variable): void {
    const { code } = this;
    const [upper, lower] = [high, low].map((part) => code.facts.rangeOf(code.valueIn(part)));
    const sum = code.fresh();

    this.assign(sum, this.step('+', this.leave(high), this.step('without', this.leave(low), this.isTight(high, low))));
    code.facts.learn(code.valueIn(sum), rangeOfResult('+', [upper, hull(lower, exactly(0))]));
    this.assign(low, this.step('-', this.leave(low), this.step('-', this.leave(sum), this.leave(high))));
    this.assign(high, this.leave(sum));
  }
}
