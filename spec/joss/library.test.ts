/** The joss dialect through `createCalculator`: its results, keyboards, interrupts and limits. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'acorn';
import { full } from 'acorn-walk';
import { createCalculator } from '../../frontends/index.ts';

const joss = (options) => createCalculator({ dialect: 'joss', ...options });
const squeezed = (text) => text.replace(/ +/g, ' ').replace(/^ /gm, '');
const typed = (text, options) => squeezed(joss(options).evaluate(text).text);
const repeated = (count, make, separator) => Array.from({ length: count }, (_, index) => make(index)).join(separator);

test('short lines align on the sign of equality and on the point', () => {
  const lines = joss().evaluate('x=-123.4567\nType x, sgn(x), fp(x), |x|/10*9, -999999999.').text.split('\n');
  const point = (line) => /= +-?\d*/.exec(line).index + /= +-?\d*/.exec(line)[0].length;

  assert.equal(new Set(lines.map((line) => line.indexOf('='))).size, 1);
  assert.equal(new Set(lines.map(point)).size, 1);
});

test('a form keeps its columns', () => {
  const { text } = joss().evaluate(
    'Form 1:\n___   ___.__ .......|\nType -1, 1.494, 12 in form 1.\nType _, 0, -.0067 in form 1.',
  );
  assert.equal(text, ' -1     1.49  1.2 01|\n         .00 -6.7-03|');
});

test('the result has the last value, and says what failed and where', () => {
  const result = joss().evaluate('Type 1/8.\n  Type 1+.\nType 1/0.\nEnd.\nType 2.');

  assert.deepEqual(result.value, { type: 'decimal', value: 0.125, decimal: '0.125' });
  assert.deepEqual([result.failed, result.ended], [true, true]);
  assert.deepEqual(
    result.diagnostics.map(({ code, line, column }) => [code, line, column]),
    [
      ['SYNTAX', 2, 10],
      ['DOMAIN', 3, 1],
    ],
  );
  assert.equal(result.diagnostics[0].excerpt, '2 |   Type 1+.\n  |          ^');
  assert.deepEqual(joss().evaluate('Type 1<2.').value, { type: 'boolean', value: true });
});

test('a Demand waits from one input to the next, and a final line end is not an empty answer', () => {
  const calculator = joss();
  assert.equal(calculator.evaluate('1.1 Demand x as "Side".\n1.2 Type x*2.\nDo part 1.\n').prompt, 'Side = ');

  const result = calculator.evaluate('12\n');
  assert.deepEqual([result.prompt, result.value.value, result.failed], [undefined, 144, false]);
});

test('check finds what cannot be read, in steps too, and runs nothing', () => {
  const calculator = joss();
  assert.equal(calculator.check('Form 1:\n__ )\n1.1 Demand x.\nDo part 1.\n5\nx=1'), undefined);

  const { code, line, column } = calculator.check('x=1\n1.1 Type x+) if x>0.');
  assert.deepEqual([code, line, column], ['SYNTAX', 2, 12]);
  assert.equal(calculator.evaluate('Type size.').value.value, 0);
});

test('the cts keyboard', () => {
  const text = "x=-3\nType 2*3, 2'3, 2^3, !x!, !x!=3, x!=3, |x|!=3, 1 lt 2 le 2, 3 gt 2 ge 2, x ne x.";
  const values = typed(text, { keyboard: 'cts' }).replace(/^.* = /gm, '');

  assert.equal(values, '6\n8\n8\n3\ntrue\ntrue\nfalse\ntrue\ntrue\nfalse');
  assert.equal(typed("Type 2'3.\nType !2!.\nType 1 lt 2."), 'Eh?\nEh?\nEh?');
  assert.throws(() => joss({ keyboard: 'qwerty' }), { code: 'ARGUMENTS' });
});

test("a word processor's quotes, dashes and spaces read as the plain ones", () => {
  const text =
    '\ufeff#!/usr/bin/env umath\r1.1\tType\u00a0“a – b”, 5–2,\t−1. \r\nForm 1:\r\n…….\nDo part 1.\nType 12 in form 1.';
  assert.equal(typed(text), 'a – b\n5-2 = 3\n-1 = -1\n1.2 01');
});

test('an interrupt names the step, and Go loses and repeats nothing', () => {
  let polls = 0;
  const calculator = joss({ interrupted: () => ++polls % 5 === 0 });
  calculator.evaluate('1.1 Set n=n+1.\n1.2 Set a(1)=a(1)+2.\n1.3 To step 1.1 if fp(n/1000)≠0.\nn=0\na(1)=0');

  let interrupts = 0;
  let { text, failed } = calculator.evaluate('Do part 1, 200 times.\nType "typed ahead".');
  for (; text !== ''; interrupts++) {
    assert.match(text, /^I'm at step 1\.[123]\.$/);
    assert.equal(failed, false);
    polls = 0;
    ({ text, failed } = calculator.evaluate('Go.'));
  }

  polls = 0;
  assert.ok(interrupts > 5);
  assert.equal(squeezed(calculator.evaluate('Type n, a(1).').text), 'n = 200000\na(1) = 400000');
  assert.equal(calculator.evaluate('n=sum(i=1(1)10*8: 1)\nType n.').text, 'Revoked by interrupt.');
});

const ENDLESS = {
  'a jump': '1.1 To step 1.1.\nDo part 1.',
  repetitions: '1.1 Set x=1.\nDo step 1.1, 10*60 times.',
  typing: '1.1 Type 1.\n1.2 To part 1.\nDo part 1.',
  ranges: 'Type sum(i=1(1)10*8: sum(j=1(1)10*8: 0)).',
  'branching recursion': 'Let f(n) = (n=0: 0; f(n-1)+f(n-1)).\nType f(99).',
  'close calls': 'Type sum(i=1(1)10*8: sin(3.14159265+i·0)).',
};

for (const [name, text] of Object.entries(ENDLESS)) {
  test(`timeoutMs stops ${name}, and the calculator goes on`, () => {
    const calculator = joss({ timeoutMs: 100 });
    assert.throws(() => calculator.evaluate(text), { code: 'TIMEOUT', line: text.split('\n').length });
    assert.equal(calculator.evaluate('Type 2+2.').value.value, 4);
  });
}

test('nesting works up to its limit, and is refused beyond', () => {
  const shapes = [
    ['(x·', ')'],
    ['sqrt(', ')'],
    ['a(', ')'],
    ['f(', ')'],
    ['max(x,', ')'],
    ['(x>0:', ';0)'],
    ['+', ''],
  ];
  for (const [open, close] of shapes) {
    const nest = (depth) => `x=1\na(1)=1\nLet f(x)=x.\ny=${open.repeat(depth)}x${close.repeat(depth)}`;
    assert.equal(typed(`${nest(1000)}\nType y.`), 'y = 1', open);
    assert.equal(typed(nest(1001)), 'Please limit nesting to 1,000 levels.', open);
  }
  assert.equal(typed('Type (((1))).', { limits: { nesting: 2 } }), 'Please limit nesting to 2 levels.');
});

test('long commands and long programs', () => {
  assert.equal(typed(`x=1\ny=${repeated(20_000, () => 'x', '+')}\nType y.`), 'y = 20000');
  assert.equal(typed(`x=2999\ny=(${repeated(3000, (i) => `x=${i}:-${i}`, ';')})\nType y.`), 'y = -2999');

  const backwards = repeated(5000, (i) => `1.${9999 - i} Set x=x+tv(x=${4999 - i}).`, '\n');
  assert.equal(typed(`${backwards}\nx=0\nDo part 1.\nType x.`), 'x = 5000');
});

test('endless output is refused before it fills the memory', () => {
  const text = `1.1 Type "${'x'.repeat(100_000)}".\nDo part 1, 2000 times.`;
  assert.throws(() => joss().evaluate(text), { code: 'LIMIT', message: /100,000,000 characters/ });
});

test('no text of the user reaches generated code, and two calculators share nothing', () => {
  const sources = [];
  const calculator = joss({ onCompile: ({ js }) => sources.push(js) });
  calculator.evaluate('1.1 Type "secret", Q(1)+Z if Z>0.\nLet Q(W)=W/3.\nDo part 1 for Z=1(1)99.\nStore Z as secret.');

  assert.ok(sources.length >= 3);
  for (const source of sources) {
    full(parse(source, { ecmaVersion: 2022 }), (node) => {
      if (typeof node.value === 'string') assert.equal(node.value, 'number');
      assert.doesNotMatch(node.name ?? '', /secret|^[QWZ]$/);
    });
  }
  assert.equal(typed('Type Z.\nGet secret.'), "Z = ???\nI can't find item secret.");
});

test('symbols lists commands, functions and letters', () => {
  const calculator = joss();
  calculator.evaluate('x=.5\nLet f(y)=y+1.');
  const symbols = new Map(calculator.symbols().map((symbol) => [symbol.name, symbol]));

  assert.deepEqual(symbols.get('arg').usage, ['arg(x,y)']);
  assert.deepEqual([symbols.get('Demand').builtIn, symbols.get('timer').kind], [true, 'constant']);
  assert.deepEqual([symbols.get('x').help, symbols.get('f').help], ['x = .5', 'f(y): y+1']);
});

test('the timer counts minutes, to hundredths', (context) => {
  let now = 0;
  context.mock.method(Date, 'now', () => now);
  const calculator = joss();

  now = 90_700;
  assert.equal(calculator.evaluate('Type timer.').value.value, 1.51);
  calculator.evaluate('Reset timer.');
  now += 6000;
  assert.equal(calculator.evaluate('Type timer.').value.value, 0.1);
});
