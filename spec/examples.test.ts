/** Runs every program of examples/. What they should print comes from examples/make-values.py. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createCalculator } from '../frontends/index.ts';
import { readExamples } from '../scripts/build-pages.ts';
import { DIALECT_NAMES, DIALECTS } from '../viewer/workbench/dialects.ts';

const { printed, near, functions } = JSON.parse(readFileSync(new URL('examples/values.json', import.meta.url), 'utf8'));
const EXAMPLES = readExamples();
const { abs, atan2, cos, hypot, PI, sin, sqrt } = Math;
const GOLDEN = (1 + sqrt(5)) / 2;

/** For each surface, a number that is near 0 at each of its points, or `undefined` where that does not apply. */
const RESIDUALS = {
  '08-ripples.umath': (x, y, z) => z - sin(x * y),
  '09-spherical-waves.umath': (x, y, z) => {
    const phi = atan2(hypot(x, y), z);
    return hypot(x, y, z) - 2 - 0.2 * (phi * (PI - phi)) ** 2 * sin(6 * atan2(y, x)) * sin(7 * phi);
  },
  // The neck is a tube of radius 4 - 2 cos u round the curve (6 cos u (1 + sin u), 0, -16 sin u).
  '10-klein-bottle.umath': (x, y, z) => {
    const s = -z / 16;
    if (s > -0.55 || s < -0.95) return undefined;
    const misses = [-1, 1].map((sign) => sign * sqrt(1 - s * s)).map((c) => hypot(x - 6 * c * (1 + s), y) - 4 + 2 * c);
    return Math.min(...misses.map(abs));
  },
  '11-seashell.umath': (x, y, z) => {
    if (hypot(x, y) < 0.05) return undefined;
    const turns = Array.from({ length: 11 }, (_, k) => atan2(y, x) - (k - 1) * PI);
    const miss = (u, k) => {
      const g = Math.exp(u / 9);
      return abs(hypot((k % 2 ? 1 : -1) * hypot(x, y) - g, z + 3 * g) - g * (1 + 0.04 * cos(14 * u)));
    };
    return Math.min(...turns.map(miss));
  },
  // |Γ(iy)|² = π / (y sinh πy)
  '12-gamma-function.umath': (x, y, z) =>
    abs(x) < 1e-6 && abs(y) > 0.2 ? z - sqrt(PI / (y * Math.sinh(PI * y))) : undefined,
  '31-peaks.umath': (x, y, z) => z - (x ** 3 - 3 * x * y * y) * Math.exp(-(x * x + y * y) / 2),
  '34-drumhead.umath': (x, y, z) => z - sin(2 * x) * sin(3 * y),
  '13-gyroid.umath': (x, y, z) => sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x),
  '14-barth-sextic.umath': (x, y, z) => {
    const side = (a, b) => (GOLDEN * a) ** 2 - b ** 2;
    const square = x * x + y * y + z * z;
    return (4 * side(x, y) * side(y, z) * side(z, x) - (1 + 2 * GOLDEN) * (square - 1) ** 2) / (1 + square) ** 3;
  },
};

function checkSurface([plot, ...others], residual) {
  const { positions } = plot;
  const misses = Array.from({ length: positions.length / 3 }, (_, index) =>
    residual(...positions.subarray(3 * index, 3 * index + 3)),
  ).filter((miss) => miss !== undefined);
  const worst = misses.reduce((most, miss) => Math.max(most, abs(miss)), 0);

  assert.equal(others.length, 0);
  assert.ok(misses.length > 50 && plot.indices.length > 30_000);
  assert.ok(worst < 5e-3, `A vertex misses by ${worst}.`);
}

/** For each flat plot, what its curves or its complex function are, at the sliders' first values. */
const GRAPHS = {
  '30-curves.umath': [sin, Math.tan, (x) => sin(x) / x, sqrt],
  '33-fourier-series.umath': [
    (x) => Math.sign(sin(x)),
    (x) => (4 / PI) * (sin(x) + sin(3 * x) / 3 + sin(5 * x) / 5 + sin(7 * x) / 7),
  ],
  '35-damped-oscillator.formula': [1, 0, -1].map((sign) => (t) => Math.exp(-0.2 * t) * (sign || cos(3 * t))),
};

function checkCurves([{ curves }], graphs) {
  assert.equal(curves.length, graphs.length);
  for (const [index, { points }] of curves.entries()) {
    const pairs = Array.from({ length: points.length / 2 }, (_, at) => points.subarray(2 * at, 2 * at + 2));
    const right = pairs.filter(([x, y]) => abs(y - graphs[index](x)) <= 1e-9 * (1 + abs(y)));
    assert.ok(right.length > 200 && pairs.length - right.length <= 4);
  }
}

/** The modulus of (z² − 1)(z − 2 − i)²/(z² + 2 + 2i), along the diagonal of the square. */
function checkPortrait([{ columns, levels }]) {
  for (let at = 0; at < columns; at++) {
    const t = -3 + (6 * (at + 0.5)) / columns;
    const modulus = (hypot(1, 2 * t * t) * hypot(t - 2, t - 1) ** 2) / hypot(2, 2 * t * t + 2);
    assert.ok(abs(2 ** levels[at * columns + at] / modulus - 1) < 1e-5);
  }
}

function checkNear(lines, expected) {
  assert.equal(lines.length, expected.length);
  for (const [index, line] of lines.entries()) assert.ok(abs(line.split('=')[1] - expected[index]) < 2e-8, line);
}

// As in the workbench, the examples of a dialect share one calculator.
const calculators = new Map(DIALECT_NAMES.map((dialect) => [dialect, createCalculator({ dialect })]));

for (const { fileName, title, dialect, text } of EXAMPLES) {
  test(`${fileName}: ${title}`, () => {
    const calculator = calculators.get(dialect);
    assert.equal(calculator.check(text), undefined);

    const { outputs, plots, failed } = calculator.evaluate(text);
    const lines = outputs.map((output) => output.text.trim().replace(/ +/g, ' '));
    assert.ok(!failed);

    if (fileName in RESIDUALS) checkSurface(plots, RESIDUALS[fileName]);
    else if (fileName in GRAPHS) checkCurves(plots, GRAPHS[fileName]);
    else if (fileName === '32-domain-colouring.umath') checkPortrait(plots);
    else if (fileName in near) checkNear(lines, near[fileName]);
    else assert.deepEqual(lines, printed[fileName]);
  });
}

test('number 4 defines the trigonometric and hyperbolic functions and their inverses, to 18 digits', () => {
  const { title, text } = EXAMPLES[3];
  const calculator = createCalculator();
  calculator.evaluate(text);

  const defined = calculator.symbols().flatMap(({ name, builtIn }) => (builtIn ? [] : name));
  assert.equal(title, 'Elementary Functions');
  assert.deepEqual([...defined, 'Sin', 'Cos', 'Tan'].sort(), Object.keys(functions).sort());

  const wrong = Object.entries(functions).flatMap(([name, values]) =>
    Object.entries(values)
      .filter(([z, value]) => !(calculator.evaluate(`Abs[${name}[${z}]/(${value}) - 1]`).value.value < 1e-18))
      .map(([z, value]) => `${name}[${z}] is ${value}, not ${calculator.evaluate(`${name}[${z}]`).text}`),
  );
  assert.deepEqual(wrong, []);
});

test("every sample of the workbench's empty page gives a result", () => {
  for (const dialect of DIALECT_NAMES) {
    for (const sample of DIALECTS[dialect].samples) {
      const { outputs, plots, failed } = createCalculator({ dialect }).evaluate(sample);
      assert.ok(!failed && outputs.length + plots.length > 0, sample);
    }
  }
});
