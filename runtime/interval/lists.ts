/** Operations on enclosures that may be lists. What would be an error is unknown. */
import { spend } from '../budget.ts';
import { type Enclosure, isConstant, jumping } from './enclosure.ts';
import { isEnclosed, number, opaque, type Pair, pair, type Rule, type Rules } from './operations.ts';

export type Quantity = Pair | Pair[];

const isList = (value: Quantity): value is Pair[] => Array.isArray(value);
const itemsOf = (value: Quantity): Pair[] => (isList(value) ? value : [value]);

export const isWhollyKnown = (value: Quantity): boolean =>
  isList(value) ? value.every(isEnclosed) : isEnclosed(value);

/** Whether it is a double, or a list of them, all across the cell. */
export const isFixed = (value: Quantity): boolean =>
  itemsOf(value).every(
    ({ re, im, scale }) => isConstant(re) && isConstant(im) && Number.isFinite(re.low + im.low) && !scale,
  );

export function blur(...values: Quantity[]): Pair {
  const items = values.flat();
  spend(items.length);
  return items.reduce((sum, item) => opaque(sum, item), opaque());
}

/** The index from 0, or NaN. */
function indexOf(index: Quantity): number {
  return !isList(index) && isConstant(index.re) ? Math.round(index.re.low) : NaN;
}

function positionOf(list: Quantity, index: Quantity): number {
  const position = indexOf(index);
  return position < 0 ? itemsOf(list).length + position : position - 1;
}

/** An element whose index varies across the cell. */
function anyPart(list: Quantity, index: Quantity): Pair {
  if (!isList(list) || isList(index) || !(index.re.low >= 1 && index.re.high <= list.length)) return blur(list, index);

  const { low, high, first, last } = index.re;
  const at = (position: number): Pair => list[Math.round(position) - 1] ?? opaque();
  const items = list.slice(Math.round(low) - 1, Math.round(high));
  spend(items.length);
  if (items.some(({ scale }) => scale)) return blur(items, index);

  const [re, im] = (['re', 'im'] as const).map((part) => {
    const floor = items.reduce((least, item) => Math.min(least, item[part].low), Infinity);
    const ceiling = items.reduce((most, item) => Math.max(most, item[part].high), -Infinity);
    return Number.isNaN(floor)
      ? blur(items, index).re
      : jumping(floor, ceiling, at(first)[part].first, at(last)[part].last);
  });
  return pair(re, im);
}

const ON_LISTS: Record<string, ((...operands: Quantity[]) => Quantity) | undefined> = {
  list: (...items) => items.flat(),
  startList: () => [],
  append(list, item) {
    if (!isList(list) || isList(item)) return blur(list, item);
    list.push(item);
    return list;
  },
  part: (list, index) => itemsOf(list)[positionOf(list, index)] ?? anyPart(list, index),
  partOrSelf: (list, index) => (isList(list) ? (list[indexOf(index)] ?? blur(list, index)) : list),
  replacePart(list, index, item) {
    const position = positionOf(list, index);
    return isList(list) && list[position] && !isList(item) ? list.with(position, item) : blur(list, index, item);
  },
  length: (list) => number(isList(list) ? list.length : 0),
  commonLength: (...values) => number(values.find(isList)?.length ?? 0),
  hasList: (...values) => number(+values.some(isList)),
};

const FOLDS: Record<string, [rule: string, start: number] | undefined> = {
  total: ['add', 0],
  listProduct: ['multiply', 1],
};

function elementwise(rule: (...operands: Pair[]) => Pair, operands: Quantity[]): Quantity {
  const list = operands.find(isList);
  if (!list) return rule(...(operands as Pair[]));
  if (operands.some((operand) => isList(operand) && operand.length !== list.length)) return blur(...operands);
  return list.map((_, index) => rule(...operands.map((operand) => (isList(operand) ? operand[index] : operand))));
}

export function applyRule(rules: Rules, name: string, operands: Quantity[]): Quantity {
  const rule = rules[name];
  const fold = rule ? undefined : FOLDS[name];
  if (fold)
    return itemsOf(operands[0]).reduce((result, item) => (rules[fold[0]] as Rule)(result, item), number(fold[1]));
  if (!rule) return ON_LISTS[name]?.(...operands) ?? blur(...operands);
  if (!operands.some(isList)) return rule(...(operands as Pair[]));

  const [first = opaque(), ...rest] = operands.flat();
  if (name === 'min' || name === 'max') return rest.reduce((result, item) => rule(result, item), first);
  return name === 'equal' || name === 'notEqual' ? blur(...operands) : elementwise(rule, operands);
}

/** The value after a branch. */
export function join(rules: Rules, condition: Enclosure, chosen: Quantity, other: Quantity): Quantity {
  if (chosen === other) return chosen;
  return elementwise((a, b) => (rules.select as Rule)(pair(condition), a, b), [chosen, other]);
}
