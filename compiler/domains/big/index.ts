/**
 * The big domain: the extended domain's values and types, with kernels that work at any precision. Its code is always
 * boxed. An operation that has no kernel here does not depend on the precision, and is the extended domain's.
 */
import { spend } from '../../../runtime/budget.ts';
import { wholeQuotient, wholeRoot } from '../../../runtime/extended/index.ts';
import { arithmeticKernels } from '../../../runtime/precise/arithmetic.ts';
import { discreteKernels } from '../../../runtime/precise/discrete.ts';
import type { NumberFormat } from '../../../runtime/precise/format.ts';
import type { Domain, Kernel } from '../../domain.ts';
import { EXTENDED_LISTS, extended } from '../extended/index.ts';
import { OPERATIONS } from '../extended/operations.ts';
import { markTerms } from '../extended/terms.ts';
import { withLists } from '../lists.ts';

/** So many bits are added, compared or copied for one unit of fuel. Slower kernels charge for the rest themselves. */
const BITS_PER_FUEL = 512;

function metered(kernel: Kernel, fuel: number): Kernel {
  if (fuel < 8) return kernel;

  return (...operands) => {
    spend(fuel);
    return kernel(...operands);
  };
}

export function bigDomain(format: NumberFormat): Domain {
  // Terms are double-doubles.
  const { productTerm: _product, quotientTerm: _quotient, ...plain } = OPERATIONS;
  const arithmetic = arithmeticKernels(format);
  const kernels = {
    ...arithmetic,
    ...discreteKernels(format, arithmetic),
    flooredQuotient: wholeQuotient(arithmetic.divide, 1n),
    ceiledQuotient: wholeQuotient(arithmetic.divide, -1n),
    flooredRoot: wholeRoot(arithmetic.sqrt),
  };

  for (const [name, kernel] of Object.entries(kernels)) {
    const { effect, type } = plain[name];
    plain[name] = { effect, type, kernel: metered(kernel, format.integerBits / BITS_PER_FUEL) };
  }

  const operations = withLists(plain, EXTENDED_LISTS);
  return { ...extended, operations, specialisationBudget: -1, prepare: (graph) => markTerms(graph, operations) };
}
