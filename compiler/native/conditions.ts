/**
 * Translates conditions to jumps. Most of them are guards, which nearly always hold. Those are tested on the bits of
 * the doubles, by the processor's integer units, which would otherwise be idle.
 */
import type { Expression, Identifier } from 'estree';
import * as js from '../emit/syntax.ts';
import { ABSENT, rangeGuards } from '../emit/template.ts';
import { GIVE_UP, IS_TRUE, type Label, MODERATE, NOT_NAN, NOT_TRUE, type Variable } from './assembler.ts';
import { bitsOf } from './instructions.ts';
import { isVariable, matching, testedForInt32, testedForSize, testedForTightness } from './patterns.ts';
import { tagOf, Values } from './values.ts';

/**
 * A moderate number is zero, or between this and its inverse in size. No product or quotient of two such overflows or
 * underflows, nor does any step of Dekker's, which therefore gives what a fused multiply-add gives.
 */
const MODERATION = 2 ** 440;

/** A test of one variable, with the facts that follow from each outcome. */
interface Lesson {
  readonly variable: Variable;
  readonly ifTrue: number;
  readonly ifFalse: number;
}

export class Conditions extends Values {
  either(condition: Expression, first: () => void, second: () => void): void {
    this.code.block((end) => {
      this.code.block((otherwise) => {
        this.jumpIf(condition, false, otherwise);
        first();
        this.code.jump(end);
      });
      second();
    });
  }

  /** Jumps if the condition comes out as `outcome`. */
  jumpIf(node: Expression, outcome: boolean, label: Label): void {
    const { code } = this;
    const known = this.outcomeOf(node);

    if (known !== undefined || rangeGuards.has(node)) {
      for (const pair of rangeGuards.get(node) ?? []) this.demandModerate(pair);
      if ((known ?? true) === outcome) code.jump(label);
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
      code.block((decided) => {
        if (this.tightness(node)) code.jump(outcome ? label : decided, 'br_if');
        this.jumpOnTest(node, outcome, label);
      });
    }
  }

  private jumpOnTest(node: Expression, outcome: boolean, label: Label): void {
    const { code } = this;
    const lesson = this.lessonOf(node);
    const before = lesson ? code.known(lesson.variable) : 0;
    const learn = (holds: boolean): void =>
      lesson && code.know(lesson.variable, before | (holds ? lesson.ifTrue : lesson.ifFalse));

    if (!this.size(node)) this.truth(node);
    if (!outcome) code.write('i32.eqz');
    learn(outcome);
    code.jump(label, 'br_if');
    learn(!outcome);
  }

  private lessonOf(node: Expression): Lesson | undefined {
    const [sized] = testedForSize(node) ?? [];
    if (isVariable(sized)) return { variable: this.code.variable(sized), ifTrue: NOT_NAN, ifFalse: 0 };

    const [left, right] = isVariable(node) ? [node, js.TRUE] : matching(node, '===');
    const isOfTag = isVariable(left) && right && tagOf(right) === 1;
    return isOfTag ? { variable: this.code.variable(left), ifTrue: IS_TRUE, ifFalse: NOT_TRUE } : undefined;
  }

  /** The outcome of a condition that assigns nothing, if the facts settle it. */
  private outcomeOf(node: Expression): boolean | undefined {
    if (node.type === 'Literal') return Boolean(node.value);
    if (node.type === 'LogicalExpression' && node.operator === '&&') {
      const isPlain = (side: Expression): boolean =>
        side.type === 'LogicalExpression' ? isPlain(side.left) && isPlain(side.right) : !!this.lessonOf(side);
      const fails = this.outcomeOf(node.left) === false || (isPlain(node.left) && this.outcomeOf(node.right) === false);
      return fails ? false : undefined;
    }

    const lesson = this.lessonOf(node);
    const [left, right] = matching(node, '===');
    if (!lesson || (lesson.ifTrue === NOT_NAN && (!left || left !== right))) return undefined;

    const known = this.code.known(lesson.variable);
    return known & lesson.ifTrue ? true : known & lesson.ifFalse ? false : undefined;
  }

  /** Leaves a truth that implies a test for tightness, if the node is one. */
  private tightness(node: Expression): boolean {
    const [low, high, bits] = testedForTightness(node) ?? [];
    if (!low || !high || !bits) return false;

    this.magnitude(low);
    this.constant(BigInt(bits) << 52n);
    this.code.write('i64.add');
    this.magnitude(high);
    this.code.write('i64.lt');
    return true;
  }

  /** Leaves the truth of a test for size, if the node is one. */
  private size(node: Expression): boolean {
    const [value, bound] = testedForSize(node) ?? [];
    if (!value || !bound) return false;

    this.magnitude(value);
    this.constant(bitsOf(bound) + BigInt(matching(node, '<=').length > 0));
    this.code.write('i64.lt');
    return true;
  }

  /** A value with no low part is a constant, or else a small integer or the NaN that stands for a large one. */
  private demandModerate([high, low]: readonly Expression[]): void {
    const { code } = this;
    const value = js.numberIn(high) === undefined && high.type === 'UnaryExpression' ? high.argument : high;

    if (!isVariable(value)) {
      const size = Math.abs(js.numberIn(value) ?? Number.NaN);
      if (size !== 0 && !(size < MODERATION && size > 1 / MODERATION)) code.jump(GIVE_UP);
    } else if (low === ABSENT) {
      this.jumpIf(js.binary(value, '===', value), false, GIVE_UP);
    } else if (!(code.known(code.variable(value)) & MODERATE)) {
      this.checkRange(value);
    }
  }

  private checkRange(value: Identifier): void {
    const { code } = this;
    const variable = code.variable(value);

    this.constant(bitsOf(MODERATION));
    this.magnitude(value);
    code.write('i64.lt');
    code.jump(GIVE_UP, 'br_if');

    // Zero wraps round to the largest of all.
    this.magnitude(value);
    this.constant(-1n);
    code.write('i64.add');
    this.constant(bitsOf(1 / MODERATION));
    code.write('i64.lt');
    code.jump(GIVE_UP, 'br_if');
    code.know(variable, code.known(variable) | MODERATE | NOT_NAN);
  }

  /** Leaves the bits without the sign. As integers they are in the order of the sizes, with NaN last. */
  private magnitude(value: Expression): void {
    this.scalar(value);
    this.code.write('i64.bits');
    this.constant(2n ** 63n - 1n);
    this.code.write('i64.and');
  }

  private constant(value: bigint): void {
    this.code.write('i64.const', value);
  }
}
