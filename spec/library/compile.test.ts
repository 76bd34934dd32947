import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as mathjs from 'mathjs';
import { FORMULAS, isClose } from '../../bench/formulas.ts';
import { compile } from '../../frontends/index.ts';

const formula = (text, options = {}) => compile(text, { dialect: 'formula', ...options });

test('a formula is a plain function on doubles', () => {
  const f = formula('sin(x)*y^2', { params: ['y', 'x'] });
  assert.equal(f(2, 0.5), Math.sin(0.5) * 4);
  assert.deepEqual(f.params, ['y', 'x']);
  assert.match(f.source, /Math\.sin\(a1\) \* \(a0 \* a0\)/);
  assert.equal(compile('x^2 + Sin[x]')(2), 4 + Math.sin(2));
});

test('formulas agree with mathjs', () => {
  const others = [
    '1/2x',
    'z/x y',
    '-x^-y',
    'x % -y',
    '2x!',
    'gamma(-x)',
    'round(10z)/ceil(y)',
    'not x or y < z',
    'e^x - pi',
  ];
  const scope = { x: 1.3, y: 0.7, z: 2.15 };

  for (const text of [...FORMULAS.map((row) => row.text), ...others]) {
    const value = formula(text, { params: Object.keys(scope) })(...Object.values(scope));
    assert.ok(isClose(value, Number(mathjs.evaluate(text, scope))), text);
  }
});

test('without params, the free names are the parameters, in order of first use', () => {
  assert.deepEqual(formula('b*a + pi + e + b').params, ['b', 'a']);
  assert.deepEqual(formula('t = 2u; f(s) = s + t + w; f(v)').params, ['u', 'v', 'w']);
  assert.deepEqual(formula('x = x + 1; x').params, ['x']);
  assert.equal(formula('i*e', { params: ['i', 'e'] })(2, 3), 6);
});

test('what is not real is NaN, but complex steps on the way are kept', () => {
  const values = { 'sqrt(x)': NaN, 'log(x)': NaN, 'x^0.3': NaN, 'x + i': NaN, 'sqrt(x) > 1 ? 1 : 2': NaN };
  Object.assign(values, { 'abs(sqrt(x))': 2, 'sqrt(x)^2': -4, '(x + i)(x - i)': 17, 'sqrt(x) == 2i': 1 });
  values['f(n) = n > 0 ? f(n - 1) : sqrt(x); abs(f(3))'] = 2;

  for (const [text, value] of Object.entries(values)) {
    assert.equal(formula(text)(-4), value, text);
    assert.deepEqual([...formula(text).map([[-4]])], [value], text);
    assert.deepEqual([...formula(text).map([-4])], [value], text);
  }
});

test('division follows IEEE, and truth values are 1 and 0', () => {
  assert.deepEqual([1, -1, 0].map(formula('x/0')), [Infinity, -Infinity, NaN]);
  assert.deepEqual(
    [0, 5].map((x) => formula('x > 1')(x)),
    [0, 1],
  );
  assert.equal(compile('If[256, 1, 0] + If[x, 10, 0] + If[Floor[x], 100, 0]')(256), 10);
});

test('statements, loops, recursion and redefinition work, and each call starts afresh', () => {
  assert.equal(compile('s=0; Loop[s=s+n; n=n-1>0]; s')(100), 5050);
  assert.equal(compile('f[x]=1; a=f[0]; f[x]=20; a+f[0]')(), 21);
  assert.equal(compile('f[x]=(a=x); f[x]=2x; f[3]')(), 6);
  const rounds = Array.from({ length: 50 }, (_, k) => `f[t]=0; f[t]=${k}t; s+=g[]`);
  assert.equal(compile(`s=0; g[]=f[2]; ${rounds.join(';')}; s`)(), 49 * 50);
  assert.equal(compile('InputBase=16; 0ff + x')(1), 256);

  const counting = compile('calls=0; fib[n]=(calls=calls+1; If[n<2, n, fib[n-1]+fib[n-2]]); 1000fib[k] + calls');
  assert.deepEqual([counting(10), counting(10)], [55177, 55177]);
});

test('complex: true takes and returns { re, im }', () => {
  const f = formula('z^2 + c', { complex: true });
  assert.deepEqual(f({ re: 1, im: 2 }, 0.5), { re: -2.5, im: 4 });
  assert.deepEqual(formula('sqrt(z)', { complex: true })(-9), { re: 0, im: 3 });
  assert.deepEqual(formula('z < 1', { complex: true })({ re: 0, im: 1 }), { re: NaN, im: NaN });
  assert.deepEqual(f.map([{ re: [1, 0], im: [2, 1] }, [0.5, 0]]), {
    re: Float64Array.of(-2.5, -1),
    im: Float64Array.of(4, 0),
  });
  assert.throws(() => f(null, 1), { code: 'ARGUMENTS' });
});

test('map takes arrays and constants, and may write over its input', () => {
  const f = formula('abs(sqrt(x)) + y');
  const xs = Float64Array.of(1, -4, 9);
  assert.deepEqual(f.map([xs, 10]), Float64Array.of(11, 12, 13));
  assert.deepEqual(f.map([-16, Int32Array.of(1, 2)]), Float64Array.of(5, 6));
  assert.deepEqual(f.map([new Float64Array(0), 1]), new Float64Array(0));
  assert.equal(f.map([xs, 0], xs), xs);
  assert.deepEqual(xs, Float64Array.of(1, 2, 3));

  const shared = Float64Array.of(1, 2, 3, 0);
  formula('10x').map([shared.subarray(0, 3)], shared.subarray(1));
  assert.deepEqual(shared, Float64Array.of(1, 10, 20, 30));
});

test('map refuses what is not a table of numbers', () => {
  const f = formula('x + y');
  const tables = [[[[1]]], [[[1], [1, 2]]], [[['1'], 1]], [['1', 1]], [[[1], 1], [0]], [[[1], 1], new Float64Array(2)]];
  for (const [columns, out] of tables) assert.throws(() => f.map(columns, out), { code: 'ARGUMENTS' });
});

test('unknown names and wrong calls are errors when compiling', () => {
  assert.throws(() => formula('x + spede', { params: ['x', 'speed'] }), {
    code: 'UNDEFINED',
    column: 5,
    message: /speed\?/,
  });
  assert.throws(() => formula('0 ? g(x) : 1'), { code: 'UNDEFINED', column: 5 });
  assert.throws(() => formula('f(t) = t + q; 1'), { code: 'UNDEFINED' });
  assert.throws(() => formula('sin(x, 1)'), { code: 'ARGUMENTS', column: 1 });
  assert.throws(() => formula('f(t) = t'), { code: 'SYNTAX' });
  assert.throws(() => compile('sin(x)'), { code: 'SYNTAX', message: /dialect: 'formula'/ });
  assert.throws(() => compile('1', { dialect: 'joss' }), { code: 'ARGUMENTS' });
  for (const params of ['x', [1], ['x', 'x'], ['a){'], ['']])
    assert.throws(() => formula('1', { params }), { code: 'ARGUMENTS' });
});

test('an argument that is not a number is refused, and never touched', () => {
  const trap = { valueOf: assert.fail, toString: assert.fail };
  for (const value of ['1', undefined, 1n, trap]) {
    assert.throws(() => formula('x + 1')(value), { code: 'ARGUMENTS', message: /argument for x/ });
  }
});

test('endless formulas stop', () => {
  assert.throws(() => formula('f(n) = f(n + 1); f(x)')(0), { code: 'STACK' });
  assert.throws(() => compile('Loop[x>0]; 1', { timeoutMs: 30 })(1), { code: 'TIMEOUT' });
  assert.throws(() => compile('Loop[x>0]; 1', { timeoutMs: 30 }).map([[0, 1]]), { code: 'TIMEOUT' });
});

test('a list and a NaN are false as conditions, also once a formula has turned complex', () => {
  for (const optimise of [true, false]) {
    const options = { dialect: 'formula', params: ['x'], optimise };
    assert.equal(compile('g(t) = [t, 1]; g(sqrt(x)) ? 2 : 1', options)(-1), 1);
    assert.equal(compile('sqrt(x) * (0/0) < 1 ? 2 : 1', options)(-1), 1);
  }
});

test('a complex number has no order, also where a list might have stood', () => {
  for (const optimise of [true, false]) {
    const f = compile('If[If[1 < 2, Sqrt[x], {1}] < 3, 1, 2]', { optimise });
    assert.deepEqual([f(4), f(16), f(-4)], [1, 2, Number.NaN]);
  }
});

test('an imaginary part is never a negative zero', () => {
  for (const optimise of [true, false]) {
    assert.deepEqual(compile('-z', { complex: true, optimise })(2), { re: -2, im: 0 });
    assert.equal(compile('Sqrt[y]; 1/Im[-Sqrt[x]]', { optimise })(-1, 4), Number.POSITIVE_INFINITY);
  }
});

test('a solver whose formula has no value gives NaN, and so does its gradient', () => {
  const f = compile('b = 0.25; s = {1, 2}; FindRoot[Im[LCM[a, b, a]], {x, -1}]');
  assert.deepEqual([f(0.5), ...f.gradient(0.5)], [Number.NaN, Number.NaN]);
});
