/**
 * Interval arithmetic on the machine domain's IR. In: a graph. Out: the recipe for another in the same domain, which
 * takes the two ends of each parameter and gives the two ends of each result. Every value that the first computes
 * within those ranges is NaN or lies between the ends. An end is NaN where the graph cannot be bounded: after an
 * operation that has no rule, a call, a complex number, or a loop whose rounds differ within the ranges.
 */
import { BOUNDS, type Bound } from '../../../runtime/interval/bounds.ts';
import type { Builder } from '../../builder.ts';
import type { Operation } from '../../domain.ts';
import type { Constant, Definition, Graph, Value } from '../../ir.ts';
import { type Lifting, type Parts, replay } from '../../replay.ts';
import { REAL } from '../kinds.ts';

/** The rounds of all loops together. Both arms of a branch are run, so a loop may start that never ends. */
const MOST_ROUNDS = 4096;

const operations = new Map<Bound, Operation>();

function operationOf(kernel: Bound): Operation {
  if (!operations.has(kernel)) operations.set(kernel, { effect: 'none', kernel, type: () => REAL });
  return operations.get(kernel) as Operation;
}

export function enclose(graph: Graph): Definition {
  return {
    name: 'bounds',
    arity: 2 * graph.parameters.length,
    lower: (builder, ends) =>
      lift(
        builder,
        graph,
        graph.parameters.map((_, index) => ends.slice(2 * index, 2 * index + 2)),
      ),
  };
}

function lift(builder: Builder, graph: Graph, parameters: Parts[]): Value[] {
  const number = (value: number): Value => builder.constant(value, REAL);
  const apply = (name: string, ...operands: Value[]): Value => builder.apply(name, operands, -1);
  const unknown = [number(Number.NaN), number(Number.NaN)];
  const rounds = builder.local(number(MOST_ROUNDS));
  /** Stays 0 while every loop ends for all values at once. */
  const undecided = builder.local(number(0));

  const bounded = (name: string, bound: Bound, operands: Value[]): Parts =>
    [-1, 1].map((side) => builder.host(`${name}Bound`, operationOf(bound), [number(side), ...operands], -1));

  const isPoint = (low: Value, high: Value): low is Constant => low === high && low.kind === 'constant';
  const scaled = (factor: Constant, low: Value, high: Value): Parts =>
    ((factor.value as number) < 0 ? [high, low] : [low, high]).map((end) => apply('multiply', factor, end));

  const zero = number(0);
  const size = (a: Value, b: Value): Parts => [
    apply('max', apply('max', a, apply('negate', b)), zero),
    apply('max', apply('negate', a), b),
  ];
  const rising =
    (name: string) =>
    (...ends: Value[]): Parts =>
      [0, 1].map((end) => apply(name, ...ends.filter((_, at) => at % 2 === end)));

  /** Adds 0, or NaN unless all are finite. An infinite operand may have come with a NaN, which a choice would hide. */
  function doubting(operands: Value[], ends: Parts): Parts {
    const doubt = apply(
      'multiply',
      operands.reduce((sum, end) => apply('add', sum, end)),
      zero,
    );
    return ends.map((end) => apply('add', doubt, end));
  }

  /** A truth value is within [0, 0], [1, 1] or [0, 1]. */
  const ordering =
    (name: string) =>
    (a: Value, b: Value, c: Value, d: Value): Parts =>
      doubting([a, b, c, d], [apply(name, b, c), apply(name, a, d)]);

  /** The rules that are plain arithmetic. The others are the kernels in `BOUNDS`. */
  const rules: Record<string, ((...ends: Value[]) => Parts) | undefined> = {
    plus: (a, b) => [a, b],
    negate: (a, b) => [apply('negate', b), apply('negate', a)],
    add: (a, b, c, d) => [apply('add', a, c), apply('add', b, d)],
    subtract: (a, b, c, d) => [apply('subtract', a, d), apply('subtract', b, c)],
    abs: size,
    square: (a, b) => size(a, b).map((end) => apply('multiply', end, end)),
    min: rising('min'),
    max: rising('max'),
    floor: rising('floor'),
    ceil: rising('ceil'),
    less: ordering('less'),
    lessEqual: ordering('lessEqual'),
    greater: (a, b, c, d) => ordering('less')(c, d, a, b),
    greaterEqual: (a, b, c, d) => ordering('lessEqual')(c, d, a, b),
    multiply(a, b, c, d) {
      if (isPoint(a, b)) return scaled(a, c, d);
      if (isPoint(c, d)) return scaled(c, a, b);

      return ['min', 'max'].map((outer) => {
        const ends = (x: Value): Value => apply(outer, apply('multiply', x, c), apply('multiply', x, d));
        return apply(outer, ends(a), ends(b));
      });
    },
  };

  const where = (truth: Value, then: () => Value, otherwise: () => Value): Value =>
    builder.choose(apply('greater', truth, zero), then, otherwise);

  const lifting: Lifting = {
    constant({ value }) {
      const point = number(typeof value === 'object' ? Number.NaN : Number(value));
      return [point, point];
    },
    step(instruction, operands) {
      if (instruction.kind !== 'apply') return unknown;

      const [first, second] = instruction.operands;
      const name = instruction.name === 'multiply' && first === second ? 'square' : instruction.name;
      const bound = BOUNDS[name];
      return bound ? bounded(name, bound, operands.flat()) : (rules[name]?.(...operands.flat()) ?? unknown);
    },
    select([surely, possibly], first, second) {
      const ends = ['min', 'max'].map((outer, end) => {
        const either = (): Value =>
          where(
            possibly,
            () => apply(outer, first[end], second[end]),
            () => second[end],
          );
        return where(surely, () => first[end], either);
      });
      return doubting([surely, possibly], ends);
    },
    test([surely]) {
      const left = apply('subtract', builder.read(rounds), number(1));
      builder.write(rounds, left);
      return apply('greater', apply('min', surely, left), number(0));
    },
    leave: ([surely, possibly]) =>
      builder.write(undecided, apply('add', builder.read(undecided), apply('add', surely, possibly))),
  };

  const ends = replay(builder, graph, parameters, lifting).flat();
  const isDecided = apply('equal', builder.read(undecided), number(0));
  return ends.map((end) =>
    builder.choose(
      isDecided,
      () => end,
      () => unknown[0],
    ),
  );
}
