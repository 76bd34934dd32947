/** The joss dialect through `createCalculator`: its results, keyboards and interrupts. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { joss, squeezed, typed } from './driver.ts';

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

test('an interrupt never makes Go type a line again', () => {
  let polls = 0;
  const calculator = joss({ interrupted: () => ++polls % 2 === 0 });
  const lines = [];
  calculator.evaluate(`1.1 Type i, "${'x'.repeat(3000)}".`);

  for (let command = 'Do part 1 for i=1(1)200.'; !lines.includes('i = 200'); command = 'Go.') {
    polls = 0;
    const { text } = calculator.evaluate(command);
    lines.push(
      ...squeezed(text)
        .split('\n')
        .filter((line) => line.startsWith('i')),
    );
  }
  assert.deepEqual(
    lines,
    Array.from({ length: 200 }, (_, index) => `i = ${index + 1}`),
  );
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
