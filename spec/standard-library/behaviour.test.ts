/** The library's exact functions against BigInt arithmetic, its errors, and how it fits into the language. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compile, createCalculator } from '../../frontends/index.ts';
import { FORMULA_LIBRARY, LIBRARY } from '../../frontends/umath/library/rows.ts';
import { libraryExample } from '../support/library-example.ts';

const calculator = createCalculator({ timeoutMs: 10_000 });
const formulas = createCalculator({ dialect: 'formula' });
const run = (input) => calculator.evaluate(input).text;

const floored = (a, m) => ((a % m) + m) % m;
const gcd = (a, b) => (b ? gcd(b, a % b) : a < 0n ? -a : a);
const powerMod = (a, n, m) => (n ? floored(powerMod(a, n / 2n, m) ** 2n * a ** (n % 2n), m) : floored(1n, m));
const binomial = (n, k) => (k ? (binomial(n, k - 1n) * (n - k + 1n)) / k : 1n);

test('every row’s example prints what it says', () => {
  for (const [input, output] of LIBRARY.map(libraryExample)) assert.equal(run(input), output);
  for (const [input, output] of FORMULA_LIBRARY.map(libraryExample))
    assert.equal(formulas.evaluate(input).text, output);
});

test('integer functions are exact to 255 bits', () => {
  const long = fc.bigInt(1n - 2n ** 253n, 2n ** 253n - 1n);
  const property = fc.property(long, long, long.filter(Boolean), (a, b, m) => {
    const n = b < 0n ? -b : b;
    assert.equal(run(`GCD[${a}, ${m}]`), `${gcd(a, m)}`);
    assert.equal(run(`Quotient[${a}, ${m}]`), `${(a - floored(a, m)) / m}`);
    assert.equal(run(`PowerMod[${a}, ${n}, ${m}]`), `${powerMod(a, n, m)}`);
    if (gcd(a, m) === 1n) assert.equal(floored(BigInt(run(`PowerMod[${a}, -1, ${m}]`)) * a, m), floored(1n, m));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });

  assert.equal(run('LCM[2^200 3, 2^240]'), `${3n * 2n ** 240n}`);
  assert.equal(run('Round[2^200 + 9, 10]'), `${2n ** 200n + 4n}`);
  assert.equal(formulas.evaluate('round(-2^200 - 9, -1)').text, `${-(2n ** 200n) - 14n}`);
  for (const [n, k] of [
    [258n, 129n],
    [2n ** 84n, 3n],
    [-100n, 90n],
    [-3n, 5n],
    [5n, 7n],
  ]) {
    assert.equal(run(`Binomial[${n}, ${k}]`), `${binomial(n, k)}`);
  }
});

test('integer functions are exact to 53 bits in doubles', () => {
  const power = compile('PowerMod[a, n, m]');
  const integer = fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER });
  const property = fc.property(integer, integer, integer, (...operands) => {
    assert.equal(power(...operands), Number(powerMod(...operands.map(BigInt))));
  });
  fc.assert(property, { seed: 1 });
  assert.equal(compile('Binomial[n, k]')(56, 28), Number(binomial(56n, 28n)));
  assert.ok(Number.isNaN(compile('GCD[a, b]')(1.5, 3)));
});

test('PrimeQ agrees with a sieve, and is not fooled by pseudoprimes', () => {
  const composite = new Uint8Array(300_000).fill(1, 0, 2);
  for (let p = 2; p < 600; p++) for (let n = p * p; n < composite.length; n += p) composite[n] = 1;
  const isPrime = compile('PrimeQ[n]');
  assert.equal(
    composite.findIndex((flag, n) => isPrime(n) === flag),
    -1,
  );

  // Composite Mersenne and Fermat numbers, and the squares of Wieferich primes, pass the test to base 2.
  for (const n of ['2^67-1', '2^251-1', '2^128+1', '1093^2', '3511^2']) assert.equal(run(`PrimeQ[${n}]`), 'False');
  for (const n of ['2^61-1', '2^127-1', '2^221-3', '-7']) assert.equal(run(`PrimeQ[${n}]`), 'True');
  assert.equal(createCalculator().evaluate('WorkingBits=200; PrimeQ[2^521-1]').text, 'True');
});

test('halves, zeros and limits', () => {
  assert.equal(run('Round[{0.5, 1.5, -2.5, 0.1 35, 2^100 + 1}]'), `{0, 2, -2, 4, ${2n ** 100n + 1n}}`);
  assert.equal(formulas.evaluate('round(2.5)').text, '3');
  assert.equal(
    run('{Zeta[0], Zeta[-2], Zeta[1e4000], LogGamma[2], Sech[1e5], Erfc[1e4000]}'),
    '{-0.5, 0., 1., 0., 0., 0.}',
  );
  assert.equal(run('{ProductLog[-1/E], Beta[2, -2], Beta[0.5, -0.5], Binomial[2.5, 3.5]}'), '{-1., 0.5, 0., 0}');
  assert.equal(run('{Sinh[1e-4000], ArcTanh[1e-4000], Im[1e4000 + I]}'), '{1.*^-4000, 1.*^-4000, 1.}');
});

test('the digits of EulerGamma are those that a higher precision computes', () => {
  const precise = createCalculator();
  precise.evaluate('short = EulerGamma; WorkingBits = 300');
  assert.equal(precise.evaluate('0 < Abs[EulerGamma - short] < 2^-105').text, 'True');
});

test('an error names the function, and is placed at the call', () => {
  const poles = 'Cot[0] Csch[0] ArcTan[I] ArcTanh[1] ArcSec[0] Gamma[-1] LogGamma[0] PolyGamma[-2] Zeta[1] Beta[-1,3]';
  for (const call of [...poles.split(' '), 'Log[1,2]', 'ProductLog[1,0]', 'Binomial[-1,0.5]', 'GCD[1.5,2]']) {
    const message = new RegExp(`^${call.split('[')[0]} `);
    assert.throws(() => run(`1 + ${call}`), { code: 'DOMAIN', column: 5, message });
  }
  assert.throws(() => formulas.evaluate('acoth(1)'), { code: 'DOMAIN', message: /^acoth / });
  assert.throws(() => run('PowerMod[2, -1, 4]'), { code: 'DOMAIN', message: /no factor in common/ });
  assert.throws(() => run('Zeta[0.5 + 1e9 I]'), { code: 'LIMIT' });
  assert.throws(() => createCalculator({ timeoutMs: 50 }).evaluate('Zeta[0.5 + 1e7 I]'), { code: 'TIMEOUT' });
});

test('the user’s names and the library’s do not meet', () => {
  const own = createCalculator();
  own.evaluate('Sinh[x] = 7; Log1p[x] = 0; Abs[x] = 0; angle[y, x] = 0; InputBase = 16');
  assert.equal(own.evaluate('{Sinh[1], Csch[1], ArcTanh[1/2]}').text, run('{7, Csch[1], ArcTanh[1/2]}'));
  assert.throws(() => run('fraction[1.5]'), { code: 'UNDEFINED' });
});

test('in doubles, real arguments go to Math, and others come back from the complex plane', () => {
  for (const name of 'asin acos atan sinh cosh tanh asinh atanh log2 log10 log1p expm1 cbrt sign trunc'.split(' ')) {
    const f = compile(`${name}(x)`, { dialect: 'formula' });
    assert.equal(f(0.3), Math[name](0.3));
    assert.match(f.source, new RegExp(`return Math\\.${name}\\(a0\\)`));
  }
  assert.ok(Math.abs(compile('Re[Sin[ArcSin[x]]]')(2) - 2) < 1e-14);
  assert.equal(compile('ArcTan[x, y]')(-1, -0), Math.PI);
});

test('the formula dialect applies the library to each element of a list', () => {
  // The values are mpmath's.
  const run = (text) => createCalculator({ dialect: 'formula' }).evaluate(text).text;
  assert.equal(run('asin([0.5, 1])'), '[0.5235987755982988731, 1.570796326794896619]');
  assert.equal(run('gcd([4, 6], 8)'), '[4, 2]');

  for (const optimise of [true, false]) {
    const f = compile('total(abs(acosh(x > 5 ? [1, 0] : x)))', { dialect: 'formula', optimise });
    for (const x of [0, 6]) assert.ok(Math.abs(f(x) - Math.PI / 2) < 1e-15);
  }
});

test('in doubles, the functions of 1/z keep their digits near ±1', () => {
  // The values are mpmath's.
  const cases = [
    ['ArcCoth', -1 - 2 ** -30, -10.743781298911983],
    ['ArcSec', 1 + 2 ** -30, 4.315837285840784e-5],
    ['ArcCsc', 1 + 2 ** -30, 1.5707531684220382],
    ['ArcSech', 1 - 2 ** -30, 4.315837289190314e-5],
  ];
  for (const [name, x, expected] of cases) assert.ok(Math.abs(compile(`${name}[x]`)(x) / expected - 1) < 1e-15, name);
});

test('in doubles, every function returns on NaN, infinities and extremes', () => {
  const extremes = [Number.NaN, Infinity, -Infinity, 0, -1e308, 1e308, 5e-324, -3];

  for (const { name, arity } of LIBRARY) {
    const params = ['a', 'b', 'c'].slice(0, arity[1] > 3 ? 2 : arity[1]);
    const f = compile(`${name}[${params}]`, { params, complex: true });
    for (const re of extremes) {
      for (const im of extremes) {
        assert.equal(typeof f(...params.map((_, index) => (index ? im : re))).re, 'number');
        assert.equal(
          typeof f(...params.map((_, index) => (index === params.length - 1 ? { re, im } : 1))).re,
          'number',
        );
      }
    }
  }
});

test('in doubles, the functions of 1/z take subnormal numbers, and ProductLog takes infinities', () => {
  // From mpmath, at 2^-1070.
  const [log, tiny] = [742.3606303797014, 2 ** -1070];
  const cases = [
    ['ArcSec', tiny, 0, log],
    ['ArcSec', -tiny, Math.PI, -log],
    ['ArcCsc', tiny, Math.PI / 2, -log],
    ['ArcSech', -tiny, log, Math.PI],
    ['ArcCsch', -tiny, -log, 0],
    ['ArcCoth', tiny, tiny, -Math.PI / 2],
    ['ProductLog', Infinity, Infinity, 0],
    ['ProductLog', -Infinity, Infinity, Math.PI],
  ];
  const isNear = (given, wanted) => given === wanted || Math.abs(given / wanted - 1) < 1e-15;

  for (const [name, x, re, im] of cases) {
    const z = compile(`${name}[x]`, { complex: true })(x);
    assert.ok(isNear(z.re, re) && isNear(z.im, im), `${name}[${x}] is ${z.re} + ${z.im} i`);
  }
});

test('in doubles too, a complex remainder is what the quotient leaves', () => {
  const [mod, quotient] = ['Mod[a, b]', 'Quotient[a, b]'].map((text) => compile(text, { complex: true }));
  const z = (re, im) => ({ re, im });
  assert.deepEqual([mod(z(-27, 13), z(3, 4)), quotient(z(-27, 13), z(3, 4))], [z(-1, 6), z(-2, 5)]);
  assert.deepEqual([mod(z(7, 5), -3), mod(7, z(2, 1)), mod(5.5, -2)], [z(-2, -1), z(1, 2), z(-0.5, 0)]);
  assert.equal(compile('Mod[Sqrt[a] + 3, 2]')(-4), 1);
});
