/** The derivative of each operation, in any domain. The rules hold for complex operands, and for lists. */
import type { Builder } from '../../builder.ts';
import type { Definition, Value } from '../../ir.ts';

/** Asks for derivatives that are right or refused. Without it they are only fit for shading, but cost less. */
export interface Strictness {
  /** Γ′/Γ */
  digamma(): Definition;
  /** Reports that a derivative does not exist. Without it, such a derivative is NaN. */
  fail?: ((builder: Builder, message: string) => Value) | undefined;
}

export const OBSTACLES = {
  corner: 'There is no derivative here: the function has a corner.',
  jump: 'There is no derivative here: the function has a jump.',
  root: 'There is no derivative here: a root of zero is infinitely steep.',
  complex: 'Abs, Re, Im and Conjugate have no derivative by a complex variable.',
  unknown: 'There is no derivative through a bit operation, or Min or Max of a list.',
};

export type Obstacle = keyof typeof OBSTACLES;

/** One operation, and one direction in which its operands move. */
export interface Site {
  readonly operands: Value[];
  readonly result: Value;
  /** The operands' derivatives. One that is known to be zero is the constant 0. A number stands for a list of it. */
  readonly slopes: Value[];
  /** For each operand, not 0 if it depends on a variable. A slope of zero does not tell: that of x² is zero at 0. */
  readonly moves: Value[];
  readonly at: number;
  /** Whether the variable is not real. */
  isOffAxis(): Value;
  /** Gives what stands for a derivative that does not exist. */
  refuse(obstacle: Obstacle, operand: Value): Value;
}

/** The numbers 0 and 1, as slopes. */
export function units(builder: Builder): Value[] {
  return [0, 1].map((value) => builder.constant(value, builder.domain.typeOfArgument(value)));
}

/** `callee` is a function that knows its own slope, and stands in place of the operation `name`. */
export function slopeOf(builder: Builder, name: string, site: Site, strict?: Strictness, callee?: Definition): Value {
  const { operands, result, slopes, moves, at } = site;
  const [a, b, c] = operands;
  const [da, db, dc] = slopes;
  const [zero, one] = units(builder);
  const apply = (operation: string, ...values: Value[]): Value => builder.apply(operation, values, at);

  const plus = (x: Value, y: Value): Value => (x === zero ? y : y === zero ? x : apply('add', x, y));
  const minus = (x: Value, y: Value): Value =>
    y === zero ? x : x === zero ? apply('negate', y) : apply('subtract', x, y);
  const times = (slope: Value, factor: Value): Value =>
    slope === zero ? zero : slope === one ? factor : apply('multiply', slope, factor);
  const either = (condition: Value, otherwise: () => Value): Value =>
    builder.choose(condition, () => builder.constant(true), otherwise);
  const asList = (slope: Value): Value => apply('add', slope, apply('multiply', a, zero));

  /** A part of the derivative that may fail, and so is left out while its operand is a constant. */
  function whileMoving(index: number, slope: () => Value, always = !strict): Value {
    if (slopes[index] === zero) return zero;
    return always || moves[index] === one ? slope() : builder.choose(apply('nonZero', moves[index]), slope, () => zero);
  }

  const term = (index: number, factor: () => Value): Value => whileMoving(index, () => times(slopes[index], factor()));

  const unless = (condition: () => Value, obstacle: Obstacle, slope: () => Value): Value =>
    strict ? builder.choose(condition(), () => site.refuse(obstacle, a), slope) : slope();
  const refusing = (index: number): Value => whileMoving(index, () => site.refuse('unknown', operands[index]), false);

  const isZero = (value: Value): Value => apply('equal', apply('min', apply('abs', value), one), zero);
  const stepwise = (distance: () => Value): Value =>
    unless(
      () => isZero(distance()),
      'jump',
      () => zero,
    );
  const rest = (): Value => apply('re', apply('subtract', a, result));
  const alongAxis = (slope: () => Value): Value => whileMoving(0, () => unless(site.isOffAxis, 'complex', slope));

  /** At a tie the slopes must agree. Choosing between them again leaves the same test to the next order. */
  function extreme(): Value {
    const select = (condition: Value, first: () => Value, second: () => Value): Value =>
      builder.choose(condition, first, second);
    const chosen = (): Value =>
      select(
        apply('equal', a, result),
        () => da,
        () => db,
      );
    const tied = (): Value =>
      unless(
        () => apply('notEqual', da, db),
        'corner',
        () => apply(name, da, db),
      );
    const ofLists = (): Value => plus(refusing(0), refusing(1));
    return strict
      ? select(apply('hasList', a, b), ofLists, () => select(apply('equal', a, b), tied, chosen))
      : chosen();
  }

  /** b·a^(b − 1) and a^b·ln a. Where a is 0, each would fail although its first factor is 0 as well. */
  function power(): Value {
    const isNonZero = (factor: Value): Value =>
      either(apply('hasList', a, factor), () => either(apply('nonZero', factor), () => apply('nonZero', a)));
    const isPlain = !strict || (b.kind === 'constant' && typeof b.value === 'number' && b.value !== 0);

    return plus(
      term(0, () => times(b, apply('power', a, minus(b, isPlain ? one : isNonZero(b))))),
      term(1, () => times(result, apply('log', strict ? plus(a, apply('not', isNonZero(result))) : a))),
    );
  }

  const gamma = (z: Value): Value =>
    strict ? term(0, () => times(result, builder.call(strict.digamma(), [z], at))) : refusing(0);

  const over = (divisor: Value): Value => apply('divide', da, divisor);
  const square = (x: Value): Value => apply('multiply', x, x);
  const belowOne = (): Value => apply('multiply', minus(one, a), plus(one, a));

  const sum = (part: (index: number) => Value): Value => slopes.map((_, index) => part(index)).reduce(plus);
  if (callee) return sum((index) => term(index, () => callee.slope?.(builder, operands, index) as Value));

  const rules: Record<string, (() => Value) | undefined> = {
    plus: () => da,
    negate: () => minus(zero, da),
    add: () => plus(da, db),
    subtract: () => minus(da, db),
    multiply: () => plus(times(da, b), times(db, a)),
    divide: () => apply('divide', minus(da, times(db, result)), b),
    modulo() {
      const slope = minus(da, db === zero ? zero : times(db, apply('round', apply('divide', minus(a, result), b))));
      return [0, 1].map((index) => whileMoving(index, () => stepwise(() => apply('re', result)))).reduce(plus, slope);
    },
    power,
    scale: () =>
      plus(
        term(0, () => apply('power', b, c)),
        term(2, () => times(result, apply('log', b))),
      ),

    sqrt() {
      const slope = (): Value => apply('divide', da, plus(result, result));
      return whileMoving(0, () => (strict?.fail ? unless(() => isZero(a), 'root', slope) : slope()));
    },
    exp: () => times(da, result),
    log: () => whileMoving(0, () => apply('divide', da, a)),
    sin: () => times(da, apply('cos', a)),
    cos: () => times(da, apply('negate', apply('sin', a))),
    tan: () => apply('divide', apply('divide', da, apply('cos', a)), apply('cos', a)),
    gamma: () => gamma(a),
    factorial: () => gamma(plus(a, one)),

    // The machine domain's operations for real operands. Only shading meets them: the library has slopes of its own.
    sinh: () => times(da, apply('cosh', a)),
    cosh: () => times(da, apply('sinh', a)),
    tanh: () => over(square(apply('cosh', a))),
    asin: () => over(apply('sqrt', belowOne())),
    acos: () => apply('negate', over(apply('sqrt', belowOne()))),
    atan: () => over(plus(one, square(a))),
    asinh: () => over(apply('hypot', one, a)),
    acosh: () => over(apply('sqrt', apply('negate', belowOne()))),
    atanh: () => over(belowOne()),
    atan2: () => apply('divide', minus(times(da, b), times(db, a)), plus(square(a), square(b))),
    hypot: () => apply('divide', plus(times(da, a), times(db, b)), result),
    cbrt: () => over(times(square(result), builder.constant(3))),
    expm1: () => times(da, apply('exp', a)),
    log1p: () => over(plus(one, a)),
    log2: () => over(times(a, builder.constant(Math.LN2))),
    log10: () => over(times(a, builder.constant(Math.LN10))),
    sign: () => zero,
    trunc: () => zero,

    abs: () =>
      alongAxis(() =>
        unless(
          () => isZero(result),
          'corner',
          () => apply('re', times(da, apply('divide', apply('conjugate', a), result))),
        ),
      ),
    re: () => alongAxis(() => apply(name, da)),
    im: () => alongAxis(() => apply(name, da)),
    conjugate: () => alongAxis(() => apply(name, da)),
    min: extreme,
    max: extreme,
    floor: () => whileMoving(0, () => stepwise(rest)),
    ceil: () => whileMoving(0, () => stepwise(rest)),
    round: () => whileMoving(0, () => stepwise(() => minus(apply('abs', times(rest(), builder.constant(2))), one))),

    list: () => apply(name, ...slopes),
    startList: () => apply(name, a, b),
    append: () => apply(name, da, db),
    partOrSelf: () => apply(name, da, b),
    part() {
      const position = apply('modulo', minus(apply('round', b), apply('greater', b, zero)), apply('length', a));
      return plus(apply('partOrSelf', da, position), refusing(1));
    },
    replacePart() {
      const old = builder.choose(
        apply('hasList', da),
        () => da,
        () => asList(da),
      );
      return apply(name, old, b, plus(dc, refusing(1)));
    },
    total: () => apply(name, asList(da)),
  };
  return rules[name]?.() ?? sum(refusing);
}
