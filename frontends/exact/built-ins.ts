/** The built-in functions and constants: one row each, from which the help and completion come too. */
import { e, HALF, type Real, timesPi } from '../../runtime/rational/index.ts';

export interface BuiltIn {
  readonly name: string;
  /** Each way to call it, with a line of help. */
  readonly usages: readonly (readonly [string, string])[];
  readonly fewest: number;
  readonly most: number;
  /** The domain's operation. */
  readonly operation: string;
  /** The operands from this one on are gathered into one list. */
  readonly listFrom?: number;
  /** Set for those that do not simply evaluate their operands. They cannot be defined anew. */
  readonly form?: 'float' | 'int' | 'modf' | 'roman' | 'sum' | 'steppedSum' | 'product' | 'sequence';
  /** Whether, with so many operands, the second may be the counter of a series. */
  counts?(operands: number): boolean;
}

/** `names` are synonyms. Optional parameters stand in square brackets. */
function rows(
  names: string,
  parameters: string,
  operation: string,
  help: string,
  rest: Partial<BuiltIn> = {},
): BuiltIn[] {
  const count = (list: string): number => list.split(',').filter(Boolean).length;
  const fewest = count(parameters.split('[')[0]);
  const most = parameters.includes('...') ? Number.POSITIVE_INFINITY : count(parameters);
  return names
    .split(' ')
    .map((name) => ({ name, usages: [[`${name}(${parameters})`, help]], fewest, most, operation, ...rest }));
}

const series = (form: BuiltIn['form']): Partial<BuiltIn> => ({ form, counts: (operands) => operands >= 4 });

const ROWS: BuiltIn[] = [
  rows('abs', 'n', 'abs', 'n without its sign.'),
  rows('acos arccos', 'n', 'acos', 'The arccosine: the angle from 0 to pi that has the cosine n.'),
  rows('acosh', 'n', 'acosh', 'The inverse of cosh, for n from 1 up.'),
  rows('asin arcsin', 'n', 'asin', 'The arcsine: the angle from -pi/2 to pi/2 that has the sine n.'),
  rows('asinh', 'n', 'asinh', 'The inverse of sinh.'),
  rows('atan arctan', 'n', 'atan', 'The arctangent: the angle between -pi/2 and pi/2 that has the tangent n.'),
  rows('atan2', 'y,x', 'atan2', 'The angle of the point (x, y), above -pi and up to pi.'),
  rows('atanh', 'n', 'atanh', 'The inverse of tanh, for n between -1 and 1.'),
  rows('cbrt', 'n', 'cbrt', 'The real cube root.'),
  rows('ceil', 'n', 'ceil', 'n rounded up to an integer.'),
  rows('cos', 'n', 'cos', 'The cosine of n radians.'),
  rows('cosh', 'n', 'cosh', 'The hyperbolic cosine.'),
  rows('cot', 'n', 'cot', 'The cotangent: cos(n)/sin(n).'),
  rows('covers', 'n', 'covers', 'The coversine: 1-sin(n).'),
  rows('crd', 'n', 'crd', 'The chord that the angle n cuts from a unit circle: 2*sin(n/2).'),
  rows('csc', 'n', 'csc', 'The cosecant: 1/sin(n).'),
  rows(
    'digitsf',
    'n',
    'fractionDigits',
    'How many decimal digits follow the point; if they never end, how many /P shows.',
  ),
  rows('digitsi', 'n', 'integerDigits', 'How many decimal digits stand before the point.'),
  rows('exp', 'n', 'exp', 'e**n.'),
  rows('exponent', 'n', 'exponent', 'The power of ten of the first digit: 3 for 5000.'),
  rows('float', 'n', '', 'Evaluate all of n in IEEE doubles.', { form: 'float' }),
  rows('floor', 'n', 'floor', 'n rounded down to an integer.'),
  rows('fpart frac', 'n', 'fractionalPart', 'What follows the point, with the sign of n.'),
  rows('gamma', 'n', 'gamma', 'The gamma function: (n-1)! for a whole n.'),
  rows('gcd', 'a[,...]', 'gcd', 'The greatest common divisor.', { listFrom: 0 }),
  rows('gcdx', 'a,b', 'bezoutX', "The x that Euclid's algorithm finds for a*x+b*y = gcd(a,b)."),
  rows('gcdy', 'a,b', 'bezoutY', "The y that Euclid's algorithm finds for a*x+b*y = gcd(a,b)."),
  rows('gln lng', 'n', 'lnGamma', 'ln(gamma(n)), also where gamma(n) is too large to hold.'),
  rows('hav', 'n', 'hav', 'The haversine: (1-cos(n))/2.'),
  rows('hypot', 'a,b', 'hypot', 'The hypotenuse: sqrt(a**2+b**2).'),
  rows('int', 'n', '', 'Evaluate all of n in 64-bit integers, which wrap, and whose division truncates.', {
    form: 'int',
  }),
  rows('ipart', 'n', 'truncate', 'n rounded towards zero to an integer.'),
  rows('isprime', 'n', 'primality', '1 for a prime, else 0, by the Baillie-PSW test.'),
  rows('lcm', 'a[,...]', 'lcm', 'The least common multiple.', { listFrom: 0 }),
  rows('ln', 'n', 'ln', 'The logarithm to base e.'),
  rows('log log10', 'n', 'log10', 'The logarithm to base 10.'),
  rows('log2', 'n', 'log2', 'The logarithm to base 2.'),
  rows('logb', 'b,n', 'logarithm', 'The logarithm of n to base b.'),
  rows('magnitude', 'n', 'magnitude', '10**exponent(n): 1000 for 5000.'),
  rows('mod', 'x,y', 'modulo', 'What is left when y is taken from x, with the sign of y.'),
  rows('modf', 'n,v', '', 'Assign ipart(n) to the variable v, and give fpart(n).', { form: 'modf' }),
  rows('nCr', 'a,b', 'combinations', 'The ways to choose b of a things.'),
  rows('nCrr', 'a,b', 'multisets', 'The ways to choose b of a things, when each may be chosen again.'),
  rows('nPr', 'a,b', 'permutations', 'The ways to put b of a things in order.'),
  rows('poly', 'x,d,{c,...}', 'polynomial', 'A polynomial of degree d at x. The highest coefficient comes first.', {
    listFrom: 2,
    fewest: 3,
  }),
  rows('pow', 'x,y', 'power', 'x**y.'),
  rows('pow10', 'n', 'pow10', '10**n.'),
  rows('prod', 'n,v,l,h', '', 'Multiply the values of n as v counts from l to h.', series('product')),
  rows('rand', '[n]', 'random', 'A random integer from 0, below 2**63 and below n.'),
  rows('roman', 's', '', 'Read s as a Roman numeral, whatever the switches: roman(XIV)+1 is 15.', { form: 'roman' }),
  rows('round roundx', 'n[,d]', 'round', 'n to d decimal places, with halves away from zero.'),
  rows('sec', 'n', 'sec', 'The secant: 1/cos(n).'),
  rows('seq', 'n,v,l,s,h', '', 'List the values of n as v goes from l, in steps of s, to h.', series('sequence')),
  rows(
    'sigma sumseq',
    'n,v,l,s,h',
    '',
    'Add the values of n as v goes from l, in steps of s, to h.',
    series('steppedSum'),
  ),
  rows('sign', 'n', 'sign', '-1, 0 or 1, as n is negative, zero or positive.'),
  rows('sin', 'n', 'sin', 'The sine of n radians.'),
  rows('sinh', 'n', 'sinh', 'The hyperbolic sine.'),
  rows('sqrt', 'n', 'sqrt', 'The square root.'),
  rows('sum', 'a[,...]', 'sum', '', {
    form: 'sum',
    listFrom: 0,
    counts: (operands) => operands === 4,
    usages: [
      ['sum(a[,...])', 'Add the numbers.'],
      ['sum(n,v,l,h)', 'Add the values of n as v counts from l to h. v must occur in n, or have no value.'],
    ],
  }),
  rows('tan', 'n', 'tan', 'The tangent of n radians.'),
  rows('tanh', 'n', 'tanh', 'The hyperbolic tangent.'),
  rows('vers', 'n', 'vers', 'The versine: 1-cos(n).'),
].flat();

/** By their names in lower case. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(ROWS.map((row) => [row.name.toLowerCase(), row]));

export function builtInNamed(name: string): BuiltIn | undefined {
  return BUILT_INS.get(name) ?? BUILT_INS.get(name.toLowerCase());
}

export const CONSTANTS: ReadonlyMap<string, { readonly help: string; value(): Real }> = new Map([
  ['e', { help: 'The base of the natural logarithm.', value: e }],
  ['pi', { help: 'Half a turn, in radians.', value: () => timesPi(1) }],
  ['pi_2', { help: 'pi/2.', value: () => timesPi(HALF) }],
  ['pi2', { help: 'pi*2.', value: () => timesPi(2) }],
]);
