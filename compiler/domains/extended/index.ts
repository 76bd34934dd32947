/** The extended domain: 255-bit integers, and real and complex numbers beyond the x87 80-bit format. */
import { equal } from '../../../runtime/extended/comparison.ts';
import { Complex, type Extended, Real, toDoubles, Wide } from '../../../runtime/extended/value.ts';
import { List } from '../../../runtime/list.ts';
import type { Domain } from '../../domain.ts';
import type { Type } from '../../ir.ts';
import { withHandover } from '../../native/handover.ts';
import { COMPLEX, describeKinds, INTEGER, LIST, NOTHING, REAL, TRUTH } from '../kinds.ts';
import { type ListTraits, withLists } from '../lists.ts';
import { survived } from './fast-paths.ts';
import { keepLongIntegers } from './long-integers.ts';
import { fuseLowBits } from './low-bits.ts';
import { OPERATIONS } from './operations.ts';
import { keepListsPrivate } from './private-lists.ts';
import { expectFractions } from './remainders.ts';
import { box, constant, unbox, widen, width } from './representation.ts';
import { markTerms } from './terms.ts';

function typeOfConstant(value: unknown): Type {
  if (value instanceof Real || value instanceof Wide) return REAL;
  if (value instanceof Complex) return COMPLEX;
  if (value instanceof List) return LIST;
  if (typeof value === 'boolean') return TRUTH;
  return value === null ? NOTHING : INTEGER;
}

/** Code may be run again with other values, so a truth value seen once is no proof of a JS boolean. */
function typeOfArgument(value: unknown): Type {
  return typeof value === 'boolean' ? TRUTH | INTEGER : typeOfConstant(value);
}

function describeConstant(value: unknown): string {
  if (value === null) return 'nothing';
  if (typeof value === 'function') return 'message';
  if (value instanceof List) return 'list';
  if (typeof value !== 'object') return String(value);

  const { re, im } = toDoubles(value as Extended);
  return im === 0 ? `real(${re})` : `complex(${re}, ${im})`;
}

export const EXTENDED_LISTS: ListTraits = {
  element: INTEGER | REAL,
  toIndex(value) {
    if (typeof value === 'number') return value;

    const nearest = Math.round(toDoubles(value as Extended).re);
    return !Number.isSafeInteger(nearest) || equal(value as Extended, nearest) ? nearest : Number.NaN;
  },
};

export const extended: Domain = {
  operations: withLists(OPERATIONS, EXTENDED_LISTS),
  truth: TRUTH,
  widest: INTEGER | REAL | COMPLEX | TRUTH | NOTHING,
  typeOfConstant,
  typeOfArgument,
  typeOfCell: (value) => typeOfArgument(value) | NOTHING,
  describeType: describeKinds,
  describeConstant,
  width,
  doubles: (type) => width(type) - 1,
  constant,
  widen,
  box,
  unbox,
  survived,
  hasten: withHandover,
  prepare: (graph) => markTerms(graph, extended.operations),
  finish(graph) {
    fuseLowBits(graph);
    expectFractions(graph);
    keepLongIntegers(graph);
    keepListsPrivate(graph, extended.operations);
  },
  inlineBudget: 80,
  specialisationBudget: 1000,
};
