/** The double-double paths of the extended domain. Each takes the same steps as its general kernel, bit for bit. */
import type { BinaryOperator, Expression } from 'estree';
import { HUGE } from '../../../runtime/double-double/steps.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT, inlineKernel, negated, type Outcome } from '../../emit/template.ts';
import type { Template } from '../../emit/template-form.ts';
import type { Writer } from '../../emit/writer.ts';
import { noteKernel, noteRangeGuard, noteTightening } from '../../native/notes.ts';
import * as templates from '../../templates.generated.ts';
import { isPresent } from '../integer-paths.ts';
import { isZero } from './fast-paths.ts';
import type { Pair } from './representation.ts';

type RealPath = (writer: Writer, ...operands: Pair[]) => Outcome;
type Both = [re: Pair, im: Pair];

function inlined(kernel: () => Template, ...constants: Expression[]): RealPath {
  return (writer, ...operands) => {
    const outcome = inlineKernel(writer, kernel(), [...operands.flat(), ...constants]);
    noteKernel(kernel, operands, outcome.outputs);
    return outcome;
  };
}

/** For a kernel that declines only what overflows or underflows. */
function guarded(kernel: () => Template, ...constants: Expression[]): RealPath {
  return (writer, ...operands) => {
    const outcome = inlined(kernel, ...constants)(writer, ...operands);
    noteRangeGuard(outcome.holds, operands);
    return outcome;
  };
}

export const isBelow = (value: Expression, bound: number): Expression =>
  js.binary(js.math('abs', value), '<', js.number(bound));

export const isAbove = (value: Expression, bound: number): Expression =>
  js.binary(js.math('abs', value), '>', js.number(bound));

/** For a path that needs the high part to be the nearest double. */
function onNormal(path: RealPath): RealPath {
  return (writer, operand) => path(writer, normal(writer, operand));
}

export function normal(writer: Writer, part: Pair): Pair {
  return part[1] === ABSENT ? part : pairsOf(writer, inlined(templates.ddNormalise)(writer, part).outputs)[0];
}

/** Calls a kernel that is too long to inline. The operand goes through the registers, as V8 might box arguments. */
export function called(label: string, kernel: () => boolean, length = 2): RealPath {
  return onNormal((writer, operand) => {
    const outputs = Array.from({ length }, (_, index) => writer.register(index));
    for (const [index, part] of operand.entries()) writer.set(outputs[index] as js.Target, part);
    return { holds: js.call(writer.link(kernel, label)), outputs };
  });
}

/**
 * Keeps a part that is tight, and normalises any other, as its condition is evaluated. The normal form is written out
 * beforehand: V8 moves it into the rare branch, but would deoptimise on reaching arithmetic that it has never seen run.
 */
function tight(writer: Writer, part: Pair): Outcome {
  const [high, low] = [writer.temporary(), writer.temporary()];
  writer.set(high, part[0]);
  writer.set(low, part[1]);

  const { outputs, holds } = inlineKernel(writer, templates.ddNormalise(), part);
  const [sum, rest, fits] = [...outputs, holds].map((value) => writer.hold(value));
  const mended = js.sequence(js.assignment(high, sum), js.assignment(low, rest), fits);
  const either = js.any(inlineKernel(writer, templates.ddKeep(), part).holds, mended);
  noteTightening(either, high, low);
  return { outputs: [high, low], holds: either };
}

function tightened<Operands extends unknown[]>(path: (writer: Writer, ...operands: Operands) => Outcome): typeof path {
  return (writer, ...operands) => {
    const { outputs, holds } = path(writer, ...operands);
    return provided([holds], joined(...pairsOf(writer, outputs).map((part) => tight(writer, part))));
  };
}

export const add = tightened(inlined(templates.ddSum));
export const sqrt = tightened(guarded(templates.ddRoot));

/** It has no branch, and its test is of the high parts, so V8 computes the rest only where that is asked for. */
export const lazyAdd: RealPath = (writer, a, b) => ({
  outputs: normal(writer, pairsOf(writer, inlined(templates.ddSum)(writer, a, b).outputs)[0]),
  holds: isBelow(js.binary(a[0], '+', b[0]), HUGE),
});

export const minus = ([high, low]: Pair): Pair => [negated(high), negated(low)];

function joined(...outcomes: Outcome[]): Outcome {
  return {
    outputs: outcomes.flatMap(({ outputs }) => outputs),
    holds: js.all(...outcomes.map(({ holds }) => holds)),
  };
}

function pairsOf(writer: Writer, outputs: readonly Expression[]): Pair[] {
  const [a, b, c, d] = outputs.map((output) => writer.hold(output));
  return c
    ? [
        [a, b],
        [c, d],
      ]
    : [[a, b]];
}

/** Evaluates an intermediate result and its condition, so that another kernel can take the parts. */
export function step(writer: Writer, { outputs, holds }: Outcome, conditions: Expression[]): Pair[] {
  conditions.push(writer.hold(holds));
  return pairsOf(writer, outputs);
}

export function provided(conditions: Expression[], { outputs, holds }: Outcome): Outcome {
  return { outputs, holds: js.all(...conditions, holds) };
}

/** The constant that a pair spells, if it is a power of two that `ddScale` takes. */
function powerOfTwo([high, low]: Pair): number | undefined {
  const value = js.numberIn(high) ?? 0;
  const exponent = Math.round(Math.log2(Math.abs(value)));
  return low === ABSENT && Math.abs(exponent) <= 30 && 2 ** exponent === Math.abs(value) ? value : undefined;
}

/** A product with a power of two is exact in each part, and stays tight. */
function scaled(writer: Writer, operand: Pair, factor: number | undefined): Outcome | undefined {
  return factor ? guarded(templates.ddScale, js.number(factor))(writer, operand) : undefined;
}

const scaledProduct = (writer: Writer, a: Pair, b: Pair): Outcome | undefined =>
  scaled(writer, b, powerOfTwo(a)) ?? scaled(writer, a, powerOfTwo(b));

/** `ddQuotient` declines a tiny dividend, and `ddScale` a tiny result: so only a divisor from 1 up will do. */
function scaledQuotient(writer: Writer, a: Pair, b: Pair): Outcome | undefined {
  const divisor = powerOfTwo(b);
  return divisor && Math.abs(divisor) >= 1 ? scaled(writer, a, 1 / divisor) : undefined;
}

export const productTerm: RealPath = (writer, a, b) =>
  scaledProduct(writer, a, b) ?? guarded(templates.ddProduct)(writer, a, b);

export const multiply: RealPath = (writer, a, b) =>
  scaledProduct(writer, a, b) ?? tightened(guarded(templates.ddProduct))(writer, a, b);

export const quotientTerm: RealPath = (writer, a, b) =>
  scaledQuotient(writer, a, b) ?? guarded(templates.ddQuotient)(writer, a, b);

export const divide: RealPath = (writer, a, b) =>
  scaledQuotient(writer, a, b) ?? tightened(guarded(templates.ddQuotient))(writer, a, b);

export const subtract: RealPath = (writer, a, b) => add(writer, a, minus(b));

export const negate: RealPath = (_writer, a) => ({ outputs: minus(a), holds: isPresent(a[0]) });

export const abs: RealPath = (_writer, [high, low]) => ({
  outputs: [js.math('abs', high), js.choice(js.binary(high, '<', js.number(0)), negated(low), low)],
  holds: isPresent(high),
});

/** A high part that is not an integer decides alone. So does one with no low part. */
export function rounded(name: 'floor' | 'ceil'): RealPath {
  return onNormal((writer, [high, low]) => {
    const whole = writer.hold(js.binary(js.math(name, high), '+', js.number(0)));
    const isExact = js.all(isZero(low), isBelow(high, 2 ** 53 - 1));
    return { outputs: [whole], holds: js.any(js.binary(whole, name === 'floor' ? '<' : '>', high), isExact) };
  });
}

/** A high part that is not a half decides alone. */
export const nearest = onNormal((writer, [high]) => {
  const whole = writer.hold(js.math('floor', js.binary(high, '+', js.number(0.5))));
  return { outputs: [whole], holds: js.all(isBelow(high, 2 ** 51), isBelow(js.binary(whole, '-', high), 0.5)) };
});

export const nonZero: RealPath = (_writer, [high]) => ({ outputs: [js.not(isZero(high))], holds: isPresent(high) });

/** Turns a number with the sign of a difference into the comparison's truth. */
function bySign(operator: BinaryOperator, { outputs, holds }: Outcome): Outcome {
  return { outputs: [js.binary(outputs[0], operator, js.number(0))], holds };
}

export function compare(operator: BinaryOperator): RealPath {
  return (writer, a, b) => bySign(operator, inlined(templates.ddCompare)(writer, a, b));
}

/** `a + b < c` and its kin, from the terms. */
export function compareSum(operator: BinaryOperator): RealPath {
  return (writer, _sum, [c], [a], [b]) => bySign(operator, inlineKernel(writer, templates.ddCompareSum(), [a, b, c]));
}

export function complexAdd(writer: Writer, [a, b]: Both, [c, d]: Both): Outcome {
  const lone = b[0] === ABSENT ? d : d[0] === ABSENT ? b : undefined;
  return joined(add(writer, a, c), lone ? tight(writer, lone) : add(writer, b, d));
}

export function complexSubtract(writer: Writer, left: Both, [c, d]: Both): Outcome {
  return complexAdd(writer, left, [minus(c), minus(d)]);
}

export function complexNegate(writer: Writer, [a, b]: Both): Outcome {
  return joined(negate(writer, a), { outputs: minus(b), holds: js.TRUE });
}

/** The real part for side 0, and the imaginary part for side 1. */
export function part(side: number): (writer: Writer, operand: Both) => Outcome {
  return (_writer, operand) => ({ outputs: operand[side], holds: isPresent(operand[0][0]) });
}

export function conjugate(_writer: Writer, [a, b]: Both): Outcome {
  return { outputs: b[0] === ABSENT ? a : [...a, ...minus(b)], holds: isPresent(a[0]) };
}

export function complexProductTerm(writer: Writer, left: Both, right: Both): Outcome {
  const isSquare = left[0][0] === right[0][0] && left[1][0] === right[1][0];
  return isSquare
    ? guarded(templates.ddComplexSquare)(writer, ...left)
    : guarded(templates.ddComplexProduct)(writer, ...left, ...right);
}

export const complexMultiply = tightened(complexProductTerm);

export function squaredModulus(writer: Writer, [a, b]: Both, conditions: Expression[]): Pair {
  const [aa] = step(writer, multiply(writer, a, a), conditions);
  const [bb] = step(writer, multiply(writer, b, b), conditions);
  return step(writer, add(writer, aa, bb), conditions)[0];
}

/** (a + bi)/(c + di) = (a + bi)(c − di)/(c² + d²) */
export function complexDivide(writer: Writer, [a, b]: Both, [c, d]: Both): Outcome {
  if (d[0] === ABSENT) return joined(divide(writer, a, c), divide(writer, b, c));

  const conditions = [js.not(isZero(d[0]))];
  const norm = squaredModulus(writer, [c, d], conditions);
  const [re, im] = step(writer, complexMultiply(writer, [a, b], [c, minus(d)]), conditions);
  return provided(conditions, joined(divide(writer, re, norm), divide(writer, im, norm)));
}

export function complexAbs(writer: Writer, operand: Both): Outcome {
  const conditions: Expression[] = [];
  return provided(conditions, sqrt(writer, squaredModulus(writer, operand, conditions)));
}

/** `Abs[z] < bound` and its kin, without the square root. */
export function compareModulus(operator: BinaryOperator): (writer: Writer, ...operands: Both[]) => Outcome {
  return (writer, [a, b], [bound]) =>
    bySign(operator, inlineKernel(writer, templates.ddCompareModulus(), [a[0], b[0], bound[0]]));
}
