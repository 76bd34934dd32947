/**
 * Translates conditions to jumps. A test that the facts settle is left out. In a round that runs on guesses, a test
 * that has always come out one way has only that way, and a guard demands the guessed bounds, which settle later ones.
 */
import type { Expression, LogicalExpression } from 'estree';
import * as js from '../emit/syntax.ts';
import type { Label, Variable } from './assembler.ts';
import type { Facts } from './facts.ts';
import { Guards } from './guards.ts';
import { guessRange } from './guesses.ts';
import type { Code } from './instructions.ts';
import { rangeGuards, tightenings } from './notes.ts';
import { isVariable, matching, operandsOf, operatorOf, testedForInt32, testedForSize } from './patterns.ts';
import { mostOf, NOT_NAN, outcomeOf, range } from './ranges.ts';
import { COMPARISONS, tagOf } from './values.ts';

const MIRRORED: Partial<Record<string, string>> = { '>': '<', '>=': '<=' };

export class Conditions extends Guards {
  /** A test of size that is stored is mostly for a rare branch, into which the engine moves it. */
  protected isGuessed(node: Expression): boolean {
    return !testedForSize(node) && this.guessing?.profile.outcomeOf(node) !== undefined;
  }

  either(condition: Expression, first: () => void, second: () => void): void {
    this.code.block((end) => {
      this.code.block((otherwise) => {
        this.jumpIf(condition, false, otherwise);
        if (this.code.isReached) first();
        this.code.jump(end);
      });
      if (this.code.isReached) second();
    });
  }

  /** Jumps if the condition comes out as `outcome`. */
  private jumpIf(node: Expression, outcome: boolean, label: Label): void {
    const { code, guessing } = this;
    if (!code.isReached) return;

    const loose = tightenings.get(node);
    if (node.type === 'Literal' || rangeGuards.has(node) || loose) {
      if (loose) this.tighten(code.variable(loose[0]), code.variable(loose[1]), (node as LogicalExpression).left);
      for (const parts of rangeGuards.get(node) ?? []) this.demandModerate(parts);
      if ((node.type !== 'Literal' || Boolean(node.value)) === outcome) code.jump(label);
    } else if (node.type === 'UnaryExpression' && node.operator === '!') {
      this.jumpIf(node.argument, !outcome, label);
    } else if (node.type === 'SequenceExpression') {
      for (const step of node.expressions.slice(0, -1)) this.run(step);
      this.jumpIf(node.expressions.at(-1) as Expression, outcome, label);
    } else if (node.type === 'LogicalExpression') {
      const deciding = node.operator === '||';
      const shortCut = deciding && testedForInt32(node.left);
      code.block((decided) => {
        if (shortCut) this.run(shortCut);
        else this.jumpIf(node.left, deciding, deciding === outcome ? label : decided);
        this.jumpIf(node.right, outcome, label);
      });
    } else {
      const guess = guessing?.profile.outcomeOf(node);
      if (guess === undefined) this.jumpOnTest(node, outcome, label);
      else this.jumpOnTest(node, !guess, guessing?.exit);
      if (guess === outcome) code.jump(label);
    }
  }

  private jumpOnTest(node: Expression, outcome: boolean, label: Label): void {
    const [left, right] = isVariable(node) ? [node, js.TRUE] : matching(node, '===');
    const isOfTag = operandsOf(node).some((operand) => tagOf(operand) >= 0);

    if (isVariable(left) && right && tagOf(right) === 1) {
      this.jumpOnTruth(node, this.code.variable(left), outcome, label);
    } else if (isOfTag || !(operatorOf(node) in COMPARISONS)) {
      this.truth(node);
      this.branch(outcome, label);
    } else if (!this.jumpOnSize(node, outcome, label)) {
      this.jumpOnComparison(node, outcome, label);
    }
  }

  private jumpOnTruth(node: Expression, [local]: Variable, outcome: boolean, label: Label): void {
    if (this.settle(this.code.facts.truths[local], outcome, label)) return;

    this.truth(node);
    this.branch(outcome, label, (facts, holds) => {
      facts.truths[local] = holds;
    });
  }

  private jumpOnSize(node: Expression, outcome: boolean, label: Label): boolean {
    const { code, guessing } = this;
    const [sized, bound] = testedForSize(node) ?? [];
    if (!sized || !bound) return false;

    const variable = this.held(sized);
    const value = code.valueIn(variable);
    const isOfNaN = operandsOf(node)[0] === operandsOf(node)[1];
    const limit = bound === Number.MAX_SAFE_INTEGER && operatorOf(node) === '<=' ? 2 ** 53 : bound;
    const isSettled = (): boolean => {
      const known = code.facts.rangeOf(value);
      return !!known && (isOfNaN || mostOf(known) < limit) && this.settle(true, outcome, label);
    };
    if (isSettled()) return true;

    const power = 2 ** Math.floor(Math.log2(limit));
    // Where failing only leads to the round without guesses, a stricter test will do.
    const guess = !outcome && label === guessing?.exit && guessRange(guessing?.profile.sampleOf(node), power, false);
    if (guess) this.sizes.confine(variable, guess, label);
    if (isSettled()) return true;
    if (power !== limit || (operatorOf(node) === '<=' && limit === bound)) return false;

    const within = this.sizes.isBelow(variable, power);
    this.branch(outcome, label, (facts, holds) => facts.learn(value, holds ? within : undefined));
    return true;
  }

  private jumpOnComparison(node: Expression, outcome: boolean, label: Label): void {
    const { code } = this;
    const written = operatorOf(node);
    const operator = MIRRORED[written] ?? (written === '!==' ? '===' : written);
    const wanted = outcome !== (written === '!==');

    const variables = operandsOf(node).map(this.held, this);
    if (written in MIRRORED) variables.reverse();
    const [a, b] = variables.map(code.valueIn, code);
    const [first, second] = [code.facts.rangeOf(a), code.facts.rangeOf(b)];
    if (this.settle(outcomeOf(operator, first, second), wanted, label)) return;

    const learn = (facts: Facts, holds: boolean): void => {
      if (!holds) return;
      facts.learn(a, range(NOT_NAN.min, (second ?? NOT_NAN).max));
      facts.learn(b, range((first ?? NOT_NAN).min, NOT_NAN.max));
    };
    const holds = code.table.result(operator, a, b);
    if (this.shares(wanted ? code.table.result('not', holds) : holds, label)) {
      learn(code.facts, !wanted);
      return;
    }

    for (const [index, { constant }] of [a, b].entries()) {
      if (constant === undefined) code.write('get', variables[index][0]);
      code.write(constant === undefined ? 'f64x2.first' : 'f64.const', constant);
    }
    code.write(COMPARISONS[operator] as Code);
    this.branch(wanted, label, learn);
  }

  /** Tells whether the outcome is known. */
  private settle(known: boolean | undefined, outcome: boolean, label: Label): boolean {
    if (known === outcome) this.code.jump(label);
    return known !== undefined;
  }
}
