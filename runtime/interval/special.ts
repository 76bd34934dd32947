/**
 * The rules for integers, and for the library's inverse and special functions. Those have enclosures only where they
 * are real and simple. Elsewhere their value is unknown, but they hide what their poles and branch cuts can.
 */
import { complexGamma } from '../machine/gamma.ts';
import { realEvenZeta, realMultiplyModulo } from '../machine/number-theory.ts';
import { out } from '../registers.ts';
import * as real from './enclosure.ts';
import { constant, type Enclosure, isConstant, unknown, ZERO } from './enclosure.ts';
import {
  add,
  divide,
  ELEMENTARY,
  exp,
  hiddenIn,
  isEnclosed,
  log,
  multiply,
  number,
  onReals,
  opaque,
  type Pair,
  pair,
  point,
  type Rule,
  type Rules,
  sin,
  sqrt,
  subtract,
} from './operations.ts';
import * as curve from './real-functions.ts';

/** Simple functions of the operands that have the same poles and cuts as a hard one. */
type Likeness = (...operands: Pair[]) => Pair[];

const UNIT = number(1);
const PI = number(Math.PI);

/** All that a function does between its poles and cuts, it does on the scale of 1 or of its operand. */
function guarded(rule: Rule, likeness: Likeness): Rule {
  return (...operands) => {
    const result = rule(...operands);
    if (isEnclosed(result) || !operands.every(isEnclosed)) return result;

    const isSwept = operands.some(({ re, im }) => curve.sweepsPast(re, 1) || curve.sweepsPast(im, 1));
    const hidden = likeness(...operands).reduce((sum, z) => sum + hiddenIn(z), hiddenIn(result));
    return opaque(pair(unknown(isSwept ? Infinity : hidden)));
  };
}

/** With branch points at ±z0. */
const branching =
  (z0: Pair, kind: Rule): Likeness =>
  (z) => {
    const w = divide(z, z0);
    return [kind(subtract(UNIT, w)), kind(add(UNIT, w))];
  };

const asin = guarded(onReals(curve.asin), branching(UNIT, sqrt));
const acos: Rule = (z) => subtract(number(Math.PI / 2), asin(z));
const atan = guarded(onReals(curve.atan), branching(point(0, 1), log));
const asinh = guarded(onReals(curve.asinh), branching(point(0, 1), sqrt));
const acosh = guarded(onReals(curve.acosh), (z) => [sqrt(subtract(z, UNIT)), sqrt(add(z, UNIT))]);
const atanh = guarded(onReals(curve.atanh), branching(UNIT, log));

const ofInverse =
  (rule: Rule): Rule =>
  (z) =>
    rule(divide(UNIT, z));

const cosecant: Rule = (z) => divide(PI, sin(multiply(PI, z)));
const poles: Likeness = (z) => (z.re.low < -0.5 ? [cosecant(z)] : [divide(UNIT, z)]);
const rightLogGamma = onReals(curve.logGamma);
const logFactorial: Rule = (z) => rightLogGamma(add(z, UNIT));

/** Left of 0, Γ(z) = π/(sin πz·Γ(1 − z)). */
const gamma = guarded((z) => {
  if (z.im === ZERO && z.re.high < 0) return divide(cosecant(z), exp(rightLogGamma(subtract(UNIT, z))));
  if (z.im === ZERO || !isConstant(z.re) || !isConstant(z.im)) return exp(rightLogGamma(z));

  complexGamma(z.re.low, z.im.low);
  return point(out[0], out[1]);
}, poles);

/** The functions whose definitions are run at the points where these rules give nothing. */
export const PARTIAL: Rules = {
  ArcSin: asin,
  ArcCos: acos,
  ArcTan: atan,
  ArcSinh: asinh,
  ArcCosh: acosh,
  ArcTanh: atanh,
  ArcCsc: ofInverse(asin),
  ArcSec: ofInverse(acos),
  ArcCot: ofInverse(atan),
  ArcCsch: ofInverse(asinh),
  ArcSech: ofInverse(acosh),
  ArcCoth: ofInverse(atanh),
  angle: guarded(ELEMENTARY.angle, (y, x) => [log(add(x, multiply(point(0, 1), y)))]),
  CubeRoot: guarded(ELEMENTARY.CubeRoot, (z) => [sqrt(z)]),
  gamma,
  Erf: guarded(onReals(curve.erf), () => []),
  Erfc: guarded(onReals(curve.erfc), () => []),
  LogGamma: guarded(rightLogGamma, (z) => [log(z), ...poles(z).map((w) => log(w))]),
  PolyGamma: guarded(onReals(curve.digamma), poles),
  polyGamma: guarded(opaque, (_, z) => poles(z)),
  Beta: guarded(
    (a, b) => exp(subtract(add(rightLogGamma(a), rightLogGamma(b)), rightLogGamma(add(a, b)))),
    (a, b) => [...poles(a), ...poles(b)],
  ),
  Binomial: guarded(
    (n, k) => exp(subtract(logFactorial(n), add(logFactorial(k), logFactorial(subtract(n, k))))),
    (n, k) => (isConstant(k.re) && Number.isInteger(k.re.low) ? [] : poles(add(n, UNIT))),
  ),
  Zeta: guarded(onReals(curve.zeta), (z) => [divide(UNIT, subtract(z, UNIT))]),
  ProductLog: guarded(onReals(curve.productLog), (z) => [sqrt(add(z, number(1 / Math.E)))]),
  branchLog: guarded(opaque, (_, z) => [log(z), sqrt(add(z, number(1 / Math.E)))]),
};

/** An integer is constant between its jumps. Across one, the result hides as much as it can be large. */
function onIntegers(exact: (...operands: number[]) => number): Rule {
  return onReals((...operands) => {
    if (operands.every((u) => isConstant(u) && Number.isSafeInteger(u.low))) {
      return constant(exact(...operands.map(({ low }) => low)));
    }
    const hidden = operands.reduce((sum, u) => sum + u.hidden, 0);
    return unknown(hidden > 0 ? Math.max(hidden, ...operands.map(real.modulus)) : 0);
  });
}

function bitwise(logical: (a: Enclosure, b: Enclosure) => Enclosure, exact: (a: bigint, b: bigint) => bigint): Rule {
  const general = onIntegers((a, b) => Number(exact(BigInt(a), BigInt(b))));
  return (a, b) => ([a, b].every(({ re }) => re.low >= 0 && re.high <= 1) ? pair(logical(a.re, b.re)) : general(a, b));
}

const complement: Rule = (z) => subtract(number(-1), z);

export const RULES: Rules = {
  ...ELEMENTARY,
  ...PARTIAL,
  factorial: (z) => gamma(add(z, UNIT)),
  evenZeta: onIntegers((k) => (k > 30 ? 1 : realEvenZeta(k))),
  multiplyModulo: onIntegers(realMultiplyModulo),
  bitAnd: bitwise(real.min, (a, b) => a & b),
  bitOr: bitwise(real.max, (a, b) => a | b),
  bitXor: bitwise(
    (a, b) => real.select(a, real.not(b), b),
    (a, b) => a ^ b,
  ),
  complement,
  // Of 0 and 1 it depends on whether they are truth values, which only the compiler can tell.
  bitNot: (z) => (z.re.low >= 0 && z.re.high <= 1 ? opaque(z) : complement(z)),
};
