import assert from 'node:assert/strict';
import { test } from 'node:test';
import isosurface from 'isosurface';
import {
  areaOf,
  assertNear,
  assertNormals,
  borderOf,
  contour,
  cube,
  dot,
  eulerOfClosed,
  faceNormal,
  plot,
  seeded,
  trianglesOf,
  triples,
  volumeOf,
} from './meshes.ts';

const { PI, abs, hypot, sin } = Math;
const SPHERE = 'x^2+y^2+z^2-1';
const TANGLE = 'x^4-5x^2+y^4-5y^2+z^4-5z^2+11.8';

/** A sum of waves, as text and as a function. It is positive on the faces of the cube of reach 2. */
function waves(seed, frequency) {
  const random = seeded(seed);
  const terms = Array.from({ length: 6 }, () =>
    Array.from({ length: 4 }, () => Number((frequency * (2 * random() - 1)).toFixed(3))),
  );
  const wall = 'Max[0, x^2+y^2+z^2-2]^2 2';
  return {
    text: `${terms.map(([a, b, c, d]) => `Sin[(${a})x+(${b})y+(${c})z+(${d})]`).join('+')} + ${wall}`,
    field: (x, y, z) =>
      terms.reduce(
        (sum, [a, b, c, d]) => sum + sin(a * x + b * y + c * z + d),
        2 * Math.max(0, x * x + y * y + z * z - 2) ** 2,
      ),
  };
}

test('a sphere is closed, faces outwards, and has its volume and its normals', () => {
  const sphere = contour(SPHERE, 1.3, 50);
  assert.equal(sphere.kind, 'contour');
  assert.equal(eulerOfClosed(sphere), 2);
  assertNear(volumeOf(sphere), (4 * PI) / 3, 0.01);
  assertNormals(sphere, (...point) => point, 1e-6);
  assert.ok(trianglesOf(sphere).every((face) => dot(faceNormal(face), face[0]) > 0));
});

test('the outside is where the formula is positive, whichever way a range runs', () => {
  assertNear(volumeOf(contour(`-(${SPHERE})`, 1.3, 50)), (-4 * PI) / 3, 0.01);
  assertNear(
    volumeOf(plot(`ContourPlot3D[${SPHERE},{x,1.3,-1.3,47},{y,-1.1,2,61},{z,-3,1.2,90}]`)),
    (4 * PI) / 3,
    0.01,
  );
});

test('a torus has genus 1 and its volume', () => {
  const torus = contour('(Sqrt[x^2+y^2]-2)^2+z^2==0.49', 3, 80);
  assert.equal(eulerOfClosed(torus), 0);
  assertNear(volumeOf(torus) / (2 * PI ** 2 * 2 * 0.49), 1, 0.005);
});

test('the tangle cube has genus 5, and the volume that a quadrature gives', () => {
  const tangle = contour(TANGLE, 3, 90);
  assert.equal(eulerOfClosed(tangle), -8);
  assertNormals(tangle, (...point) => point.map((x) => 4 * x ** 3 - 10 * x), 1e-4);

  // Above each x and y, the inside is where z² lies between the roots of a quadratic.
  let volume = 0;
  for (let x = 0.001; x < 3; x += 0.002) {
    for (let y = 0.001; y < 3; y += 0.002) {
      const root = Math.sqrt(Math.max(0, 6.25 - (x ** 4 - 5 * x * x + y ** 4 - 5 * y * y + 11.8)));
      volume += 8 * 0.002 ** 2 * (Math.sqrt(2.5 + root) - Math.sqrt(Math.max(0, 2.5 - root)));
    }
  }
  assertNear(volumeOf(tangle) / volume, 1, 0.005);
});

test('random smooth fields are closed, and enclose what the isosurface package finds', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const { text, field } = waves(seed, 3);
    const ours = contour(text, 2, 40);
    const { positions, cells } = isosurface.marchingCubes([41, 41, 41], field, [
      [-2, -2, -2],
      [2.1, 2.1, 2.1],
    ]);

    assert.equal(abs(eulerOfClosed(ours) % 2), 0);
    assertNear(volumeOf(ours) / abs(volumeOf({ positions: positions.flat(), indices: cells.flat() })), 1, 0.01);
  }
});

test('fields too fine for the grid, whose cells are often ambiguous, are closed', () => {
  for (let seed = 1; seed <= 25; seed++) {
    const mesh = contour(waves(seed, 40).text, 2, 13);
    assert.equal(abs(eulerOfClosed(mesh) % 2), 0);
    assert.ok(volumeOf(mesh) > 0);
  }
});

test('every pattern of signs in a cell gives a closed surface', () => {
  for (let key = 1; key < 256; key++) {
    const corner = '(x > 0) + 2 (y > 0) + 4 (z > 0)';
    const inner = `(1 - 2 Mod[Floor[${key} / 2^(${corner})], 2]) (2 + Sin[${key} (1 + ${corner})])`;
    const mesh = contour(`If[Max[Abs[x], Abs[y], Abs[z]] > 2, 1, ${inner}]`, 3, 3);
    assert.equal(abs(eulerOfClosed(mesh) % 2), 0);
    assert.ok(volumeOf(mesh) > 0);
  }
});

test('a surface through grid points is closed, and no two vertices coincide', () => {
  for (const [body, volume, tolerance] of [
    ['x^2+y^2+z^2-25', (500 * PI) / 3, 20],
    ['25-x^2-y^2-z^2', (-500 * PI) / 3, 20],
    ['Abs[x]+Abs[y]+Abs[z]-3', 36, 1e-3],
    ['3-Max[Abs[x],Abs[y],Abs[z]]', -216, 1e-2],
  ]) {
    const mesh = contour(body, 6, 12);
    assert.equal(eulerOfClosed(mesh), 2);
    assertNear(volumeOf(mesh), volume, tolerance);
    assert.equal(new Set(triples(mesh.positions).map(String)).size, mesh.positions.length / 3);
    assert.ok(trianglesOf(mesh).every((face) => hypot(...faceNormal(face)) > 0));
  }

  const plane = contour('z', 1, 10);
  assertNear(areaOf(plane), 4, 1e-5);
  assert.ok(triples(plane.positions).every(([, , z]) => abs(z) < 1e-6));
});

test('pruning never changes the mesh', () => {
  // A factorial has no bounds, and this one adds nothing to the value or its derivatives.
  const unbounded = (body) => `(${body}) + Floor[(2 + Sin[x] / 9)! / 9]`;
  const bodies = [
    SPHERE,
    TANGLE,
    waves(3, 5).text,
    '1/x-z',
    'Tan[x y]-z',
    'Sqrt[1-x^2-y^2]-z',
    'Log[x y]+z',
    'Exp[x]^y-z-2',
    'If[-1<x<y, z-1, z^3+y]',
    'If[x^2+y^2<4, x y-z, I]',
    'If[x>1, Sqrt[-4], If[y<1, Sin[3x]-z, I]]',
    'Mod[x+y,1.1]-z^2',
    'Floor[x]+Ceiling[y]-z',
    'Min[x,Max[y,z]]-Cos[3x]',
    'k=0; s=0; While[k<4, k=k+1; s=s+Sin[k x]/k]; s-y z',
    'n=0; t=Abs[x y]+1.1; While[t<9, t=t^2; n=n+1]; n-z-2',
  ];

  for (const body of bodies) {
    const [pruned, dense] = [body, unbounded(body)].map((text) => contour(text, 2.5, 30));
    assert.ok(pruned.indices.length > 0, body);
    assert.deepEqual(pruned, dense, body);
  }
});

test('empty space is skipped: a small sphere in the largest grid needs few samples', () => {
  // A billion samples of this would run far past the time limit.
  const sphere = contour('Log[1 + x^2 + y^2 + z^2] - Log[1.01]', 2, 1024);
  assert.equal(eulerOfClosed(sphere), 2);
  assertNear(volumeOf(sphere) / ((0.004 * PI) / 3), 1, 0.005);
});

test('a hole is skipped as empty space is', () => {
  const sphere = contour('If[x^2 + y^2 + z^2 < 1, Log[1 + x^2 + y^2 + z^2] - Log[1.01], I]', 2, 1024);
  assertNear(volumeOf(sphere) / ((0.004 * PI) / 3), 1, 0.005);
});

test('there is no wall at a pole, on the grid or off it', () => {
  const cases = [
    ['1/x-z', (x, _y, z) => x * z - 1],
    ['1/(x-0.013)^3-z', (x, _y, z) => x - 0.013 - Math.cbrt(1 / z)],
    ['Tan[x]-z', (x, _y, z) => sin(x - Math.atan(z))],
    ['Tan[Pi x/2]-z', (x, _y, z) => sin((PI * x) / 2 - Math.atan(z))],
    ['Exp[1/x]-z', (x, _y, z) => (z < 0.05 ? Math.exp(1 / x) - z : x - 1 / Math.log(z)) / (1 + x * x)],
    ['1/(x^2+y^2-1)-z', (x, y, z) => (x * x + y * y - 1) * z - 1],
  ];

  for (const [body, residual] of cases) {
    for (const divisions of [40, 41]) {
      const faces = trianglesOf(contour(body, 2, divisions));
      assert.ok(faces.length > 1000, body);
      for (const point of faces.flat()) assert.ok(abs(residual(...point)) < 0.03, `${body} at ${point}`);
    }
  }
});

test('a jump through zero is a surface, in its exact place', () => {
  const sphere = contour('If[x^2+y^2+z^2<1, -1, 1]', 1.3, 30);
  assert.equal(eulerOfClosed(sphere), 2);
  assert.ok(triples(sphere.positions).every((point) => abs(hypot(...point) - 1) < 1e-5));
  assertNormals(sphere, (...point) => point, 0.1);
});

test('the surface runs right up to a rim, and stays in one piece', () => {
  for (const divisions of [30, 37]) {
    const dome = contour('z - Sqrt[1-x^2-y^2]', 1.2, divisions);
    assertNear(areaOf(dome), 2 * PI, 0.03);
    for (const [x, y, z] of borderOf(dome).flat())
      assert.ok(abs(hypot(x, y) - 1) < 1e-3 && abs(z) < 1e-3, `${[x, y, z]}`);

    const disc = contour('If[x^2+y^2+z^2<1, x+2y+3z]', 1.2, divisions);
    assertNear(areaOf(disc), PI, 0.01);
    for (const point of borderOf(disc).flat()) assertNear(hypot(...point), 1, 1e-5);
  }
});

test('one undefined line of samples leaves no visible hole', () => {
  const [holed, whole] = ['Sin[r]/r', 'If[r==0,1,Sin[r]/r]'].map((height) =>
    contour(`r=4Sqrt[x^2+y^2]; z-${height}`, 2, 40),
  );
  assertNear(areaOf(holed) / areaOf(whole), 1, 1e-3);
});

test('normals come from the triangles where the derivatives vanish or are not known', () => {
  assertNormals(contour('z^3', 1, 10), () => [0, 0, 1], 1e-6);
  assertNormals(contour('(x+2y+z-0.013)^3-8z^3', 1, 10), () => [1, 2, -1], 0.02);
  assertNormals(contour('(x^2+y^2+z^2+2)! - 6', 1.3, 40), (...point) => point, 0.1);
});

test('an empty contour says why', () => {
  assert.match(contour('x^2+1', 1, 8).note, /not negative at any sample/);
  assert.match(contour('Sin[x y z]-2', 1, 8).note, /not positive at any sample/);
  assert.match(contour('Sqrt[x-5]', 1, 8).note, /no finite real value/);
  assert.match(contour('1/x', 1, 9).note, /only across poles/);
});

test('the limit on triangles stops a contour', () => {
  const text = `ContourPlot3D[${SPHERE}, ${cube(1.2, 40)}]`;
  assert.throws(() => plot(text, { limits: { triangles: 1000 } }), { code: 'LIMIT', message: /1,000 triangles/ });
});
