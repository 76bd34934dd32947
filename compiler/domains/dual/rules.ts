/** The derivative of each operation of the machine domain. The rules hold for complex operands too. */
import type { Builder } from '../../builder.ts';
import type { Operation } from '../../domain.ts';
import * as js from '../../emit/syntax.ts';
import type { Value } from '../../ir.ts';
import { REAL } from '../kinds.ts';
import { bothParts, ZERO } from '../machine/representation.ts';

/** Takes an operation's operands, their derivatives and its result, and gives the result's derivative. */
export type Rule = (operands: Value[], slopes: Value[], result: Value) => Value;

/** Re(ā·b) */
const DOT: Operation = {
  effect: 'none',
  trivial: true,
  type: () => REAL,
  emit(writer, operands) {
    const [[aRe, aIm], [bRe, bIm]] = operands.map(bothParts);
    const real = js.binary(aRe, '*', bRe);
    writer.set(writer.result()[0], aIm === ZERO ? real : js.binary(real, '+', js.binary(aIm, '*', bIm)));
    return true;
  },
};

/** A derivative that is known to be zero is the real constant 0, and the terms that it multiplies are left out. */
export function derivativeRules(builder: Builder): Record<string, Rule> {
  const [zero, one] = [0, 1].map((value) => builder.constant(value, REAL));
  const apply = (name: string, ...operands: Value[]): Value => builder.apply(name, operands, -1);

  const plus = (a: Value, b: Value): Value => (a === zero ? b : b === zero ? a : apply('add', a, b));
  const minus = (a: Value, b: Value): Value =>
    b === zero ? a : a === zero ? apply('negate', b) : apply('subtract', a, b);
  const times = (slope: Value, factor: Value): Value =>
    slope === zero ? zero : slope === one ? factor : apply('multiply', slope, factor);

  const stepwise: Rule = () => zero;
  const extreme: Rule = ([a], [da, db], result) =>
    builder.choose(
      apply('equal', a, result),
      () => da,
      () => db,
    );

  return {
    plus: (_, [da]) => da,
    negate: (_, [da]) => minus(zero, da),
    add: (_, [da, db]) => plus(da, db),
    subtract: (_, [da, db]) => minus(da, db),
    multiply: ([a, b], [da, db]) => plus(times(da, b), times(db, a)),
    divide: ([, b], [da, db], quotient) => apply('divide', minus(da, times(db, quotient)), b),
    modulo: ([a, b], [da, db]) => minus(da, times(db, apply('floor', apply('divide', a, b)))),
    power: ([a, b], [da, db], power) =>
      plus(times(da, times(b, apply('power', a, minus(b, one)))), times(db, times(power, apply('log', a)))),
    scale: ([, base, n], [da, , dn], scaled) =>
      plus(times(da, apply('power', base, n)), times(dn, times(scaled, apply('log', base)))),

    sqrt: (_, [da], root) => apply('divide', da, plus(root, root)),
    exp: (_, [da], power) => times(da, power),
    log: ([a], [da]) => apply('divide', da, a),
    sin: ([a], [da]) => times(da, apply('cos', a)),
    cos: ([a], [da]) => times(da, apply('negate', apply('sin', a))),
    tan: (_, [da], tangent) => times(da, plus(one, times(tangent, tangent))),

    abs: ([a], [da], modulus) => apply('divide', builder.host('dot', DOT, [a, da], -1), modulus),
    min: extreme,
    max: extreme,
    floor: stepwise,
    ceil: stepwise,
    round: stepwise,

    // For an operation with no rule: 0/1 while its operands stand still, and 0/0 if one moves.
    otherwise: (_, slopes) => slopes.map((slope) => apply('divide', zero, apply('equal', slope, zero))).reduce(plus),
  };
}
