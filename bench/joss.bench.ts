/** The joss dialect beside the same calculations written with decimal.js at nine digits. */
import { Decimal } from 'decimal.js';
import { createCalculator } from '../dist/index.js';
import { type Contender, compare, type Suite } from './harness.ts';

const Nine = Decimal.clone({ precision: 9, rounding: Decimal.ROUND_HALF_UP });
const [ZERO, ONE, TWO, THREE] = [0, 1, 2, 3].map((value) => new Nine(value));

/** Each run reads and compiles the command again. The stored lines are entered once. */
function contenders(stored: string[], command: string, peer: () => Decimal): Contender<number>[] {
  const calculator = createCalculator({ dialect: 'joss' });
  calculator.evaluate(stored.join('\n'));
  return [
    { name: 'µMath', run: () => calculator.evaluate(command).value.value },
    { name: 'decimal.js', run: () => peer().toNumber() },
  ];
}

/** The sum of a term over first(step)end, where the steps meet the end exactly. */
function sum(first: number, step: number, end: number, term: (x: Decimal) => Decimal): () => Decimal {
  const [stride, last] = [new Nine(step), new Nine(end)];
  return () => {
    let total = ZERO;
    for (let x = new Nine(first); x.lte(last); x = x.plus(stride)) total = total.plus(term(x));
    return total;
  };
}

const ROOTS = [
  '1.1 Set s = 0.',
  '1.2 Do part 2 for n = 1(1)5000.',
  '1.3 Type s.',
  '2.1 Set x = n.',
  '2.2 Set y = x.',
  '2.3 Set x = (y+n/y)/2.',
  '2.4 To step 2.2 if x < y.',
  '2.5 Set s = s+y.',
];

function roots(): Decimal {
  return sum(1, 1, 5000, (n) => {
    let x = n;
    let y: Decimal;
    do {
      y = x;
      x = y.plus(n.div(y)).div(TWO);
    } while (x.lt(y));
    return y;
  })();
}

const COLLATZ = [
  '1.1 Set c = 0.',
  '1.2 Do part 2 for k = 1(1)1000.',
  '1.3 Type c.',
  '2.1 Set n = k.',
  '2.2 Done if n = 1.',
  '2.3 Set n = (fp(n/2)=0: n/2; 3·n+1).',
  '2.4 Set c = c+1.',
  '2.5 To step 2.2.',
];

function collatz(): Decimal {
  return sum(1, 1, 1000, (k) => {
    let count = ZERO;
    for (let n = k; !n.eq(ONE); count = count.plus(ONE)) {
      const half = n.div(TWO);
      n = half.isInteger() ? half : THREE.times(n).plus(ONE);
    }
    return count;
  })();
}

const CALLS = [
  '1.1 Set s = 0.',
  '1.2 Set i = 0.',
  '1.3 Do part 2.',
  '1.4 To step 1.3 if i < 50000.',
  '1.5 Type s.',
  '2.1 Set i = i+1.',
  '2.2 Set s = s+1/i.',
];

const WORK: [name: string, stored: string[], command: string, peer: () => Decimal][] = [
  ['sum of 1/i, 200,000 terms', [], 'Type sum(i=1(1)200000: 1/i).', sum(1, 1, 200_000, (i) => ONE.div(i))],
  ['sum of i*2, 200,000 terms', [], 'Type sum(i=1(1)200000: i*2).', sum(1, 1, 200_000, (i) => i.times(i))],
  [
    'sum of a formula, step .00001',
    ['Let f(x) = x/(1+x·x).'],
    'Type sum(x=0(.00001)2: f(x)).',
    sum(0, 0.00001, 2, (x) => x.div(ONE.plus(x.times(x)))),
  ],
  ['sum of sqrt(i), 20,000 terms', [], 'Type sum(i=1(1)20000: sqrt(i)).', sum(1, 1, 20_000, (i) => i.sqrt())],
  ["program: Heron's roots (Do, To, Set)", ROOTS, 'Do part 1.', roots],
  ['program: Collatz steps (Do, To, Set)', COLLATZ, 'Do part 1.', collatz],
  ['program: a Do for every term', CALLS, 'Do part 1.', sum(1, 1, 50_000, (i) => ONE.div(i))],
];

const suite: Suite = async function* () {
  for (const [name, ...work] of WORK) yield await compare(name, contenders(...work));
};

export default suite;
