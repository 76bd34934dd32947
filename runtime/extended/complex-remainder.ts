/** a − b·⌊a/b⌋ for complex numbers, with the floor of each part. */
import { magnitude } from '../big/index.ts';
import { add, divide, multiply } from './arithmetic.ts';
import { conjugate, im, re } from './components.ts';
import { I } from './constants.ts';
import { type Extended, isReal, partsOf } from './value.ts';

type Binary = (a: Extended, b: Extended) => Extended;

/** The rounding errors of a complex product reach this many bits above its last place. */
const NOISE_BITS = 12;

/**
 * With c = b̄, b·c is real, and the parts of a·c have real remainders by it. A part that is only the rounding error of
 * that product counts as zero. A working precision brings its own kernels.
 */
export function complexRemainder(
  a: Extended,
  b: Extended,
  modulo: Binary,
  kernels: Record<'add' | 'multiply' | 'divide', Binary> = { add, multiply, divide },
  precision = 106,
): Extended {
  const c = isReal(b) ? 1 : conjugate(b);
  const [product, norm] = [kernels.multiply(a, c), re(kernels.multiply(b, c))];
  const parts = [re(product), im(product)];
  const sizes = parts.map((part) => magnitude(partsOf(part).re));

  const isNoise = (index: number): boolean => c !== 1 && sizes[index] < sizes[1 - index] - precision + NOISE_BITS;
  const [x, y] = parts.map((part, index) => modulo(isNoise(index) ? 0 : part, norm));
  return kernels.divide(kernels.add(x, kernels.multiply(y, I)), c);
}
