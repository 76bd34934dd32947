/** Sums in decimal limbs, against plain Taylor sums in BigInt and against decimal.js. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { createCalculator } from '../../frontends/index.ts';
import * as float from '../../runtime/big/float.ts';
import { COSINE, decimalSeries, EXPONENTIAL, SINE } from '../../runtime/rational/decimal-series.ts';
import { fraction } from '../../runtime/rational/fraction.ts';
import { withPrecision } from '../../runtime/rational/precision.ts';
import { COMMAND } from '../support/command.ts';

/** More calls than the table waits for. */
const CALLS = 10;

function taylor(n, d, { stride, odd }, unit) {
  let term = odd ? (unit * n) / d : unit;
  let sum = 0n;
  for (let m = BigInt(odd); term !== 0n; m += BigInt(stride)) {
    sum += term;
    term = stride === 1 ? (term * n) / (d * (m + 1n)) : (-term * n * n) / (d * d * (m + 1n) * (m + 2n));
  }
  return sum;
}

/** Checks both forms of the middle against the radius, and tells whether the argument was taken. */
function isWithinRadius(n, decimals, series, precision) {
  const d = 10n ** BigInt(decimals);
  let ball;
  for (let call = 0; !ball && call < CALLS; call++) {
    ball = withPrecision(precision, 10, () => decimalSeries(fraction(n, d), series));
  }
  if (!ball) return false;

  const name = `${n}e-${decimals} to ${precision} digits in ${JSON.stringify(series)}`;
  const { negative, digits, places } = ball.decimal;
  const bits = Math.ceil(-ball.error) + 60;
  const expected = taylor(n, d, series, 1n << BigInt(bits));
  const inDecimal = (BigInt(negative ? `-${digits}` : digits) << BigInt(bits)) / 10n ** BigInt(places);
  for (const middle of [inDecimal, float.floor(ball.middle, bits)]) {
    assert.ok(Math.abs(Number(middle - expected)) < 2 ** (ball.error + bits), name);
  }
  assert.ok(-ball.error > precision * Math.log2(10) + 58, name);
  return true;
}

test('a short decimal has its exponential, sine and cosine within the radius', () => {
  // Limbs near half the base make the heaviest factors, and runs of nines the longest carries.
  const numerators = fc.oneof(
    fc.integer({ min: 1, max: 24 }).chain((length) => fc.bigInt(1n, 10n ** BigInt(length))),
    fc.stringMatching(/^[1-9](4999999|5000000|9999999|0000000){1,3}$/).map(BigInt),
  );
  const zeros = fc.oneof(fc.nat(3), fc.nat(25));
  const precisions = fc.oneof(fc.integer({ min: 35, max: 200 }), fc.integer({ min: 200, max: 1100 }));
  const cases = fc.tuple(numerators, fc.boolean(), zeros, fc.constantFrom(EXPONENTIAL, COSINE, SINE), precisions);
  fc.assert(
    fc.property(cases, ([n, negative, zeros, series, precision]) =>
      isWithinRadius(negative ? -n : n, String(n).length - 1 + zeros, series, precision),
    ),
    { seed: 5, numRuns: 500 },
  );
});

test('the largest table serves the largest and the heaviest arguments, and others are declined', () => {
  for (const series of [EXPONENTIAL, COSINE, SINE]) {
    assert.ok(isWithinRadius(-16n, 0, series, 3100));
    assert.ok(isWithinRadius(159_999_999_999_999n, 13, series, 3100));
    assert.ok(isWithinRadius(1n, 2000, series, 3100));
    assert.ok(!isWithinRadius(17n, 0, series, 30));
    assert.ok(!isWithinRadius(1n, 0, series, 3200));
    assert.ok(!isWithinRadius(10n ** 60n + 1n, 60, series, 100));
  }
  assert.ok(isWithinRadius(BigInt(`9999999${'4999999'.repeat(7)}`), 56, EXPONENTIAL, 3100));
});

test('what is printed is the same before and after the table is made, near ties and zeros too', () => {
  const calculator = createCalculator({ dialect: 'exact' });
  const Wide = Decimal.clone({ precision: 300 });
  const cases = [
    ['sin', '0.001', 250],
    ['sin', '1.5e-20', 1],
    ['sin', '-2.5e-15', 1],
    ['sin', '3.1415926535897932385', 40],
    ['sin', '1.5707963267949', 20],
    ['cos', '1e-12', 5],
    ['cos', '1e-12', 24],
    ['cos', '-2', 60],
    ['exp', '5e-21', 21],
    ['exp', '-5e-21', 20],
    ['exp', '-16', 90],
    ['exp', '2.302585092994045684', 10],
    ['exp', '15.5', 3],
  ] as const;

  for (const [name, x, precision] of cases) {
    const expected = Wide[name](x);
    for (let call = 0; call < CALLS; call++) {
      const { value } = calculator.evaluate(`/p=${precision} ${name}(${x})`);
      assert.equal(new Wide(value.decimal).toString(), expected.toSD(precision).toString(), `${name}(${x})`);
      assert.equal(value.value, expected.toNumber());
    }
  }
  assert.equal(calculator.evaluate('/p=5 (cos(1e-30)-1)*1e60').text, '-0.5');
  assert.equal(calculator.evaluate('sin(0.3)**2+cos(0.3)**2').text, '1');
});

test('an engine without WebAssembly gives the same digits', () => {
  const angles = Array.from({ length: 2 * CALLS }, (_, k) => `0.${k + 1}`);
  const input = angles.map((x) => `sin(${x})`).join('\n');
  const { stdout } = spawnSync(process.execPath, ['--jitless', COMMAND, 'exact', '/p=60'], { input, encoding: 'utf8' });
  const Sixty = Decimal.clone({ precision: 60 });
  assert.equal(stdout, angles.map((x) => `${Sixty.sin(x)}\n`).join(''));
});
