/** Iteration, lists and printing in the formula dialect, where a range is plain arguments: `sum(f, k, min, max)`. */
import { MANY } from '../umath/arity.ts';
import { BUILT_INS } from '../umath/built-ins.ts';
import type { BuiltIn } from '../umath/language.ts';
import { childrenOf, type Name, type Node } from '../umath/tree.ts';

const original = (name: string): BuiltIn => BUILT_INS.get(name) as BuiltIn;

function occurs(name: string, root: Node): boolean {
  const pending = [root];
  for (const node of pending) {
    if (node.kind === 'name' && node.name === name) return true;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}

/** In `sum(k^2, k, 1, 9)` the second argument is a name that the first uses. In `sum(a, b, c)` it is a term. */
function seriesVariable([body, variable, ...ends]: readonly Node[]): Name[] {
  return variable?.kind === 'name' && ends.length >= 1 && ends.length <= 3 && occurs(variable.name, body)
    ? [variable]
    : [];
}

function overRange(name: string, row: BuiltIn, help: string): BuiltIn {
  return {
    ...row,
    name,
    help,
    arity: [3, 5],
    usage: ['f, k, min, max', 'f, k, min, max, step', 'f, k, list'].map((operands) => `${name}(${operands})`),
    binds: ([, variable]) => (variable?.kind === 'name' ? [variable] : []),
    lower: (lowering, [body, ...items], at) =>
      row.lower(lowering, [body, { kind: 'list', items, at: items[0].at }], at),
  };
}

/** A series, or as in mathjs and muParser, all the arguments and their elements combined by `whole` and `operation`. */
function combining(name: string, row: BuiltIn, operation: 'add' | 'multiply', whole: 'total' | 'listProduct'): BuiltIn {
  const noun = operation === 'add' ? 'sum' : 'product';
  const series = overRange(
    name,
    row,
    `The ${noun} of f over a range, if f uses k. Otherwise the ${noun} of numbers and lists.`,
  );

  const lower: BuiltIn['lower'] = (lowering, operands, at) => {
    if (seriesVariable(operands).length > 0) return series.lower(lowering, operands, at);

    const { builder, scope } = lowering;
    return operands
      .map((operand) => lowering.value(operand))
      .map((value) => (scope.hasLists ? builder.apply(whole, [value], at) : value))
      .reduce((result, value) => builder.apply(operation, [result, value], at));
  };
  const usage = [...series.usage, `${name}(a, b, …)`];
  return { ...series, arity: [1, MANY], usage, binds: seriesVariable, lower };
}

function renamed(name: string, usage: string): BuiltIn {
  return { ...original(name), name: name.toLowerCase(), usage: [usage] };
}

export const FORMULA_LISTS: readonly BuiltIn[] = [
  combining('sum', original('Sum'), 'add', 'total'),
  combining('product', original('Product'), 'multiply', 'listProduct'),
  combining('prod', original('Product'), 'multiply', 'listProduct'),
  overRange('table', original('Table'), 'The list of the values of f over a range.'),
  renamed('Range', 'range(min, max, step)'),
  renamed('Length', 'length(a)'),
  renamed('Total', 'total(a)'),
  renamed('Print', 'print(a, "text", …)'),
];
