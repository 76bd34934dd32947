import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  areaOf,
  assertNear,
  assertNormals,
  borderOf,
  cross,
  dot,
  faceNormal,
  minus,
  plot,
  seeded,
  trianglesOf,
  triples,
  volumeOf,
} from './meshes.ts';

const { PI, abs, cos, hypot, sin } = Math;

const graph = (height, reach, divisions) =>
  plot(`ParametricPlot3D[{u,v,${height}},{u,-${reach},${reach},${divisions}},{v,-${reach},${reach},${divisions}}]`);

/** No triangle has corners on both sides of where a function of the position changes sign. */
function assertNoBridge(mesh, side) {
  assert.ok(mesh.indices.length > 0);
  for (const face of trianglesOf(mesh)) {
    const signs = face.map((point) => side(...point));
    assert.ok(Math.min(...signs) > -1e-6 || Math.max(...signs) < 1e-6, `a bridge at ${face.join(' ')}`);
  }
}

test("the manual's first example has div+1 samples, exact normals and its box", () => {
  const mesh = plot('ParametricPlot3D[{x,y,Sin[x*y]},{x,-4,4,80},{y,-4,4,50}]');
  assert.deepEqual([mesh.kind, mesh.positions.length, mesh.indices.length], ['parametric', 3 * 81 * 51, 6 * 80 * 50]);
  for (const [x, y, z] of triples(mesh.positions)) assertNear(z, sin(x * y), 1e-5);
  assertNormals(mesh, (x, y) => [-y * cos(x * y), -x * cos(x * y), 1], 1e-4);
  assert.ok(trianglesOf(mesh).every((face) => faceNormal(face)[2] > 0));
  assert.deepEqual(
    [mesh.box.min.slice(0, 2), mesh.box.max.slice(0, 2)],
    [
      [-4, -4],
      [4, 4],
    ],
  );
});

test("the manual's spherical example has the normals of finite differences, at its poles too", () => {
  const mesh = plot(`ParametricPlot3D[ r = 2. + 0.2 (phi (Pi - phi))^2 Sin[6.th] Sin[7.phi];
    {r Cos[th] Sin[phi], r Sin[th] Sin[phi], r Cos[phi]}, {phi, 0, Pi, 40}, {th, 0, 2Pi, 60}]`);
  const point = (phi, th) => {
    const r = 2 + 0.2 * (phi * (PI - phi)) ** 2 * sin(6 * th) * sin(7 * phi);
    return [r * cos(th) * sin(phi), r * sin(th) * sin(phi), r * cos(phi)];
  };

  const normals = triples(mesh.normals);
  for (const [vertex, position] of triples(mesh.positions).entries()) {
    const [phi, th] = [(PI * (vertex % 41)) / 40, (2 * PI * Math.floor(vertex / 41)) / 60];
    const along = (a, b) => minus(point(phi + a, th + b), point(phi - a, th - b));
    const normal = sin(phi) < 1e-9 ? position : cross(along(1e-6, 0), along(0, 1e-6));
    assertNear(hypot(...minus(position, point(phi, th))), 0, 1e-6);
    assertNear(dot(normal, normals[vertex]) / hypot(...normal), 1, 1e-6);
  }
});

test('a torus has its volume, and a reversed range turns it inside out', () => {
  const torus = (range) => plot(`ParametricPlot3D[{(2+Cos[v])Cos[u],(2+Cos[v])Sin[u],Sin[v]},{u,${range}},{v,0,2Pi}]`);
  assertNear(volumeOf(torus('0,2Pi')), 4 * PI ** 2, 0.02);
  assertNear(volumeOf(torus('2Pi,0')), -4 * PI ** 2, 0.02);
});

test('nothing bridges a pole, on the grid or off it, and the box is not flattened', () => {
  for (const divisions of [7, 40, 41, 200]) {
    for (const [height, reach, side] of [
      ['Tan[u]', 3, cos],
      ['Tan[v]', 'Pi', (_u, v) => cos(v)],
      ['1/u', 2, (u) => u],
      ['1/(u-0.1234)^2', 2, (u) => u - 0.1234],
      ['1/(u^2+v^2-1.1)', 2, (u, v) => u * u + v * v - 1.1],
      ['Log[Abs[u-v/3-0.01]]', 2, (u, v) => u - v / 3 - 0.01],
    ]) {
      const mesh = graph(height, reach, divisions);
      assertNoBridge(mesh, side);
      assert.ok(mesh.box.max[2] - mesh.box.min[2] < 100, `${height}, ${divisions}: ${JSON.stringify(mesh.box)}`);
    }
  }
});

test('a pole is found wherever it lies in a cell', () => {
  const random = seeded(5);
  for (const height of ['1/t', '1/t^2', '1/Abs[t]', 't^-4', 'Log[Abs[t]]', 'If[t>0,1/t,0]', 'Exp[1/t]']) {
    for (let round = 0; round < 40; round++) {
      const pole = 1.9 * random() - 0.95;
      const mesh = plot(`ParametricPlot3D[t=u-(${pole}); {u,v,${height}},{u,-1,1,${3 + round}},{v,0,1,1}]`);
      assertNoBridge(mesh, (u) => u - pole);
    }
  }
});

test('a logarithmic pole is found near the middle of an edge too', () => {
  for (const share of [0.4899, 0.49, 0.4949, 0.4987, 0.4996, 0.5001, 0.5006, 0.5025, 0.5049, 0.51]) {
    const pole = (2 * (35 + share)) / 56 - 1;
    const mesh = plot(`ParametricPlot3D[{u,v,Log[Abs[u-${pole}]]},{u,-1,1,56},{v,0,1,1}]`);
    assertNoBridge(mesh, (u) => u - pole);
  }
});

test('leaving out the blocks that are sure to be whole never changes the mesh', () => {
  // Nothing is sure of a formula that branches.
  for (const height of ['Tan[u v]', '1/(u^2+v^2-1.1)', 'Sqrt[3-u^2-v^2]', 'Log[Abs[u-v/3]]', 'ArcTan[1/(u-v+0.01)]']) {
    assert.deepEqual(graph(height, 2, 70), graph(`If[u<9, ${height}, 0]`, 2, 70), height);
  }
});

test('a jump is cut, and both sides reach it', () => {
  const steps = graph('Floor[u+v/2+0.01]', 2, 23);
  assertNear(areaOf(steps), 16, 0.01);
  for (const [u, v, z] of triples(steps.positions)) assert.equal(z, Math.floor(u + v / 2 + 0.01));

  const angle = graph('(Log[u+I v]-Log[Abs[u+I v]])/I', 1, 21);
  assert.ok(trianglesOf(angle).every(([a, b, c]) => Math.max(a[2], b[2], c[2]) - Math.min(a[2], b[2], c[2]) < 4));
});

test('a formula with a loop keeps its steps as shaded walls, but is still torn at a pole', () => {
  const stairs = graph('n=0; While[n<3u, n=n+1]; n', 1, 20);
  assert.equal(stairs.indices.length, 6 * 20 * 20);
  assert.ok(triples(stairs.normals).some(([x]) => x < -0.9));
  assertNoBridge(graph('n=0; While[n<3u, n=n+1]; n+1/v', 1, 21), (_u, v) => v);
});

test('steep, creased and undersampled surfaces are not torn', () => {
  for (const height of [
    '1/(1+Exp[-200u])',
    'Sqrt[Abs[u]]',
    'If[u<v,u,v]',
    'Sin[50u v]/(9+u)',
    'Exp[20u]/(3+v)',
    'Sin[u]/Cos[u/9]-Sin[u]/Cos[u/9+0v]',
  ]) {
    assert.equal(graph(height, 2, 31).indices.length, 6 * 31 * 31, height);
  }
});

test('a hole has a smooth rim', () => {
  for (const divisions of [20, 33, 100]) {
    const dome = graph('Sqrt[1-u^2-v^2]', 1.25, divisions);
    for (const [u, v, z] of borderOf(dome).flat()) assert.ok(abs(hypot(u, v) - 1) < 1e-6 && z < 1e-3);
    assertNear(areaOf(dome) / (2 * PI), 1, 0.5 / divisions);
    assertNormals(dome, (...point) => point, 0.01);
    assertNear(dome.box.min[2], 0, 1e-3);
    assertNear(dome.box.max[2], 1, 0.01);
  }
});

test('a hole narrower than a cell is found, and one undefined sample leaves no visible hole', () => {
  assertNoBridge(graph('Sqrt[u^2-0.001]', 1, 11), (u) => u);
  assertNear(
    areaOf(graph('Sin[r=Sqrt[u^2+v^2]]/r', 3, 30)) / areaOf(graph('Sin[r=Sqrt[u^2+v^2+1e-20]]/r', 3, 30)),
    1,
    1e-4,
  );
});

test('a spike is cut off by the box, but a peak is not', () => {
  for (const divisions of [100, 101]) {
    assert.ok(graph('1/(u^2+v^2)', 1, divisions).box.max[2] < 30);
    assert.ok(graph('Sin[3u]+1000Exp[-400(u^2+v^2)]', 2, divisions).box.max[2] < 5);
  }
  assertNear(graph('100Exp[-u^2-v^2]', 10, 100).box.max[2], 100, 1e-4);
  assertNear(graph('100Exp[-u^2-v^2]', 30, 300).box.max[2], 100, 1e-4);
  assertNear(graph('Sin[r=Sqrt[u^2+v^2]]/r', 50, 200).box.max[2], 1, 1e-4);
  assertNear(graph('Exp[u]', 10, 100).box.max[2], Math.exp(10), 0.01);
});

test('an empty surface says why', () => {
  assert.match(graph('Sqrt[-1-u^2]', 1, 8).note, /not all finite and real/);
  assert.match(graph('10^100', 1, 8).note, /not all finite and real/);
  assert.match(graph('Sqrt[-u^2]', 1, 8).note, /along lines/);
  assert.match(plot('ParametricPlot3D[{Cos[u],Sin[u],u},{u,0,9,20},{v,0,1,4}]').note, /no area/);
});
