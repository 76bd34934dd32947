/** The plots, as built-ins. In: a call at the top level. Out: a mesh. */
import { compileFormula } from '../../../compiler/sampling/index.ts';
import { meter, poll } from '../../../runtime/budget.ts';
import { UMathError } from '../../../runtime/error.ts';
import { meshContour } from '../../../runtime/mesh/contour/index.ts';
import { meshParametric } from '../../../runtime/mesh/parametric/index.ts';
import type { BuiltIn } from '../language.ts';
import { defineBody } from './body.ts';
import { type Ending, FIELD, POINT } from './endings.ts';
import { type GridKind, readIterators } from './iterators.ts';

interface PlotKind extends GridKind {
  readonly name: string;
  readonly usage: string[];
  readonly help: string;
  readonly variables: number;
  readonly ending: Ending;
  readonly mesh: typeof meshContour;
}

function rowOf(kind: PlotKind): BuiltIn {
  const { name, usage, help, variables, ending, mesh } = kind;
  const misplaced = (at: number): UMathError =>
    new UMathError('SYNTAX', `${name} must be a statement of its own, not a part of an expression or a function.`, at);

  const draw: BuiltIn['draw'] = (call, context) => {
    const { options, limits } = context;
    const [body, ...lists] = call.operands;
    const iterators = readIterators(lists, kind, context);
    meter.site = call.at;
    const formula = compileFormula(defineBody(body, iterators, ending, context), options);

    let percent = -1;
    function progress(share: number): void {
      meter.site = call.at;
      poll();
      if (Math.floor(100 * share) > percent) options.onProgress?.(share);
      percent = Math.floor(100 * share);
    }

    const plot = mesh(formula, iterators, { mostTriangles: limits.triangles, progress });
    options.onProgress?.(1);
    return plot;
  };

  return {
    name,
    arity: [variables + 1, variables + 1],
    usage,
    help,
    lower: ({ scope, builder }, _operands, at) => scope.fail(builder, () => misplaced(at), at),
    draw,
  };
}

export const PLOTS: readonly BuiltIn[] = [
  rowOf({
    name: 'ParametricPlot3D',
    usage: [
      'ParametricPlot3D[{x, y, z}, {u, min, max}, {v, min, max}]',
      'ParametricPlot3D[{x, y, z}, {u, min, max, divisions}, {v, min, max, divisions}]',
    ],
    help: 'Draws the surface that the point {x, y, z} covers as u and v run through their ranges.',
    variables: 2,
    ending: POINT,
    limit: 'parametricDivisions',
    largest: 1e300,
    density: 2,
    mesh: meshParametric,
  }),
  rowOf({
    name: 'ContourPlot3D',
    usage: [
      'ContourPlot3D[f, {x, min, max}, {y, min, max}, {z, min, max}]',
      'ContourPlot3D[lhs == rhs, {x, min, max, divisions}, …]',
    ],
    help: 'Draws the surface on which f changes sign, or on which the equation holds.',
    variables: 3,
    ending: FIELD,
    limit: 'contourDivisions',
    largest: 1e38,
    density: 8,
    mesh: meshContour,
  }),
];
