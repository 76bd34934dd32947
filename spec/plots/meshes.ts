/** Makes plots, and measures their meshes with no help from the meshers. */
import assert from 'node:assert/strict';
import { createCalculator } from '../../frontends/index.ts';

export function plot(text, options = {}) {
  const { plots } = createCalculator({ timeoutMs: 20_000, ...options }).evaluate(text);
  assert.equal(plots.length, 1);
  assertSound(plots[0]);
  return plots[0];
}

export const cube = (reach, divisions) => ['x', 'y', 'z'].map((name) => `{${name},-${reach},${reach},${divisions}}`);
export const contour = (body, reach, divisions, options?) =>
  plot(`ContourPlot3D[${body}, ${cube(reach, divisions)}]`, options);

export function triples(array) {
  return Array.from({ length: array.length / 3 }, (_, at) => [array[3 * at], array[3 * at + 1], array[3 * at + 2]]);
}

export function trianglesOf({ positions, indices }) {
  const points = triples(positions);
  return triples(indices).map((corners) => corners.map((vertex) => points[vertex]));
}

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a, b) => a.map((value, axis) => value - b[axis]);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const faceNormal = ([a, b, c]) => cross(minus(b, a), minus(c, a));

export const areaOf = (mesh) => trianglesOf(mesh).reduce((sum, face) => sum + Math.hypot(...faceNormal(face)) / 2, 0);
export const volumeOf = (mesh) => trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** What holds of every plot. */
function assertSound({ positions, normals, indices, box, note }) {
  assert.ok(positions instanceof Float32Array && normals instanceof Float32Array && indices instanceof Uint32Array);
  assert.equal(normals.length, positions.length);
  assert.ok(positions.every(Number.isFinite), 'a position is not finite');
  assert.ok(
    triples(normals).every((normal) => Math.abs(dot(normal, normal) - 1) < 1e-5),
    'a normal is not a unit vector',
  );
  assert.ok(indices.every((vertex) => 3 * vertex < positions.length));
  assert.equal(new Set(indices).size, positions.length / 3, 'a vertex is in no triangle');
  assert.ok([...box.min, ...box.max].every(Number.isFinite));
  assert.equal(note === undefined, indices.length > 0);
}

/** The edges that have a triangle on one side only. It fails if two triangles run along an edge the same way. */
export function borderOf({ positions, indices }) {
  const count = positions.length / 3;
  const edges = new Set();
  for (const [a, b, c] of triples(indices)) {
    for (const edge of [a * count + b, b * count + c, c * count + a]) {
      assert.ok(!edges.has(edge), 'an edge is used twice in one direction');
      edges.add(edge);
    }
  }

  const points = triples(positions);
  return [...edges]
    .map((edge) => [Math.floor(edge / count), edge % count])
    .filter(([from, to]) => !edges.has(to * count + from))
    .map((ends) => ends.map((vertex) => points[vertex]));
}

/** V − E + F of a mesh that must be closed and consistently wound. */
export function eulerOfClosed(mesh) {
  assert.deepEqual(borderOf(mesh), []);
  return mesh.positions.length / 3 - mesh.indices.length / 6;
}

/** Each normal is within an angle of the direction that a function of the position gives. */
export function assertNormals({ positions, normals }, direction, radians) {
  const directions = triples(normals);
  for (const [vertex, point] of triples(positions).entries()) {
    const wanted = direction(...point);
    const angle = Math.atan2(Math.hypot(...cross(wanted, directions[vertex])), dot(wanted, directions[vertex]));
    assert.ok(angle <= radians, `the normal at ${point} is off by ${angle}`);
  }
}

/** Numbers in [0, 1), by the Lehmer generator. */
export function seeded(seed) {
  let state = (seed * 7919 + 104_729) % 2_147_483_647;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

const FORMS = [
  ...['+', '-', '*', '/', '^', '<', '<=', '>', '>=', '==', '&&', '||'].map((operator) => `(#${operator}#)`),
  ...['Sin', 'Cos', 'Tan', 'Exp', 'Log', 'Sqrt', 'Abs', 'Floor', 'Ceiling', 'Not', 'Minus'].map((name) => `${name}[#]`),
  ...['Min[#,#]', 'Max[#,#]', 'Mod[#,#]', '(#^2)', '(#^3)', '(#^-2)', 'If[#<#,#,#]', 'If[#<#<#,#,#]', 'If[#,#,#]'],
  '(s=#; k=0; While[k<3, k=k+1; s=s/2+x]; s)',
  '(t=#; n=0; While[t<2 && n<5, n=n+1; t=t+0.7]; t+n)',
];

export function randomFormula(random, depth, names) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  if (depth === 0) return pick([...names, ...names, '2', '0.3', '(-1.5)', '0']);
  return pick(FORMS).replace(/#/g, () => randomFormula(random, Math.floor(random() * depth), names));
}
