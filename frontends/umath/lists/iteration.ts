/** Loops over a range or a list, which `Sum`, `Product`, `Table` and `Do` share. */
import type { Value } from '../../../compiler/index.ts';
import { UMathError } from '../../../runtime/error.ts';
import { LIMITS } from '../../limits.ts';
import type { Lowering } from '../lower.ts';
import type { Name, Node } from '../tree.ts';

/** A range whose ends are evaluated: the values are `valueAt(0)` to `valueAt(last)`. */
export interface Range {
  readonly variable?: Name | undefined;
  readonly last: Value;
  readonly at: number;
  valueAt(index: Value): Value;
}

/** In doubles, 0.3/0.1 falls just short of 3. The other domains round before they take the floor. */
const MACHINE_SLACK = 1e-9;

/** The variables of the ranges that follow a body. */
export function rangeVariables(operands: readonly Node[]): Name[] {
  return operands.slice(1).flatMap((range) => {
    const [first] = range.kind === 'list' && range.items.length > 1 ? range.items : [];
    return first?.kind === 'name' ? first : [];
  });
}

/** `n`, `{n}`, `{k, max}`, `{k, list}`, `{k, min, max}` or `{k, min, max, step}` */
export function readRange(lowering: Lowering, node: Node): Range {
  const { scope } = lowering;
  const { at } = node;
  const items = node.kind === 'list' ? node.items : [node];
  const variable = items.length > 1 ? items[0] : undefined;

  if (items.length < 1 || items.length > 4) {
    throw new UMathError('ARGUMENTS', 'A range is {k, max}, {k, min, max}, {k, min, max, step} or {k, list}.', at);
  }
  if (variable && (variable.kind !== 'name' || !scope.language.isVariableName(variable.name))) {
    const cause = variable.kind === 'name' ? `, and ${variable.name} is built in` : '';
    throw new UMathError('ARGUMENTS', `A range must start with the name of a variable${cause}.`, variable.at);
  }
  return { ...rangeBetween(lowering, items.slice(variable ? 1 : 0), at), variable };
}

/** From `max` or a list; from `min, max`; or from `min, max, step`. */
export function rangeBetween(lowering: Lowering, nodes: readonly Node[], at: number): Range {
  const { builder, scope } = lowering;
  const apply = (name: string, ...operands: Value[]): Value => builder.apply(name, operands, at);
  const one = builder.constant(1);
  const ends = nodes.map((node) => lowering.value(node));
  const [first, final, step] = ends.length === 1 ? [one, ends[0]] : ends;

  /** In doubles, where nothing fails, the range is empty. */
  function refuseStep(): Value {
    scope.demand(
      builder,
      lowering.nothing(),
      () => new UMathError('DOMAIN', 'The step of a range cannot be zero.'),
      at,
    );
    return builder.constant(-1);
  }

  function lastOfRange(): Value {
    const span = apply('subtract', final, first);
    const steps = step
      ? builder.choose(apply('equal', step, builder.constant(0)), refuseStep, () => apply('divide', span, step))
      : span;
    return apply('floor', scope.precision() === 53 ? apply('add', steps, builder.constant(MACHINE_SLACK)) : steps);
  }
  const inRange = (index: Value): Value => apply('add', first, step ? apply('multiply', index, step) : index);
  if (ends.length > 1 || !scope.hasLists) return { last: lastOfRange(), valueAt: inRange, at };

  const isList = apply('hasList', final);
  const lastOfList = (): Value => apply('subtract', apply('length', final), one);
  const size = (): Value => apply('subtract', apply('floor', apply('total', final)), one);
  return {
    at,
    last: builder.choose(isList, lastOfList, size),
    valueAt: (index) =>
      builder.choose(
        isList,
        () => apply('partOrSelf', final, index),
        () => inRange(index),
      ),
  };
}

/** Runs `body` with each index from 0 to `last`. */
export function countTo(lowering: Lowering, last: Value, at: number, body: (index: Value) => void): void {
  const { builder } = lowering;
  const counter = builder.local(builder.constant(0));

  builder.loop(
    () => builder.apply('lessEqual', [builder.read(counter), last], at),
    () => {
      const index = builder.read(counter);
      body(index);
      builder.write(counter, builder.apply('add', [index, builder.constant(1)], at));
    },
    at,
  );
}

/** Runs `body` with the range's variable at each of its values. */
export function iterate(lowering: Lowering, { variable, last, valueAt, at }: Range, body: () => void): void {
  if (!variable) {
    countTo(lowering, last, at, body);
    return;
  }

  lowering.withVariable(variable, (set) => {
    countTo(lowering, last, at, (index) => {
      set(valueAt(index));
      body();
    });
    return lowering.nothing();
  });
}

/** Nested loops, the first range outermost. A range may use the variables of those before it. */
export function iterateAll(lowering: Lowering, ranges: readonly Node[], body: () => void): void {
  if (ranges.length === 0) body();
  else iterate(lowering, readRange(lowering, ranges[0]), () => iterateAll(lowering, ranges.slice(1), body));
}

/** The list of what `fill` appends. `count` is checked against the limit before any work is done. */
export function collect(
  lowering: Lowering,
  count: Value,
  at: number,
  fill: (append: (item: Value) => void) => void,
): Value {
  const { builder, scope } = lowering;
  const limit = builder.constant((scope.limits ?? LIMITS).listLength);
  const list = builder.local(builder.apply('startList', [count, limit], at));

  fill((item) => builder.write(list, builder.apply('append', [builder.read(list), item], at)));
  return builder.read(list);
}
