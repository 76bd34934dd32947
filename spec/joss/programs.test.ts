/** Generated expressions and programs: against decimal.js, and with the compiler's passes against without. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { createCalculator } from '../../frontends/index.ts';
import { seeded } from './random.ts';

const ROUNDS = Number(process.env.UMATH_ROUNDS ?? 60);
const Nine = Decimal.clone({ precision: 9, rounding: Decimal.ROUND_HALF_UP });
const { between, pick } = seeded(Number(process.env.UMATH_SEED ?? 1968));
const joss = (options) => createCalculator({ dialect: 'joss', ...options });

test('sums over ranges round at every step and every term, as a loop in decimal.js does', () => {
  for (let round = 0; round < ROUNDS; round++) {
    const [first, divisor, count, shift] = [between(-50, 50), between(1, 99), between(1, 60), between(1, 9)];
    const direction = pick([1, -1]);
    const step = Nine.div(direction * 7, divisor);
    const end = step.times(count).plus(first).toDecimalPlaces(2);

    let total = new Nine(0);
    for (let x = new Nine(first); ; x = x.plus(step).cmp(end) === direction ? end : x.plus(step)) {
      total = total.plus(x.div(x.times(x).plus(shift)));
      if (x.eq(end)) break;
    }

    const command = `Type sum(x=${first}(${direction * 7}/${divisor})${end.toFixed()}: x/(x·x+${shift})).`;
    assert.equal(joss().evaluate(command).value?.value, total.toNumber() + 0, command);
  }
});

function number(depth) {
  if (depth <= 0) return pick(['x', 'y', 'z', 'k', 'x', 'y', '1', '2', '.5', '3.7', '0', '-1', 'a(1)', 'a(k)']);

  const inner = () => number(depth - between(1, 2));
  return pick([
    () => `(${inner()}${pick(['+', '-', '·', '/', '+', '-'])}${inner()})`,
    () => `(${inner()}${pick(['+', '-', '·'])}${inner()})`,
    () => `${pick(['ip', 'fp', 'sgn', 'dp', 'xp', 'g'])}(${inner()})`,
    () => `|${inner()}|*${pick(['2', '.5', '3'])}`,
    () => `(${truth(depth - 1)}: ${inner()}; ${inner()})`,
    () => `tv(${truth(depth - 1)})`,
    () => `${pick(['sum', 'min', 'max', 'prod'])}(${pick(['x', 'y'])}=${range()}: ${inner()})`,
    () => `first(z=${range()}: ${truth(depth - 1)} or z=3)`,
    () => `${pick(['max', 'sum'])}(${inner()}, ${inner()})`,
    () => `h(${pick(['g', 'ip'])}, ${inner()})`,
  ])();
}

const range = () => pick(['1(1)3', '0(.7)3', '5(-1)3', '1,2(.5)3', '0(1)1(2)3,7', '3']);

function truth(depth) {
  const relation = () => `${pick(['<', '≤', '=', '≠', '>'])}${number(depth - 1)}`;
  return pick([
    () => number(depth - 1) + relation(),
    () => number(depth - 1) + relation() + relation(),
    () => (depth > 0 ? `(${truth(depth - 1)} ${pick(['and', 'or'])} not ${truth(depth - 1)})` : 'true'),
    () => (depth > 0 ? `${pick(['conj', 'disj'])}(y=${range()}: ${truth(depth - 1)})` : 'false'),
  ])();
}

/** Jumps go forward, apart from one that a counter limits. */
function program() {
  const steps = Array.from({ length: 6 }, (_, index) => {
    const command = pick([
      () => `Set ${pick(['x', 'y', 'z', 'a(1)', 'a(k)'])}=fp(${number(3)})·9`,
      () => `Set ${pick(['x', 'y', 'z'])}=${number(1)}/3`,
      () => `To step 1.${between(index + 2, 7)}`,
      () => `Type ${number(2)}`,
      () => pick(['Do part 2', 'Do step 2.1 for y=1,2', 'Do part 2, 2 times']),
    ])();
    return `1.${index + 1} ${command}${pick(['', ` if ${truth(2)}`])}.`;
  });

  return [
    ...steps,
    '1.7 Set c=c+1.',
    '1.8 To step 1.1 if fp(c/3)≠0.',
    `2.1 Set z=fp(z+${number(1)}).`,
    `2.2 ${pick(['Done', 'Quit', 'Line'])} if ${truth(1)}.`,
    '2.3 Set y=y/2+1.',
    'Let g(x)=x/2+y.',
    'Let h(f,y)=f(y)-z.',
    'Let a be sparse.',
    ...['x=1.5', 'y=-2', 'z=.3', 'c=0', 'Do part 1 for k=1(1)40.', 'z=.7', 'Go.', 'Type all values.'],
  ];
}

test('programs type the same with and without optimisation, errors and their places included', () => {
  let finished = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const text = program().join('\n');
    const optimised = joss().evaluate(text).text;

    assert.equal(optimised, joss({ optimise: false, specialise: false }).evaluate(text).text, text);
    assert.doesNotMatch(optimised, /Eh\?/, text);
    if (/^ +k = +40$/m.test(optimised)) finished++;
  }
  assert.ok(finished > ROUNDS / 4, `only ${finished} programs ran to their end`);
});

test('damaged programs give replies or time out, and nothing else', () => {
  const scraps = [...'()[]|,:;."*·/-+=<_$! 019xaf', ' if ', 'Do ', 'all', 'form ', 'part ', 'sum(', 'Delete ', '\n'];
  for (let round = 0; round < ROUNDS; round++) {
    let text = program().join('\n').replace('1(1)40', '1,2');
    for (let cuts = 0; cuts < 12; cuts++) {
      const at = between(0, text.length);
      text = text.slice(0, at) + pick(['', ...scraps]) + text.slice(at + between(0, 2));
    }

    const calculator = joss({ timeoutMs: 50, keyboard: pick(['joss', 'cts']) });
    assert.notEqual(calculator.check(text)?.code, 'IO', text);
    try {
      assert.doesNotMatch(calculator.evaluate(text).text, /undefined|NaN|Infinity|\[object/, text);
    } catch (error) {
      assert.equal(error.code, 'TIMEOUT', `${error.message}\n${text}`);
    }
  }
});
