/** From ranges to IR: the evaluation of their terms, and the loops of the iterative functions. */
import type { Value } from '../../compiler/index.ts';
import type { Fold } from './built-ins.ts';
import { isNumeric } from './expressions.ts';
import type { Lowering } from './lower.ts';
import { STRETCH_SIZE } from './ranges.ts';
import { noValue } from './replies.ts';
import type { Iteration, Range, RangeItem } from './tree.ts';

/** Lowers the work for one value of a range, and gives whether to go on. */
type Visit = (value: Value) => Value;

/** The terms of the usual range, a(b)c. */
function lowerUsual(lowering: Lowering, range: Range): Value[] | undefined {
  const [item] = range;
  if (range.length > 1 || item.kind !== 'progression' || item.legs.length !== 1) return undefined;
  return [item.first, item.legs[0].step, item.legs[0].end].map((term) => lowering.number(term));
}

/** Evaluates all the terms, and gives the `Stretches`. */
export function lowerStretches(lowering: Lowering, range: Range): Value {
  const usual = lowerUsual(lowering, range);
  if (usual) return lowering.host('oneStretch', ...usual);

  const stretches = lowering.host('newList');

  function add(item: RangeItem): Value {
    if (item.kind === 'either') {
      return lowering.builder.choose(
        lowering.takesOperands(item.letter),
        () => add(item.indexed),
        () => add(item.plain),
      );
    }

    const { first, legs } = item;
    lowering.host('addValue', stretches, legs.length > 0 ? lowering.number(first) : lowering.scalar(first));
    for (const { step, end } of legs) lowering.host('addLeg', stretches, lowering.number(step), lowering.number(end));
    return stretches;
  }

  for (const item of range) add(item);
  return stretches;
}

/** Gives whether to go on after the stretch. */
function walkStretch(lowering: Lowering, [first, step, end]: readonly Value[], visit: Visit): Value {
  const { builder } = lowering;
  const current = builder.local(first);
  const goesOn = builder.local(lowering.constant(true));

  builder.loop(
    () => {
      builder.write(goesOn, visit(builder.read(current)));
      return lowering.when(builder.read(goesOn), () => lowering.apply('notEqual', builder.read(current), end));
    },
    () => builder.write(current, lowering.apply('advance', builder.read(current), step, end)),
    lowering.at,
  );
  return builder.read(goesOn);
}

function walkRange(lowering: Lowering, range: Range, visit: Visit): void {
  const { builder } = lowering;

  // The usual range needs no list.
  const usual = lowerUsual(lowering, range);
  if (usual) {
    const [first, step, end] = usual;
    walkStretch(lowering, [first, lowering.apply('checkStep', first, step, end), end], visit);
    return;
  }

  const stretches = lowerStretches(lowering, range);
  const length = lowering.host('listLength', stretches);
  const hold = (count: Value): Value => lowering.host('holdTerms', lowering.constant(lowering.workspace), count);
  hold(length);

  const allNumbers = range.every((each) => each.kind === 'progression' && (each.legs[0] || isNumeric(each.first)));
  const position = builder.local(lowering.constant(0));
  const term = (offset: number): Value =>
    lowering.host(allNumbers ? 'numberAt' : 'scalarAt', stretches, builder.read(position), lowering.constant(offset));

  builder.loop(
    () => lowering.apply('less', builder.read(position), length),
    () => {
      const goesOn = walkStretch(lowering, [term(0), term(1), term(2)], visit);
      const next = (): Value => lowering.apply('add', builder.read(position), lowering.constant(STRETCH_SIZE));
      builder.write(position, lowering.when(goesOn, next, length));
    },
    lowering.at,
  );
  hold(lowering.apply('negate', length));
}

export function lowerIteration(lowering: Lowering, { builtIn, letter, range, body, text }: Iteration): Value {
  const { builder } = lowering;
  const { operation, initial, finds } = builtIn.fold as Fold;
  const total = builder.local(lowering.constant(initial));
  const last = builder.local(lowering.placeholder());

  walkRange(lowering, range, (value) => {
    const inner = lowering.hiding(letter, value);
    if (operation) {
      builder.write(total, lowering.apply(operation, builder.read(total), inner.number(body)));
      return lowering.constant(true);
    }

    const holds = inner.truth(body);
    builder.write(total, holds);
    if (finds) builder.write(last, value);
    return initial ? holds : lowering.apply('not', holds);
  });
  if (!finds) return builder.read(total);

  lowering.when(lowering.apply('not', builder.read(total)), () => lowering.fail(() => noValue(text)));
  return builder.read(last);
}
