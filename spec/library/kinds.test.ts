/** In doubles, an integer is true by its lowest byte and `~` negates a truth value, just as in the calculator. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { seededRandom } from '../support/random.ts';

/** Each has the value 256 for x = 2. */
const INTEGERS = [
  '256',
  'Floor[128 x]',
  'If[x > 1, 256, 0.5]',
  '512/Floor[x]',
  'Sqrt[Floor[x]^16]',
  'Max[256, x]',
  'Min[256, 128 x]',
  'Max[{x, 256, 256.}]',
  '{x, 256}[[Floor[x]]]',
  'Total[{128, 64 Floor[x]}]',
  '(s = {x, x}; s[[1]] = 256; s[[1]])',
  'Sum[k^7, {k, 2, 2}] + 128 (x > 1)',
  '(t = x; While[t < 256, t = Floor[2 t]]; t)',
  'twice[7, Floor[x]]',
  '(g = 256; twice[1, x]; g)',
  'Round[128 x]',
  'Abs[Floor[Sqrt[-x^16] I]]',
  "square'[128]",
];
const REALS = [
  '256.',
  '128 x',
  'If[x > 1, 256., 1]',
  '(1/Floor[x]) 512',
  '65536^(1/Floor[x])',
  'Floor[x^16]^0.5',
  '2560*^-1',
  '2^300/2^292',
  'Min[128 x, 256]',
  'Max[{1, 256., 256}]',
  '{256, 256.}[[Floor[x]]]',
  'Total[{128, 64 x}]',
  'twice[7, x]',
  'Abs[256 I]',
  'Hypot[0, 256]',
  "square'[64 x]",
];
const TRUTHS = ['(x > 1)', 'If[x > 1, True, 5]', '{1, True}[[Floor[x]]]', 'odd[3]', '(b = x > 1; b | b)', 'PrimeQ[x]'];
const ONES = ['If[x > 1, 1, False]', 'Max[True, False]', '((x > 1) | 0)', 'Total[{True}]', 'twice[1, True]/2'];
const DEFINITIONS = `
  twice[n, v] = If[n > 0, 2 twice[n - 1, v], v]
  odd[n] = If[n > 0, ~odd[n - 1], False]
  square[v] = v^2
`;

const CASES = [
  ...INTEGERS.map((text) => [`If[${text}, 3, 5]`, 5]),
  ...REALS.map((text) => [`If[${text}, 3, 5]`, 3]),
  ...TRUTHS.map((text) => [`3 + ~${text}`, 3]),
  ...ONES.map((text) => [`3 + ~(${text})`, 1]),
];

test('a compiled formula, its map and its gradient follow the kind of a value, whatever the options', () => {
  for (const [text, expected] of CASES) {
    assert.equal(createCalculator().evaluate(`${DEFINITIONS} x = 2.; ${text}`).value.value, expected, text);

    for (const optimise of [true, false]) {
      const options = { params: ['x', 'y'], optimise };
      const f = compile(`${DEFINITIONS} y (${text})`, options);
      assert.deepEqual([f(2, 1), ...f.map([[2], 1])], [expected, expected], text);
      assert.equal(compile(`${DEFINITIONS} y (${text})`, { ...options, complex: true })(2, 1).re, expected, text);
      assert.equal(compile(`${DEFINITIONS} x = 2.; y (${text})`, options).gradient(0, 1)[1], expected, text);
    }
  }
});

test("a plot follows it too, and knows that of the calculator's lists and outputs", () => {
  const outside = [
    ['If[kept[[1]], 3, 5] + 10 If[kept[[2]], 3, 5] + ~kept[[3]]', 35],
    ['If[Out[1], 3, 5] + 10 If[Out[2], 3, 5]', 35],
  ];
  const calculator = createCalculator();
  calculator.evaluate(`${DEFINITIONS} 256\n 256.\n kept = {256, 256., True};`);

  for (const [text, expected] of [...CASES, ...outside]) {
    const [{ positions }] = calculator.evaluate(
      `ParametricPlot3D[x = 2. + 0 u; {u, v, ${text}}, {u, 0, 1, 1}, {v, 0, 1, 1}]`,
    ).plots;
    assert.equal(positions[2], expected, text);
  }
});

test('only a formula that asks for a kind carries any', () => {
  assert.doesNotMatch(
    compile('f[n] = If[n < 2, n, f[n - 1] + 1]; If[x > 0 && !(x > 9), f[x], 0]').source,
    /kind|byte/i,
  );
  assert.doesNotMatch(
    compile('inside[t] = t > 0 && t < 1; If[inside[x], 1, 0] + If[x, 1, 0] + If[Mod[Floor[x], 2], 1, 0]').source,
    /kind|byte/i,
  );
});

test('a result that is surely a list is refused, whatever the options', () => {
  for (const optimise of [true, false]) {
    assert.throws(() => compile('If[1 < 2, {x, 1}, 0]', { optimise }), { code: 'ARGUMENTS' });
    assert.equal(compile('If[x < 2, {x, 1}, 0]', { optimise })(1), Number.NaN);
  }
});

/** Every value in these is exact in doubles, or is never looked at. */
function exactProgram(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];
  const leaves = '0 1 2 4 16 256 256 512 (-256) 1. 2. 16. 256. 0.5 True False x x y a b'.split(' ');
  const unary = 'Abs Floor Ceiling Round Sign IntegerPart Re Im Conjugate Minus Total Max Length f g'.split(' ');

  function value(depth) {
    if (depth === 0 || random(6) === 0) return pick(leaves);

    const inner = () => value(depth - 1);
    const asked = () => pick([inner, () => `256 ${inner()}`])();
    const list = () => pick([() => `{${inner()}, ${inner()}}`, () => `Table[${inner()}, {a, 2}]`, () => 's'])();
    return pick([
      () => `(${inner()} ${pick(['+', '-', '*', '*', '<', '==', '&&', '||'])} ${inner()})`,
      () => `(${inner()} ${pick(['&', '|', '~'])} ${inner()})`,
      () => `(${inner()}${pick(['/2', '/256', '^2', '^1', '^0', ' & 3', ' & 257', '*^0', '*^2'])})`,
      () => `${pick(unary)}[${inner()}]`,
      () => `${pick(['Min', 'Max', 'Mod', 'Quotient', 'GCD', 'h'])}[${inner()}, ${inner()}]`,
      () => `If[${asked()}, ${inner()}, ${inner()}]`,
      () => `If[${asked()}, ${inner()}, ${inner()}]`,
      () => `(${pick(['~', '~', '!'])}${inner()})`,
      () => `(${pick(['a', 'b', 's[[1]]'])} ${pick(['=', '+='])} ${inner()})`,
      () => `${pick(['Total', 'Max', 'Min'])}[${list()} ${pick(['', '+ 1', '* s'])}]`,
      () => `${pick([...unary.slice(0, 10), 'Xor', 'Plus'])}[${list()}][[${pick([1, 2])}]]`,
      () => `${pick(['Sum', 'Product'])}[${inner()}, {b, ${pick(['2', '1., 2', 's'])}}]`,
      () => `p'[${inner()}]`,
    ])();
  }

  return `p[x] = ${pick(['x', 'x^2', '128 x^2', `If[${pick(leaves)}, x, 256 x]`])}
    f[x] = ${value(1).replace(/\b[fgh]\[/g, 'Plus[')}
    h[x, y] = If[x > 0 && x < 3, h[x - 1, ${pick(['y', '~y', '16 y', 'y + a'])}], y]
    g[x : t] = (t = h[1, x]; ${value(1).replace(/\bg\[/g, 'f[')}; t)
    a = ${pick(leaves.slice(0, -2))}; b = ${pick(leaves.slice(0, -2))}; s = {a, b};
    ${value(4)} + If[${value(3)}, 1000, 0]`;
}

test('random programs give what the calculator gives', () => {
  let [count, compared] = [0, 0];

  for (const seed of seeds(50)) {
    count++;
    const text = exactProgram(seed);
    const [optimised, plain] = [true, false].map(
      (optimise) => compile(text, { params: ['x', 'y'], optimise })(256, 1) + 0,
    );
    assert.equal(optimised, plain, `seed ${seed}\n${text}`);

    let expected;
    try {
      expected = createCalculator().evaluate(`x = 256.; y = 1.; ${text}`).value.value;
    } catch {
      continue;
    }
    compared++;
    assert.equal(optimised, expected, `seed ${seed}\n${text}`);
  }
  assert.ok(compared > count / 4, `only ${compared} programs had a value`);
});
