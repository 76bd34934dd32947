/** Small functions do in WebAssembly what JavaScript makes of their text. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'acorn';
import { moduleOfAll, Translator } from '../../compiler/wasm/index.ts';

const HELPER = 'function clamp(t, most) { if (t > most) return most; return t * 0.5; }';
const NUMBERS = [0, -0, 1, -1, 2, 7, -3, 511, 512, -70000, 2 ** 31, 2 ** 40 + 5];
const ODD = [0.5, -2.25, 1e300, 5e-324, Number.NaN, Number.POSITIVE_INFINITY];

/** The body reads `a[0]` and `a[1]`, and writes anywhere in `a`. */
function translated(body) {
  const [helper, main] = parse(`${HELPER} function main() { ${body} }`, { ecmaVersion: 2022 }).body;
  const globals = new Map([
    ['a', { kind: 'array', type: 'Float64Array', address: 64 }],
    ['clamp', { kind: 'inlined', source: helper }],
    ['Math.sin', { kind: 'imported' }],
    ['Math.atan2', { kind: 'imported' }],
  ]);
  const bytes = moduleOfAll(new Map([['main', new Translator(globals).finish(main.body)]]));
  const memory = new WebAssembly.Memory({ initial: 1 });
  const host = { memory, 'Math.sin': Math.sin, 'Math.atan2': Math.atan2 };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
  return [exports.main, new Float64Array(memory.buffer, 64, 8)];
}

function assertSame(body, inputs) {
  const [ours, memory] = translated(body);
  const theirs = new Function('a', `${HELPER} ${body}`);

  for (const first of inputs) {
    for (const second of inputs) {
      const expected = Float64Array.of(first, second, 0, 0, 0, 0, 0, 0);
      memory.set(expected);
      assert.equal(ours(), theirs(expected) ?? 0);
      assert.deepEqual([...memory], [...expected], `${body} at ${first}, ${second}`);
    }
  }
}

test('arithmetic, truths and calls keep NaN, infinities and the sign of zero', () => {
  for (const body of [
    'a[2] = a[0] * a[1] - a[0] / a[1]; a[3] = -a[0]; a[4] = Math.min(a[0], a[1]); a[5] = Math.max(a[0], -0)',
    'a[2] = Math.floor(a[0]) + Math.ceil(a[1]); a[3] = Math.sqrt(a[0]); a[4] = Math.trunc(a[1]); a[5] = -Infinity',
    'let t, u; t = a[0] < a[1]; u = a[0] !== a[1]; a[2] = t !== u; a[3] = +t * -1; a[4] = !(t || !u); a[5] = t && u',
    'let t; t = a[0] >= 1; a[2] = +t * 2000000000 + +t * 2000000000 > 5; a[3] = +t - +t; a[4] = +t / 0',
    'let t; t = a[0]; if (t) a[2] = 1; else a[2] = NaN; a[3] = a[1] ? t : 4',
    'if (!(a[0] > 0 && a[1] > 0) && (a[0] < -1 || !(a[1] <= 2))) return 3; a[2] = 1',
    'a[2] = Math.atan2(a[0], Math.sin(a[1])); a[3] = clamp(a[0], 2) + clamp(clamp(3, 9), a[1])',
  ]) {
    assertSame(body, [...NUMBERS, ...ODD]);
  }
});

test('a double that was an integer is not taken for one after a branch or a loop may have changed it', () => {
  for (const body of [
    'let t; t = a[0] & 511; a[2] = (t + 128) & 511; a[3] = t / 2; a[4] = ~t >> 1; a[5] = (a[1] | 0) < t',
    'let t; t = a[0] & 3; if (a[1] > 0) t = 0.5; a[2] = t < 1; a[3] = t > 0',
    'let t; t = a[0] & 3; if (a[1] > 0) a[4] = t; else t = a[1] & 7; a[2] = t ^ 1',
    'let t; t = a[0] & 3; for (let n = 0; n < 3; n++) { a[2 + n] = t > 1; t = t + 0.5; }',
    'let t; t = 0.25; out: { if (a[0] > 0) break out; t = a[1] & 1; } a[2] = t > 0',
  ]) {
    assertSame(body, NUMBERS);
  }
});

test('loops, labels and counters', () => {
  for (const body of [
    'let at = 2; a[at++] = at; a[++at] = at--; a[at] += 3; return at',
    'let n = 0; while (n < a[0] && n < 9) n += 2; return n',
    `outer: for (let i = 0; i < 4; i++) {
      for (let j = 0; ; j++, a[5]++) {
        if (j === a[0]) continue outer;
        if (i === a[1]) break outer;
        if (j === 1) continue;
        if (j > 2) break;
        a[2] += i * 10 + j;
      }
      a[3]++;
    }`,
  ]) {
    assertSame(body, NUMBERS);
  }
});

test('what has no translation is refused', () => {
  for (const body of [
    'a[2] = a[0] % 2',
    'a[2] = null',
    'if (a[0]) a[2] = Math.min(a[0], 1, 2)',
    'a[2] = Math.cosh(1)',
    'b[0] = 1',
    'let n = 0; n = a[0]',
    'try {} finally {}',
  ]) {
    assert.throws(() => translated(body), /cannot be translated/, body);
  }
});
