/** The built-ins for iteration, lists and printing. */
import type { Value } from '../../../compiler/index.ts';
import { applying } from '../applying.ts';
import { MANY } from '../arity.ts';
import { asCondition } from '../condition.ts';
import type { BuiltIn } from '../language.ts';
import type { Node } from '../tree.ts';
import { collect, countTo, iterate, iterateAll, rangeBetween, rangeVariables, readRange } from './iteration.ts';

type Lower = BuiltIn['lower'];

function accumulating(operation: string, initial: number): Lower {
  return (lowering, [body, ...ranges], at) => {
    const { builder } = lowering;
    const result = builder.local(builder.constant(initial));

    iterateAll(lowering, ranges, () => {
      const term = lowering.value(body);
      builder.write(result, builder.apply(operation, [builder.read(result), term], at));
    });
    return builder.read(result);
  };
}

const table: Lower = (lowering, [body, node], at) => {
  const { builder } = lowering;
  const range = readRange(lowering, node);
  const count = builder.apply('add', [range.last, builder.constant(1)], at);
  return collect(lowering, count, at, (append) => iterate(lowering, range, () => append(lowering.value(body))));
};

const range: Lower = (lowering, ends, at) => {
  const { builder } = lowering;
  const spec = rangeBetween(lowering, ends, at);
  const count = builder.apply('add', [spec.last, builder.constant(1)], at);
  return collect(lowering, count, at, (append) =>
    countTo(lowering, spec.last, at, (index) => append(spec.valueAt(index))),
  );
};

const repeat: Lower = (lowering, [body, ...ranges]) => {
  iterateAll(lowering, ranges, () => lowering.outcome(body));
  return lowering.nothing();
};

const forLoop: Lower = (lowering, [start, test, step, body], at) => {
  lowering.outcome(start);
  lowering.builder.loop(
    () => lowering.truth(asCondition(test)),
    () => {
      if (body) lowering.outcome(body);
      lowering.outcome(step);
    },
    at,
  );
  return lowering.nothing();
};

const print: Lower = (lowering, operands, at) => {
  const { builder, scope } = lowering;
  const parts = operands.map((node): Value | string => (node.kind === 'text' ? node.text : lowering.value(node)));
  scope.print?.(builder, parts, at);
  return lowering.nothing();
};

/** Each range is a loop inside the last. Past this many, the rest go to an inner call, which can be lowered apart. */
const MOST_RANGES = 40;

function overRanges(name: string, most: number, help: string, lowerRanges: Lower): BuiltIn {
  const lower: Lower = (lowering, operands, at) => {
    if (operands.length <= MOST_RANGES + 1) return lowerRanges(lowering, operands, at);

    const inner: Node = { kind: 'operator', name, operands: [operands[0], ...operands.slice(MOST_RANGES + 1)], at };
    return lowerRanges(lowering, [inner, ...operands.slice(1, MOST_RANGES + 1)], at);
  };
  const ranges = ['{k, max}', '{k, min, max}', '{k, min, max, step}', '{k, list}'];
  return {
    name,
    arity: [2, most],
    usage: ranges.map((range) => `${name}[f, ${range}]`),
    help,
    lower,
    binds: rangeVariables,
  };
}

export const LISTS: readonly BuiltIn[] = [
  overRanges('Sum', MANY, 'The sum of f over one range or several.', accumulating('add', 0)),
  overRanges('Product', MANY, 'The product of f over one range or several.', accumulating('multiply', 1)),
  { ...overRanges('Table', 2, 'The list of the values of f over a range.', table), makesList: true },
  overRanges('Do', MANY, 'Evaluates f over one range or several. It has no value.', repeat),
  {
    name: 'For',
    arity: [3, 4],
    usage: ['For[start, test, step, body]'],
    help: 'Evaluates start, and then body and step for as long as test is true. It has no value.',
    lower: forLoop,
    lazy: true,
  },
  {
    name: 'Print',
    arity: [0, MANY],
    usage: ['Print[a, "text", …]'],
    help: 'Prints values and quoted texts on one line. It has no value.',
    lower: print,
  },
  {
    name: 'Range',
    arity: [1, 3],
    usage: ['Range[max]', 'Range[min, max]', 'Range[min, max, step]'],
    help: 'The list of the numbers from min, or 1, to max.',
    lower: range,
    makesList: true,
  },
  {
    name: 'Part',
    arity: [2, 2],
    usage: ['Part[a, i]', 'a[[i]]'],
    help: 'The ith element of a list, from 1. A negative i counts from the end.',
    lower: applying('part'),
  },
  {
    name: 'Length',
    arity: [1, 1],
    usage: ['Length[a]'],
    help: 'The number of elements in a list.',
    lower: applying('length'),
  },
  {
    name: 'Total',
    arity: [1, 1],
    usage: ['Total[a]'],
    help: 'The sum of the elements of a list.',
    lower: applying('total'),
  },
];
