/** The operators: one row each, from which the parser and the help come. */

export interface Infix {
  readonly symbol: string;
  /** An operation of the domain, or `and` or `or`. */
  readonly name: string;
  /** Higher binds tighter. */
  readonly level: number;
  readonly help: string;
}

export const LEVEL = { assignment: 1, choice: 2, and: 4, product: 12, power: 13, unary: 14 } as const;

const infix = (symbol: string, name: string, level: number, help: string): Infix => ({ symbol, name, level, help });

export const INFIXES: readonly Infix[] = [
  infix('||', 'or', 3, '1 if either is not 0. b is evaluated only if a is 0.'),
  infix('&&', 'and', LEVEL.and, '1 if neither is 0. b is evaluated only if a is not 0.'),
  infix('|', 'bitOr', 5, 'Bitwise or of integers.'),
  infix('^', 'bitXor', 6, 'Bitwise exclusive or of integers. Under /^, the power.'),
  infix('&', 'bitAnd', 7, 'Bitwise and of integers.'),
  infix('==', 'equal', 8, '1 if they are equal, else 0.'),
  infix('!=', 'notEqual', 8, '1 if they differ, else 0.'),
  infix('<', 'less', 9, '1 if a is less, else 0.'),
  infix('<=', 'lessEqual', 9, '1 if a is not greater, else 0.'),
  infix('>', 'greater', 9, '1 if a is greater, else 0.'),
  infix('>=', 'greaterEqual', 9, '1 if a is not less, else 0.'),
  infix('<<', 'shiftLeft', 10, 'a*2**b, exactly.'),
  infix('>>', 'shiftRight', 10, 'a/2**b, exactly.'),
  infix('+', 'add', 11, 'The sum.'),
  infix('-', 'subtract', 11, 'The difference.'),
  infix('*', 'multiply', LEVEL.product, 'The product. The sign may be left out, as in 2x or 5(x+1).'),
  infix('/', 'divide', LEVEL.product, 'The exact quotient.'),
  infix('%', 'remainder', LEVEL.product, 'The remainder, with the sign of a.'),
  infix('**', 'power', LEVEL.power, 'The power. It groups from the right, and -2**2 is -4.'),
];

/** The rest, as usage and help: those looser than every infix operator, and those tighter. */
export const LOOSE_OPERATORS: readonly (readonly [string, string])[] = [
  ['a, b   a; b', 'Evaluate both in turn, and give the last.'],
  ['v := a', 'Define v as the expression itself, which is evaluated at each use.'],
  ['f(x,y) := a', 'Define a function. Braces hold a body of several expressions: {a; b}.'],
  ['v = a', 'Assign the value. Also += -= *= /= %= **= &= ^= |= <<= >>=.'],
  ['t ? a : b', 'a if t is not 0, else b. Only that one is evaluated.'],
];

export const TIGHT_OPERATORS: readonly (readonly [string, string])[] = [
  ['-a   +a', 'The negative of a, and a itself.'],
  ['!a', '1 if a is 0, else 0.'],
  ['~a', 'The bitwise complement of an integer: -1-a.'],
  ['a!', 'The factorial, or gamma(a+1) when a is not whole.'],
  ['++v   --v', 'Add or subtract 1, and give the new value.'],
  ['v++   v--', 'Add or subtract 1, and give the old value.'],
  ['a°   a\'   a"', 'Degrees, minutes and seconds, in radians. 30°15\'10" adds its parts.'],
  ['(a)   [n/d]', 'A group, and a fraction.'],
];

export const POSTFIXES: ReadonlyMap<string, string> = new Map([
  ['!', 'factorial'],
  ['°', 'degrees'],
  ["'", 'minutes'],
  ['"', 'seconds'],
]);

const BY_SYMBOL = new Map(INFIXES.map((row) => [row.symbol, row]));
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['×', '*'],
  ['·', '*'],
  ['÷', '/'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '!='],
]);

export function infixOf(symbol: string, caretIsPower: boolean): Infix | undefined {
  if (caretIsPower && (symbol === '^' || symbol === '**')) return BY_SYMBOL.get(symbol === '^' ? '**' : '^');
  return BY_SYMBOL.get(ALIASES.get(symbol) ?? symbol);
}
