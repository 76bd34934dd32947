/** Between double-doubles and big floats. */
import * as big from '../big/index.ts';

/** The bits of a big float that stands in for a double-double. */
export const WIDE_BITS = 128;

/** high + low, exactly. */
export function join(high: number, low: number): big.BigFloat {
  return big.add(big.fromNumber(high), big.fromNumber(low), big.EXACT);
}

/** The double-double nearest to x, which must be in the double range. */
export function split(x: big.BigFloat): [high: number, low: number] {
  const high = big.toNumber(x);
  return [high, big.toNumber(big.subtract(x, big.fromNumber(high), 53))];
}
