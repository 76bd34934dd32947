/** Where a formula is sure to have no hole, pole or jump. */
import { enclose } from '../domains/interval/index.ts';
import type { Definition, Graph, Instruction } from '../ir.ts';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** The operations that have no pole, jump or branch cut. */
const EVERYWHERE = words(
  'plus negate add subtract multiply exp sin cos abs min max atan sinh cosh tanh asinh cbrt expm1 hypot',
);
/** Those that have none wherever their bounds are finite. */
const WHERE_BOUNDED = words('divide power sqrt log tan asin acos acosh atanh log1p log2 log10');

export function isContinuous(instruction: Instruction): boolean {
  if (instruction.kind !== 'apply') return false;

  const { name, operands } = instruction;
  return EVERYWHERE.has(name) || (name === 'divide' && operands[1].kind === 'constant');
}

/**
 * Takes the two ends of each parameter, and gives a bound on the size of every result and of every value that could
 * break. There is none for a formula that branches, loops or steps.
 */
export function boundOnBreaks(graph: Graph): Definition | undefined {
  const doubtful = graph.body.filter((instruction) => !isContinuous(instruction));
  if (!doubtful.every((one) => one.kind === 'apply' && WHERE_BOUNDED.has(one.name))) return undefined;

  const enclosure = enclose({ ...graph, results: [...graph.results, ...doubtful] } as Graph);
  const lower: Definition['lower'] = (builder, operands) =>
    [enclosure.lower(builder, operands)]
      .flat()
      .map((end) => builder.apply('abs', [end], -1))
      .reduce((sum, size) => builder.apply('add', [sum, size], -1));
  return { ...enclosure, lower };
}
