import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator, LIMITS, UMathError } from '../../frontends/index.ts';
import { dialectOf, readTranscript, transcriptFiles } from '../support/transcripts.ts';

function failure(text, calculator = createCalculator()) {
  try {
    calculator.evaluate(text);
  } catch (error) {
    assert.ok(error instanceof UMathError);
    return error;
  }
  return assert.fail(`${text} did not fail`);
}

test('a result has text, numbered outputs and a typed value', () => {
  const calculator = createCalculator();
  assert.deepEqual(calculator.evaluate('1<2\n2^64'), {
    text: 'True\n18446744073709551616',
    outputs: [
      { text: 'True', index: 1 },
      { text: '18446744073709551616', index: 2 },
    ],
    value: { type: 'integer', value: 2 ** 64, decimal: '18446744073709551616' },
    plots: [],
  });

  const typed = (text) => calculator.evaluate(text).value;
  assert.deepEqual(typed('1/3'), { type: 'real', value: 1 / 3, decimal: '3.33333333333333333333e-1' });
  assert.deepEqual(typed('1.5*^400'), { type: 'real', value: Infinity, decimal: '1.5e400' });
  assert.deepEqual(typed('1-2I'), { type: 'complex', re: 1, im: -2, decimal: { re: '1e0', im: '-2e0' } });
  assert.deepEqual(typed('1>2'), { type: 'boolean', value: false });
  assert.equal(typed('x=1;'), undefined);
});

test('an error has its line, column, source line and caret', () => {
  const error = failure('a=1\nb = a + Sinn[a]');
  assert.deepEqual([error.code, error.line, error.column], ['UNDEFINED', 2, 9]);
  assert.match(error.message, /Did you mean Sin\?/);
  assert.equal(error.excerpt, '2 | b = a + Sinn[a]\n  |         ^^^^');

  assert.equal(failure('k=3; While[1, y=6/k; k=k-1]').column, 18);
  assert.equal(failure('1\r\n2\r3 +* ]').line, 3);
  assert.ok(failure(`${'1+'.repeat(5000)}1/0`).excerpt.length < 200);
  assert.doesNotMatch(failure('1+\x1b[2J').excerpt, /\p{Cc}(?<!\n)/u);
});

test('an error in an earlier definition shows both places', () => {
  const calculator = createCalculator();
  calculator.evaluate('f[x]=1/x');

  const error = failure('\n f[0]', calculator);
  assert.deepEqual([error.line, error.column], [2, 2]);
  assert.match(error.excerpt, /in the definition of f:\n1 \| f\[x\]=1\/x\n {2}\| {7}\^$/);
});

test('a wrong number of arguments is answered with all the numbers that are right', () => {
  const messages = {
    'Sin[1, 2]': 'Sin takes 1 argument, not 2.',
    'Log[]': 'Log takes 1 or 2 arguments, not 0.',
    'Range[]': 'Range takes 1 to 3 arguments, not 0.',
    'Sum[1]': 'Sum takes at least 2 arguments, not 1.',
  };
  for (const [text, message] of Object.entries(messages)) assert.equal(failure(text).message, message);

  const formula = createCalculator({ dialect: 'formula' });
  assert.equal(failure('table(1)', formula).message, 'table takes 3 to 5 arguments, not 1.');
});

test('messages say what was probably meant', () => {
  const hints = {
    'radius=2; raduis': /radius\?/,
    pi: /Pi\?/,
    'x=y=1; xy': /x\*y\?/,
    'sin(1)': /Sin\[x\]/,
    'f[x]=x; f(1)': /f\[x\]/,
    'f(x)=x': /f\[x\]=/,
    '√2': /Sqrt\[x\]/,
    'N[Pi, 30]': /WorkingBits/,
    '0x10': /InputBase=16; 0ff/,
    'InputBase=16; 0FF': /0ff/,
    'Sum[Pi, {Pi, 3}]': /Pi is built in/,
    '1E-3': /1e-3.*constant E/,
    '1<2 & 2<3': /"&&".*parentheses/,
  };
  for (const [text, hint] of Object.entries(hints)) assert.match(failure(text).message, hint);
});

test('only text that more lines could complete is incomplete', () => {
  for (const text of ['(1+', 'f[x]=', '1 (* note', 'If[1,\n2']) assert.equal(failure(text).incomplete, true, text);
  for (const text of ['1+)', '1/0', '(1]']) assert.equal(failure(text).incomplete, false, text);
});

test('check parses without running', () => {
  const calculator = createCalculator();
  assert.equal(calculator.check('x=1; Loop[1]; InputBase=16; 0ff'), undefined);
  assert.equal(calculator.check('InputBase=2; 12').column, 15);
  assert.equal(failure('x', calculator).code, 'UNDEFINED');
});

test('a time limit stops loops, branching recursion and slow kernels, and undoes the input', () => {
  const calculator = createCalculator({ timeoutMs: 50 });
  calculator.evaluate('a=1; f[n]=If[n<1, 0, f[n-1]+f[n-1]]; g[n:k]=(k=0; While[k<2 && n>0, g[n-1]; k=k+1]; 0)');

  for (const text of ['Loop[1]', 'f[200]', 'g[200]', 'Loop[a=Sin[1e4000 a]; 1]']) {
    assert.equal(failure(`a=2; ${text}`, calculator).code, 'TIMEOUT');
    assert.equal(calculator.evaluate('a').text, '1');
  }
});

test('the host can interrupt, and gets outputs as they come', () => {
  const seen = [];
  const calculator = createCalculator({ onOutput: ({ text }) => seen.push(text), interrupted: () => seen.length > 1 });
  assert.equal(failure('1\n2\nLoop[1]', calculator).code, 'ABORTED');
  assert.deepEqual(seen, ['1', '2']);
});

test('recursion goes 2,000 deep, in any type', () => {
  const calculator = createCalculator();
  calculator.evaluate('f[n,z]=If[n==0, z, z^2/(z^2+1) + Abs[z/(z+3)] - Abs[z/(z+3)] + f[n-1, z] - z^2/(z^2+1)]');
  for (const z of ['2', '0.5', '0.5+2I']) assert.equal(calculator.evaluate(`f[2000, ${z}] == ${z}`).text, 'True');
});

test('nesting and length are limited, and a host can lower the limits', () => {
  const horner = (depth) => `x=1; ${'1+x*('.repeat(depth)}1${')'.repeat(depth)}`;
  for (const dialect of ['umath', 'formula']) {
    assert.equal(createCalculator({ dialect }).evaluate(horner(1000)).text, '1001');
    assert.match(failure(horner(1001), createCalculator({ dialect })).message, /limit of 1,000 levels/);
    assert.equal(failure(`${'-'.repeat(1001)}1`, createCalculator({ dialect })).code, 'LIMIT');
  }

  assert.equal(failure(' '.repeat(LIMITS.sourceLength + 1)).code, 'LIMIT');
  assert.equal(failure('((1))', createCalculator({ limits: { nesting: 1 } })).code, 'LIMIT');
  assert.throws(() => createCalculator({ limits: { nesting: 5000 } }), { code: 'ARGUMENTS' });
});

test('a flat sum of 100,000 terms works', () => {
  assert.equal(createCalculator().evaluate(`x=1.5; ${new Array(100_000).fill('x').join('+')}`).text, '150000.');
});

test('two calculators share nothing', () => {
  const [first, second] = [createCalculator(), createCalculator()];
  first.evaluate('x=1; f[t]=t; OutputBase=2');
  assert.deepEqual(
    ['x', 'f[1]', '%'].map((text) => failure(text, second).code),
    new Array(3).fill('UNDEFINED'),
  );
  assert.equal(second.evaluate('5').text, '5');
});

test('wrong arguments are errors of the library', () => {
  for (const options of [null, { dialect: 'basic' }, { timeoutMs: -1 }, { timeoutMs: '5' }, { timeout: 5 }]) {
    assert.throws(() => createCalculator(options), { code: 'ARGUMENTS' });
  }
  assert.equal(failure(42).code, 'ARGUMENTS');
});

test('the symbol list has what is built in and what was defined', () => {
  const calculator = createCalculator();
  calculator.evaluate('speed=3; f[x:t]=x+1; 0');

  const symbols = new Map(calculator.symbols().map((symbol) => [symbol.name, symbol]));
  assert.deepEqual(
    ['Sin', 'Pi', 'OutputBase'].map((name) => symbols.get(name).kind),
    ['function', 'constant', 'variable'],
  );
  assert.deepEqual([symbols.get('speed').help, symbols.get('f').help], ['speed = 3', 'f[x:t]=x+1']);
});

for (const dialect of ['umath', 'formula']) {
  test(`every ${dialect} built-in has a transcript`, () => {
    const files = transcriptFiles().filter((path) => dialectOf(path) === dialect);
    const inputs = files
      .flatMap(readTranscript)
      .flat()
      .map(({ input }) => input);
    const used = new Set(inputs.join(' ').match(/[a-z]\w*/gi));
    const expected = createCalculator({ dialect })
      .symbols()
      .filter(({ kind }) => kind !== 'variable');
    assert.deepEqual(
      expected.map(({ name }) => name).filter((name) => !used.has(name)),
      [],
    );
  });
}

test('a printed real reads back as the same number, in every base', () => {
  for (let base = 2; base <= 16; base++) {
    for (const value of ['Pi', '-1000!', 'Exp[-9000]', '1/7 - 1e10 I', '14.5', '-3^100']) {
      const calculator = createCalculator();
      const { text } = calculator.evaluate(`v=${value}; tolerance=1e-17; OutputBase=${base}; v`);
      assert.equal(calculator.evaluate(`InputBase=${base}; Abs[(${text})/v - 1] < tolerance`).text, 'True', text);
    }
  }
});
