/** Flat lists of a domain's boxed numbers. */
import { spend } from './budget.ts';
import { UMathError } from './error.ts';

/** Remembering a difference costs the collector more than copying this many elements does. */
const ELEMENTS_PER_DIFFERENCE = 16;

interface Difference<T> {
  readonly index: number;
  readonly item: T;
  readonly next: List<T>;
}

/**
 * A list never changes, yet replacing an element takes constant time: the new list takes over the array, and the old
 * one remembers how it differs (Baker's persistent array). Using the old one again takes the array back.
 */
export class List<T = unknown> {
  /** The array, unless another list has it. */
  held: T[] | undefined;
  private difference: Difference<T> | undefined;
  /** Replacements since the array was last copied. A copy now and then keeps the chain of differences short. */
  private age = 0;
  /** Whether only one running function holds this list, and will not look at it again once it replaces an element. */
  isPrivate = false;

  constructor(items: T[]) {
    this.held = items;
  }

  /** Valid until another list is used. */
  get items(): T[] {
    return this.held ?? this.takeBack();
  }

  /** `mayBePrivate` is for compiled code that clears `isPrivate` before anything else can hold the result. */
  with(index: number, item: T, mayBePrivate = false): List<T> {
    const { items } = this;
    if (this.age * ELEMENTS_PER_DIFFERENCE < items.length) {
      const next = new List(items);
      next.age = this.age + 1;
      this.handOver(items, { index, item, next });
      return next;
    }

    spend(items.length);
    const copy = new List(items.slice());
    copy.items[index] = item;
    copy.isPrivate = mayBePrivate;
    return copy;
  }

  /** Gives the array to a list that differs from this one by one element. */
  private handOver(items: T[], { index, item, next }: Difference<T>): void {
    this.difference = { index, item: items[index], next };
    this.held = undefined;
    this.isPrivate = false;
    items[index] = item;
    next.held = items;
    next.difference = undefined;
  }

  private takeBack(): T[] {
    const chain: List<T>[] = [];
    let owner: List<T> = this;
    for (; owner.difference; owner = owner.difference.next) chain.push(owner);
    const items = owner.held as T[];
    spend(chain.length);

    for (const list of chain.reverse()) {
      owner.handOver(items, { ...(list.difference as Difference<T>), next: list });
      owner = list;
    }
    return items;
  }
}

type Kernel = (...operands: unknown[]) => unknown;

/** The length that the lists among the operands share. */
export function commonLength(...operands: unknown[]): number {
  const lengths = [...new Set(operands.flatMap((operand) => (operand instanceof List ? operand.items.length : [])))];
  if (lengths.length === 1) return lengths[0];
  throw new UMathError('DOMAIN', `Lists of different lengths cannot be combined: ${lengths.join(' and ')}.`);
}

/** Applies a kernel element by element. A number goes with every element. */
export function elementwise(kernel: Kernel, operands: unknown[]): List {
  const length = commonLength(...operands);
  const columns = operands.map((operand) => (operand instanceof List ? operand.items.slice() : undefined));
  const row = [...operands];
  const items: unknown[] = [];

  for (let index = 0; index < length; index++) {
    spend(1);
    for (let position = 0; position < row.length; position++)
      row[position] = columns[position]?.[index] ?? row[position];
    items.push(kernel(...row));
  }
  return new List(items);
}

export function itemsOf(value: unknown): unknown[] {
  if (value instanceof List) return value.items;
  throw new UMathError('DOMAIN', 'This needs a list, not a number.');
}

export function asElement(value: unknown): unknown {
  if (value instanceof List) throw new UMathError('DOMAIN', 'Lists are flat: an element cannot be a list.');
  return value;
}

/** Where an index is in the array. Indices count from 1, or back from -1. */
export function positionOf(list: unknown, index: number): number {
  const { length } = itemsOf(list);
  if (!Number.isInteger(index)) throw new UMathError('DOMAIN', 'An index must be an integer.');
  if (index !== 0 && Math.abs(index) <= length) return index < 0 ? length + index : index - 1;
  throw new UMathError('DOMAIN', `There is no element ${index} in a list of ${length}. The first is number 1.`);
}
