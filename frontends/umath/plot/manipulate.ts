/** `Manipulate`: a plot that is compiled once, with its sliders as parameters, and drawn for any of their values. */
import { withBudget } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Plot, Slider } from '../../../runtime/mesh/mesh.ts';
import { describe, toUMathError } from '../../boundary.ts';
import type { CalculatorOptions } from '../../dialect.ts';
import { shortened } from '../../suggest.ts';
import type { Language } from '../language.ts';
import type { Call, Node } from '../tree.ts';
import { axisBetween, readVariable, realEnds, spelt } from './iterators.ts';
import { KINDS, type PlotKind } from './kinds.ts';
import { gatherRecipe, type Recipe, readRecipe, studioOfRecipe, writeRecipe } from './recipe.ts';
import { perform, type Studio } from './studio.ts';

type Redraw = NonNullable<Plot['redraw']>;

function readSlider(list: Node, taken: Set<string>, studio: Studio): Slider {
  const { language } = studio;
  const [head, first, last, stride] = list.kind === 'list' && list.items.length <= 4 ? list.items : [];
  if (!last || (head.kind === 'list' && head.items.length !== 2)) {
    const forms = ['a, min, max', 'a, min, max, step', `${spelt('a, initial', language)}, min, max`];
    const [plain, stepped, started] = forms.map((form) => spelt(form, language));
    throw new UMathError('ARGUMENTS', `A slider is written ${plain}, ${stepped} or ${started}.`, list.at);
  }

  const [variable, initial] = head.kind === 'list' ? head.items : [head];
  const name = readVariable(variable, taken, language);
  const ends = realEnds(name, [first, last], 1e300, studio);
  const [min, max] = axisBetween(name, ends, last.at);

  function read(node: Node, holds: (value: number) => boolean, subject: string, demand: string): number {
    const { re, im } = studio.number(node);
    if (im === 0 && holds(re)) return re;
    throw new UMathError('DOMAIN', `The ${subject} of ${shortened(name)} must be ${demand}.`, node.at);
  }

  const isInside = (value: number): boolean => value >= min && value <= max;
  const fits = (step: number): boolean => step > 0 && step <= (max - min) * (1 + 1e-9);
  const value = initial ? read(initial, isInside, 'initial value', 'within its range') : ends[0];
  if (!stride) return { name, min, max, value };
  return { name, min, max, step: read(stride, fits, 'step', 'positive, and no longer than its range'), value };
}

/** A slider that is not named keeps the value that it has. */
function withValues(sliders: readonly Slider[], values: Parameters<Redraw>[0]): Slider[] {
  if (typeof values !== 'object' || values === null) {
    throw new UMathError('ARGUMENTS', `The sliders' values must be an object, not ${describe(values)}.`);
  }

  const given = new Map(Object.entries(values));
  for (const [name, value] of given) {
    const shown = shortened(name);
    if (!sliders.some((slider) => slider.name === name))
      throw new UMathError('ARGUMENTS', `There is no slider ${shown}.`);
    if (!Number.isFinite(value)) throw new UMathError('ARGUMENTS', `The value of ${shown} must be a finite number.`);
  }
  return sliders.map((slider) => ({ ...slider, value: given.get(slider.name) ?? slider.value }));
}

/** Compiles a recipe, and returns the function that draws it. */
function compileRecipe(recipe: Recipe, language: Language, options: CalculatorOptions): (sliders: Slider[]) => Plot {
  const { call } = recipe;
  const studio = studioOfRecipe(recipe, language, options);
  const text = writeRecipe(recipe, language);
  const draw = (KINDS.find(({ name }) => name === call.name) as PlotKind).prepare(call, studio);

  return function drawWith(sliders) {
    studio.knobs.set(sliders.map(({ value }) => value));
    const plot: Plot = { ...perform(draw, call.at, studio), sliders, recipe: text };
    const redraw: Redraw = (values) => guarded(options, () => drawWith(withValues(sliders, values)));

    // What is not enumerable is left out of a copy, so the plot can still be sent to another thread.
    return Object.defineProperty(plot, 'redraw', { value: redraw });
  };
}

function guarded(options: CalculatorOptions, work: () => Plot): Plot {
  try {
    return withBudget(options, work);
  } catch (thrown) {
    throw toUMathError(thrown);
  }
}

export function manipulate({ operands: [call, ...lists] }: Call, studio: Studio): Plot {
  if (call.kind !== 'call' || !KINDS.some(({ name }) => name === call.name)) {
    const names = KINDS.map(({ name }) => (studio.language.name === 'umath' ? name : name.toLowerCase()));
    throw new UMathError('ARGUMENTS', `Sliders need a plot to move: one of ${names.join(', ')}.`, call.at);
  }

  const taken = new Set<string>();
  const sliders = lists.map((list) => readSlider(list, taken, studio));
  return compileRecipe(gatherRecipe(call, sliders, studio), studio.language, studio.options)(sliders);
}

/** The `redraw` of a plot that was made elsewhere. It compiles at its first call. */
export function reopen(text: string, languages: readonly Language[], options: CalculatorOptions): Redraw {
  const [recipe, language] = readRecipe(text, languages);
  let draw: ReturnType<typeof compileRecipe> | undefined;

  return (values) =>
    guarded(options, () => {
      draw ??= compileRecipe(recipe, language, options);
      return draw(withValues(recipe.sliders, values));
    });
}
