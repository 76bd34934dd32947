/** The exact dialect's limits of size, time and memory. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { underCap } from '../support/capped.ts';

const exact = (options = {}) => createCalculator({ ...options, dialect: 'exact' });
const printed = (text, options) => exact(options).evaluate(text).text;
const refused = (text, options, message) =>
  assert.throws(() => printed(text, options), { code: 'LIMIT', message }, text.slice(0, 50));

test('the length of the input and of the output', () => {
  assert.equal(printed('7 #'.padEnd(10_000_000, '.')), '7');
  refused('7 #'.padEnd(10_000_001, '.'), {}, /10,000,000 characters/);

  const limits = { sourceLength: 9, outputLength: 4 };
  assert.equal(printed('1000+2000', { limits }), '3000');
  refused('1000+20000', { limits }, /input .* 9 characters/);
  refused('9000+2000', { limits }, /output .* 4 characters/);
});

test('digits', () => {
  // 2**33219280 has ten million digits.
  assert.equal(printed('exponent(2**33219280)'), '9999999');
  assert.equal(printed('/p=10000000 1/4'), '0.25');
  for (const text of ['2**33219281', '1/2**33219280/2', '10**10000000', '1e-10000001', '1800000!', '/p=10000001 1']) {
    refused(text, {}, /10,000,000 digits/);
  }

  const limits = { digits: 100 };
  assert.equal(printed('9'.repeat(100), { limits }), '9'.repeat(100));
  assert.equal(printed('/p=100 pi', { limits }).length, 101);
  for (const text of ['10**100', `${'9'.repeat(100)}+1`, '1/10**99/10', '70!', '/p=101 1', '/bo=1 101']) {
    refused(text, { limits }, /100 digits/);
  }
});

test('lists', () => {
  refused('seq(k,k,0,1,10**7)', {}, /10,000,000 elements/);

  const limits = { listLength: 4 };
  assert.equal(printed('seq(k,k,1,1,4)', { limits }), '1,2,3,4');
  assert.equal(printed('sum(k,k,1,5)', { limits }), '15');
  for (const text of ['seq(k,k,1,1,5)', 'gcd(1,2,3,4,5)', 'lcm(seq(k,k,1,1,4),5)', 'seq(seq(j,j,1,1,2),k,1,1,3)']) {
    refused(text, { limits }, /4 elements/);
  }
});

test('working digits against cancellation', () => {
  assert.equal(printed('/p=5 sqrt(2)+10**70000-10**70000'), '1.4142');
  for (const text of ['cos(exp(1e9))', 'hav(gamma(exp(-1e9)))']) refused(text, { timeoutMs: 2000 }, /75,000 digits/);
});

test('nesting', () => {
  assert.equal(printed(`${'prod('.repeat(200)}7${',k,1,1)'.repeat(200)}`), '7');

  for (const [opening, closing] of [
    ['(', ')'],
    ['abs(', ')'],
    ['0+1*abs(', ')'],
    ['float(', ')'],
    ['int(', ')'],
    ['1&&(', ')'],
    ['[', '/1]'],
    ['1**', ''],
    ['1?', ':0'],
    ['a=', ''],
  ]) {
    const nested = (depth) => `${opening.repeat(depth)}1${closing.repeat(depth)}`;
    assert.equal(printed(nested(1000)), '1');
    refused(nested(1001), {}, /1,000 levels/);
    assert.equal(printed(nested(3), { limits: { nesting: 3 } }), '1');
    refused(nested(4), { limits: { nesting: 3 } }, /3 levels/);
  }
});

test('recursion goes 2,000 calls deep, and one without end changes nothing', () => {
  assert.equal(printed('f(n):=n?f(n-1)+1:0, f(2000)'), '2000');
  assert.equal(printed('f(n):=n?sum(g(n-1),k,1,1)+1:0, g(n):=f(n), f(1000)'), '1000');

  const calculator = exact();
  calculator.evaluate('n=7, f(n):=f(n+1)');
  assert.throws(() => calculator.evaluate('f(1)'), { code: 'STACK' });
  assert.equal(calculator.evaluate('n').text, '7');
});

test('100,000 terms, lines or inputs fit a small heap, and the inputs leave nothing behind', () => {
  underCap(200, ({ createCalculator, assert, heapMb }) => {
    const calculator = createCalculator({ dialect: 'exact' });
    assert.equal(calculator.evaluate(`x=2, ${new Array(100_000).fill('x').join('+')}`).text, '200000');
    assert.equal(calculator.evaluate(`n=0\n${'n+=3\n'.repeat(100_000)}`).text, '300000');

    const before = heapMb();
    for (let k = 0; k < 100_000; k++) {
      const input = k % 20 === 0 ? `f(a${k}):=a${k}*${k}, f(x)` : k % 5 === 0 ? `x*${k}` : `2*${k}`;
      assert.equal(calculator.evaluate(input).text, String(2 * k));
    }
    assert.ok(heapMb() - before < 10, `The heap has grown by ${heapMb() - before} MB.`);
  });
});

const LARGE = '(2**3000000-1)';
const ENDLESS = [
  'sum(k,k,1,10**15)',
  'sum(1/k,k,1,10**9)',
  'seq(sqrt(k),k,1,1,10**7)',
  'f(n):=n?f(n-1)+f(n-1):1, f(99)',
  '3**20000000',
  '1700000!',
  'nCr(30000000,15000000)',
  `gcd(${LARGE},2**2900000/4+3**99999)`,
  `cbrt(${LARGE})`,
  'isprime(2**216091-1)',
  `x=${LARGE}, y=x-1+1, sum((k?x:0)==(k?y:0),k,1,10**9)`,
  '/p=10000000 1/3',
  '/p=3000000 sin(2)',
  '/p=50000 gamma(sqrt(2))',
  ...['', '/bo=62', '/bo=-2', '/bo=3=', '/A', '/O:R', '/O:N /p=900000'].map((format) => `${format} ${LARGE}`),
  '/p=10000000 /O:_ 1/9999991',
  '7'.repeat(9_000_000),
  `/R ${"MI'".repeat(2_000_000)}`,
  '/p=5\n'.repeat(1_900_000),
  `1${' /p=5'.repeat(1_900_000)}`,
  `/?${' a*'.repeat(3_000_000)}`,
  '\u00a0'.repeat(9_000_000),
  '['.repeat(999) + '1 '.repeat(4_000_000),
  `/MagnitudeStr=${'x'.repeat(400_000)} /O:N seq(k,k,1,1,1000)`,
];

test('the time limit stops every kind of work, within twice its value plus 200 ms', () => {
  for (const text of ENDLESS) {
    // This counts the process's own time, which other work on the machine does not lengthen.
    const start = process.cpuUsage();
    assert.throws(() => printed(text, { timeoutMs: 20 }), { code: 'TIMEOUT' }, text.slice(0, 50));
    const spent = process.cpuUsage(start).user / 1000;
    assert.ok(spent < 240, `${text.slice(0, 50)} ran for ${spent} ms.`);
  }
});

test('a product that would be too large or too small is refused before it is multiplied out', () => {
  refused('prod(2**1000+k,k,1,10**9)', { timeoutMs: 2000 }, /10,000,000 digits/);
  for (const factor of ['1/(2**1000+k)', '(2**1000+k)/3', '-(2**100+k)/7']) {
    refused(`prod(${factor},k,1,10**9)`, { timeoutMs: 3000 }, /10,000,000 digits/);
  }

  const limits = { digits: 100 };
  assert.equal(printed('prod(1/k,k,1,69)*69!', { limits }), '1');
  refused('prod(1/k,k,1,71)', { limits }, /100 digits/);
  assert.equal(printed('1/prod(k/(k+1),k,1,5000)', { limits }), '5001');
  assert.equal(printed('prod(k,k,1,69)==69!', { limits }), '1');
  refused('prod(k,k,1,71)', { limits }, /100 digits/);
  assert.equal(printed('prod(k%2 ? 10**60 : 1/10**60,k,1,40)', { limits }), '1');
  assert.equal(printed('prod(k*10**60,k,0,40)', { limits }), '0');
});

test('a series that is growing far past the limit is refused from its first terms', () => {
  const sums = ['1/k', '(-1)**k/k**2', 'x**k', 'k!'].map((term) => `x=2\nsum(${term},k,1,10**9)`);
  for (const input of [...sums, 'prod(1.5,k,1,10**9)', 'prod(2*k/(2*k-1),k,1,10**9)']) {
    refused(input, { timeoutMs: 5000 }, /10,000,000 digits/);
  }
});

test('a series that stops growing is not', () => {
  const limits = { digits: 40_000 };
  assert.equal(printed('sum(k<=50000 ? 1/k : 0,k,1,3e6)==sum(1/k,k,1,50000)', { limits }), '1');
  assert.equal(printed('prod(k/(k+1),k,1,1e5)*100001', { limits }), '1');
  refused('sum(1/k,k,1,3e6)', { limits }, /40,000 digits/);
});

test('a product of short, long and inexact factors is that of BigInts', () => {
  let [above, below] = [1n, 1n];
  for (let k = 1n; k <= 300n; k++) {
    above *= k % 50n ? 7n - k * k : 3n ** k;
    below *= k % 3n ? 1n : k + 1n;
  }
  const factor = '(k%50 ? 7-k*k : 3**k)/(k%3 ? 1 : k+1)';
  assert.equal(printed(`prod(${factor},k,1,300)==${above}/${below}`), '1');
  assert.equal(printed(`prod(${factor}*(k%150 ? 1 : sqrt(2)),k,1,300)/(${above}/${below})`), '2');
});

test("a precision is checked against each calculator's own limit", () => {
  assert.equal(printed('/p=101 1'), '1');
  refused('/p=101 1', { limits: { digits: 100 } }, /100 digits/);
});
