/** A plot with sliders as JSON text: its call, and the part of the calculator's state that the call can reach. */
import type { Machine } from '../../../compiler/domains/machine/representation.ts';
import { List } from '../../../runtime/list.ts';
import type { Slider } from '../../../runtime/mesh/mesh.ts';
import type { Limits } from '../../limits.ts';
import type { Language } from '../language.ts';
import type { Call, Define } from '../tree.ts';
import { reachOf } from './body.ts';
import type { Datum, Studio } from './studio.ts';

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

/** JSON has no lists of ours, and no infinite numbers. */
function encode(_key: string, value: unknown): unknown {
  if (value instanceof List) return { elements: value.items };
  return typeof value === 'number' && !Number.isFinite(value) ? { double: String(value) } : value;
}

export function writeRecipe(recipe: Recipe, { name }: Language): string {
  return JSON.stringify([name, JSON.stringify(recipe, encode)]);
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
