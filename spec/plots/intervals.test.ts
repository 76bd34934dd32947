/** The bounds of random formulas hold every value that the same formulas give in doubles. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileFormula } from '../../compiler/sampling/index.ts';
import { readFormula } from '../../frontends/compile/formula.ts';
import { compile } from '../../frontends/index.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { probeOf } from '../../runtime/mesh/formula.ts';
import { randomFormula, seeded } from './meshes.ts';

const params = ['x', 'y'];

function boundsOf(text) {
  const { definition } = readFormula({ text, start: 0 }, umathLanguage, params, LIMITS);
  return probeOf(compileFormula(definition, {}).bounds, 2);
}

test('bounds hold every value within them', () => {
  const random = seeded(1);
  const pick = (list) => list[Math.floor(random() * list.length)];
  let bounded = 0;

  for (let round = 0; round < 600; round++) {
    const text = randomFormula(random, 4, params);
    const [value, bounds] = [compile(text, { params }), boundsOf(text)];

    for (let box = 0; box < 12; box++) {
      const [x, y] = params.map(() => Math.round(16 * (random() - 0.5)) / 2);
      const size = pick([0.01, 0.5, 4]);
      const [low, high] = bounds([x, x + size, y, y + size]);
      if (Number.isNaN(low) || Number.isNaN(high)) continue;

      bounded++;
      for (let point = 0; point < 20; point++) {
        const [a, b] = [x, y].map((start) => start + size * pick([0, 1, random(), random()]));
        assert.ok(!(value(a, b) < low || value(a, b) > high), `${text} at ${a}, ${b} is outside ${low}, ${high}`);
      }
    }
  }
  assert.ok(bounded > 3500, `only ${bounded} boxes were bounded`);
});

test('bounds are tight for simple formulas, and absent where nothing is known', () => {
  const box = [-1, 2, 3, 4];
  assert.deepEqual(boundsOf('x^2-y')(box), [-4, 1]);
  assert.deepEqual(boundsOf('If[y>2,x y,100]')(box), [-4, 8]);
  assert.deepEqual(boundsOf('s=0; k=0; While[k<3, k=k+1; s=s+y]; s')(box), [9, 12]);

  for (const text of ['1/x', 'Sqrt[x]', 'y!', 'Abs[x+I]', 'Tan[x]', 'Loop[x=x+1<5]; x', 'Loop[y>0]; x']) {
    assert.ok(boundsOf(text)(box).some(Number.isNaN), text);
  }
});
