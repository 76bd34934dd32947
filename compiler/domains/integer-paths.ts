/** The small-integer paths of the extended and rational domains. Operands are JS numbers that hold safe integers, or NaN. */
import type { BinaryOperator, Expression } from 'estree';
import * as js from '../emit/syntax.ts';

/** Sets `result` from small integers or NaN, and returns the condition under which that is the answer. */
export type IntegerPath = (result: js.Target, ...operands: Expression[]) => Expression;

const ZERO = js.number(0);
const WORD = js.number(2 ** 32);

/** Whether a double holds the value, rather than the NaN that says it is boxed. */
export function isPresent(first: Expression): Expression {
  if (first === js.NAN) return js.FALSE;
  return first.type === 'Identifier' ? js.binary(first, '===', first) : js.TRUE;
}

/** `result = value`, as a condition that holds when the result is a safe integer. */
function ifSafe(result: js.Target, value: Expression): Expression {
  // The first test costs nothing where V8 holds the value in an integer register.
  const isInt32 = js.binary(js.binary(js.assignment(result, value), '|', js.number(0)), '===', result);
  return js.any(isInt32, js.binary(js.math('abs', result), '<=', js.number(Number.MAX_SAFE_INTEGER)));
}

/** `result = value`, as a condition that always holds. */
function always(result: js.Target, value: Expression): Expression {
  return { type: 'SequenceExpression', expressions: [js.assignment(result, value), js.TRUE] };
}

/** Whether an operand is not NaN. The first test costs nothing where V8 holds it in an integer register. */
function isNumber(value: Expression): Expression {
  return isPresent(value) === js.TRUE ? js.TRUE : js.any(isInt32(value), isPresent(value));
}

/** A sum, difference or product that is a safe integer after rounding was not rounded. */
export function exact(operator: '+' | '-' | '*'): IntegerPath[] {
  return [(result, a, b) => ifSafe(result, js.binary(a, operator, b))];
}

export function total(value: (...operands: Expression[]) => Expression): IntegerPath[] {
  return [(result, ...operands) => js.all(...operands.map(isNumber), always(result, value(...operands)))];
}

export const compare = (operator: BinaryOperator): IntegerPath[] => total((a, b) => js.binary(a, operator, b));

function isWhole(result: js.Target, value: Expression): Expression {
  return js.binary(js.math('floor', js.assignment(result, value)), '===', result);
}

function holds(value: Expression, operator: '>' | '>=' | '!==', known: (value: number) => boolean): Expression {
  const constant = js.numberIn(value);
  if (constant === undefined) return js.binary(value, operator, ZERO);
  return known(constant) ? js.TRUE : js.FALSE;
}

/** A quotient of safe integers that is not whole is further than half an ulp from any integer. */
export const divide: IntegerPath[] = [
  (result, a, b) =>
    js.all(
      isWhole(result, js.binary(a, '/', b)),
      holds(b, '!==', (value) => value !== 0),
    ),
];

export const modulo: IntegerPath[] = [
  (result, a, b) =>
    js.all(
      holds(a, '>=', (value) => value >= 0),
      holds(b, '>', (value) => value > 0),
      always(result, js.binary(a, '%', b)),
    ),
];

function isInt32(value: Expression): Expression {
  const constant = js.numberIn(value);
  if (constant !== undefined) return (constant | 0) === constant ? js.TRUE : js.FALSE;
  return js.binary(js.binary(value, '|', ZERO), '===', value);
}

/** JS takes the low 32 bits of any safe integer exactly, so a wide operand needs its high bits only in the second path. */
export function bitwise(operator: '&' | '|' | '^'): IntegerPath[] {
  const isMask = (value: Expression): boolean => isInt32(value) === js.TRUE && (js.numberIn(value) as number) >= 0;
  const masked = (a: Expression, b: Expression): boolean => operator === '&' && (isMask(a) || isMask(b));
  const highBits = (value: Expression): Expression => js.math('floor', js.binary(value, '/', WORD));

  return [
    (result, a, b) =>
      js.all(
        masked(a, b) ? js.all(isNumber(a), isNumber(b)) : js.all(isInt32(a), isInt32(b)),
        always(result, js.binary(a, operator, b)),
      ),
    (result, a, b) => {
      if (masked(a, b)) return js.FALSE;

      const high = js.binary(js.binary(highBits(a), operator, highBits(b)), '*', WORD);
      const low = js.binary(js.binary(a, operator, b), '>>>', ZERO);
      return js.all(isNumber(a), isNumber(b), ifSafe(result, js.binary(high, '+', low)));
    },
  ];
}

export const bitNot: IntegerPath[] = [(result, a) => ifSafe(result, js.binary(js.number(-1), '-', a))];
