/**
 * Runs a few rounds of a loop on its present values, and notes how its tests come out and how large its numbers are. All
 * that is only a guess at the rounds to come, so a long inner loop is simply cut short.
 */
import type { Expression, Identifier, Statement } from 'estree';
import * as js from '../emit/syntax.ts';
import { rangeGuards } from './notes.ts';
import { operandsOf, operatorOf, testedForInt32, testedForSize } from './patterns.ts';
import { exactly, hull, type Range } from './ranges.ts';
import { loops, type Surveyed, scheduling } from './survey.ts';

/** The values that were seen at one place. */
export interface Sample {
  readonly range: Range | undefined;
  readonly isWhole: boolean;
  /** The largest ratio of a low part to its high one. */
  readonly looseness: number;
}

const MOST_ROUNDS = 30;
const MOST_STEPS = 15_000;

const BINARY: Partial<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};
const UNARY: Partial<Record<string, (a: number) => number | boolean>> = {
  '+': (a) => +a,
  '-': (a) => -a,
  '!': (a) => !a,
};
const MATH = Math as unknown as Partial<Record<string, (...operands: number[]) => number>>;

/** Ends a trial at anything that the WebAssembly would leave to the JavaScript. */
const END = Symbol('end');

export class Profile {
  /** By the test, or by the double-double that a guard is for. Of a test, null says that it has come out both ways. */
  private readonly outcomes = new Map<Expression, boolean | null>();
  private readonly samples = new Map<object, Sample>();
  private variables = new Map<string, unknown>();
  private steps = 0;
  private isNoting = true;

  outcomeOf(test: Expression): boolean | undefined {
    return this.outcomes.get(test) ?? undefined;
  }

  sampleOf(place: object): Sample | undefined {
    return this.samples.get(place);
  }

  /** Adds to what earlier trials have seen. */
  tryOut(loop: Surveyed, values: readonly unknown[]): void {
    this.variables = new Map(loop.inputs.map(({ name }, index) => [name, values[index]]));
    this.variables.set('NaN', Number.NaN).set('Infinity', Number.POSITIVE_INFINITY);
    this.steps = 0;
    try {
      this.repeat(loop, false);
    } catch (thrown) {
      if (thrown !== END) throw thrown;
    }
  }

  /** An inner loop's first round is never run on a guess. */
  private repeat(loop: Surveyed, isInner: boolean): void {
    this.isNoting = true;
    for (const factor of loop.factors) this.noteParts(factor);

    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.isNoting = round > 0 || !isInner;
      if (this.runAll(loop.round)) return;
      if (this.steps > MOST_STEPS) return;
    }
  }

  /** Gives the label that it breaks out to, if any. */
  private runAll(statements: readonly Statement[]): string | undefined {
    for (const statement of statements) {
      const label = this.run(statement);
      if (label) return label;
    }
    return undefined;
  }

  private run(node: Statement | null | undefined): string | undefined {
    if (!node || scheduling.has(node)) return undefined;
    if (node.type === 'BlockStatement') return this.runAll(node.body);
    if (node.type === 'BreakStatement') return node.label?.name;
    if (node.type === 'IfStatement') return this.run(this.evaluate(node.test) ? node.consequent : node.alternate);
    if (node.type === 'ExpressionStatement') return void this.evaluate(node.expression);
    if (node.type !== 'LabeledStatement') throw END;

    const inner = loops.get(node.label);
    const label = inner ? void this.repeat(inner, true) : this.run(node.body);
    return label === node.label.name ? undefined : label;
  }

  private evaluate(node: Expression): unknown {
    this.steps++;
    if (node.type === 'Literal') return node.value;
    if (node.type === 'Identifier') return this.variables.get(node.name);
    if (node.type === 'ConditionalExpression')
      return this.evaluate(this.evaluate(node.test) ? node.consequent : node.alternate);
    if (node.type === 'SequenceExpression') return node.expressions.map(this.evaluate, this).at(-1);

    if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
      const value = this.evaluate(node.right);
      this.variables.set((node.left as Identifier).name, value);
      return value;
    }

    for (const parts of rangeGuards.get(node) ?? []) this.noteParts(parts);
    if (node.type !== 'LogicalExpression') return this.calculate(node);

    const left = this.evaluate(node.left);
    if (node.operator === '&&') return left && this.evaluate(node.right);
    return (left && !testedForInt32(node.left)) || this.evaluate(node.right);
  }

  private calculate(node: Expression): unknown {
    const table = node.type === 'BinaryExpression' ? BINARY : node.type === 'UnaryExpression' ? UNARY : MATH;
    const operation = table[operatorOf(node)] as (typeof MATH)[string];
    if (!operation) throw END;

    const result: unknown = operation(...(operandsOf(node).map(this.evaluate, this) as number[]));
    if (typeof result !== 'boolean' || !this.isNoting) return result;

    const [sized] = testedForSize(node) ?? [];
    if (sized) this.note(node, Number(this.evaluate(sized)), 0);
    this.outcomes.set(
      node,
      this.outcomes.get(node) === undefined || this.outcomes.get(node) === result ? result : null,
    );
    return result;
  }

  private noteParts(parts: readonly Expression[]): void {
    if (this.isNoting && js.numberIn(parts[0]) === undefined) {
      this.note(parts, Number(this.evaluate(parts[0])), Number(this.evaluate(parts[1])));
    }
  }

  private note(place: object, high: number, low: number): void {
    const before = this.samples.get(place);
    this.samples.set(place, {
      range: before ? hull(before.range, exactly(high)) : exactly(high),
      isWhole: (before?.isWhole ?? true) && Number.isInteger(high),
      looseness: Math.max(before?.looseness ?? 0, Math.abs(low / high)),
    });
  }
}
