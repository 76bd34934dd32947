/** Adds lists to a domain's operations. A list is always boxed, so its arithmetic runs in the general kernels. */
import { spend } from '../../runtime/budget.ts';
import { madeBy } from '../../runtime/closures.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { asElement, commonLength, elementwise, itemsOf, List, positionOf } from '../../runtime/list.ts';
import type { Kernel, Operation } from '../domain.ts';
import type { Type } from '../ir.ts';
import { INTEGER, LIST, TRUTH } from './kinds.ts';
import { truthType } from './logic.ts';

type General = (...operands: unknown[]) => unknown;

/** These take a list as they take anything else. */
const INDIFFERENT = ['demand', 'not'];

function reduce(kernel: General, items: unknown[], first: unknown): unknown {
  return items.reduce((result, item) => {
    spend(1);
    return kernel(result, item);
  }, first);
}

/** What an operation does when a list is among its operands. */
function onLists(name: string, kernel: General, isTest: boolean): (operands: unknown[]) => unknown {
  if (name === 'min' || name === 'max') {
    return (operands) => {
      let best: unknown;
      for (const operand of new Set(operands)) {
        const items = operand instanceof List ? operand.items : [operand];
        best = reduce(kernel, items, best ?? items[0]);
      }
      if (best === undefined) throw new UMathError('DOMAIN', 'An empty list has no least or greatest element.');
      return best;
    };
  }

  if (name === 'equal' || name === 'notEqual') {
    return ([a, b]) => {
      const alike = a instanceof List && b instanceof List && a.items.length === b.items.length;
      const answers = alike ? elementwise(kernel, [a, b]).items : [name === 'notEqual'];
      return name === 'equal' ? answers.every(Boolean) : answers.some(Boolean);
    };
  }

  return (operands) => {
    if (isTest) throw new UMathError('DOMAIN', 'A list has no order, and is neither true nor false.');
    return elementwise(kernel, operands);
  };
}

function awareKernel(name: string, kernel: General, isTest: boolean): General {
  const general = onLists(name, kernel, isTest);
  return (...operands) => (operands.some(isList) ? general(operands) : kernel(...operands));
}

export function listAware(name: string, { kernel, type }: Pick<Operation, 'kernel' | 'type'>): Kernel {
  return madeBy(awareKernel, name, kernel as General, type === truthType);
}

/** A boxed value as a JS number, which is an integer if the value is one. */
type ToIndex = (value: unknown) => number;

export interface ListTraits {
  /** The type of an element. */
  readonly element: Type;
  readonly toIndex: ToIndex;
}

const isList = (value: unknown): boolean => value instanceof List;

function position(toIndex: ToIndex, list: unknown, index: unknown): number {
  return positionOf(list, isList(index) ? Number.NaN : toIndex(index));
}

function starting(toIndex: ToIndex): General {
  return (count, limit) => {
    if (!(toIndex(count) > (limit as number))) return new List([]);
    throw new UMathError('LIMIT', `This list is longer than the limit of ${grouped(limit as number)} elements.`);
  };
}

/** A list may grow only after `startList`, while nothing else has seen it. */
function append(list: unknown, item: unknown): unknown {
  itemsOf(list).push(asElement(item));
  return list;
}

/** The element at an index that counts from the start, as nearly all do. It is short enough for V8 to inline. */
function plainPart(list: unknown, index: unknown): unknown {
  return typeof index === 'number' && index > 0 ? (list as List | null)?.held?.[index - 1] : undefined;
}

function reading(toIndex: ToIndex): General {
  return (list, index) => plainPart(list, index) ?? itemsOf(list)[position(toIndex, list, index)];
}

function replacing(toIndex: ToIndex, mayBePrivate: boolean): General {
  return (list, index, item) => {
    const at = plainPart(list, index) === undefined ? position(toIndex, list, index) : (index as number) - 1;
    const element = typeof item === 'number' ? item : asElement(item);
    if (!mayBePrivate || !(list as List).isPrivate) return (list as List).with(at, element, mayBePrivate);

    ((list as List).held as unknown[])[at] = element;
    return list;
  };
}

/** Code never asks for an element that is not there, but folding may, in a branch that cannot run. */
function partOrSelf(value: unknown, index: unknown): unknown {
  return value instanceof List ? (value.items[index as number] ?? 0) : value;
}

function publish(list: unknown): boolean {
  if (list instanceof List) list.isPrivate = false;
  return true;
}

function combining(kernel: General, neutral: number): General {
  return (list) => (list instanceof List ? reduce(kernel, list.items, neutral) : list);
}

export function withLists(
  operations: Record<string, Operation>,
  { element, toIndex }: ListTraits,
): Record<string, Operation> {
  const row = (effect: Operation['effect'], type: Type, kernel: General): Operation => ({
    effect,
    kernel,
    type: () => type,
  });

  const aware = Object.entries(operations).map(([name, operation]) => [
    name,
    INDIFFERENT.includes(name) || !operation.kernel ? operation : { ...operation, kernel: listAware(name, operation) },
  ]);

  return {
    ...Object.fromEntries(aware),
    list: row('fails', LIST, (...items) => new List(items.map(asElement))),
    startList: row('acts', LIST, madeBy(starting, toIndex)),
    append: row('acts', LIST, append),
    part: row('fails', element, madeBy(reading, toIndex)),
    replacePart: row('fails', LIST, madeBy(replacing, toIndex, false)),
    replaceOwnPart: row('acts', LIST, madeBy(replacing, toIndex, true)),
    publish: row('acts', TRUTH, publish),
    length: row('fails', INTEGER, (list) => (list instanceof List ? list.items.length : 0)),
    total: row('fails', element, madeBy(combining, operations.add.kernel as General, 0)),
    listProduct: row('fails', element, madeBy(combining, operations.multiply.kernel as General, 1)),
    commonLength: row('fails', INTEGER, commonLength),
    partOrSelf: row('fails', element, partOrSelf),
    hasList: { effect: 'none', type: truthType, kernel: (...values: unknown[]) => values.some(isList) },
  };
}
