/** Formulas in x, y and z, each beside what a careful person would write in JavaScript. */

export interface Formula {
  readonly name: string;
  readonly text: string;
  /** The body of a function of x, y and z. */
  readonly byHand: string;
}

const row = (name: string, text: string, byHand: string): Formula => ({
  name,
  text,
  byHand: byHand.replace(/\b(sin|cos|tan|exp|log|sqrt|abs|min|max|floor|ceil|pow|PI)\b/g, 'Math.$1'),
});

export const FORMULAS: readonly Formula[] = [
  row('linear', '2*x + 3*y - z', 'return 2*x + 3*y - z'),
  row('product of sums', '(x + y)*(y + z)*(z + x)', 'return (x + y)*(y + z)*(z + x)'),
  row('cubic', 'x^3 - 2*x^2 + 5*x - 7', 'const s = x*x; return s*x - 2*s + 5*x - 7'),
  row(
    'Horner',
    '((((0.2*x - 1.1)*x + 3)*x - 0.5)*x + 2)*x - 9',
    'return ((((0.2*x - 1.1)*x + 3)*x - 0.5)*x + 2)*x - 9',
  ),
  row('high powers', 'x^8 + y^7 - z^6', 'const a = x*x, b = a*a, c = y*y*y, d = z*z*z; return b*b + c*c*y - d*d'),
  row('rational', '(x^2 + 1)/(y^2 + 2) - z/(x + 3)', 'return (x*x + 1)/(y*y + 2) - z/(x + 3)'),
  row('continued fraction', '1/(1 + x/(2 + y/(3 + z/(4 + x))))', 'return 1/(1 + x/(2 + y/(3 + z/(4 + x))))'),
  row('distance', 'sqrt(x^2 + y^2 + z^2)', 'return sqrt(x*x + y*y + z*z)'),
  row('quadratic root', '(-y + sqrt(y^2 + 4*x*z))/(2*x)', 'return (-y + sqrt(y*y + 4*x*z))/(2*x)'),
  row('Rosenbrock', '(1 - x)^2 + 100*(y - x^2)^2', 'const a = 1 - x, b = y - x*x; return a*a + 100*(b*b)'),
  row('Himmelblau', '(x^2 + y - 11)^2 + (x + y^2 - 7)^2', 'const a = x*x + y - 11, b = x + y*y - 7; return a*a + b*b'),
  row('Lennard-Jones', '4*y*((z/x)^12 - (z/x)^6)', 'const r = z/x, c = r*r*r, s = c*c; return 4*y*(s*s - s)'),
  row('inverse square', 'y*z*x^-2', 'return y*z/(x*x)'),
  row('torus', '(sqrt(x^2 + y^2) - 2)^2 + z^2 - 0.25', 'const r = sqrt(x*x + y*y) - 2; return r*r + z*z - 0.25'),
  row(
    'tangle cube',
    'x^4 - 5*x^2 + y^4 - 5*y^2 + z^4 - 5*z^2 + 11.8',
    'const a = x*x, b = y*y, c = z*z; return a*a - 5*a + b*b - 5*b + c*c - 5*c + 11.8',
  ),
  row('sine and square', 'sin(x)*y^2', 'return sin(x)*(y*y)'),
  row(
    'gyroid',
    'sin(x)*cos(y) + sin(y)*cos(z) + sin(z)*cos(x)',
    'return sin(x)*cos(y) + sin(y)*cos(z) + sin(z)*cos(x)',
  ),
  row('shared sine', 'sin(x*y)^2 + 2*sin(x*y) + 1/(2 + sin(x*y))', 'const s = sin(x*y); return s*s + 2*s + 1/(2 + s)'),
  row('damped wave', 'exp(-x/3)*cos(2*PI*y + z)', 'return exp(-x/3)*cos(2*PI*y + z)'),
  row(
    'Gaussian',
    'exp(-(x - y)^2/(2*z^2))/(z*sqrt(2*PI))',
    'const d = x - y; return exp(-(d*d)/(2*(z*z)))/(z*2.5066282746310002)',
  ),
  row('logistic', '1/(1 + exp(-(x*y - z)))', 'return 1/(1 + exp(z - x*y))'),
  row('softplus', 'log(1 + exp(x)) - y', 'return log(1 + exp(x)) - y'),
  row('entropy', '-x*log(x) - y*log(y) - z*log(z)', 'return -x*log(x) - y*log(y) - z*log(z)'),
  row('tangent', 'tan(x/2) + y*z', 'return tan(x/2) + y*z'),
  row('real power', 'x^y + z^1.5', 'return pow(x, y) + pow(z, 1.5)'),
  row(
    'annuity',
    'z*(x/100)/(1 - (1 + x/100)^-36)',
    'const r = x/100, a = 1 + r, b = a*a, c = b*b, d = c*c*a, f = d*d; return z*r/(1 - 1/(f*f))',
  ),
  row('clamp', 'min(max(x*y, 0.5), 2) + abs(z - 1)', 'return min(max(x*y, 0.5), 2) + abs(z - 1)'),
  row('sawtooth', '3*x - floor(3*x) + ceil(y)', 'const t = 3*x; return t - floor(t) + ceil(y)'),
  row('piecewise', 'x < 1 ? x^2 : (y > z ? 2*x - 1 : y/z)', 'return x < 1 ? x*x : y > z ? 2*x - 1 : y/z'),
  row('logic', '(x > y and y > z) or z > 2 ? x + y : x - y', 'return (x > y && y > z) || z > 2 ? x + y : x - y'),
  row(
    'Ackley',
    '-20*exp(-0.2*sqrt(0.5*(x^2 + y^2))) - exp(0.5*(cos(2*PI*x) + cos(2*PI*y))) + E + 20',
    'return -20*exp(-0.2*sqrt(0.5*(x*x + y*y))) - exp(0.5*(cos(2*PI*x) + cos(2*PI*y))) + Math.E + 20',
  ),
];

/** Three columns of values between 0.25 and 2.25, the same in every run. */
export function sampleColumns(count: number): Float64Array[] {
  return [0.618033988749895, 0.414213562373095, 0.732050807568877].map((step) =>
    Float64Array.from({ length: count }, (_, index) => 0.25 + 2 * (((index + 1) * step) % 1)),
  );
}

export const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));
