/** A plot as JSON text: its call, and the part of the calculator's state that the call can reach. */
import type { Machine } from '../../../compiler/domains/machine/representation.ts';
import { List } from '../../../runtime/list.ts';
import { type Formula, probeOf } from '../../../runtime/mesh/formula.ts';
import type { Slider } from '../../../runtime/mesh/mesh.ts';
import type { CalculatorOptions } from '../../dialect.ts';
import type { Limits } from '../../limits.ts';
import type { Language } from '../language.ts';
import type { Call, Define, Node } from '../tree.ts';
import { compileOver, complexParts, defineBody, reachOf } from './body.ts';
import type { Datum, Studio } from './studio.ts';

const MOST_SENT = 200_000;

export interface Recipe {
  readonly call: Call;
  readonly sliders: readonly Slider[];
  readonly functions: readonly Define[];
  readonly variables: readonly (readonly [name: string, datum: Datum])[];
  readonly outputs: readonly Datum[];
  readonly base: number;
  readonly polygons: number | undefined;
  readonly limits: Limits;
}

export function gatherRecipe(call: Call, sliders: readonly Slider[], studio: Studio): Recipe {
  const { functions, survey, readsOutputs } = reachOf(call, studio.functions);
  const variables = [...new Set([...survey.free.keys(), ...survey.assigned])].flatMap((name) => {
    const datum = studio.variable(name);
    return datum ? [[name, datum] as const] : [];
  });

  const { base, limits, options } = studio;
  const outputs = readsOutputs ? studio.outputs() : [];
  return { call, sliders, functions, variables, outputs, base, polygons: options.polygons, limits };
}

/** JSON has no lists of ours, no infinite numbers and no negative zero. */
function encode(_key: string, value: unknown): unknown {
  if (value instanceof List) return { elements: value.items };
  if (Object.is(value, -0)) return { double: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { double: String(value) } : value;
}

export function writeRecipe(recipe: Recipe, { name }: Language): string {
  return JSON.stringify([name, JSON.stringify(recipe, encode)]);
}

/** A plot as it is being drawn, for another thread. Copying a very long list would cost more than that thread gains. */
export function currentRecipe(call: Call, studio: Studio): string | undefined {
  const sliders = studio.sliders.map((name, at) => ({ name, min: 0, max: 0, value: studio.knobs[at] }));
  const recipe = gatherRecipe(call, sliders, studio);
  const data = [...recipe.variables.map(([, datum]) => datum), ...recipe.outputs];
  const size = data.reduce((sum, { value }) => sum + (value instanceof List ? value.items.length : 1), 0);
  return size > MOST_SENT ? undefined : writeRecipe(recipe, studio.language);
}

export function readRecipe(text: string, languages: readonly Language[]): [Recipe, Language] {
  const [dialect, content] = JSON.parse(text) as string[];
  const language = languages.find(({ name }) => name === dialect) as Language;

  function decode(_key: string, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if ('elements' in value) return new List(value.elements as Machine[]);
    if ('double' in value) return Number(value.double);

    // The names that a call binds must be the very nodes among its operands.
    const call = value as Call;
    if (call.kind === 'call' && call.binds) call.binds = language.builtIns.get(call.name)?.binds?.(call.operands);
    return value;
  }
  return [JSON.parse(content, decode), language];
}

/** The numbers of its ranges may depend on the sliders, so they are compiled too. */
export function studioOfRecipe(recipe: Recipe, language: Language, options: CalculatorOptions): Studio {
  const variables = new Map(recipe.variables);
  const numbers = new Map<Node, Formula>();

  function compileNumber(node: Node): Formula {
    const body = defineBody(node, [], studio);
    return compileOver(1, studio, (builder, [, ...sliders]) =>
      complexParts(builder, body.lower(builder, sliders)[0], body, node.at),
    );
  }

  const studio: Studio = {
    language,
    functions: new Map(recipe.functions.map((node) => [node.name, node])),
    variables: [...variables.keys()],
    base: recipe.base,
    options: { ...options, polygons: recipe.polygons },
    limits: recipe.limits,
    sliders: recipe.sliders.map(({ name }) => name),
    knobs: Float64Array.of(...recipe.sliders.map(({ value }) => value), 0),
    variable: (name) => variables.get(name),
    outputs: () => recipe.outputs,
    number(node) {
      if (!numbers.has(node)) numbers.set(node, compileNumber(node));
      const [re, im] = probeOf((numbers.get(node) as Formula).values, 2)([0]);
      return { re, im: Number.isNaN(re) ? 0 : im };
    },
  };
  return studio;
}
