/** The joss dialect's limits of size, time and memory, each from both sides. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { underCap } from '../support/capped.ts';
import { joss, repeated, squeezed, typed } from './driver.ts';

const NO_SPACE = 'Revoked. I ran out of space.';

test('the length of the input, of a command and of the output', () => {
  assert.equal(typed('Type 7.\n*'.padEnd(10_000_000, '.')), '7 = 7');
  assert.throws(() => typed('Type 7.\n*'.padEnd(10_000_001, '.')), { code: 'LIMIT', message: /10,000,000 characters/ });

  const unread = (count) => `Type ${'+'.repeat(count - 3)} if false.`;
  assert.equal(typed(unread(1_000_000)), '');
  assert.equal(typed(unread(1_000_001)), 'Please limit a command to 1,000,000 numbers, words and signs.');

  const limits = { outputLength: 7 };
  assert.equal(typed('Type "abc", "def".', { limits }), 'abc\ndef');
  assert.throws(() => typed('Type "abc", "defg".', { limits }), { code: 'LIMIT', message: /output .* 7 characters/ });

  const lines = (count) => `1.1 Type "${'x'.repeat(100_000)}".\nDo part 1, ${count} times.`;
  assert.equal(joss().evaluate(lines(1000)).outputs.length, 1000);
  assert.throws(() => joss().evaluate(lines(1001)), { code: 'LIMIT', message: /100,000,000 characters/ });
});

test('the elements of all arrays count together, and deleting gives room back', () => {
  const calculator = joss({ limits: { listLength: 4 } });
  const enter = (text) => squeezed(calculator.evaluate(text).text);
  const full = 'Please limit arrays to 4 elements in all.';

  assert.equal(enter('a(1)=1\na(2)=2\nb(1,1)=3\nc(1,1,1)=4\na(2)=true\nx=5\nType size.'), 'size = 5');
  assert.equal(enter('a(3)=1\nx(1)=1\nc(1,1,2)=1\nType x.'), `${full}\n${full}\n${full}\nx = 5`);
  assert.equal(enter('a(1,1)=1\na(1,2)=1\na(1,3)=1'), full);
  assert.equal(enter('Delete a(1,1), a(1,1), a(1).\nb=0\nd(1)=1\nd(2)=1\nd(3)=1'), full);

  assert.equal(enter('Store all as work.\nGet work.\nDelete d.\ne(1)=1'), 'Done.\nDone.');
  assert.equal(enter('x=6\nGet work.\nType x.'), `${full}\nx = 6`);
  assert.equal(enter('Delete e.\nGet work.\nType x.'), 'Done.\nx = 5');
});

test('ten million elements fit, and one more does not', () => {
  underCap(200, ({ createCalculator, assert }) => {
    const calculator = createCalculator({ dialect: 'joss' });
    const letters = [...'abcdefghlmnopqrstuvwxyzABCDEFGHIJKLMNOPQ'];
    calculator.evaluate(letters.map((letter, index) => `2.${10 + index} Set ${letter}(i,j)=j/3.`).join('\n'));
    calculator.evaluate('1.1 Do part 2 for j=-250(1)249.\nDo part 1 for i=-250(1)249.\nDelete all steps, i, j.');

    assert.equal(calculator.evaluate('Type size.').value.value, 10_000_000);
    assert.equal(calculator.evaluate('Z(1)=1').text, 'Please limit arrays to 10,000,000 elements in all.');
  });
});

test('nesting', () => {
  const shapes = [
    ['(x·', ')'],
    ['sqrt(', ')'],
    ['a(', ')'],
    ['f(', ')'],
    ['max(x,', ')'],
    ['(x>0:', ';0)'],
    ['(x=0:0;x=1:1·', ')'],
    ['+', ''],
    ['sum(i=1:', ')'],
    ['sum(i=', ':i)'],
  ];
  for (const [open, close] of shapes) {
    const nest = (depth) => `x=1\na(1)=1\nLet f(x)=x.\ny=${open.repeat(depth)}x${close.repeat(depth)}`;
    assert.equal(typed(`${nest(1000)}\nType y.`), 'y = 1', open);
    assert.equal(typed(nest(1001)), 'Please limit nesting to 1,000 levels.', open);
  }
  assert.equal(typed('Type (((1))).', { limits: { nesting: 2 } }), 'Please limit nesting to 2 levels.');
});

test('a deep expression keeps its dummies, the branches that it takes and the place of its error', () => {
  const deep = (text) => `${'(x=1:'.repeat(200)}${text}${';0)'.repeat(200)}`;
  assert.equal(typed(`x=1\nType ${deep('x+1')}.`), `${'('.repeat(200)}x+1${')'.repeat(200)} = 2`);
  assert.equal(typed(`Let s=i·i.\nx=1\ny=sum(i=1(1)3: ${deep('s+i')})\nType y.`), 'y = 20');
  assert.equal(typed(`Let f(x)=${deep('1/0')}.\nType f(1).`), 'Error in formula f: I have a zero divisor.');
});

test('recursion of formulas', () => {
  const formulas = [
    'Let f(n)=(n=0: 0; 1+f(n-1)).',
    'Let f(n)=(n=0: 0; 1+g(n-1)).\nLet g(n)=sum(i=1(1)1: sum(j=1(1)1: f(n))).',
    'Let f(n)=g(n,1,2,3,4,5,6,7,8,9).\nLet g(n,a,b,c,d,e,h,i,j,k)=(n=0: 0; 1+g(n-1,b,c,d,e,h,i,j,k,a)).',
  ];
  for (const text of formulas) {
    const [deep, endless] = typed(`${text}\nType f(2000).\nType f(-1).`).split('\n');
    assert.equal(deep, 'f(2000) = 2000');
    assert.match(endless, /^Revoked. I ran out of space \(in formula [fg]\)\.$/);
  }
});

test('unfinished Dos', () => {
  for (const optimise of [true, false]) {
    const run = (depth) =>
      typed(`1.1 Set n=n+1.\n1.2 Do part 1 if n<${depth}.\nn=0\nDo part 1.\nType n.`, { optimise });
    assert.equal(run(100_000), 'n = 100000');
    assert.equal(run(100_001), `Error at step 1.2: ${NO_SPACE}\nn = 100000`);
  }
});

test('what a short text can multiply is refused before it fills the memory', () => {
  underCap(700, ({ createCalculator, assert }) => {
    const typed = (text) => createCalculator({ dialect: 'joss' }).evaluate(text).text;
    const range = `1${',1'.repeat(5000)}`;
    const orders = 'Let f(a,b,c,d,e,g,h,i,j,k)=f(b,a,c,d,e,g,h,i,j,k)+f(b,c,d,e,g,h,i,j,k,a).';
    const form = `Form 1:\n${'x'.repeat(5_000_000)}\n`;

    assert.match(typed(`1.1 Do part 1 for i=${range}.\nDo part 1.`), /out of space/);
    assert.match(typed(`Let f(n)=sum(i=${range}: f(n)).\nType f(1).`), /out of space/);
    assert.match(typed(`${orders}\nType f(sin,cos,log,exp,sqrt,ip,fp,dp,xp,sgn).`), /out of space/);
    assert.throws(() => typed(`${form}Type all${',all'.repeat(10_000)}.`), { code: 'LIMIT' });
    assert.match(typed(`${form}Store all${',all'.repeat(10_000)} as work.`), /^Please limit items to 100,000,000/);
    assert.match(
      typed(`${form}1.1 Store all as work(i).\nDo part 1 for i=1(1)250.\nType i.`),
      /Please limit items to 100,000,000 characters.\n +i = +20$/,
    );
  });
});

test('long commands and long programs', () => {
  assert.equal(typed(`x=1\ny=${repeated(100_000, () => 'x', '+')}\nType y.`), 'y = 100000');
  assert.equal(typed(`x=2999\ny=(${repeated(3000, (i) => `x=${i}:-${i}`, ';')})\nType y.`), 'y = -2999');

  const backwards = repeated(5000, (i) => `1.${9999 - i} Set x=x+tv(x=${4999 - i}).`, '\n');
  assert.equal(typed(`${backwards}\nx=0\nDo part 1.\nType x.`), 'x = 5000');
});

test('a script of 100,000 different lines works, and its code is not kept', () => {
  underCap(200, ({ createCalculator, assert, heapMb }) => {
    const calculator = createCalculator({ dialect: 'joss' });
    const before = heapMb();
    calculator.evaluate(`x=0\n${Array.from({ length: 100_000 }, (_, index) => `x=max(x,${index + 1})`).join('\n')}`);
    assert.equal(calculator.evaluate('Type x.').value.value, 100_000);
    assert.ok(heapMb() - before < 10);
  });
});

test('nor is a version of a formula kept for every choice of functions', () => {
  const names = ['ip', 'fp', 'dp', 'xp', 'sgn'];
  let compiled = 0;
  const calculator = joss({ onCompile: () => compiled++ });
  const cost = (index) => {
    compiled = 0;
    calculator.evaluate(`y=f(${[1, 5, 25, 125, 625].map((unit) => names[Math.floor(index / unit) % 5])})`);
    return compiled;
  };

  calculator.evaluate('Let f(a,b,c,d,e)=a(b(c(d(e(1))))).');
  assert.deepEqual([cost(0), cost(0)], [2, 1]);
  for (let index = 1; index < 1000; index++) cost(index);
  assert.equal(cost(0), 2);
});

const ENDLESS = {
  'a jump': '1.1 To step 1.1.\nDo part 1.',
  repetitions: '1.1 Set x=1.\nDo step 1.1, 10*60 times.',
  'repetitions inside a block': '1.1 Do part 2, ip(k/99)·10*60 times.\n2.1 Done.\nDo part 1 for k=1(1)99.',
  'branching Dos': '1.1 Set n=n+1.\n1.2 Do part 1, 2 times if n<99.\n1.3 Set n=n-1.\nn=0\nDo part 1.',
  typing: '1.1 Type 1.\n1.2 To part 1.\nDo part 1.',
  'storing and getting': `Form 1:\n${'_'.repeat(1e6)}\n1.1 Store all replacing work.\n1.2 Get work.\nDo part 1, 10*9 times.`,
  'new formulas': '1.1 Let f=1.\n1.2 Let f=2.\n1.3 Set x=f.\nDo part 1, 10*9 times.',
  ranges: 'Type sum(i=1(1)10*8: sum(j=1(1)10*8: 0)).',
  'branching recursion': 'Let f(n) = (n=0: 0; f(n-1)+f(n-1)).\nType f(99).',
  'close calls': 'Type sum(i=1(1)10*8: sin(3.14159265+i·0)).',
  compiling: `Type 1${'+x'.repeat(400_000)}.`,
  tidying: `Type${'\u00a0'.repeat(9_000_000)}1.`,
};

for (const [name, text] of Object.entries(ENDLESS)) {
  test(`timeoutMs stops ${name}, and the calculator goes on`, () => {
    const calculator = joss({ timeoutMs: 200 });
    const before = process.cpuUsage();
    assert.throws(() => calculator.evaluate(text), { code: 'TIMEOUT', line: text.split('\n').length });

    // The processor's time, which other work on the machine does not lengthen.
    assert.ok(process.cpuUsage(before).user / 1000 < 2 * 200 + 200);
    assert.equal(calculator.evaluate('Type 2+2.').value.value, 4);
  });
}
