/** Reads the tables of scripts/make-accuracy-values.py, and measures errors without the code under test. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = process.env.ACCURACY_VALUES ?? fileURLToPath(new URL('values', import.meta.url));

export const ZERO = { mantissa: 0n, exponent: 0 };

function parseFloatText(text) {
  const [digits, exponent = '0'] = text.split('p');
  if (!text.includes('p')) return { mantissa: BigInt(digits), exponent: 0 };

  const size = BigInt(`0x${digits.replace('-', '')}`);
  return { mantissa: digits.startsWith('-') ? -size : size, exponent: Number(exponent) };
}

export function parseNumber(text) {
  const [re, im = ZERO] = text.split(',').map(parseFloatText);
  return { re, im };
}

/** The rows of a table, grouped by their first word. */
export function readTable(name) {
  const groups = new Map();
  for (const row of JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'))) {
    const [question, expected] = row.split(' = ');
    const [key, ...words] = question.split(' ');
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push({ question, words, expected });
  }
  return groups;
}

export function log2({ mantissa, exponent }) {
  const digits = (mantissa < 0n ? -mantissa : mantissa).toString(2);
  return Math.log2(Number.parseInt(digits.slice(0, 50), 2)) + Math.max(0, digits.length - 50) + exponent;
}

/** log2 |a − b| */
function distance(a, b) {
  if (Math.abs(log2(a) - log2(b)) > 60) return Math.max(log2(a), log2(b));
  if (a.mantissa === 0n) return Number.NEGATIVE_INFINITY;

  const exponent = Math.min(a.exponent, b.exponent);
  const mantissa = (a.mantissa << BigInt(a.exponent - exponent)) - (b.mantissa << BigInt(b.exponent - exponent));
  return log2({ mantissa, exponent });
}

/** log2 of the error relative to each part, or to the larger part. Sizes count as at least 2^smallest. */
export function errorBits(actual, expected, byPart, smallest = -1e15) {
  const larger = Math.max(log2(expected.re), log2(expected.im));
  const errors = ['re', 'im'].map(
    (part) => distance(actual[part], expected[part]) - Math.max(smallest, byPart ? log2(expected[part]) : larger),
  );
  return Math.max(...errors);
}

export function toDouble({ mantissa, exponent }) {
  const half = Math.trunc(exponent / 2);
  return Number(mantissa) * 2 ** half * 2 ** (exponent - half);
}

export function fromDouble(x) {
  const [bits] = new BigUint64Array(new Float64Array([Math.abs(x)]).buffer);
  const field = Number(bits >> 52n);
  const size = BigInt.asUintN(52, bits) + (field ? 1n << 52n : 0n);
  return { mantissa: x < 0 ? -size : size, exponent: Math.max(field, 1) - 1075 };
}

/** A seeded source of doubles in [0, 1): the Lehmer generator, two draws a number. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => (next() + next() / 2 ** 31) % 1;
}
