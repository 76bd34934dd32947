/** Each limit of the umath and formula dialects from both sides, and what bounds memory. Plots have tests of their own. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';
import { underCap } from '../support/capped.ts';

test('the length of an input and of a list, and a precision, work at the limit and are refused past it', () => {
  underCap(400, ({ createCalculator, compile, assert, heapMb }) => {
    for (const [dialect, length] of [
      ['umath', (n) => `Length[Range[${n}]]`],
      ['formula', (n) => `length(range(${n}))`],
    ]) {
      const calculated = (text) => createCalculator({ dialect }).evaluate(text).text;
      const compiled = (text) => String(compile(text, { dialect })());

      for (const run of [calculated, compiled]) {
        assert.equal(run('7'.padStart(1e7)), '7');
        assert.throws(() => run('7'.padStart(1e7 + 1)), { code: 'LIMIT', message: /10,000,000 characters/ });
        assert.throws(() => run(length(1e7 + 1)), { code: 'LIMIT', message: /10,000,000 elements/ });
      }
      // A growing list leaves twice its size in garbage, so the last one's must be gone.
      assert.ok(heapMb() < 70);
      assert.equal((dialect === 'umath' ? calculated : compiled)(length(1e7)), '10000000');

      // 10^7 log2(10) is 33,219,280.9.
      for (const setting of ['WorkingBits', 'OutputBits']) {
        assert.equal(calculated(`${setting} = 33219280; 1 + 2`), '3');
        assert.throws(() => calculated(`${setting} = 33219281`), { code: 'LIMIT', message: /10,000,000 digits/ });
      }
    }
  });
});

test('a script of 100,000 different lines works, and its code is not kept', () => {
  underCap(300, ({ createCalculator, assert, heapMb }) => {
    const calculator = createCalculator();
    const before = heapMb();
    calculator.evaluate(`x=0;${Array.from({ length: 100_000 }, (_, index) => `x+=${index + 1};`).join('\n')}`);
    assert.equal(calculator.evaluate('x').text, '5000050000');
    assert.ok(heapMb() - before < 10);
  });
});

test('inputs that redefine or fail leave nothing behind', () => {
  underCap(100, ({ createCalculator, assert, heapMb }) => {
    const calculator = createCalculator();
    const padding = ' '.repeat(10_000);
    const before = heapMb();

    for (let index = 0; index < 2000; index++) {
      calculator.evaluate(`f[x]=x+${index}; y=f[1];${padding}`);
      assert.throws(() => calculator.evaluate(`aFunctionThatIsMissing${index}[1]${padding}`), { code: 'UNDEFINED' });
    }
    assert.ok(heapMb() - before < 8);
    assert.equal(calculator.evaluate('y').text, '2000');
  });
});

test('memoryMb stops what would fill the heap, and the calculator goes on', () => {
  underCap(150, ({ createCalculator, assert }) => {
    const calculator = createCalculator({ memoryMb: 50 });
    calculator.evaluate('kept=5');

    for (const text of [
      'f[n:a]=(a=Range[10^6]; f[n+1]+a); f[1]',
      Array.from({ length: 100 }, (_, index) => `a${index}=Range[10^6];`).join(''),
      'WorkingBits=10^6; x=2^3000000; Table[x+k, {k, 10^6}]',
      'Loop[Print[1]; 1]',
      `x=1; ${'x+'.repeat(4e6)}x`,
    ]) {
      assert.throws(() => calculator.evaluate(`kept=6; ${text}`), { code: 'LIMIT', message: /memory limit of 50 MB/ });
      assert.equal(calculator.evaluate('kept + Length[Range[10^5]]').text, '100005');
    }
  });
});

test('without memoryMb, an input is stopped before the heap is full, and garbage is not held against it', () => {
  underCap(100, ({ createCalculator, compile, assert }) => {
    const full = { code: 'LIMIT', message: /memory limit of 70 MB/ };
    const calculator = createCalculator();
    const lists = Array.from({ length: 100 }, (_, index) => `a${index}=Range[10^6];`).join('');

    assert.throws(() => calculator.evaluate(`x=1; ${'x+'.repeat(2e6)}x`), full);
    assert.throws(() => compile(`${lists} ${lists.replaceAll('=Range[10^6];', '[[1]]+')} 1`)(), full);
    assert.equal(calculator.evaluate('Sum[Length[Range[10^6]], {k, 20}]').text, '20000000');
  });
});

test('a host can lower each limit', () => {
  for (const [limits, fits, tooMuch] of [
    [{ sourceLength: 3 }, '1+2', '1+23'],
    [{ outputLength: 5 }, 'Do[Print[k], {k, 3}]', 'Do[Print[k], {k, 8, 10}]'],
    [{ nesting: 2 }, '((1))', '(((1)))'],
    [{ digits: 31 }, 'WorkingBits=102', 'WorkingBits=103'],
    [{ listLength: 3 }, '{1, 2, 3}', '{1, 2, 3, 4}'],
    [{ listLength: 3 }, 'Table[k, {k, 3}]', 'Table[k, {k, 4}]'],
  ]) {
    const calculator = createCalculator({ limits });
    calculator.evaluate(fits);
    const message = new RegExp(`limit of ${Object.values(limits)} `);
    assert.throws(() => calculator.evaluate(tooMuch), { code: 'LIMIT', message });
  }
});

/** What stands before and after the next level, and the same in JavaScript, for x = 0.5. */
const NESTS = {
  umath: [
    ['1+x*-Sin[', ']^2', (y) => 1 - 0.5 * Math.sin(y) ** 2],
    ['ArcTan[1+x Sqrt[4]/', ']', (y) => Math.atan(1 + 1 / y)],
    ['x+x*f[', ']', (y) => 0.5 + 0.5 * Math.cos(y)],
    ['If[x<0, 0, 1+x*', ']', (y) => 1 + 0.5 * y],
    ['Max[x, 1/E^', ']', (y) => Math.max(0.5, Math.exp(-y))],
  ],
  formula: [
    ['1+x*-sin(', ')^2', (y) => 1 - 0.5 * Math.sin(y) ** 2],
    ['atan(1+2 x/', ')', (y) => Math.atan(1 + 1 / y)],
  ],
};

test('several operators and a call at each of nearly 1,000 levels work', () => {
  for (const [dialect, nests] of Object.entries(NESTS)) {
    for (const [before, after, step] of nests) {
      const text = `${dialect === 'umath' ? 'f[t]=Cos[t];' : ''} ${before.repeat(999)}x${after.repeat(999)}`;
      const expected = Array.from({ length: 999 }).reduce(step, 0.5);
      const { value } = createCalculator({ dialect }).evaluate(`x=0.5; ${text}`).value;
      for (const actual of [value, compile(text, { dialect })(0.5)])
        assert.ok(Math.abs(actual - expected) < 1e-12, before);
    }
  }
});

test('loops nest nearly 1,000 deep, and see and assign the locals of their function', () => {
  const nested = (before, after) => `${before.repeat(995)}(t += x)${after.repeat(995)}`;

  for (const [body, expected] of [
    [nested('Loop[', '; False]'), 7],
    [nested('Do[', ', 1]'), 7],
    [`t = ${nested('Sum[x + ', ', {x, 1}]')}`, 1001],
    [`Do[t += k, ${'1, '.repeat(2000)}{k, 3}]`, 11],
  ]) {
    const text = `f[x : t] = (t = 5; ${body}; t); f[2]`;
    assert.deepEqual([createCalculator().evaluate(text).value.value, compile(text)()], [expected, expected]);
  }
});

test('deep in an expression, operands keep their order and are evaluated only when they are due', () => {
  const deep = (text) => `n=0; ${'-Abs['.repeat(100)}${text}${']'.repeat(100)}`;
  const run = (text) => createCalculator().evaluate(deep(text)).text;

  assert.equal(run('Minus[10 n++, n++, 2^n]'), '-5');
  assert.equal(run('If[n==0, 3, 1/n] + (n>0 && 1/n) + Sum[k, {k, 3}] + Sin\'[0] + (Print["a"]; 0)'), 'a\n-10.');
  assert.throws(() => run('1/n + missing'), { code: 'DOMAIN', column: 507 });
});

test('what the engine cannot take is a limit too', () => {
  const text = `Print[${new Array(70_000).fill(1)}]`;
  assert.throws(() => createCalculator().evaluate(text), { code: 'LIMIT' });
});

test('an error does not quote a huge input', () => {
  const long = 1e6;
  for (const text of [
    'a'.repeat(long),
    `${'a'.repeat(long)}[1]`,
    `${'1'.repeat(long)}E${'1'.repeat(long)}`,
    `1 "${'a'.repeat(long)}"`,
    `f[${'a'.repeat(long)}, ${'a'.repeat(long)}]=1`,
  ]) {
    assert.throws(
      () => createCalculator().evaluate(text),
      ({ message, excerpt }) => message.length + excerpt.length < 600,
    );
  }
});

test('the symbol list abridges a long list', () => {
  const calculator = createCalculator();
  calculator.evaluate('a=Range[10^5];');
  assert.match(calculator.symbols().find(({ name }) => name === 'a').help, /^a = \{1, 2, .* 99, 100, …\}$/);
});
