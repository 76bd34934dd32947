/** What the passes and inference make of small programs, read from the listing of the IR. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { compile, createCalculator } from '../../frontends/index.ts';

function machineIR(text, options = {}) {
  let listing;
  compile(text, { ...options, onCompile: ({ ir }) => (listing = ir) });
  return listing;
}

function extendedIR(text) {
  const listings = [];
  createCalculator({ onCompile: ({ ir }) => listings.push(ir) }).evaluate(text);
  return listings.join('\n');
}

const count = (listing, word) => listing.split(` ${word} `).length - 1;

test('constants and constant branches are folded', () => {
  assert.match(machineIR('If[2>1, (2+3) x, Sin[x]]'), /^function.*\n.*multiply 5, %0\n {2}return/);
});

test('a negative power is the same whether or not it is optimised, also where its product overflows', () => {
  assert.equal(count(machineIR('x^-2'), 'power'), 0);

  for (const text of ['x^-2', 'x^-3', 'n=-2; x^n', 'f[x,n]=x^n; f[x,-2]', 'g[]=-2; x^g[]']) {
    for (const complex of [false, true]) {
      const [quick, plain] = [true, false].map((optimise) => compile(text, { params: ['x'], optimise, complex }));
      for (const size of [3, 1e160, -1e160, 1e-160]) {
        const x = complex ? { re: size, im: size } : size;
        assert.deepEqual(quick(x), plain(x), `${text} at ${size}`);
      }
    }
  }
});

test('sums are not reassociated', () => {
  assert.equal(count(machineIR('x+1+2'), 'add'), 2);
  assert.equal(compile('x+1+1')(2 ** 53), 2 ** 53);
});

test('a common subexpression is computed once, also across an inlined call', () => {
  const text = 'f[t]=Sin[t]; f[x y]+Sin[x y]';
  assert.deepEqual(
    ['sin', 'multiply', 'call'].map((word) => count(machineIR(text), word)),
    [1, 1, 0],
  );
  assert.equal(count(machineIR(text, { optimise: false }), 'call'), 1);
});

test('dead code goes, but not what can fail', () => {
  assert.equal(count(machineIR('t=Exp[x]; x'), 'exp'), 0);
  assert.throws(() => createCalculator().evaluate('f[x]=(1/x; 2); f[0]'), { code: 'DOMAIN' });
});

test('integer powers become products', () => {
  assert.deepEqual(
    ['multiply', 'power'].map((word) => count(machineIR('x^13'), word)),
    [5, 0],
  );
  assert.equal(count(extendedIR('f[x]=x^13; f[1.5]'), 'multiply'), 5);
});

test('invariants leave the loop, or run in its first round only', () => {
  const loop = 's=0; k=0; While[k<3, s=s+Sin[x] k; k=k+1]; s';
  assert.match(machineIR(loop), / sin [\s\S]*\n {2}loop/);
  assert.match(extendedIR(`x=2; ${loop}`), /(%\d+): truth = phi true, false[\s\S]*if \1\n.* sin /);
});

test('a function is compiled once for each tuple of argument types', () => {
  const headers = extendedIR('f[x]=x x; f[2]; f[3]; f[2.5]; f[I]; f[0.5]').match(/^function f.*/gm);
  assert.deepEqual(headers, ['function f(%0: integer)', 'function f(%0: real)', 'function f(%0: complex)']);
});

test("a variable's type follows the flow of control", () => {
  const listing = extendedIR('f[x]=(x=x+1; x=x 0.5; x=x-I; x); f[1]');
  assert.match(listing, /integer = add[\s\S]*real = multiply[\s\S]*complex = subtract/);
});

test('an extended Mandelbrot loop allocates nothing', () => {
  // Twenty million steps that each allocated one number would fill the young generation dozens of times. The first
  // runs are long enough for all the compiling, which allocates.
  const script = `
    const calculator = require('./dist/index.cjs').createCalculator();
    calculator.evaluate('real[a,b,n:x,y,t]=(x=0.; y=0.; While[n>0 && x^2+y^2<4, t=x^2-y^2+a; y=2x y+b; x=t; n=n-1]; n)');
    calculator.evaluate('complex[c,n:z]=(z=0; While[n>0 && Abs[z]<2, z=z^2+c; n=n-1]; n)');
    const run = (n) => calculator.evaluate('real[-0.4, 0.5, ' + n + '] + complex[-0.4+0.5I, ' + n + ']').text;
    for (let round = 0; round < 5; round++) run(200000);
    run(10000000);
    gc();
    console.log('start');
    console.log('left', run(10000000));`;
  const flags = [
    '--expose-gc',
    '--trace-gc',
    '--no-concurrent-recompilation',
    '--no-concurrent-osr',
    '--max-semi-space-size=4',
  ];
  const [, after] = execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' }).split('start\n');

  assert.match(after, /left 0/);
  assert.ok((after.match(/Scavenge/g) ?? []).length <= 2, after);
});

test('the library is compiled once for all statements, and only as far as it runs', () => {
  const listings = [];
  const calculator = createCalculator({ onCompile: ({ ir }) => listings.push(ir) });
  const functions = () =>
    listings
      .splice(0)
      .join('\n')
      .match(/^function \w+/gm);

  calculator.evaluate('Sum[Zeta[k + 0.5], {k, 2}]');
  const first = functions();
  assert.ok(first.length > 1 && !first.includes('function complexAngle'));

  calculator.evaluate('Sum[Zeta[k + 0.5], {k, 2}]');
  assert.deepEqual(functions(), ['function statement']);
});

test('a library function may first run at the bottom of a deep recursion', () => {
  // The value is mpmath's.
  const text = 'f[n] = If[n == 0, Zeta[0.5], 1 + f[n - 1] - 1]; f[2000]';
  assert.equal(createCalculator().evaluate(text).text, '-1.460354508809586813');
});
