/**
 * The decimal domain: nine significant digits, rounded at every operation. A value is one JS variable, boxed or not.
 * The operations take numbers, and it is for the front end to check that they get them.
 */
import type { Domain } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import { OPERATIONS } from './operations.ts';
import { ANY, describeType, NUMBER, TRUTH, typeOfValue } from './types.ts';

export const decimal: Domain = {
  operations: OPERATIONS,
  truth: TRUTH,
  widest: ANY,
  typeOfConstant: typeOfValue,
  typeOfArgument: typeOfValue,
  // Compiled code is run again after its cells have changed.
  typeOfCell: () => ANY,
  describeType,
  describeConstant: (value) => (typeof value === 'object' && value !== null ? 'object' : JSON.stringify(value)),
  width: () => 1,
  doubles: (type) => (type === NUMBER ? 1 : 0),
  // A placeholder that is never read is a number, so that V8 can keep the variable that it starts unboxed.
  constant: (writer, value, type) => [type === 0 ? js.number(0) : writer.boxed(value)],
  widen: (_writer, operand) => operand.parts,
  box: (_writer, operand) => operand.parts[0],
  unbox: (writer, boxed, _type, parts) => writer.set(parts[0], boxed),
  inlineBudget: 120,
  specialisationBudget: 1200,
};
