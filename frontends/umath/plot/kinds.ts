/** The kinds of plot, by name. */
import { prepareComplex, prepareCurves } from './flat.ts';
import type { Prepare } from './studio.ts';
import { prepareContour, prepareGraphs, prepareParametric } from './surfaces.ts';

export interface PlotKind {
  readonly name: string;
  readonly arity: readonly [least: number, most: number];
  readonly usage: readonly string[];
  readonly help: string;
  readonly prepare: Prepare;
}

export const KINDS: readonly PlotKind[] = [
  {
    name: 'Plot',
    arity: [2, 3],
    usage: ['Plot[f, {x, min, max}]', 'Plot[{f, g, …}, {x, min, max}]', 'Plot[f, {x, min, max}, {low, high}]'],
    help: 'Draws the graph of a formula, or of each in a list.',
    prepare: prepareCurves,
  },
  {
    name: 'Plot3D',
    arity: [3, 3],
    usage: ['Plot3D[f, {x, min, max}, {y, min, max}]', 'Plot3D[{f, g, …}, {x, min, max, divisions}, …]'],
    help: 'Draws the surface whose height over each point is f.',
    prepare: prepareGraphs,
  },
  {
    name: 'ComplexPlot',
    arity: [2, 2],
    usage: ['ComplexPlot[f, {z, -2 - 2 I, 2 + 2 I}]', 'ComplexPlot[f, {z, corner, corner, divisions}]'],
    help: 'Colours a rectangle of the complex plane by the argument of f, and shades it by the modulus.',
    prepare: prepareComplex,
  },
  {
    name: 'ParametricPlot3D',
    arity: [3, 3],
    usage: [
      'ParametricPlot3D[{x, y, z}, {u, min, max}, {v, min, max}]',
      'ParametricPlot3D[{x, y, z}, {u, min, max, divisions}, {v, min, max, divisions}]',
    ],
    help: 'Draws the surface that the point {x, y, z} covers as u and v run through their ranges.',
    prepare: prepareParametric,
  },
  {
    name: 'ContourPlot3D',
    arity: [4, 4],
    usage: [
      'ContourPlot3D[f, {x, min, max}, {y, min, max}, {z, min, max}]',
      'ContourPlot3D[lhs == rhs, {x, min, max, divisions}, …]',
    ],
    help: 'Draws the surface on which f changes sign, or on which the equation holds.',
    prepare: prepareContour,
  },
];
