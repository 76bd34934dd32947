/** The functions and the named values, a row each. Help and completion come from these rows. */
import type { Value } from '../../compiler/index.ts';
import type { Lowering } from './lower.ts';
import type { Node } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** How an iterative function combines its terms. */
export interface Fold {
  readonly terms: 'number' | 'truth';
  readonly initial: number | boolean;
  /** The domain's operation. Without one, the first term that differs from `initial` decides. */
  readonly operation?: string;
  /** Whether the result is the dummy's value at the term that decides. */
  readonly finds?: boolean;
}

export interface BuiltIn {
  readonly name: string;
  readonly usage: readonly string[];
  readonly help: string;
  /** The numbers of arguments in a list. A named value takes none, and has no brackets. */
  readonly least: number;
  readonly most: number;
  /** Set if it can run over a range. */
  readonly fold?: Fold;
  lower(lowering: Lowering, operands: readonly Node[]): Value;
}

function numeric(usage: string, operation: string, help: string): BuiltIn {
  const arity = usage.split(',').length;
  const lower: BuiltIn['lower'] = (lowering, operands) =>
    lowering.apply(operation, ...operands.map((operand) => lowering.number(operand)));
  return { name: usage.split('(')[0], usage: [usage], help, least: arity, most: arity, lower };
}

function iterative(name: string, fold: Fold, help: string): BuiltIn {
  const usage = [`${name}(a, b, c)`, `${name}(x=a(b)c: ${fold.terms === 'number' ? 'f' : 'P'}(x))`];
  const lower: BuiltIn['lower'] = (lowering, terms) => {
    let total = lowering[fold.terms](terms[0]);
    for (const term of terms.slice(1)) total = lowering.combine(fold, total, term);
    return total;
  };

  if (fold.finds) return { name, usage: usage.slice(1), help, least: 1, most: 0, fold, lower };
  return { name, usage, help, least: 1, most: Number.POSITIVE_INFINITY, fold, lower };
}

function named(name: string, help: string, lower: (lowering: Lowering) => Value): BuiltIn {
  return { name, usage: [name], help, least: 0, most: 0, lower };
}

function reading(name: string, help: string, read: (workspace: Workspace) => number): BuiltIn {
  return named(name, help, (lowering) =>
    lowering.host(
      'reading',
      lowering.constant(() => read(lowering.workspace)),
    ),
  );
}

function timeOfDay(): number {
  const now = new Date();
  return 100 * now.getHours() + now.getMinutes();
}

/** A hundredth of a minute, in milliseconds. */
const TIMER_TICK = 600;

const ROWS: readonly BuiltIn[] = [
  numeric('sqrt(x)', 'sqrt', 'The square root, for x ≥ 0.'),
  numeric('log(x)', 'log', 'The natural logarithm, for x > 0.'),
  numeric('exp(x)', 'exp', 'e to the power x.'),
  numeric('sin(x)', 'sin', 'The sine of x radians, for |x| < 100.'),
  numeric('cos(x)', 'cos', 'The cosine of x radians, for |x| < 100.'),
  numeric('arg(x,y)', 'arg', 'The angle of the point (x,y), in radians above -π and up to π.'),
  numeric('sgn(x)', 'sign', 'The sign of x: -1, 0 or 1.'),
  numeric('ip(x)', 'integerPart', 'The integer part, with the sign of x.'),
  numeric('fp(x)', 'fractionPart', 'The fraction part, with the sign of x.'),
  numeric('dp(x)', 'digitPart', 'The digits of x, with the point after the first.'),
  numeric('xp(x)', 'exponentPart', 'The power of ten by which dp(x) is scaled to give x.'),
  {
    name: 'tv',
    usage: ['tv(x)'],
    help: 'Turns true and false into 1 and 0, and a number into whether it is not zero.',
    least: 1,
    most: 1,
    lower: (lowering, [operand]) => lowering.host('translation', lowering.scalar(operand)),
  },

  iterative('sum', { terms: 'number', initial: 0, operation: 'add' }, 'The sum, rounded at each term.'),
  iterative('prod', { terms: 'number', initial: 1, operation: 'multiply' }, 'The product, rounded at each term.'),
  iterative('min', { terms: 'number', initial: Number.POSITIVE_INFINITY, operation: 'min' }, 'The least value.'),
  iterative('max', { terms: 'number', initial: Number.NEGATIVE_INFINITY, operation: 'max' }, 'The greatest value.'),
  iterative('conj', { terms: 'truth', initial: true }, 'Whether all the conditions hold.'),
  iterative('disj', { terms: 'truth', initial: false }, 'Whether any of the conditions holds.'),
  iterative('first', { terms: 'truth', initial: false, finds: true }, 'The first x for which the condition holds.'),

  named('true', 'The truth value true.', (lowering) => lowering.constant(true)),
  named('false', 'The truth value false.', (lowering) => lowering.constant(false)),
  reading('$', 'The line of the page that is typed next, from 1 to 54.', ({ line }) => line),
  reading(
    'timer',
    'The minutes since the start or "Reset timer.", to hundredths.',
    ({ timerStart }) => Math.floor((Date.now() - timerStart) / TIMER_TICK) / 100,
  ),
  reading('time', 'The time of day: 1430 is half past two in the afternoon.', timeOfDay),
  reading('users', 'The number of users, which is 1.', () => 1),
  reading('size', 'The number of steps, forms, formulas and values held.', (workspace) => workspace.size()),
];

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(ROWS.map((row) => [row.name, row]));
