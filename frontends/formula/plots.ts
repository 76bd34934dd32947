/** The plots in the formula dialect, where a range is plain arguments: `plot(f, x, min, max)`. */
import { UMathError } from '../../runtime/error.ts';
import type { BuiltIn } from '../umath/language.ts';
import { PLOTS } from '../umath/plot/rows.ts';
import type { Call, Node } from '../umath/tree.ts';

const USAGES: Readonly<Record<string, string[]>> = {
  Plot: ['f, x, min, max', '[f, g, …], x, min, max', 'f, x, min, max, low, high'],
  Plot3D: ['f, x, min, max, y, min, max'],
  ComplexPlot: ['f, z, -2 - 2i, 2 + 2i'],
  ParametricPlot3D: ['[x, y, z], u, min, max, v, min, max'],
  ContourPlot3D: ['f, x, min, max, y, min, max, z, min, max'],
  Manipulate: ['plot, a, min, max, …', 'plot, a, min, max, step', 'plot, [a, initial], min, max'],
};

const usageOf = (name: string): string[] => USAGES[name].map((operands) => `${name.toLowerCase()}(${operands})`);

/** A range is three arguments, or four if that leaves none or the start of another range. It may also be a list. */
function gatherRanges(operands: readonly Node[], takesHeights: boolean): Node[] {
  const ranges: Node[] = [];

  for (const rest = [...operands]; rest.length > 0; ) {
    const [first, , , fourth] = rest;
    if (first.kind === 'list' && (first.items.length > 2 || rest.length === 1)) {
      ranges.push(rest.shift() as Node);
      continue;
    }

    const startsRange = fourth?.kind === 'list' || (rest.length > 5 && fourth.kind === 'name');
    const isLong = fourth && !startsRange && !(takesHeights && rest.length === 5);
    ranges.push({ kind: 'list', items: rest.splice(0, isLong ? 4 : 3), at: first.at });
  }
  return ranges;
}

/** The call as the umath dialect writes it. */
function translate(call: Call): Call {
  const row = PLOTS.find(({ name }) => name.toLowerCase() === call.name);
  if (!row) return call;

  const { name, arity } = row;
  const [body, ...rest] = call.operands;
  const ranges = gatherRanges(rest, name === 'Plot');
  const isShort = ranges
    .slice(0, name === 'Plot' ? 1 : undefined)
    .some((range) => range.kind === 'list' && range.items.length < 3);
  if (isShort || ranges.length + 1 < arity[0] || ranges.length + 1 > arity[1]) {
    throw new UMathError('ARGUMENTS', `This is written ${usageOf(name)[0]}.`, call.at);
  }
  return {
    ...call,
    name,
    operands: [name === 'Manipulate' && body.kind === 'call' ? translate(body) : body, ...ranges],
  };
}

export const FORMULA_PLOTS: readonly BuiltIn[] = PLOTS.map((row) => ({
  ...row,
  name: row.name.toLowerCase(),
  arity: [1, Number.POSITIVE_INFINITY],
  usage: usageOf(row.name),
  draw: (call, context) => (row as Required<BuiltIn>).draw(translate(call), context),
}));
