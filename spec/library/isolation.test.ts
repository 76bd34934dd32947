/** Names cannot reach JavaScript, and one calculator cannot reach another. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile, createCalculator, LIMITS } from '../../frontends/index.ts';

const NAMES = `constructor prototype toString valueOf hasOwnProperty process require globalThis eval arguments this new
  function return class await yield null undefined NaN next then Object Function`.split(/\s+/);

/** With a name in place of @, each gives 6. */
const USES = {
  umath: ['@=6; @', '@[x]=2x; @[3]', 'f[@]=2@; f[3]', 'f[x:@]=(@=x; 2@); f[3]', 'Sum[@, {@, 3}]', "@[x]=x^2; @'[3]"],
  formula: ['@=6; @', '@(x)=2x; @(3)', 'f(@)=2 @; f(3)', 'sum(@, @, 1, 3)', '@=[1, 6]; @[2]', 'findroot(@-6, @, 1)'],
};

for (const [dialect, uses] of Object.entries(USES)) {
  test(`JavaScript's names are ordinary in the ${dialect} dialect`, () => {
    const names = dialect === 'formula' ? [...NAMES, '__proto__', '__defineGetter__', '$'] : NAMES;
    const call = (name) => (dialect === 'umath' ? `${name}[1]` : `${name}(1)`);
    const properties = Object.getOwnPropertyNames(Object.prototype);

    for (const name of names) {
      for (const text of uses.map((use) => use.replaceAll('@', () => name))) {
        assert.equal(createCalculator({ dialect }).evaluate(text).value.value, 6, text);
        assert.equal(compile(text, { dialect })(), 6, text);
      }
      for (const text of [name, call(name)]) {
        assert.throws(() => createCalculator({ dialect }).evaluate(text), { code: 'UNDEFINED' });
        assert.throws(() => compile(text, { dialect, params: [] }), { code: 'UNDEFINED' });
      }

      const f = compile(`2*${name}`, { dialect, params: [name] });
      assert.deepEqual([f(3), f.map([[3]])[0], f.gradient(3)], [6, 6, [2]]);
    }
    assert.deepEqual(Object.getOwnPropertyNames(Object.prototype), properties);
  });
}

test('code is not a parameter, a dialect or a limit', () => {
  for (const name of ['x){throw 1}(', 'x,y', 'x=1', 'x\n', 'x/**/', '', '...x', '__proto__']) {
    assert.throws(() => compile('1', { params: [name] }), { code: 'ARGUMENTS' });
  }
  for (const name of ['constructor', '__proto__']) {
    assert.throws(() => createCalculator({ dialect: name }), { code: 'ARGUMENTS' });
    assert.throws(() => createCalculator({ limits: { [name]: 1 } }), { code: 'ARGUMENTS' });
  }
});

test('an argument that is not a number is not even converted', () => {
  const trap = { [Symbol.toPrimitive]: () => assert.fail('It was converted.') };

  for (const complex of [false, true]) {
    for (const text of ['x', 'x+1', 'Sqrt[x]', 'Total[{x}]', 'f[t]=If[t>0, f[t-1], t]; f[x]', 'Sum[x, {3}]']) {
      const f = compile(text, { complex });
      for (const given of [trap, '1', 1n, null, undefined, [1], { re: trap, im: 0 }]) {
        for (const use of [() => f(given), () => f.map([[given]]), () => f.gradient(given)]) {
          assert.throws(use, { code: 'ARGUMENTS' }, text);
        }
      }
    }
  }
});

test('what a host is handed is its own', () => {
  const f = compile('I', { complex: true });
  f().im = 5;
  assert.deepEqual([f(), compile('I', { complex: true })()], new Array(2).fill({ re: 0, im: 1 }));
  assert.throws(() => Object.assign(LIMITS, { nesting: 1 }), TypeError);
});

/** Work in every dialect, with other settings, some of which fails or runs out of time. */
function meddle() {
  const outcomes = [
    ['umath', 'WorkingBits=200; OutputBase=2; x=Gamma[1/3]; 5'],
    ['umath', 'FindRoot[x^2+1, {x, 1}]'],
    ['umath', 'Loop[1]', { timeoutMs: 1 }],
    ['formula', 'x=sin(1+i); 3'],
    ['exact', '1/4', { switches: ['/O:F', '/p=5'], limits: { digits: 50 } }],
    ['joss', 'Type 1/0.'],
  ].map(([dialect, text, options]) => {
    try {
      return createCalculator({ dialect, ...options }).evaluate(text).text;
    } catch (error) {
      return error.code;
    }
  });
  return [...outcomes, compile('Sum[Sqrt[-k]^2, {k, 30000}]')()];
}

test('calculators that are used in a callback neither see nor disturb the one that runs', () => {
  const alone = meddle();

  for (const [dialect, text] of [
    ['umath', 'x=0.1; Do[x=Exp[x I]; Print[x], {3}]; Sum[Sin[x+k], {k, 3000}]'],
    ['umath', 'n=0; NIntegrate[If[n++==0, Print[1]]; FindRoot[t^2==x, {t, 1}], {x, 1, 4}]'],
    ['umath', 'WorkingBits=100; Print[Gamma[1/3]]; Zeta[3]'],
    ['exact', '1/3\n2^200\nsqrt(2)'],
    ['joss', 'Type 1/3, sqrt(2).\nType sum(i=1(1)9000: 1/i).'],
  ]) {
    const seen = [];
    const look = () => seen.length < 6 && seen.push(meddle()) < 0;
    const disturbed = createCalculator({ dialect, onOutput: look, interrupted: look }).evaluate(text).text;

    assert.equal(disturbed, createCalculator({ dialect }).evaluate(text).text);
    assert.deepEqual(seen, new Array(Math.max(1, seen.length)).fill(alone));
  }
});

test("a callback does not run under the calculator's budget", () => {
  const sum = compile('Sum[k, {k, n}]');
  let stop = false;
  let result;

  function onOutput() {
    stop = true;
    result = sum(1e6);
  }
  const calculator = createCalculator({ onOutput, interrupted: () => stop && sum(1e5) > 0 });
  assert.throws(() => calculator.evaluate('1\nLoop[1]'), { code: 'ABORTED' });
  assert.equal(result, 500_000_500_000);
});

test('a callback that throws is named, and the input is undone', () => {
  const cause = new RangeError('no room');

  for (const name of ['onOutput', 'onPlot', 'onCompile', 'interrupted']) {
    const options = {};
    const calculator = createCalculator(options);
    options[name] = () => {
      throw cause;
    };

    assert.throws(() => calculator.evaluate('a=1\nPlot[x, {x, 0, 1}]\nLoop[1]'), {
      code: 'IO',
      message: `The ${name} callback failed: no room`,
      cause,
    });
    options[name] = undefined;
    assert.throws(() => calculator.evaluate('a'), { code: 'UNDEFINED' });
  }
});
