/** The machine domain: unboxed doubles, real or complex. Nothing in it throws; what has no value is NaN. */
import { List } from '../../../runtime/list.ts';
import { resultKind } from '../../../runtime/machine/kinds.ts';
import type { Domain } from '../../domain.ts';
import type { Type } from '../../ir.ts';
import { COMPLEX, describeKinds, INTEGER, LIST, REAL, TRUTH } from '../kinds.ts';
import { withMachineLists } from './lists.ts';
import { machineOperations } from './operations.ts';
import { box, type ComplexNumber, constant, unbox, widen, width } from './representation.ts';

function typeOfConstant(value: unknown, expected?: Type): Type {
  if (typeof value === 'boolean') return TRUTH;
  if (typeof value === 'object' && value !== null) return value instanceof List ? LIST : COMPLEX;
  return resultKind(value as number, (expected ?? INTEGER) & INTEGER) ? INTEGER : REAL;
}

function describeConstant(value: unknown): string {
  if (value instanceof List) return 'list';
  if (typeof value !== 'object' || value === null) return String(value ?? Number.NaN);
  return `complex(${(value as ComplexNumber).re}, ${(value as ComplexNumber).im})`;
}

function machineDomain(speculate: boolean): Domain {
  let operations: Domain['operations'] | undefined;

  return {
    // A calculator needs this table only for plots, and making it is a good part of the command's start.
    get operations() {
      operations ??= withMachineLists(machineOperations(speculate), speculate);
      return operations;
    },
    truth: TRUTH,
    widest: INTEGER | REAL | COMPLEX | TRUTH,
    typeOfConstant,
    typeOfArgument: (value) => typeOfConstant(value, REAL),
    typeOfCell: () => REAL,
    describeType: describeKinds,
    describeConstant,
    width,
    doubles: (type) => (type === TRUTH || type & LIST ? 0 : width(type)),
    constant,
    widen,
    box,
    unbox,
    inlineBudget: 2000,
  };
}

/** Assumes that the roots, logarithms and powers of reals are real, and bails out where one is not. */
export const realMachine = machineDomain(true);

/** Assumes nothing. It bails out only where the formula has no value. */
export const complexMachine = machineDomain(false);
