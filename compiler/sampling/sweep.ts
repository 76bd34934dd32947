/**
 * Frames a graph in the loops over one plane of a grid. Each stage but the last fills a table, once for each value of
 * its axes; those that do not depend on z do so on the first call only. A stage is a function of its own, so that V8
 * does not optimise one loop together with another that has not run yet.
 */
import type { Expression, Identifier, Statement } from 'estree';
import { spend } from '../../runtime/budget.ts';
import type { Room, Sweep } from '../../runtime/mesh/formula.ts';
import { REAL, TRUTH } from '../domains/kinds.ts';
import { asDouble, numericParts, ZERO } from '../domains/machine/representation.ts';
import { BAIL, Module } from '../emit/module.ts';
import * as js from '../emit/syntax.ts';
import { Inference } from '../infer.ts';
import { forEachInstruction, type Graph, type Value } from '../ir.ts';
import type { Program } from '../program.ts';
import { entry, type Layout, OUTPUT } from './layouts.ts';
import { callsBoundsOften, nativeSweep, type Stages } from './native.ts';
import { LONGEST_KEPT, sharingCode } from './recent.ts';
import { LAST, planStages, X, Y, Z } from './stages.ts';

export interface Sampling {
  readonly name: string;
  readonly program: Program;
  readonly graph: Graph;
  /** Whether bailing out means that a sample has no value. Otherwise the sweep throws `BAIL`. */
  readonly isFinal: boolean;
  /** The values of the parameters that come after those with axes. */
  readonly knobs: Float64Array;
  readonly layout: Layout;
}

/** Starts a sweep over these values of the parameters, with tables of its own. */
export type Sweeper = (coordinates: readonly Float64Array[], room?: Room) => Sweep<unknown>;

const [i, j, k, spans, span, end, sample, thrown] = 'i j k spans span end sample thrown'.split(' ').map(js.name);

const ARITHMETIC = ['plus', 'negate', 'add', 'subtract', 'multiply', 'divide'];
/** With more than this, one row of samples could overrun a time limit. */
const MOST_CALLS = 32;

const plus = (a: Expression, b: number): Expression => (b === 0 ? a : js.binary(a, '+', js.number(b)));
const times = (a: Expression, b: number): Expression => (b === 1 ? a : js.binary(a, '*', js.number(b)));
const throws = (argument: Expression): Statement => ({ type: 'ThrowStatement', argument });

function count(index: Identifier, from: Expression, to: Expression, body: Statement[], step = 1): Statement {
  const [init, update] = [js.declare('let', [[index, from]]), js.assignment(index, js.number(step), '+=')];
  return { type: 'ForStatement', init, test: js.binary(index, '<', to), update, body: js.block(body) };
}

/** A value counts as real when its imaginary part is only rounding error, as that of -i·ln(ix + √(1 − x²)) is. */
function realPart([re, im]: readonly Expression[]): Expression {
  if (im === ZERO) return re;

  const error = times(plus(js.math('abs', re), 1), 1e-12);
  return js.choice(js.binary(js.math('abs', im), '<', error), re, js.NAN);
}

/** The operations that may take much longer than a product. */
export function countCalls({ body }: Graph): number {
  let calls = 0;
  forEachInstruction(body, (instruction) => {
    calls += +(instruction.kind === 'apply' && !ARITHMETIC.includes(instruction.name));
  });
  return calls;
}

export function frameAsSweep(
  { name, program, graph, isFinal, knobs, layout }: Sampling,
  axes: readonly number[],
  sizes: readonly number[],
): Sweeper {
  const reals = graph.parameters.map(() => REAL);
  const root = new Inference(program).ofRoot(name, graph, reals);
  const plan = planStages(root, axes, sizes);
  const { stages, axesOf } = plan;

  const rowIn = (set: number): Expression =>
    [ZERO, i, j, sizes[1] === 1 ? i : js.binary(times(j, sizes[0]), '+', i)][set & (X | Y)];
  const noValue = layout.noValue(graph.results.length, rowIn(LAST));

  const module = new Module(program);
  const signal = (): Expression => module.links.link(BAIL, 'bail');
  const emitter = module.open(root, () => (isFinal ? [...noValue, js.continues(sample)] : [throws(signal())]));
  const { writer } = emitter;

  const coordinates = axes.map((_, index) => js.name(`coordinates${index}`));
  const tables = stages.map((_, set) => js.name(`table${set}`));

  /** The statements that bring each parameter or tabulated value back into its variables. */
  const loads = new Map<Value, Statement[]>();
  for (const [index, parameter] of graph.parameters.entries()) {
    const parts = writer.allocate(1);
    emitter.bind(parameter, parts);
    const value =
      index < axes.length
        ? js.element(coordinates[index], [i, j, k][axes[index]])
        : js.element(writer.link(knobs, 'knobs'), js.number(index - axes.length));
    loads.set(parameter, [js.set(parts[0], value)]);
  }

  function tabulate(set: number): void {
    const { exports, columns } = stages[set];
    const table = tables[set];
    let column = 0;

    for (const value of exports) {
      const { type, parts } = emitter.operand(value);
      const reloads = parts.map((part) => {
        const kept = entry(table, rowIn(set), columns, column++);
        writer.set(kept, asDouble(part, type));
        return js.set(part as Identifier, type === TRUTH ? js.binary(kept, '>', ZERO) : kept);
      });
      loads.set(value, reloads);
    }
  }

  const realResult = (result: Value): Expression => realPart(numericParts(writer, emitter.operand(result)));

  /** A function that is called gives a sample up by throwing. */
  function catchingBail(body: Statement[]): Statement[] {
    const handling = [js.when(js.binary(thrown, '!==', signal()), [throws(thrown)]), ...noValue];
    const handler = { type: 'CatchClause', param: thrown, body: js.block(handling) } as const;
    return [{ type: 'TryStatement', block: js.block(body), handler }];
  }

  // Quick samples are charged for a run at a time.
  const isSlow = graph.footprint.loops || graph.footprint.size > 1000 || countCalls(graph) > MOST_CALLS;
  const charge = (samples: Expression): Statement =>
    js.run(js.call(writer.link(spend, 'spend'), plus(times(samples, 1 + (graph.footprint.size >> 3)), 1)));

  function emitStage(set: number): Statement[] {
    const { block, imports } = stages[set];
    if (block.length === 0 && set !== LAST) return [];

    const loadsWithin = (loop: number): Statement[] =>
      [...imports].flatMap((value) => {
        const own = axesOf.get(value) as number;
        return (own & X || own & Y) === loop ? (loads.get(value) as Statement[]) : [];
      });
    const perSample = emitter.repeated(() => {
      if (isSlow) emitter.emitEntryPoll();
      emitter.emitBody(block);
      if (set !== LAST) tabulate(set);
      else writer.emit(...layout.store(graph.results.map(realResult), rowIn(LAST)));
    });
    const inner = [...loadsWithin(X), ...(isFinal && module.hasCalls ? catchingBail(perSample) : perSample)];

    if (set !== LAST) {
      const row = [
        ...loadsWithin(Y),
        ...(set & X ? [charge(js.number(sizes[0])), count(i, ZERO, js.number(sizes[0]), inner)] : inner),
      ];
      return [...loadsWithin(0), ...(set & Y ? [count(j, ZERO, js.number(sizes[1]), row)] : row)];
    }

    const [row, from, to] = [0, 1, 2].map((offset) => js.element(spans, plus(span, offset)));
    const perSpan: Statement[] = [
      js.declare('const', [
        [j, row],
        [end, to],
      ]),
      charge(js.binary(end, '-', from)),
      ...loadsWithin(Y),
      { type: 'LabeledStatement', label: sample, body: count(i, from, end, inner) },
    ];
    return layout.around([...loadsWithin(0), count(span, ZERO, js.member(spans, 'length'), perSpan, 3)]);
  }

  const fuels: (Identifier | undefined)[] = [];
  const codes = stages.map((_, set) => {
    const code = emitStage(set);
    fuels[set] = code.length > 0 ? emitter.polling.fuel : undefined;
    return code;
  });
  const variables = writer.finish();
  const elements = codes.map((code) => js.lambda([k, spans, OUTPUT], code.length > 0 ? [...variables, ...code] : []));
  const factory = js.lambda([...coordinates, ...tables], [js.returns({ type: 'ArrayExpression', elements })]);
  const linked = module.link<(...arrays: Float64Array[]) => Sweep<unknown>[]>(factory);
  let run: typeof linked.run | undefined;

  const tableLengths = stages.map(({ rows, columns }) => rows * columns);
  const arrays = [...coordinates, ...tables];
  const code = { source: linked.source, links: module.links, variables, stages: codes, fuels, arrays, tableLengths };
  const mayBeNative = (): boolean =>
    !module.hasCalls && linked.source.length <= LONGEST_KEPT && !callsBoundsOften(plan);

  function inJavaScript(values: readonly Float64Array[]): Stages {
    run ??= sharingCode(linked);
    const sweeps = run(...values, ...tableLengths.map((length) => new Float64Array(length)));

    return (plane, wanted, results, first) => {
      for (let set = first; set <= LAST; set++) if (codes[set].length > 0) sweeps[set](plane, wanted, results);
    };
  }

  return (values, room) => {
    const runStages = (room && mayBeNative() && nativeSweep(code, values, room)) || inJavaScript(values);
    let first = 0;

    return (plane, wanted, results) => {
      runStages(plane, wanted, results, first);
      first = Z;
    };
  };
}
