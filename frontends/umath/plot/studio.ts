/** What a plot is drawn from: the calculator's state in doubles, and the values of any sliders. */
import { type ComplexNumber, type Machine, pack } from '../../../compiler/domains/machine/representation.ts';
import { callHost, meter, poll } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import { type Extended, isInteger, toDoubles } from '../../../runtime/extended/index.ts';
import { List } from '../../../runtime/list.ts';
import { INTEGER_KIND, REAL_KIND, TRUTH_KIND } from '../../../runtime/machine/kinds.ts';
import type { Crew } from '../../../runtime/mesh/contour/crew.ts';
import type { Job } from '../../../runtime/mesh/formula.ts';
import type { Plot } from '../../../runtime/mesh/mesh.ts';
import type { CalculatorOptions } from '../../dialect.ts';
import type { Limits } from '../../limits.ts';
import type { Globals } from '../globals.ts';
import type { Language, PlotContext } from '../language.ts';
import type { Call, Define, Node } from '../tree.ts';

/** The options of a calculator in the command or in one of our workers. */
export interface HostOptions extends CalculatorOptions {
  crew?: Crew | undefined;
}

export interface Datum {
  readonly value: Machine | List<Machine>;
  /** What the value stands for, or each of its elements. */
  readonly kind: number | List<number>;
}

/** A calculator's definitions and values, as code in doubles sees them. */
export interface State {
  readonly language: Language;
  readonly functions: ReadonlyMap<string, Define>;
  /** The names of the variables that have values. */
  readonly variables: readonly string[];
  readonly base: number;
  readonly limits: Limits;
  readonly sliders: readonly string[];
  /** See `MachineScope`. */
  readonly inDoubt?: 'trim';
  variable(name: string): Datum | undefined;
  outputs(): readonly Datum[];
}

export interface Studio extends State {
  readonly options: HostOptions;
  /** The value of each slider, and then which element of a list is being drawn. */
  readonly knobs: Float64Array;
  /** The value of a part of a range. */
  number(node: Node): ComplexNumber;
}

/** Compiles a plot, and returns the function that draws it with the knobs as they then are. */
export type Prepare = (call: Call, studio: Studio) => (job: Job) => Plot;

function toMachine(value: Extended): Machine {
  if (typeof value === 'boolean') return value;

  const { re, im } = toDoubles(value);
  return pack(re, im);
}

function kindOf(value: Extended): number {
  if (typeof value === 'boolean') return TRUTH_KIND;
  return isInteger(value) ? INTEGER_KIND : REAL_KIND;
}

function datumOf(value: Extended | List): Datum {
  if (!(value instanceof List)) return { value: toMachine(value), kind: kindOf(value) };

  const items = value.items as Extended[];
  return { value: new List(items.map(toMachine)), kind: new List(items.map(kindOf)) };
}

export function stateOf(globals: Globals, base: number): State {
  const data = new Map<string, Datum>();

  return {
    language: globals.language,
    functions: new Map([...globals.functions].map(([name, { node }]) => [name, node])),
    variables: globals.names().variables,
    base,
    limits: globals.limits,
    sliders: [],
    variable(name) {
      const value = (globals.cells.get(name)?.value ?? null) as Extended | null;
      if (value !== null && !data.has(name)) data.set(name, datumOf(value));
      return data.get(name);
    },
    outputs: () => globals.outputs.map(datumOf),
  };
}

/** The numbers of its ranges are evaluated as any other input is. */
export function studioOf({ globals, statement, options, evaluate }: PlotContext): Studio {
  return {
    ...stateOf(globals, statement.base),
    options,
    knobs: new Float64Array(1),
    number(node) {
      const value = evaluate(node);
      if (value instanceof List) throw new UMathError('DOMAIN', 'This must be a number, not a list.', node.at);
      return toDoubles(value);
    },
  };
}

/** Draws a plot, with reports of its progress. An error without a place of its own is put at the call. */
export function perform(draw: ReturnType<Prepare>, at: number, { options, limits }: Studio): Plot {
  const report = (share: number): void => callHost('onProgress', () => options.onProgress?.(share));
  let percent = -1;

  function progress(share: number): void {
    meter.site = at;
    poll();
    if (Math.floor(100 * share) > percent) report(share);
    percent = Math.floor(100 * share);
  }

  meter.site = at;
  const plot = draw({ mostTriangles: limits.triangles, progress });
  report(1);
  return plot;
}

/** The share of a job that one of several equal parts has. */
export function partOf(job: Job, index: number, count: number): Job {
  return { ...job, progress: (share) => job.progress((index + share) / count) };
}
