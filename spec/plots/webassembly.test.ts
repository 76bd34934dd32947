/** A contour is the same in WebAssembly as where there is none, and so are its errors. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import * as library from '../../frontends/index.ts';
import { seeds } from '../support/fuzzing.ts';
import { cube, randomFormula, seeded } from './meshes.ts';

// A copy of its own, which never has a memory to use again.
const withoutMemory = await import('../../dist/index.js');

const { Instance, Memory } = WebAssembly;
let sweeps = 0;

WebAssembly.Instance = class extends Instance {
  constructor(module, imports) {
    super(module, imports);
    sweeps += +('sweep' in this.exports);
  }
};

function outcomeOf({ createCalculator }, text, options) {
  const { plots, error } = attempt(() => createCalculator({ timeoutMs: 20_000, ...options }).evaluate(text));
  if (error) return [error.code, error.column];

  const [{ positions, normals, indices, note }] = plots;
  const hash = [positions, normals, indices].reduce((sum, array) => sum.update(array), createHash('sha1'));
  return [indices.length, hash.digest('hex'), note];
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return { error };
  }
}

/** Returns the outcome, and how many of the three sweeps, for bounds, values and slopes, ran in WebAssembly. */
function compare(text, options = {}) {
  sweeps = 0;
  WebAssembly.Memory = () => {
    throw new RangeError('out of memory');
  };
  const expected = outcomeOf(withoutMemory, text, options);
  WebAssembly.Memory = Memory;
  assert.equal(sweeps, 0);

  assert.deepEqual(outcomeOf(library, text, options), expected, text);
  return { outcome: expected, sweeps };
}

test('formulas of doubles and the usual functions run in WebAssembly, and others in JavaScript', () => {
  for (const [body, expected] of [
    ['Sin[x] Cos[y] + Sin[y] Cos[z] + Sin[z] Cos[x]', 3],
    ['Sin[9x y] + Sin[11y z] + Sin[7z x]', 2],
    ['Sin[10^5 x y] + Cos[10^30 y z] + z', 2],
    ['Sqrt[4-x^2-y^2-z^2] - x y', 2],
    ['Exp[x] Log[y^2 + 1] - ArcTan[x, z] + Tan[x y]', 2],
    ['If[x^2+z^2<4 && !(y>1), x y-z, Max[x, Floor[y]]]', 3],
    ['n=0; t=Abs[x y]+1.1; While[t<9, t=t^2; n=n+1]; n-z-2', 3],
    ['s=0; k=0; While[k<3000, k=k+1; s=s+x/k]; s+y-z', 3],
    ['(x+y)^2 z + (x-y)^2 z^2 + x y z^3 + (x+2y)^2 z^4 + (x-3y)^2 z^5 + (x+4y)^2 z^6 - 1', 2],
    ['Mod[x y, 2] - z', 0],
    ['Abs[(x + I y)^z] - 1', 0],
  ]) {
    const { outcome, sweeps } = compare(`ContourPlot3D[${body}, ${cube(2.5, body.includes('z^5') ? 90 : 21)}]`);
    assert.ok(outcome[0] > 0, body);
    assert.equal(sweeps, expected, body);
  }
});

test('thin grids and dense surfaces fit their arrays, whatever an earlier plot left in them', () => {
  for (const [x, y, z] of [
    [70, 70, 9],
    [1, 1, 1],
    [1, 200, 3],
    [200, 1, 3],
    [2, 3, 200],
    [17, 5, 8],
    [33, 65, 2],
  ]) {
    // The first changes sign along every edge, and the second in every other block.
    for (const body of ['Cos[Pi x] Cos[Pi y] Cos[Pi z]', 'Cos[Pi x/4] + Cos[Pi y/4] + Cos[Pi z] - 1.1']) {
      const { outcome } = compare(`ContourPlot3D[${body}, {x,0,${x},${x}}, {y,0,${y},${y}}, {z,0,${z},${z}}]`);
      assert.ok(outcome[0] > 0);
    }
  }
});

test('a loop that never ends is stopped at the same place', () => {
  const { outcome, sweeps } = compare(`ContourPlot3D[t = x; While[t^2 > 1, t = -t]; t + y, ${cube(2, 9)}]`, {
    timeoutMs: 500,
  });
  assert.deepEqual([outcome[0], sweeps], ['TIMEOUT', 3]);
});

test('many plots share a few memories, whether they grow or fail', (context) => {
  let memories = 0;
  WebAssembly.Memory = class extends Memory {
    number = ++memories;
  };
  context.after(() => {
    WebAssembly.Memory = Memory;
  });

  for (let divisions = 200; divisions < 1000; divisions += 40) {
    const text = `ContourPlot3D[x - y, {x,0,1,${divisions}}, {y,0,1,200}, {z,0,1,1}]`;
    assert.equal(outcomeOf(library, text, { limits: { triangles: 10 } })[0], 'LIMIT');
    assert.ok(outcomeOf(library, text)[0] > 0);
  }
  assert.ok(memories > 0 && memories <= 4, `${memories} memories`);
});

test('random formulas', () => {
  let [plots, translated] = [0, 0];

  for (const seed of seeds(60)) {
    const random = seeded(seed);
    const [first, second] = [0, 1].map(() => randomFormula(random, 3, ['x', 'y', 'z']));
    const { outcome, sweeps } = compare(`ContourPlot3D[${first} + z - ${second}, ${cube(2, 10)}]`);
    plots++;
    translated += +(sweeps > 0 && outcome[0] > 0);
  }
  assert.ok(translated > plots / 3, `only ${translated} of ${plots}`);
});
