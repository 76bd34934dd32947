/** Lists that share an array, beside plain copies. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';
import { List } from '../../runtime/list.ts';
import { seeds } from '../support/fuzzing.ts';
import { seededRandom } from '../support/random.ts';

test('replacing an element of any earlier list changes no other', () => {
  const random = seededRandom(1);

  for (const length of [1, 2, 7, 100]) {
    const first = Array.from({ length }, (_, index) => index);
    const pairs = [[new List([...first]), first]];

    for (let step = 0; step < 3000; step++) {
      const [list, copy] = random(3) ? pairs.at(-1) : pairs[random(pairs.length)];
      const index = random(length);
      pairs.push([list.with(index, -step), copy.with(index, -step)]);

      const [other, expected] = pairs[random(pairs.length)];
      if (random(4) === 0) assert.deepEqual(other.items, expected);
    }
    for (const [list, copy] of pairs) assert.deepEqual(list.items, copy);
  }
});

/** A program that moves lists between variables as it changes them, in µMath and in JavaScript with plain copies. */
function shuffling(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[random(list.length)];

  function statement(depth) {
    const [x, y, z] = [0, 1, 2].map(() => pick([...'aaabc']));
    const [i, j] = [1 + random(3), 1 + random(3)];
    const replacing = [`${x}[[${i}]] = (t += 1)`, `${x} = ${x}.with(${i - 1}, ++t)`];
    const simple = [
      replacing,
      replacing,
      replacing,
      [`t = Mod[3t + ${x}[[${i}]], 1009]`, `t = (3 * t + ${x}[${i - 1}]) % 1009`],
      [`${x} = ${y}`, `${x} = ${y}`],
      [`${x} = If[Mod[t, 2] == 0, ${y}, ${z}]`, `${x} = t % 2 === 0 ? ${y} : ${z}`],
      [`${x} = changed[${y}, ${j}]`, `${x} = ${y}.with(0, ${j})`],
      [`${x} = exchanged[${y}, ${random(2)}]`, `[${x}, kept] = [kept, ${y}]`],
    ];
    if (depth === 0 || random(3) > 0) return pick(simple);

    const [[one, oneJs], [other, otherJs]] = [block(depth - 1), block(depth - 1)];
    const k = `k${depth}`;
    return pick([
      [`If[Mod[t, 3] > 0, ${one}, ${other}]`, `if (t % 3 > 0) { ${oneJs} } else { ${otherJs} }`],
      [`Do[${one}, {${i + 1}}]`, `for (let k = 0; k <= ${i}; k++) { ${oneJs} }`],
      [
        `${k} = 0; While[(${one}; ${k} < ${i}), ${other}; ${k}++]`,
        `for (let k = 0; ; k++) { ${oneJs}; if (k >= ${i}) break; ${otherJs} }`,
      ],
    ]);
  }

  function block(depth) {
    const statements = Array.from({ length: 1 + random(4) }, () => statement(depth));
    return [0, 1].map((side) => statements.map((both) => both[side]).join('; '));
  }

  const [body, bodyJs] = block(2);
  const loop = `Do[${body}, {3}]`;
  const run = pick([loop, `f[:k1, k2] = ${loop}; f[]; f[]`, `f[a : k1, k2] = (${loop}; a); a = f[a]; a = f[a]`]);
  const text = `changed[list, n] = (Do[list[[1]] = k, {k, n}]; list)
    exchanged[list, n : old] = If[n > 0, exchanged[list, n - 1], old = kept; kept = list; old]
    t = 0; a = Range[3]; b = {4, 5, 6}; c = b; kept = a; first = a
    ${run};
    t
    a
    b
    c
    kept
    first`;
  const model = `let t = 0, a = [1, 2, 3], b = [4, 5, 6], c = b, kept = a; const first = a;
    for (let round = 0; round < ${run === loop ? 3 : 6}; round++) { ${bodyJs} }
    return [t, ...[a, b, c, kept, first].map((list) => '{' + list.join(', ') + '}')]`;
  return [text, new Function(model)()];
}

test('a loop that replaces elements in place changes no other variable', () => {
  for (const seed of seeds(80)) {
    const [text, expected] = shuffling(seed);
    const lines = createCalculator().evaluate(text).text.split('\n');
    assert.deepEqual(lines.slice(-6), expected.map(String), `seed ${seed}\n${text}`);
  }
});

test('a list that a loop has made its own is safe once it is read under another name, or returned', () => {
  const run = (text) => createCalculator().evaluate(text).text;
  assert.equal(run('f[a : old, t] = (t = 0; Do[old = a; a[[1]] = k; t += old[[1]], {k, 9}]; t); f[{0}]'), '36');
  assert.equal(run('f[a, n] = (Do[a[[1]] = k, {k, n}]; a); b = f[{0}, 9]; f[b, 5]; b'), '{9}');
});

test('a failed input leaves a list as it was', () => {
  const calculator = createCalculator();
  calculator.evaluate('a = Range[3]; Do[a[[2]] = k, {k, 9}]');
  assert.throws(() => calculator.evaluate('Do[a[[1]] = k, {k, 9}]; Do[a[[3]] = 1/k, {k, -9, 0}]'), { code: 'DOMAIN' });
  assert.equal(calculator.evaluate('a').text, '{1, 9, 3}');
});
