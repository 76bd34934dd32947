/**
 * The elementary functions of an operand that is off the real axis. Each path takes the steps of its general kernel,
 * but keeps the values between them out of the heap.
 */
import type { Expression } from 'estree';
import { expInPlace } from '../../../runtime/double-double/exp.ts';
import { logInPlace } from '../../../runtime/double-double/log.ts';
import { sinCosInPlace } from '../../../runtime/double-double/trigonometry.ts';
import { NEAR_ONE, SMALL_SINH } from '../../../runtime/extended/parts.ts';
import * as js from '../../emit/syntax.ts';
import { ABSENT, type Outcome } from '../../emit/template.ts';
import type { Writer } from '../../emit/writer.ts';
import { type FastPaths, isZero } from './fast-paths.ts';
import {
  abs,
  add,
  called,
  divide,
  isAbove,
  isBelow,
  minus,
  multiply,
  normal,
  sqrt,
  squaredModulus,
  step,
  subtract,
} from './floating.ts';
import type { Pair } from './representation.ts';

const HALF: Pair = [js.number(0.5), ABSENT];
const ONE: Pair = [js.number(1), ABSENT];

export const exp = called('ddExp', expInPlace);
export const log = called('ddLog', logInPlace);
const sinCos = called('ddSinCos', sinCosInPlace, 4);

/** A sequence of steps, and the conditions under which they all hold. */
class Steps {
  readonly writer: Writer;
  readonly conditions: Expression[] = [];

  constructor(writer: Writer) {
    this.writer = writer;
  }

  all(path: typeof add, ...operands: Pair[]): Pair[] {
    return step(this.writer, path(this.writer, ...operands), this.conditions);
  }

  take(path: typeof add, ...operands: Pair[]): Pair {
    return this.all(path, ...operands)[0];
  }

  /** One double as a pair. Only a constant or a small integer may have an absent low part. */
  double(value: Expression): Pair {
    return [this.writer.hold(value), js.number(0)];
  }

  /** As `moderateParts` demands. */
  moderate(...parts: Pair[]): Pair[] {
    for (const [high] of parts) this.conditions.push(isBelow(high, 1e60), js.any(isAbove(high, 1e-60), isZero(high)));
    return parts;
  }

  lifted(...parts: Pair[]): Pair[] {
    return this.moderate(...parts.map((part) => normal(this.writer, part)));
  }

  norm(x: Pair, y: Pair): Pair {
    return squaredModulus(this.writer, [x, y], this.conditions);
  }
}

function path(compute: (steps: Steps, re: Pair, im: Pair) => Pair[]): FastPaths['complex'] {
  return (writer, [re, im]): Outcome => {
    const steps = new Steps(writer);
    return { outputs: compute(steps, re, im).flat(), holds: js.all(...steps.conditions) };
  };
}

function root(steps: Steps, x: Pair, y: Pair): Pair[] {
  steps.moderate(x, y);
  const sum = steps.take(add, steps.take(sqrt, steps.norm(x, y)), steps.take(abs, x));
  const larger = steps.take(sqrt, steps.take(multiply, sum, HALF));
  const smaller = steps.take(divide, y, steps.take(add, larger, larger));

  const isNegative = ([high]: Pair): Expression => steps.writer.hold(js.binary(high, '<', js.number(0)));
  const choice = (test: Expression, a: Pair, b: Pair): Pair => [
    js.choice(test, a[0], b[0]),
    js.choice(test, a[1], b[1]),
  ];
  const [isLeft, isLower] = [isNegative(x), isNegative(y)];
  return [
    choice(isLeft, choice(isLower, minus(smaller), smaller), larger),
    choice(isLeft, choice(isLower, minus(larger), larger), smaller),
  ];
}

function exponential(steps: Steps, x: Pair, y: Pair): Pair[] {
  const modulus = steps.take(exp, x);
  const [sine, cosine] = steps.all(sinCos, y);
  return [steps.take(multiply, modulus, cosine), steps.take(multiply, modulus, sine)];
}

function logarithm(steps: Steps, re: Pair, im: Pair): Pair[] {
  const [x, y] = steps.lifted(re, im);
  const norm = steps.norm(x, y);
  steps.conditions.push(isAbove(js.binary(js.binary(norm[0], '+', norm[1]), '-', ONE[0]), NEAR_ONE));

  const guess = steps.double(js.math('atan2', y[0], x[0]));
  const [sine, cosine] = steps.all(sinCos, guess);
  const across = steps.take(subtract, steps.take(multiply, y, cosine), steps.take(multiply, x, sine));
  const radius = steps.double(js.math('sqrt', js.binary(js.binary(x[0], '*', x[0]), '+', js.binary(y[0], '*', y[0]))));
  return [
    steps.take(multiply, steps.take(log, norm), HALF),
    steps.take(add, guess, steps.take(divide, across, radius)),
  ];
}

/** For a function of sin x, cos x, sinh y and cosh y. */
function circular(combine: (steps: Steps, ...factors: Pair[]) => Pair[]): FastPaths['complex'] {
  return path((steps, re, im) => {
    const [x, y] = steps.lifted(re, im);
    steps.conditions.push(isAbove(y[0], SMALL_SINH), isBelow(y[0], 600));

    const growth = steps.take(exp, y);
    const decay = steps.take(divide, ONE, growth);
    const [sinh, cosh] = [subtract, add].map((sum) => steps.take(multiply, steps.take(sum, growth, decay), HALF));
    return combine(steps, ...steps.all(sinCos, x), sinh, cosh);
  });
}

/** By the name of the real kernel. */
export const COMPLEX_FUNCTIONS: Partial<Record<string, FastPaths['complex']>> = {
  ddSqrt: path(root),
  ddExp: path(exponential),
  ddLog: path(logarithm),
  ddSin: circular((steps, sine, cosine, sinh, cosh) => [
    steps.take(multiply, sine, cosh),
    steps.take(multiply, cosine, sinh),
  ]),
  ddCos: circular((steps, sine, cosine, sinh, cosh) => [
    steps.take(multiply, cosine, cosh),
    minus(steps.take(multiply, sine, sinh)),
  ]),
  ddTan: circular((steps, sine, cosine, sinh, cosh) => {
    const divisor = steps.norm(cosine, sinh);
    return [steps.take(multiply, sine, cosine), steps.take(multiply, sinh, cosh)].map((part) =>
      steps.take(divide, part, divisor),
    );
  }),
};
