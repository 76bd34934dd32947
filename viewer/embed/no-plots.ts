/** Takes the place of the plots' rows in the smallest bundle, which leaves the meshers out with the viewer. */
import type { BuiltIn } from '../../frontends/umath/language.ts';
import { UMathError } from '../../runtime/error.ts';

const NAMES = ['Plot', 'Plot3D', 'ComplexPlot', 'ParametricPlot3D', 'ContourPlot3D', 'Manipulate'];

export const PLOTS: readonly BuiltIn[] = NAMES.map((name) => {
  const help = `This bundle cannot draw. For ${name}, load umath-3d in its place, or use <umath-plot>.`;
  const refuse = (at: number): never => {
    throw new UMathError('UNDEFINED', help, at);
  };

  return {
    name,
    help,
    arity: [0, Number.POSITIVE_INFINITY],
    usage: [`${name}[…]`],
    lower: (_lowering, _operands, at) => refuse(at),
    draw: ({ at }) => refuse(at),
  };
});
