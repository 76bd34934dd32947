/** Iteration, lists and printing in the formula dialect, where a range is plain arguments: `sum(f, k, min, max)`. */
import { UMathError } from '../../runtime/error.ts';
import { BUILT_INS } from '../umath/built-ins.ts';
import type { BuiltIn } from '../umath/language.ts';

const original = (name: string): BuiltIn => BUILT_INS.get(name) as BuiltIn;

/** `onList` takes over when the only argument is a list. */
function overRange(name: string, row: BuiltIn, help: string, onList?: BuiltIn): BuiltIn {
  return {
    ...row,
    name,
    help,
    arity: [onList ? 1 : 3, 5],
    usage: [
      `${name}(f, k, min, max)`,
      `${name}(f, k, min, max, step)`,
      `${name}(f, k, list)`,
      ...(onList ? [`${name}(list)`] : []),
    ],
    binds: ([, variable]) => (variable?.kind === 'name' ? [variable] : []),
    lower(lowering, [body, ...items], at) {
      if (onList && items.length === 0) return onList.lower(lowering, [body], at);
      if (items.length === 1) throw new UMathError('ARGUMENTS', `${name} needs a range: ${name}(f, k, min, max).`, at);
      return row.lower(lowering, [body, { kind: 'list', items, at: items[0].at }], at);
    },
  };
}

function renamed(name: string, usage: string): BuiltIn {
  return { ...original(name), name: name.toLowerCase(), usage: [usage] };
}

export const FORMULA_LISTS: readonly BuiltIn[] = [
  overRange('sum', original('Sum'), 'The sum of f over a range, or of a list.', original('Total')),
  overRange('product', original('Product'), 'The product of f over a range.'),
  overRange('prod', original('Product'), 'The product of f over a range.'),
  overRange('table', original('Table'), 'The list of the values of f over a range.'),
  renamed('Range', 'range(min, max, step)'),
  renamed('Length', 'length(a)'),
  renamed('Total', 'total(a)'),
  renamed('Print', 'print(a, "text", …)'),
];
