/** Lowers sums, products and lists of terms. */
import { NUMBER } from '../../compiler/domains/rational/index.ts';
import type { Definition, Operation, Value } from '../../compiler/index.ts';
import { assign } from '../../runtime/cell.ts';
import { type List, type Real, Watch } from '../../runtime/rational/index.ts';
import type { Lowering } from './lower.ts';
import { type Inputs, inputsOf } from './preview.ts';
import { isSteady } from './steady.ts';
import type { Call, Name, Node } from './tree.ts';
import type { Variable } from './variables.ts';

type Kind = 'sum' | 'product' | 'list';

/** A series of fewer terms is not watched. A watch takes about 5 ns a term, which is as long as a light term does. */
const FEWEST_HEAVY = 32;
const FEWEST_LIGHT = 1e12;

interface Series {
  readonly term: Node;
  readonly counter: Variable;
  readonly first: Value;
  readonly step: Value | undefined;
  readonly at: number;
}

interface Gatherer {
  /** The list or the exact total. */
  readonly store?: Value;
  include(term: Value): void;
  result(): Value;
}

function gatherer(lowering: Lowering, kind: Kind, count: Value, steady: boolean, at: number): Gatherer {
  const { builder } = lowering;
  if (kind === 'list') {
    const store = builder.apply('newList', [count], at);
    return { store, include: (term) => builder.apply('append', [store, term], at), result: () => store };
  }

  if (lowering.arithmetic === 'exact') {
    const store = builder.apply(kind === 'sum' ? 'newSum' : 'newProduct', [steady ? count : builder.constant(0)], at);
    return {
      store,
      include: (term) => builder.apply('include', [store, term], at),
      result: () => builder.apply('total', [store], at),
    };
  }

  const running = builder.local(builder.constant(kind === 'sum' ? 0 : 1));
  const operation = kind === 'sum' ? 'add' : 'multiply';
  return {
    include: (term) => builder.write(running, lowering.apply(operation, [builder.read(running), term], at)),
    result: () => builder.read(running),
  };
}

/** Takes the terms from one index up to another. That of index k has the counter at first + k·step, so no error builds up. */
function takeTerms(lowering: Lowering, series: Series, from: Value, end: Value, include: (term: Value) => void): void {
  const { builder } = lowering;
  const { term, counter, first, step, at } = series;
  const index = builder.local(from);
  lowering.hiding([counter], [counter], () =>
    builder.loop(
      () => builder.apply('less', [builder.read(index), end], at),
      () => {
        const done = builder.read(index);
        const offset = step ? lowering.apply('multiply', [done, step], at) : done;
        builder.write(counter.cell, lowering.toExact(lowering.apply('add', [first, offset], at), at));
        include(lowering.value(term));
        builder.write(index, builder.apply('add', [done, builder.constant(1)], at));
      },
      at,
    ),
  );
}

/** Makes the series' `Watch`. Compiled code may keep variables outside their cells, so it hands over their values. */
function lowerWatch(lowering: Lowering, series: Series, inputs: Inputs | undefined, count: Value, store: Value): Value {
  const { builder, scope, arithmetic } = lowering;
  const { first, step, at } = series;
  const cells = inputs?.used.map(({ cell }) => cell) ?? [];

  const listing: Definition = {
    name: 'terms',
    arity: 4,
    lower(own, [start, stride, from, to]) {
      const apart = lowering.apart(own, arithmetic);
      const list = gatherer(apart, 'list', own.constant(0), false, at);
      takeTerms(apart, { ...series, first: start, step: step && stride }, from, to, list.include);
      return list.result();
    },
  };

  function kernel(length: number, total: unknown, start: Real, stride: Real, ...values: unknown[]): Watch {
    function terms(from: number, many: number): Real[] {
      const held = cells.map(({ value }) => value);
      for (const [index, cell] of cells.entries()) assign(cell, values[index]);
      try {
        return (scope.compiled(listing)(start, stride, from, from + many) as List).items;
      } finally {
        for (const [index, cell] of cells.entries()) assign(cell, held[index]);
      }
    }
    return new Watch(length, total, inputs && { terms, isRandom: inputs.isRandom });
  }

  const operation: Operation = { effect: 'acts', type: () => NUMBER, kernel };
  const values = cells.map((cell) => builder.read(cell));
  return builder.host('newWatch', operation, [count, store, first, step ?? first, ...values], at);
}

/** The terms are counted beforehand. */
export function lowerSeries(lowering: Lowering, { operands, at }: Call, name: Name, kind: Kind): Value {
  const { builder } = lowering;
  const counter = lowering.scope.variables.find(name);
  const first = lowering.value(operands[2]);
  const step = operands.length === 5 ? lowering.value(operands[3]) : undefined;
  const last = lowering.value(operands[operands.length - 1]);
  const series: Series = { term: operands[0], counter, first, step, at };

  // Integer arithmetic would wrap the span, and truncate its quotient.
  const measure = (operation: string, pair: Value[]): Value =>
    lowering.arithmetic === 'int' ? builder.apply(operation, pair, at) : lowering.apply(operation, pair, at);
  const span = measure('subtract', [last, first]);
  if (step) builder.apply('checkedStep', [step], operands[3].at);
  const count = builder.apply('termCount', [lowering.toExact(step ? measure('divide', [span, step]) : span, at)], at);
  const gathered = gatherer(lowering, kind, count, isSteady(series.term, counter, lowering), at);

  const zero = (): Value => builder.constant(0);
  const inputs = inputsOf(series.term, counter, lowering);
  const isHeavy = kind === 'list' || inputs?.isHeavy;
  const isShort = builder.apply('less', [count, builder.constant(isHeavy ? FEWEST_HEAVY : FEWEST_LIGHT)], at);
  const watch = builder.choose(isShort, zero, () =>
    lowerWatch(lowering, series, inputs, count, gathered.store ?? zero()),
  );

  takeTerms(lowering, series, zero(), count, (term) => {
    gathered.include(term);
    builder.choose(isShort, zero, () => builder.apply('tick', [watch], at));
  });
  return gathered.result();
}
