/** Reads a plot's `{x, min, max, divisions}` lists. Their numbers are evaluated as any other input is. */
import { UMathError } from '../../../runtime/error.ts';
import { toDoubles } from '../../../runtime/extended/index.ts';
import type { Range } from '../../../runtime/mesh/formula.ts';
import { grouped } from '../../limits.ts';
import { shortened } from '../../suggest.ts';
import type { PlotContext } from '../language.ts';
import { smallInteger } from '../settings.ts';
import type { Node } from '../tree.ts';

const DEFAULT_POLYGONS = 80_000;

export interface Iterator extends Range {
  readonly name: string;
}

export interface GridKind {
  readonly limit: 'contourDivisions' | 'parametricDivisions';
  /** The greatest size of an end of a range. */
  readonly largest: number;
  /** With n divisions on each axis, a plot has about this many times n² triangles. */
  readonly density: number;
}

export function readIterators(lists: readonly Node[], kind: GridKind, context: PlotContext): Iterator[] {
  const names = new Set<string>();

  return lists.map((list) => {
    if (list.kind !== 'list' || list.items.length < 3 || list.items.length > 4) {
      throw new UMathError('ARGUMENTS', 'A range is written {x, min, max} or {x, min, max, divisions}.', list.at);
    }

    const [variable, first, last, count] = list.items;
    if (variable.kind !== 'name' || !context.globals.language.isVariableName(variable.name)) {
      throw new UMathError('ARGUMENTS', 'A range must start with the name of a variable.', variable.at);
    }

    const { name } = variable;
    const shown = shortened(name);
    if (names.has(name)) throw new UMathError('ARGUMENTS', `${shown} has a range already.`, variable.at);
    names.add(name);

    const [from, to] = [first, last].map((node) => {
      const { re, im } = toDoubles(context.evaluate(node));
      if (im === 0 && Math.abs(re) <= kind.largest) return re;

      const wanted = im === 0 ? `at most ${kind.largest} in size`.replace('+', '') : 'real';
      throw new UMathError('DOMAIN', `The ends of the range of ${shown} must be ${wanted}.`, node.at);
    });
    if (from === to) throw new UMathError('DOMAIN', `The range of ${shown} is empty: its ends are equal.`, last.at);

    return { name, from, to, divisions: count ? readDivisions(count, kind, context) : defaultDivisions(kind, context) };
  });
}

function readDivisions(node: Node, { limit }: GridKind, { evaluate, limits }: PlotContext): number {
  const value = evaluate(node);
  if (toDoubles(value).re > limits[limit]) {
    throw new UMathError('LIMIT', `This is more than the limit of ${grouped(limits[limit])} divisions.`, node.at);
  }

  const divisions = smallInteger(value) ?? 0;
  if (divisions < 1) throw new UMathError('DOMAIN', 'The number of divisions must be a positive integer.', node.at);
  return divisions;
}

function defaultDivisions({ limit, density }: GridKind, { options, limits }: PlotContext): number {
  const { polygons = DEFAULT_POLYGONS } = options;
  if (!(typeof polygons === 'number' && polygons > 0)) {
    throw new UMathError('ARGUMENTS', 'The option polygons must be a positive number.');
  }

  const divisions = Math.floor(Math.sqrt(Math.min(polygons, limits.triangles) / density));
  return Math.max(1, Math.min(divisions, limits[limit]));
}
