/** π, ln 2 and e, each within one ulp. The longest value so far is kept. */
import { type BigFloat, divide, fromBigInt, multiply, round, shift, sqrt, ZERO } from './float.ts';
import { charge } from './integer.ts';
import { GUARD, rationalSeries } from './series.ts';

export function cached(compute: (bits: number) => BigFloat): (precision: number) => BigFloat {
  let value = ZERO;
  let known = 0;

  return (precision) => {
    if (precision > known) {
      const wanted = Math.ceil(precision * 1.02) + 128;
      charge(2 * wanted);
      value = compute(wanted + GUARD);
      known = wanted;
    }
    return round(value, precision);
  };
}

/** Chudnovsky: 426880·√10005/π = Σ (6k)!·(13591409 + 545140134k) / ((3k)!·k!³·(−640320)^3k), 47 bits a term. */
export const pi = cached((bits) => {
  const sum = rationalSeries(
    13591409n,
    Math.ceil(bits / 47),
    (k) => [(5n - 6n * k) * (2n * k - 1n) * (6n * k - 1n), k * k * k * 10939058860032000n, 13591409n + 545140134n * k],
    bits,
  );
  return divide(multiply(fromBigInt(426880n), sqrt(fromBigInt(10005n), bits), bits), sum, bits);
});

/** ln 2 = ¾·Σ (−1)^k·k!² / (2^k·(2k+1)!), 3 bits a term. */
export const ln2 = cached((bits) =>
  shift(
    rationalSeries(3n, Math.ceil(bits / 3), (k) => [-k, 8n * k + 4n, 3n], bits),
    -2,
  ),
);

/** e = Σ 1/k! */
export const e = cached((bits) => {
  let terms = 1;
  for (let reached = 0; reached < bits; reached += Math.log2(terms)) terms++;
  return rationalSeries(1n, terms, (k) => [1n, k, 1n], bits);
});
