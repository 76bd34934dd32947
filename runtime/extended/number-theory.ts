/** What the standard library cannot do for itself: a product beyond 255 bits, and a table that lasts between calls. */
import * as big from '../big/index.ts';
import { BigWide, type Extended, fromParts, type Integer } from './value.ts';

/** (a·b + c) mod m, with the sign of m, which is not zero. */
export function multiplyModulo(a: Integer, b: Integer, c: Integer, m: Integer): Extended {
  const modulus = BigInt(m);
  const rest = (((BigInt(a) * BigInt(b) + BigInt(c)) % modulus) + modulus) % modulus;
  return Number.isSafeInteger(Number(rest)) ? Number(rest) : rest;
}

/** The values so far, all of the precision last asked for. */
let table = { bits: 0, values: [] as Extended[] };

/** ζ(2k) = |c|·(2π)^2k/(2·(2k − 2)!) to at least `bits` bits, where c is the kth coefficient of Stirling's series. */
export function evenZeta(k: number, bits: number): Extended {
  if (table.bits !== bits) table = { bits, values: [] };

  if (!table.values[k]) {
    const precision = bits + 32;
    const turn = big.complex(big.shift(big.pi(precision), 1));
    const power = big.complexPower(turn, big.complex(big.fromNumber(2 * k)), precision).re;
    const product = big.multiply(big.abs(big.stirlingCoefficient(k, precision)), power, precision);
    const value = big.divide(product, big.fromBigInt(big.integerFactorial(2 * k - 2), 1), precision);
    table.values[k] = bits > 106 ? new BigWide(value, big.ZERO) : fromParts(big.complex(value));
  }
  return table.values[k];
}
