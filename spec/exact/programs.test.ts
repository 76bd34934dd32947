/** Random programs with assignments, definitions and series, against a direct reading of the rules of scope. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { createCalculator } from '../../frontends/index.ts';

const NAMES = ['a', 'b', 'c'];
const name = fc.constantFrom(...NAMES);

/** Runs `work` with a variable hidden. */
function hiding(state, variable, work) {
  const before = state[variable];
  const result = work();
  state[variable] = before;
  return result;
}

/** A piece of a program is its text, and what it does to a record of BigInt variables. */
function pieces(depth, calls) {
  const leaf = fc.oneof(
    fc.bigInt(0n, 9n).map((n) => [String(n), () => n]),
    fc.constant(['2**52', () => 2n ** 52n]),
    name.map((v) => [v, (state) => state[v]]),
    name.map((v) => [`(${v}++)`, (state) => state[v]++]),
  );
  if (depth === 0) return leaf;

  const inner = pieces(depth - 1, calls);
  const from = (count, make) => fc.tuple(name, ...new Array(count).fill(inner)).map((parts) => make(...parts));
  const series = (v, [text, run]) => [
    `sigma(${text},${v},1,1,3)`,
    (state) => hiding(state, v, () => [1n, 2n, 3n].reduce((sum, k) => sum + run(Object.assign(state, { [v]: k })), 0n)),
  ];

  return fc.oneof(
    leaf,
    from(2, (_, [x, f], [y, g]) => [`(${x}-${y})`, (state) => f(state) - g(state)]),
    from(2, (_, [x, f], [y, g]) => [`(${x}*${y}%(2**60))`, (state) => (f(state) * g(state)) % 2n ** 60n]),
    from(2, (_, [x, f], [y, g]) => [`(${x}&&${y})`, (state) => BigInt(Boolean(f(state) && g(state)))]),
    from(3, (_, [x, f], [y, g], [z, h]) => [`(${x}<3?${y}:${z})`, (state) => (f(state) < 3n ? g(state) : h(state))]),
    from(1, (v, [x, f]) => [`(${v}=${x})`, (state) => Object.assign(state, { [v]: f(state) })[v]]),
    from(1, series),
    ...calls.map((call) => from(1, (_, operand) => call(operand))),
  );
}

const formula = () => ['p', (state) => state.p(state)];
const callOf =
  (callee, parameter) =>
  ([text, run]) => [
    `${callee}(${text})`,
    (state) => {
      const value = run(state);
      return hiding(state, parameter, () => state[callee](Object.assign(state, { [parameter]: value })));
    },
  ];

test('compiled programs follow the rules of scope, with and without the passes', () => {
  const calls = [formula, callOf('f', 'a'), callOf('g', 'b')];
  const programs = fc.tuple(
    pieces(2, []),
    pieces(2, calls.slice(0, 1)),
    pieces(3, calls.slice(0, 2)),
    pieces(3, calls),
  );

  fc.assert(
    fc.property(programs, ([p, f, g, main]) => {
      const state = { a: 1n, b: 2n, c: 5n, p: p[1], f: f[1], g: g[1] };
      const expected = [main[1](state), main[1](state), ...NAMES.map((v) => state[v])].join('\n');
      const text = `a=1, b=2, c=5, p:=${p[0]}, f(a):=${f[0]}, g(b):=${g[0]}\n${`0+${main[0]}\n`.repeat(2)}a\nb\nc`;

      for (const options of [{}, { optimise: false, specialise: false }]) {
        assert.equal(createCalculator({ ...options, dialect: 'exact' }).evaluate(text).text, expected, text);
      }
    }),
    { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 250) },
  );
});
