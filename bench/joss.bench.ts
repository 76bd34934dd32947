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

const NESTED = [
  '1.1 Set s = 0.',
  '1.2 Do part 2 for i = 1(1)5000.',
  '1.3 Type s.',
  '2.1 Do step 3.1 for j = 1(1)10.',
  '3.1 Set s = s+i·j.',
];

function nested(): Decimal {
  let total = ZERO;
  const [rows, columns] = [new Nine(5000), new Nine(10)];
  for (let i = ONE; i.lte(rows); i = i.plus(ONE)) {
    for (let j = ONE; j.lte(columns); j = j.plus(ONE)) total = total.plus(i.times(j));
  }
  return total;
}

const MATRICES = [
  '1.1 Do part 2 for i = 1(1)30.',
  '1.2 Do part 3 for i = 1(1)30.',
  '1.3 Type c(30,30).',
  '2.1 Do step 2.2 for j = 1(1)30.',
  '2.15 Done.',
  '2.2 Set a(i,j) = 1/(i+j).',
  '3.1 Do part 4 for j = 1(1)30.',
  '4.1 Set c(i,j) = 0.',
  '4.2 Do part 5 for k = 1(1)30.',
  '5.1 Set c(i,j) = c(i,j)+a(i,k)·a(k,j).',
];

/** The peer's indices are plain numbers, as anyone would write them. */
function matrices(): Decimal {
  const indices = Array.from({ length: 30 }, (_, index) => index);
  const a = indices.map((i) => indices.map((j) => ONE.div(i + j + 2)));
  const product = (i: number, j: number): Decimal =>
    indices.reduce((total, k) => total.plus(a[i][k].times(a[k][j])), ZERO);
  return indices.map((i) => indices.map((j) => product(i, j)))[29][29];
}

const BRANCHES = [
  '1.1 Set s = 0.',
  '1.2 Set x = .3.',
  '1.3 Do part 2, 20000 times.',
  '1.4 Type s.',
  '2.1 Set x = f(x).',
  '2.2 To part 3 if x > .5.',
  '2.3 Set s = s+x.',
  '3.1 Do step 4.1 if x < .9.',
  '4.1 Set s = s-x/2.',
  'Let f(x) = 3.9·x·(1-x).',
];

function branches(): Decimal {
  const [rate, half, high] = [3.9, 0.5, 0.9].map((value) => new Nine(value));
  let total = ZERO;
  for (let x = new Nine(0.3), left = 20_000; left > 0; left--) {
    x = rate.times(x).times(ONE.minus(x));
    if (!x.gt(half)) total = total.plus(x);
    else if (x.lt(high)) total = total.minus(x.div(TWO));
  }
  return total;
}

const RECURSION = [
  '1.1 Set s = 0.',
  '1.2 Set n = 15.',
  '1.3 Do part 2.',
  '1.4 Type s.',
  '2.1 Done if n = 0.',
  '2.2 Set n = n-1.',
  '2.3 Do part 2.',
  '2.4 Set s = s+1.',
  '2.5 Do part 2.',
  '2.6 Set n = n+1.',
];

function recursion(): Decimal {
  let [moves, n] = [ZERO, new Nine(15)];
  function move(): void {
    if (n.eq(ZERO)) return;
    n = n.minus(ONE);
    move();
    moves = moves.plus(ONE);
    move();
    n = n.plus(ONE);
  }

  move();
  return moves;
}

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
  ['program: nested Do for, integers', NESTED, 'Do part 1.', nested],
  ['program: a product of matrices', MATRICES, 'Do part 1.', matrices],
  ['program: a formula and branches', BRANCHES, 'Do part 1.', branches],
  ['program: a part that does itself', RECURSION, 'Do part 1.', recursion],
];

const suite: Suite = async function* () {
  for (const [name, ...work] of WORK) yield await compare(name, contenders(...work));
};

export default suite;
