/**
 * The decimal domain against decimal.js, through compiled code and through the kernels.
 * For the full run: UMATH_OPERATIONS=1000000 node --import tsx --test spec/joss/decimal.test.ts
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { decimal } from '../../compiler/domains/decimal/index.ts';
import { Jit } from '../../compiler/index.ts';
import { fromNumeral } from '../../runtime/decimal/index.ts';
import { seededChoices } from '../support/random.ts';

const OPERATIONS = Number(process.env.UMATH_OPERATIONS ?? 120_000);
const Nine = Decimal.clone({ precision: 9, rounding: Decimal.ROUND_HALF_UP });
const Wide = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });
const Exact = Decimal.clone({ precision: 160 });
const { between, pick } = seededChoices(Number(process.env.UMATH_SEED ?? 1968));

const sign = () => pick([1, -1]);
const integer = (length) => between(10 ** (length - 1), 10 ** length - 1);

/** The double nearest to a decimal in a decade, with digits of the kinds that make ties and carries. */
function inDecade(decade, digits = someDigits()) {
  const text = String(digits);
  return Number(`${text[0]}.${text.slice(1)}e${Math.max(-63, Math.min(63, decade))}`);
}

function someDigits() {
  return pick([
    () => integer(9),
    () => integer(9),
    () => integer(between(1, 9)),
    () => 10 * integer(between(1, 8)) + 5,
    () => 999_999_999 - between(0, 9),
    () => 100_000_000 + between(0, 9),
    () => pick([2 ** between(0, 29), 5 ** between(0, 12)]),
    () => pick([499_999_999, 500_000_000, 500_000_001]),
  ])();
}

const someDecade = () => pick([between(-3, 9), between(-16, 32), between(-63, 63), pick([-63, -62, -32, 31, 62, 63])]);

/** Each makes a source of operands of one size, so that compiled code gets to use the scale that it remembers. */
function anyPairs() {
  const [first, second] = [someDecade(), someDecade()];
  return () => [sign() * inDecade(first), between(0, 40) === 0 ? 0 : sign() * inDecade(second)];
}

function overlappingPairs() {
  const [decade, gap] = [someDecade(), between(-11, 11)];
  return () => [sign() * inDecade(decade), sign() * inDecade(decade - gap)];
}

function cancellingPairs() {
  const [decade, reach] = [someDecade(), 10 ** between(0, 8)];
  return () => {
    const a = new Nine(inDecade(decade));
    const b = a.minus(`${between(0, reach)}e${a.e - pick([8, 9])}`);
    return [a.toNumber(), b.e < -63 ? 0 : sign() * b.toNumber()];
  };
}

function tiedPairs() {
  const [first, second] = [someDecade(), between(-4, 4)];
  return () => [sign() * inDecade(first, integer(9)), inDecade(second, pick([2, 4, 5, 8, 15, 16, 25, 35, 125]))];
}

/** p and q for which pq, or else 10^9·p/q, misses a tie by a few units in its last place. */
function nearlyTiedPairs(forProduct) {
  const [first, second] = [someDecade(), between(-4, 4)];
  const inverse = (a, modulus) => (a === 1n ? 1n : (1n + modulus * (a - inverse(modulus % a, a))) / a);

  return () => {
    const q = BigInt(10 * integer(8) + pick([1, 3, 7, 9]));
    const miss = BigInt(between(-2, 2));
    const p = forProduct
      ? ((500_000_000n + miss) * inverse(q, 10n ** 9n)) % 10n ** 9n
      : (((q + 1n) / 2n + miss) * inverse(10n ** 9n % q, q)) % q;
    return [sign() * inDecade(first, p), inDecade(second, q)];
  };
}

/** What the range makes of a rounded result. */
function bounded(result) {
  if (!result.isFinite()) return 'DOMAIN';
  return result.e > 63 ? 'OVERFLOW' : result.e < -63 ? 0 : result.toNumber() + 0;
}

function outcome(run, operands) {
  try {
    return run(...operands) + 0;
  } catch (error) {
    return error.code ?? error;
  }
}

function compare(name, count, sources, oracle) {
  const arity = oracle.length;
  const compiled = new Jit(decimal).entry({ name, arity, lower: (builder, given) => builder.apply(name, given, 0) });
  const cases = [];

  while (cases.length < count) {
    const source = pick(sources)();
    for (let round = 0; round < 12; round++) {
      const operands = source();
      const expected = bounded(oracle(...operands));
      for (const run of [compiled, decimal.operations[name].kernel]) {
        const actual = outcome(run, operands);
        if (actual !== expected) assert.fail(`${name}(${operands}) gives ${actual}, not ${expected}`);
      }
      cases.push(operands);
    }
  }
  return cases;
}

const ARITHMETIC = {
  add: ['add', [anyPairs, overlappingPairs, overlappingPairs, cancellingPairs]],
  subtract: ['sub', [anyPairs, overlappingPairs, overlappingPairs, cancellingPairs]],
  multiply: ['mul', [anyPairs, overlappingPairs, tiedPairs, () => nearlyTiedPairs(true)]],
  divide: ['div', [anyPairs, overlappingPairs, tiedPairs, () => nearlyTiedPairs(false)]],
};

for (const [name, [method, sources]] of Object.entries(ARITHMETIC)) {
  test(`${name} rounds as decimal.js does at precision 9`, () => {
    const sample = compare(name, OPERATIONS / 4, sources, (a, b) => Nine[method](a, b)).slice(0, 4000);
    const ties = sample.filter(([a, b]) => /^-?\d\.\d{8}5e/.test(Exact[method](a, b).toExponential()));
    assert.ok(ties.length > sample.length / 100, `only ${ties.length} of ${sample.length} cases are exact ties`);
  });
}

const singles = (make) => () => () => [make()];
const positive = singles(() => inDecade(someDecade()));
const signed = singles(() => sign() * inDecade(someDecade()));
const nearOne = singles(() => Nine.add(1, sign() * inDecade(between(-9, -1))).toNumber());
const angle = singles(() => sign() * inDecade(pick([between(-63, 1), between(-1, 1)])));
const quarterTurns = singles(() => Nine.mul(between(-63, 63), '1.570796326794897').toNumber());
/** Squares of numbers that lie halfway between two decimals. */
const nearlyTiedSquares = singles(() => Nine.pow(`${integer(9)}5e${between(-30, 10)}`, 2).toNumber());
const nine = (wide) => new Nine(wide).toSignificantDigits(9);

const FUNCTIONS = {
  sqrt: [[positive, nearOne, nearlyTiedSquares], (x) => Nine.sqrt(x)],
  log: [[positive, nearOne], (x) => nine(Wide.ln(x))],
  exp: [[singles(() => sign() * inDecade(between(-12, 2)))], (x) => nine(Wide.exp(x))],
  sin: [[angle, quarterTurns], (x) => nine(Wide.sin(x))],
  cos: [[angle, quarterTurns], (x) => nine(Wide.cos(x))],
  arg: [[overlappingPairs], (x, y) => nine(Wide.atan2(y, x))],
  integerPart: [[signed], (x) => Nine.trunc(x)],
  fractionPart: [[signed], (x) => Nine.sub(x, Nine.trunc(x))],
  digitPart: [[signed], (x) => Nine.div(x, `1e${new Nine(x).e}`)],
  exponentPart: [[signed], (x) => new Nine(new Nine(x).e)],
  power: [
    [
      () => () => [sign() * inDecade(between(-2, 2)), between(-70, 70)],
      () => () => [inDecade(between(-2, 2), 10 * between(0, 150) + 5), between(-4, 14)],
      () => () => [inDecade(between(-9, 9)), sign() * inDecade(between(-3, 1))],
      () => () => [nearOne()()[0], sign() * inDecade(between(0, 9))],
      () => () => [Nine.pow(inDecade(between(-1, 1), 10 * between(0, 150) + 5), 2).toNumber(), between(0, 6) + 0.5],
    ],
    (x, y) => nine(Wide.pow(x, y).toSignificantDigits(30)),
  ],
};

for (const [name, [sources, oracle]] of Object.entries(FUNCTIONS)) {
  test(`${name} is correctly rounded`, () => {
    compare(name, OPERATIONS / (name === 'arg' ? 400 : 100), sources, oracle);
  });
}

test('a numeral is read as the double nearest to it, in every decade', () => {
  for (let decade = -63; decade <= 63; decade++) {
    for (const digits of [1, 999_999_999, 2 ** 29, ...Array.from({ length: 40 }, someDigits)]) {
      const expected = inDecade(decade, digits);
      assert.equal(fromNumeral(new Nine(expected).toFixed()), expected);
    }
  }
});
