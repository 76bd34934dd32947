/** Elementary functions in extended precision, each summed over many arguments. */
import { besideLongDouble } from './long-double.ts';

const sumOf = (name: string, step: number): string =>
  `f[:k,s]=(s=0.; k=1; While[k<=1000000, s=s+${name}[k*${step}]; k=k+1]; s)`;

export default besideLongDouble([
  ['Sin, up to 10', 'sines', sumOf('Sin', 0.00001)],
  ['Sin, up to 1.7 million', 'farSines', sumOf('Sin', 1.7)],
  ['Exp, up to 10', 'exponentials', sumOf('Exp', 0.00001)],
  ['Exp, down to -500', 'farExponentials', sumOf('Exp', -0.0005)],
  ['Log, up to 10', 'logarithms', sumOf('Log', 0.00001)],
  ['Log, up to 1.7 million', 'farLogarithms', sumOf('Log', 1.7)],
  ['a power, in an annuity', 'annuity', 'f[]=Sum[1.00001^(-0.3k), {k,250000}]'],
]);
