/** Elementary functions in extended precision, each summed over a million arguments. */
import { besideLongDouble } from './long-double.ts';

const sumOf = (name: string): string => `f[:k,s]=(s=0.; k=1; While[k<=1000000, s=s+${name}[k*0.00001]; k=k+1]; s)`;

export default besideLongDouble([
  ['Sin', 'sines', sumOf('Sin')],
  ['Exp', 'exponentials', sumOf('Exp')],
  ['Log', 'logarithms', sumOf('Log')],
]);
