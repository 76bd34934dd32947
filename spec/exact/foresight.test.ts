/** What is refused before the work, and what must not be. Work that is not refused is stopped long before its end. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { outgrows, placesBetween } from '../../runtime/rational/growth.ts';
import { divide, Product, subtract } from '../../runtime/rational/index.ts';

function exact(options = {}) {
  const end = Date.now() + 30_000;
  return createCalculator({ interrupted: () => Date.now() > end, ...options, dialect: 'exact' });
}

const printed = (text, options) => exact(options).evaluate(text).text;
const refused = (text, message, options) =>
  assert.throws(() => printed(text, options), { code: 'LIMIT', message }, text);

/** Keeps a series busy for long enough to be reviewed, early in its course. It is 0. */
const DELAY = '(k<=40 ? sum(j%2,j,1,6e5+0*k)-3e5 : 0)';

test('a late term that is too large is reported at its own place, and nothing changes', () => {
  const calculator = exact();
  calculator.evaluate('k=7, n=5, b=3, f($x):={$y=x; b**y}');
  assert.throws(() => calculator.evaluate('n=6, b=2, sum(1+k!,k,1,2e6)'), { code: 'LIMIT', column: 18 });
  assert.throws(() => calculator.evaluate('n=6, g(b):=sum(f(k),k,1,1e8), g(2)'), { message: /10,000,000 digits/ });
  assert.equal(calculator.evaluate('100k+10n+b').text, '753');
});

test('a series that would take days, or a list that would fill the memory', () => {
  for (const text of ['float(prod(1,k,1,1e15))', 'sum(sin(rand()),k,1,1e12)', 'x=0, sum(x+=1,k,1,1e15)']) {
    refused(text, /a day/);
  }
  refused('sum(sum(j*k%7,j,1,1e6),k,1,1e10)', /a day/);
  refused('seq(2**k,k,1,1,1e7)', /all the memory/);
});

test("under the host's time limit, what would take days is a time-out", () => {
  for (const text of ['sum(k,k,1,1e15)', 'isprime(2**3021377-1)']) {
    assert.throws(() => printed(text, { timeoutMs: 3_600_000 }), { code: 'TIMEOUT' });
  }
});

test('a sum of fractions that grows past the limit, through a definition and a condition', () => {
  // The denominator is about lcm(1…n), which is about e**n and has 43 million digits.
  refused('p:=k%2 ? 1/k : -1/k, sum(p,k,1,1e8)', /10,000,000 digits/);
});

test('growth is not seen in sums that stay within the limit', () => {
  const grows = (term, count) =>
    outgrows(
      (from, length) => Array.from({ length }, (_, index) => term(from + index + 1)),
      placesBetween(1000, count),
      false,
    );
  assert.equal(
    grows((k) => divide(1, k + 5000), 1e9),
    true,
  );
  // e**(2.2e7) has 9.6 million digits.
  assert.equal(
    grows((k) => divide(1, k), 2.2e7),
    false,
  );
  assert.equal(
    grows((k) => subtract(divide(1, k), divide(1, k + 30_000)), 1e9),
    false,
  );
  assert.equal(
    grows((k) => divide(1, (k % 50_000) + 1e9), 1e9),
    false,
  );
  assert.equal(
    grows((k) => divide(1, k < 1e6 ? k : 7), 1e9),
    false,
  );
});

test('a product that would grow too long is still zero if a later factor is', () => {
  refused('prod(1+1/(k*k+2**300),k,1,1e6)', /10,000,000 digits/);

  const product = new Product();
  product.doom();
  for (let k = 1; k <= 10_000; k++) product.include(divide(10_000 - k, k * k + 1));
  assert.equal(product.result(), 0);
});

test('trying later terms changes no value', () => {
  const n = 10_000n;
  // The parameter, not the variable, is what the terms see; as a variable it would make them too large.
  assert.equal(
    printed(`b=1e99, f(b):=sum(${DELAY}+b**k*k,k,1,${n + n}), f(1)+(b==1e99)`),
    String(n * (n + n + 1n) + 1n),
  );
  // Out of turn, this term would be too large.
  assert.equal(printed(`x=0, sum(${DELAY}+2**(100000*(k-(x+=1))),k,1,${n})+x`), String(2n * n));
  assert.equal(printed(`sum(${DELAY}+(k>900 ? floor(sqrt(k)**2) : k),k,1,1000)`), '500500');
});

test('polynomials, primes, gamma and long outputs', () => {
  for (const x of ['1e99', '1e-99']) refused(`poly(${x},200000,{seq(k+1,k,0,1,200000)})`, /10,000,000 digits/);
  // (x − 10**50)·(x**29 + … + 1) and (10**50·x − 1)·(x**29 + … + 1), at a root.
  const limits = { digits: 200 };
  assert.equal(printed('poly(1e50,30,{1,seq(1-1e50,k,1,1,29),-1e50})', { limits }), '0');
  assert.equal(printed('poly(1e-50,30,{1e50,seq(1e50-1,k,1,1,29),-1})', { limits }), '0');

  refused('isprime(2**3021377-1)', /a day/);
  assert.equal(printed('isprime(2**3021377+1)'), '0');
  refused('/p=1000000 gamma(2**0.5)', /a day/);

  for (const text of ['seq(10**9999,k,1,1,1e5)', '/p=10000000 seq(1/3,k,1,1,1000)', '/A 2**30000000']) {
    refused(text, /output .* 500,000,000 characters/);
  }
  for (const [text, length] of [
    ['seq(10**99,k,1,1,10)', 1009],
    ['/p=1000 seq(1/3,k,1,1,2)', 2005],
    ['/p=1000 seq(1/1024,k,1,1,2)', 25],
  ]) {
    assert.equal(printed(text, { limits: { outputLength: length } }).length, length);
  }
});
