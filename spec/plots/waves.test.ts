/** The samplers' own sine and cosine, beside the engine's. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileFormula } from '../../compiler/sampling/index.ts';
import { readFormula } from '../../frontends/compile/formula.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { probeOf } from '../../runtime/mesh/formula.ts';
import { seeded } from './meshes.ts';

function formulaOf(text, options = {}) {
  const { definition } = readFormula({ text, start: 0 }, umathLanguage, ['x', 'y'], LIMITS);
  return compileFormula(definition, options);
}

const random = seeded(1);
const ANGLES = [
  ...Array.from({ length: 20_000 }, () => (random() - 0.5) * 2 ** (30 * random() - 10)),
  // The zeros, the crests, and the places halfway between two entries of the table.
  ...Array.from({ length: 4000 }, (_, turn) => (turn * 17 * Math.PI) / 2),
  ...Array.from({ length: 2000 }, (_, step) => ((step - 1000) * Math.PI) / 512),
  ...[1e-300, 99_999.999, 1e5, 1e22, 1e300],
];

test('waves of two parameters are within a few units in the last place, and never past 1', () => {
  for (const [name, wave, slope] of [
    ['Sin', Math.sin, Math.cos],
    ['Cos', Math.cos, (x) => -Math.sin(x)],
  ]) {
    const listings = [];
    const formula = formulaOf(`${name}[x y]`, { onCompile: ({ js }) => listings.push(js) });
    const [valueAt, slopesAt] = [probeOf(formula.values, 1), probeOf(formula.slopes, 3)];

    for (const angle of ANGLES) {
      const isNear = (ours, theirs) =>
        Math.abs(ours - theirs) <= 4 * Number.EPSILON * Math.abs(theirs) + 2 ** -100 * Math.min(Math.abs(angle), 1e5);
      const [[value], [again, derivative]] = [valueAt([angle, 1]), slopesAt([angle, 1])];
      assert.ok(isNear(value, wave(angle)) && Math.abs(value) <= 1, `${name}[${angle}] is not ${value}`);
      assert.ok(again === value && isNear(derivative, slope(angle)), `${name}'[${angle}] is not ${derivative}`);
    }
    for (const angle of [Number.NaN, Number.POSITIVE_INFINITY]) assert.deepEqual(valueAt([angle, 1]), [Number.NaN]);
    assert.match(listings[0], /sines/);
  }
});

test('a complex angle is left to its kernel', () => {
  // sin it = i sinh t
  const [value] = probeOf(formulaOf('Abs[Sin[Sqrt[x y]]]').values, 1)([-2, 2]);
  assert.ok(Math.abs(value - Math.sinh(2)) < 1e-14);
});
