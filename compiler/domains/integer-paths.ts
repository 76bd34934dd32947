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
export function always(result: js.Target, value: Expression): Expression {
  return js.sequence(js.assignment(result, value), js.TRUE);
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

/** For the same reason, the rounded quotient has the floor of the true one. */
export const flooredQuotient: IntegerPath[] = [
  (result, a, b) => {
    const shift = Math.log2(js.numberIn(b) ?? 0);
    const isShift = shift >= 0 && shift < 32 && 2 ** Math.round(shift) === js.numberIn(b);
    return isShift ? js.all(isInt32(a), always(result, js.binary(a, '>>', js.number(Math.round(shift))))) : js.FALSE;
  },
  (result, a, b) => ifSafe(result, js.math('floor', js.binary(a, '/', b))),
];

/** The signs (−1)^n, and the bits 2^n. */
export const power: IntegerPath[] = [
  (result, a, n) => {
    const one = js.number(1);
    const base = js.numberIn(a);
    if (base === -1) return js.all(isNumber(n), always(result, js.choice(js.binary(n, '&', one), a, one)));
    if (base !== 2) return js.FALSE;

    const isSmall = js.all(js.binary(n, '>=', ZERO), js.binary(n, '<', js.number(31)));
    return js.all(isSmall, always(result, js.binary(one, '<<', n)));
  },
];

export const ceiledQuotient: IntegerPath[] = [(result, a, b) => ifSafe(result, js.math('ceil', js.binary(a, '/', b)))];

export const root: IntegerPath[] = [
  (result, a) => js.all(isWhole(result, js.math('sqrt', a)), js.binary(js.binary(result, '*', result), '===', a)),
];

/** Below 2^52, a root that is not whole is not rounded to an integer. */
export const flooredRoot: IntegerPath[] = [
  (result, a) => js.all(js.binary(a, '<', js.number(2 ** 52)), ifSafe(result, js.math('floor', js.math('sqrt', a)))),
];

export const modulo: IntegerPath[] = [
  (result, a, b) => {
    const mask = (js.numberIn(b) ?? 0) - 1;
    const isPowerOfTwo = mask >= 0 && mask < 2 ** 32 && (mask & (mask + 1)) === 0;
    if (isPowerOfTwo) return js.all(isNumber(a), always(result, masked(a, mask)));

    return js.all(
      holds(a, '>=', (value) => value >= 0),
      holds(b, '>', (value) => value > 0),
      always(result, js.binary(a, '%', b)),
    );
  },
];

/** JS takes the low 32 bits of any safe integer exactly. */
export function masked(value: Expression, mask: number): Expression {
  const bits = js.binary(value, '&', js.number(mask | 0));
  return mask < 2 ** 31 ? bits : js.binary(bits, '>>>', ZERO);
}

function isInt32(value: Expression): Expression {
  const constant = js.numberIn(value);
  if (constant !== undefined) return (constant | 0) === constant ? js.TRUE : js.FALSE;
  return js.binary(js.binary(value, '|', ZERO), '===', value);
}

/** An operand's high bits are needed only if it is wide, and is not masked to 32 bits. */
export function bitwise(operator: '&' | '|' | '^'): IntegerPath[] {
  const highBits = (value: Expression): Expression => js.math('floor', js.binary(value, '/', WORD));

  return [
    (result, a, b) => {
      const [value, mask] = js.numberIn(a) === undefined ? [a, js.numberIn(b) ?? -1] : [b, js.numberIn(a) as number];
      if (operator === '&' && mask >= 0 && mask < 2 ** 32)
        return js.all(isNumber(value), always(result, masked(value, mask)));

      const low = js.binary(a, operator, b);
      const high = js.binary(js.binary(highBits(a), operator, highBits(b)), '*', WORD);
      return js.any(
        js.all(isInt32(a), isInt32(b), always(result, low)),
        js.all(isNumber(a), isNumber(b), ifSafe(result, js.binary(high, '+', js.binary(low, '>>>', ZERO)))),
      );
    },
  ];
}

export const bitNot: IntegerPath[] = [(result, a) => ifSafe(result, js.binary(js.number(-1), '-', a))];
