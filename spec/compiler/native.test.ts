/** Loops that WebAssembly takes over give the bits, the output and the errors that the kernels give. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { patience } from '../../compiler/native/native-loop.ts';
import { ALLOWANCE } from '../../compiler/native/rounds.ts';
import { createCalculator, UMathError } from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { hotLoop } from '../support/hot-loops.ts';
import { hotSeries } from '../support/hot-series.ts';

const { Module, Instance } = WebAssembly;
const seen = { modules: 0, calls: 0, operations: 0, missed: 0, failures: [], refuses: false };

WebAssembly.Module = class extends Module {
  constructor(bytes) {
    if (seen.refuses) throw new WebAssembly.CompileError('refused');
    seen.modules++;
    try {
      super(bytes);
    } catch (error) {
      seen.failures.push(error.message);
      throw error;
    }
  }
};
WebAssembly.Instance = class extends Instance {
  get exports() {
    const { f, ...others } = super.exports;
    function watched(...inputs) {
      const results = f(...inputs);
      seen.calls++;
      if (!Array.isArray(results)) return results;

      seen.operations += ALLOWANCE - results.at(-1);
      seen.missed += results.at(-2);
      return results;
    }
    return { ...others, f: watched };
  }
};

/** At 400 bits, a difference in the last guard bit shows. */
function run(inputs, options, settings = 'OutputBits = 400; OutputBase = 16;') {
  const calculator = createCalculator(options);
  calculator.evaluate(settings);
  Object.assign(seen, { modules: 0, calls: 0, operations: 0, missed: 0 });

  return inputs.map((input) => {
    try {
      return calculator.evaluate(input).text;
    } catch (error) {
      assert.ok(error instanceof UMathError && !['IO', 'SYNTAX'].includes(error.code), `${input}: ${error.stack}`);
      return `! ${error.code}: ${error.message}\n${error.excerpt}`;
    }
  });
}

/** Loops run on guesses from the start, and are made again as soon as those fail. */
function runGuessing(...parameters) {
  const usual = { ...patience };
  Object.assign(patience, { rounds: 0, fuel: 0 });
  try {
    return run(...parameters);
  } finally {
    Object.assign(patience, usual);
  }
}

const BASEL = 'Sum[1/k^2, {k, 200000}]';
run([BASEL]);
const skip = seen.calls < 2 && process.arch !== 'x64' && 'this engine has no fused multiply-add';

function assertTakenOverAlike(...inputs) {
  const plain = run(inputs, { specialise: false });
  for (const way of [run, runGuessing]) {
    assert.deepEqual(way(inputs), plain, inputs.join('\n'));
    assert.ok(seen.calls > 0, `not taken over: ${inputs.join('\n')}`);
  }
  return plain.at(-1);
}

test('series have the digits that mpmath gives', { skip }, () => {
  for (const [input, expected] of [
    [BASEL, '1.644929066860726416'],
    ['Product[4k^2/(4k^2 - 1), {k, 100000}]', '1.57079239982862319'],
    ['Sum[Sqrt[1 - (k/100000)^2], {k, 100000}]', '78539.31541004965462'],
    ['Sum[1/k^5, {k, 100000}]', '1.036927755143369926'],
    ['Sum[k^2/(k^4 + k), {k, 100000}]', '1.111633938274066128'],
    ['Sum[(k + 0.5)^-3, {k, 100000}]', '0.4143983220671609978'],
    ['Sum[Mod[k Sqrt[2], 0.3], {k, 100000}]', '15003.24359389876088'],
    ['z = 1; Do[z *= 0.6 + 0.8I, {100000}]; Re[z]', '-0.6459296810651786698'],
  ]) {
    assert.deepEqual(run([input], {}, '1;'), [expected]);
    assert.ok(seen.calls > 0, input);
    assert.deepEqual(runGuessing([input], {}, '1;'), [expected]);
    assert.ok(seen.missed > 0 && seen.missed < seen.operations / 2, `${input}: ${seen.missed} of ${seen.operations}`);
  }
});

test('a long loop is made again on guesses, which then hold', { skip }, () => {
  assert.deepEqual(run(['Sum[1/k^2, {k, 10^7}]'], {}, '1;'), ['1.644933966848231436']);
  assert.equal(seen.modules, 2);
  assert.ok(seen.missed > 0 && seen.missed < seen.operations / 1000, `${seen.missed}`);
});

test('guesses that fail late, or again and again', { skip }, () => {
  assertTakenOverAlike('Sum[(-1)^k/k^3, {k, 180000, 240000}]');
  assertTakenOverAlike('Sum[1/(k^2 + 0.5), {k, 2^26 - 30000, 2^26 + 30000}]');
  assertTakenOverAlike('Sum[Sqrt[40000 - k]/(k - 20000.5), {k, 40005}]');
  assertTakenOverAlike('f[h] = Sum[4/(1 + ((k - 0.5) h)^2), {k, 20000}]', 'f[0.1]', 'f[1.3^29]', 'f[1.e-140]', 'f[0]');
  assertTakenOverAlike('Sum[1/(k/7.5 - k 0.13333333333), {k, 20000}]');
  assertTakenOverAlike('f[n] = Sum[n k - n (k - 1) + n/(k + 0.5), {k, 20000}]', 'f[3]', 'f[2^39 + 1]');

  const phases = Array.from({ length: 9 }, (_, phase) => `If[k > ${15000 * phase}, x *= 1.0000${phase}]`).join('; ');
  assertTakenOverAlike(`x = 1.; Do[${phases}, {k, 135000}]; x`);
  assert.equal(seen.modules, 6, 'five versions have guesses, and the last has none');
});

test('values that leave the range of doubles, and come back', { skip }, () => {
  assertTakenOverAlike('x = 1.; Do[x *= 1.05, {40000}]; Do[x /= 1.05, {40000}]; x');
  assertTakenOverAlike('x = 1.; Do[x = x If[k < 40000, 1.0001, 0.7], {k, 43000}]; x');
  assertTakenOverAlike('s = 1; n = 1; Do[If[k > 30000, n *= 3]; s = s 0.9; y = 0.5 n, {k, 30060}]; y');
  assertTakenOverAlike('p = 3; q = 2^200; x = 1.; Do[t = p; p = q; q = t; x *= 1.001; y = 0.5 p, {30001}]; y');
  assertTakenOverAlike('x = 1.5; s = 0.; Do[s = x x 1.1; x = If[k == 30000, 1.e-200, 1.5 + 1/k], {k, 30001}]; s');
  assertTakenOverAlike('x = 0.1; Do[x = Sqrt[x x + 30000 - k]/3, {k, 30010}]; x');
});

test('an integer stays one, and a value that is only carried along stays as it is', { skip }, () => {
  assert.match(assertTakenOverAlike('s = 0; x = 1.; Do[s += (6k)/3; x *= 1.001, {k, 50000}]; s'), /^[^.]+$/);
  assert.match(assertTakenOverAlike('x = 1; Do[y = x x; x = If[k == 30000, 3, 0.7 + 1/k], {k, 30001}]; y'), /^[^.]+$/);
  assertTakenOverAlike('p = 2^200; q = 1.e2000; x = 0.3; Do[t = p; p = q; q = t; x = 3.9x(1 - x), {50001}]; {p, q, x}');
});

test('products past 2^53 stay exact, and so do their whole quotients', () => {
  let sum = 0n;
  for (let k = 1n; k <= 3000n; k++) sum += (k + 10n ** 6n) ** 2n + k ** 10n + ((k + 1n) ** 9n - k ** 9n) * 2n;
  const input = 'Sum[(k + 10^6)^5/(k + 10^6)^3 + k^10 + ((k + 1)^9 - k^9) 2, {k, 3000}]';
  assert.deepEqual(run([input], {}, '1;'), [String(sum)]);
});

test('remainders of integers near 2^53 are exact', { skip }, () => {
  let sum = 0n;
  for (let k = 1n; k <= 40000n; k++) sum += ((2n ** 53n - k) % (k + 2n)) + ((2n ** 53n - k) % 3n);
  const loop = 'Do[x = 3.9x(1 - x); n = 9007199254740991 - (k - 1); s += Mod[n, k + 2] + Mod[n, 3], {k, 40000}]';
  assert.deepEqual(run([`x = 0.3; s = 0; ${loop}; s`], {}, '1;'), [String(sum)]);
  assert.ok(seen.operations > 100000);
});

test('effects and errors happen once, in their round', { skip }, () => {
  const printed = assertTakenOverAlike('x = 0.3; Do[x = 3.9x(1 - x); If[Mod[k, 20000] == 0, Print[k]], {k, 60000}];');
  assert.equal(printed.trim().split('\n').length, 3);
  assert.match(assertTakenOverAlike('Sum[0.1/(k - 50000), {k, 60000}]'), /^! DOMAIN/);
});

test('loops in loops, short and long', { skip }, () => {
  assertTakenOverAlike('Sum[z = 0; n = 0; While[n < 30 && Abs[z] < 2, z = z^2 + k/3000 I; n += 1]; z, {k, 4000}]');
  assertTakenOverAlike('x = 0.3; Do[Do[x = 3.9x(1 - x), {If[k == 3000, 250000, 2]}], {k, 3001}]; x');
});

test('the outermost loop is taken over with the short loops inside it', { skip }, () => {
  for (const loops of ['Do[Do[x = 3.9x(1 - x), {3}], {100000}]', 'Do[Do[Do[x = 3.9x(1 - x), {3}], {10}], {10000}]']) {
    assertTakenOverAlike(`x = 0.3; ${loops}; x`);
    assert.ok(seen.operations > 3 * 300000 && seen.calls < 100, `${loops}: ${seen.operations} in ${seen.calls} calls`);
  }
});

test('loops that stay in integers are left to the JavaScript', () => {
  let steps = 0;
  for (let k = 1; k <= 3000; k++) for (let n = k; n > 1; n = n % 2 ? 3 * n + 1 : n / 2) steps++;

  const input = 't = 0; Do[n = k; While[n > 1, n = If[n & 1, 3n + 1, n/2]; t += 1], {k, 3000}]; t';
  assert.deepEqual(run([input], {}, '1;'), [String(steps)]);
  assert.equal(seen.calls, 0);
});

test('an endless loop is stopped and undone', { skip }, () => {
  for (const loop of ['Loop[x = 3.9x(1 - x); True]', 'Do[Loop[x = 3.9x(1 - x); k == 9999], {k, 9999}]']) {
    const interrupted = () => seen.calls > 5;
    const [, stopped, x] = run(['x = 0.25;', loop, 'x'], { interrupted }, '1;');
    assert.match(stopped, /^! ABORTED/);
    assert.equal(x, '0.25');
  }
});

test('where WebAssembly is refused, the JavaScript does it all', (t) => {
  const expected = run([BASEL], { specialise: false });
  seen.refuses = true;
  t.after(() => Object.assign(seen, { refuses: false }));

  assert.deepEqual(run([BASEL]), expected);
  assert.equal(seen.calls, 0);
});

for (const [name, generate] of [
  ['random loops', hotLoop],
  ['random series', hotSeries],
]) {
  test(name, { skip }, () => {
    let count = 0;
    let takenOver = 0;

    for (const seed of seeds(30)) {
      const inputs = generate(seed, 6000);
      const plain = run(inputs, { specialise: false });
      assert.deepEqual((seed % 3 ? runGuessing : run)(inputs), plain, `seed ${seed}\n${inputs.join('\n')}`);
      assert.deepEqual(seen.failures, [], `seed ${seed}`);
      count++;
      if (seen.calls > 0) takenOver++;
    }
    assert.ok(takenOver > count / 3, `only ${takenOver} of ${count} loops were taken over`);
  });
}
