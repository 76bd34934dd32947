/** Tracking kinds through lists and derivatives. The smallest page bundle has neither, and leaves this out. */
import { List } from '../../../runtime/list.ts';
import type { Builder } from '../../builder.ts';
import type { Domain, Operation } from '../../domain.ts';
import type { Value } from '../../ir.ts';

/** The operations that only move elements, with the position of the operand that is an index or a count. */
const MOVING: Record<string, readonly number[] | undefined> = {
  list: [],
  startList: [0, 1],
  append: [],
  part: [1],
  partOrSelf: [1],
  replacePart: [1],
};

/** Folding these would take a wrong kind for granted, or give a type that does not tell the right one. */
const BLURRING = ['lowByteSet', 'list', 'min', 'max', 'scale', 'total', 'listProduct', 'partOrSelf'];

/** Takes a value that comes from outside the formula, and its kind or kinds. Gives the value. */
export const ofKind: Operation = {
  effect: 'none',
  type: ([type]) => type,
  emit(writer, [{ parts }]) {
    for (const [index, part] of parts.entries()) writer.set(writer.result()[index], part);
    return true;
  },
  rewrite: ([value]) => value,
};

const itemsIn = (value: unknown): unknown[] => (value instanceof List ? value.items : [value]);

/** What goes with the first element or operand that is the least or the greatest. */
export function atExtreme(best: number, a: unknown, b: unknown, withA: unknown, withB: unknown): unknown {
  if (!(a instanceof List || b instanceof List)) return Number(a) === best ? withA : withB;

  const position = [a, b].flatMap(itemsIn).findIndex((item) => Number(item) === best);
  return [withA, withB].flatMap(itemsIn)[position] ?? Number.NaN;
}

/** The kind of the result of an operation on lists. */
export function kindInLists(
  builder: Builder,
  name: string,
  result: Value,
  values: Value[],
  kinds: Value[],
): Value | undefined {
  const apply = (operation: string, ...operands: Value[]): Value => builder.apply(operation, operands, -1);

  const kept = MOVING[name];
  if (kept) return apply(name, ...kinds.map((kind, index) => (kept.includes(index) ? values[index] : kind)));
  if (name === 'ofKind') return values[1];
  if (name !== 'total' && name !== 'listProduct') return undefined;

  const combined = (): Value => apply('resultKind', result, apply('listProduct', kinds[0]));
  return builder.choose(apply('hasList', ...values), combined, () => kinds[0]);
}

/**
 * A derivative is written from simplified code. In this version of a domain, that loses no kind: its constants are
 * typed as in the calculator, and x^0.5 stays real. What is built in it is only good for writing again.
 */
export function keepingKinds(domain: Domain): Domain {
  const { power } = domain.operations;
  const rewrite: Operation['rewrite'] = (operands, rewriter) => {
    const [base, exponent] = operands;
    if (exponent.kind !== 'constant' || exponent.value !== 0.5) return power.rewrite?.(operands, rewriter);
    return rewriter.apply('add', rewriter.apply('sqrt', base), rewriter.apply('subtract', exponent, exponent));
  };

  const operations: Record<string, Operation> = Object.create(domain.operations);
  operations.power = { ...power, rewrite };
  operations.ofKind = { ...ofKind, rewrite: undefined };
  for (const name of BLURRING) operations[name] = { ...operations[name], kernel: undefined };
  return { ...domain, operations, typeOfArgument: domain.typeOfConstant };
}
