/** The plots, as built-ins. In: a call at the top level. Out: a mesh, curves, or a grid of complex values. */
import { meter } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import type { Plot } from '../../../runtime/mesh/mesh.ts';
import type { BuiltIn } from '../language.ts';
import type { Call } from '../tree.ts';
import { KINDS, type PlotKind } from './kinds.ts';
import { manipulate } from './manipulate.ts';
import { perform, type Studio, studioOf } from './studio.ts';

const MOST_SLIDERS = 12;

function rowOf(
  { name, arity, usage, help }: Omit<PlotKind, 'prepare'>,
  draw: (call: Call, studio: Studio) => Plot,
): BuiltIn {
  const misplaced = (at: number): UMathError =>
    new UMathError('SYNTAX', `${name} must be a statement of its own, not a part of an expression or a function.`, at);

  return {
    name,
    arity,
    usage,
    help,
    lower: ({ scope, builder }, _operands, at) => scope.fail(builder, () => misplaced(at), at),
    draw(call, context) {
      meter.site = call.at;
      return draw(call, studioOf(context));
    },
  };
}

export const PLOTS: readonly BuiltIn[] = [
  ...KINDS.map((kind) => rowOf(kind, (call, studio) => perform(kind.prepare(call, studio), call.at, studio))),
  rowOf(
    {
      name: 'Manipulate',
      arity: [2, MOST_SLIDERS + 1],
      usage: [
        'Manipulate[plot, {a, min, max}, …]',
        'Manipulate[plot, {a, min, max, step}]',
        'Manipulate[plot, {{a, initial}, min, max}]',
      ],
      help: 'Draws a plot with a slider for each of the variables.',
    },
    manipulate,
  ),
];
