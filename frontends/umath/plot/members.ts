/** The curves of a `Plot` or the sheets of a `Plot3D`: one for each number in the body, which may be a list. */
import type { Builder, Value } from '../../../compiler/index.ts';
import { UMathError } from '../../../runtime/error.ts';
import { type Formula, probeOf, type Range } from '../../../runtime/mesh/formula.ts';
import type { Call, Node } from '../tree.ts';
import { compileOver, defineBody } from './body.ts';
import { labelOf } from './labels.ts';
import type { Studio } from './studio.ts';

const MOST_MEMBERS = 100;
/** The shares of the ranges at which a list's length is looked for. */
const PLACES = [0, 0.13, 0.29, 0.41, 0.53, 0.67, 0.83, 1];

export interface Member {
  readonly label: string;
  /** Sets the knob that picks this member, and gives the formula, which holds until another member is picked. */
  pick(): Formula;
}

/** `results` turns a member's value and the iterators into the results of its formula. */
type Results = (value: Value, iterators: readonly Value[]) => Value[];
type Members = (ranges: readonly Range[]) => Member[];

/** For `Table[f, {k, …}]`, the table of the values of k, which tell its elements apart. */
function tableOfCounter(node: Node, { language, functions }: Studio): (Call & { counter: string }) | undefined {
  if (node.kind !== 'call' || functions.has(node.name) || !language.builtIns.get(node.name)?.makesList)
    return undefined;

  const [counter] = node.binds ?? [];
  return counter && { ...node, operands: [{ ...counter }, ...node.operands.slice(1)], counter: counter.name };
}

function prepareItem(item: Node, names: readonly string[], studio: Studio, results: Results): Members {
  const { knobs, language } = studio;
  const axes = names.length;
  const label = labelOf(item, language);
  const body = defineBody(item, names, studio);

  if (!body.hasLists) {
    const formula = compileOver(axes, studio, (builder, operands) =>
      results(body.lower(builder, operands)[0], operands),
    );
    return () => [{ label, pick: () => formula }];
  }

  const elementOf = (builder: Builder, [list]: Value[], operands: readonly Value[]): Value =>
    builder.apply('partOrSelf', [list, operands[operands.length - 1]], item.at);
  const overElements = (lower: (builder: Builder, operands: readonly Value[]) => Value[]): Formula =>
    compileOver(axes, studio, lower, true);

  const formula = overElements((builder, operands) =>
    results(elementOf(builder, body.lower(builder, operands), operands), operands),
  );
  const length = compileOver(axes, studio, (builder, operands) => {
    const value = body.lower(builder, operands);
    const count = (): Value => builder.apply('length', value, item.at);
    return builder.choose(builder.apply('hasList', value, item.at), count, () => builder.constant(Number.NaN));
  });
  const table = tableOfCounter(item, studio);
  const counters = table && defineBody(table, names, studio);
  const counter =
    counters && overElements((builder, operands) => [elementOf(builder, counters.lower(builder, operands), operands)]);

  return (ranges) => {
    const points = PLACES.map((share) => ranges.map(({ from, to }) => from + share * (to - from)));
    const lengths = points.flatMap(probeOf(length.values, 1)).filter(Number.isFinite);
    if (lengths.length === 0) return [{ label, pick: () => formula }];

    return Array.from({ length: checkCount(Math.max(...lengths), item) }, (_, index) => {
      function pick(): Formula {
        knobs[knobs.length - 1] = index;
        return formula;
      }

      pick();
      const value = counter ? probeOf(counter.values, 1)(points[0])[0] : Number.NaN;
      const element = language.braces === '{}' ? `[[${index + 1}]]` : `[${index + 1}]`;
      const whole = item.kind === 'name' || item.kind === 'call' ? label : `(${label})`;
      return { label: Number.isNaN(value) ? whole + element : `${table?.counter} = ${+value.toPrecision(6)}`, pick };
    });
  };
}

function checkCount(count: number, { at }: Node): number {
  if (count <= MOST_MEMBERS) return count;
  throw new UMathError('LIMIT', `This is more than the limit of ${MOST_MEMBERS} formulas in one plot.`, at);
}

export function prepareMembers(body: Node, names: readonly string[], studio: Studio, results: Results): Members {
  const items = body.kind === 'list' ? body.items : [body];
  checkCount(items.length, body);
  const prepared = items.map((item) => prepareItem(item, names, studio, results));

  return (ranges) => {
    const members = prepared.flatMap((membersOf) => membersOf(ranges));
    if (checkCount(members.length, body) > 0) return members;
    throw new UMathError('ARGUMENTS', 'There is nothing to draw: the list is empty.', body.at);
  };
}
