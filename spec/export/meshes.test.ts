import assert from 'node:assert/strict';
import { test } from 'node:test';
import validator from 'gltf-validator';
import { DoubleSide, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { FORMATS, formatOf } from '../../viewer/export/index.ts';
import { empty, parametric, sphere, spike, waves } from '../viewer/surfaces.ts';

const MESH_FORMATS = ['.stl', '.obj', '.ply', '.glb'];

/** More than 65,536 vertices, and many chunks in every format. */
const large = waves(260);
const scales = parametric((u, v) => [1e7 * u + 1 / 3, 1e-9 * v, u * v], [1, 2], [1, 2], 7);

const write = (extension, plot) => new Uint8Array(Buffer.concat([...formatOf(extension).write([plot])]));
const unindexed = (values, indices) =>
  new Float32Array(3 * indices.length).map((_, at) => values[3 * indices[Math.floor(at / 3)] + (at % 3)]);

/** By value, so that the two zeros are equal. */
function assertSame(actual, expected, tolerance = 0) {
  assert.equal(actual.length, expected.length);
  assert.equal(
    expected.findIndex((value, at) => !(Math.abs(actual[at] - value) <= tolerance)),
    -1,
  );
}

test('.stl holds every triangle', () => {
  const bytes = write('.stl', large);

  assert.equal(bytes.length, 84 + (50 * large.indices.length) / 3);
  assertSame(new STLLoader().parse(bytes.buffer).attributes.position.array, unindexed(large.positions, large.indices));
});

test('.stl has outward unit normals, and zero for a triangle with no area', () => {
  const { position, normal } = new STLLoader().parse(write('.stl', sphere()).buffer).attributes;

  for (let at = 0; at < position.count; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(position, at + corner));
    const facet = new Vector3().fromBufferAttribute(normal, at);
    const area = b.sub(a).cross(c.sub(a)).length();

    if (area === 0) assert.equal(facet.length(), 0);
    if (area > 1e-9) assert.ok(Math.abs(facet.length() - 1) < 1e-6 && facet.dot(a) > 0.97);
  }
});

test('.obj gives back the same single-precision positions, at any scale', () => {
  for (const plot of [waves(130), scales]) {
    const [mesh] = new OBJLoader().parse(new TextDecoder().decode(write('.obj', plot))).children;

    assertSame(mesh.geometry.attributes.position.array, unindexed(plot.positions, plot.indices));
    assertSame(mesh.geometry.attributes.normal.array, unindexed(plot.normals, plot.indices), 1e-6);
  }
});

test('.ply holds the indexed mesh', () => {
  const { attributes, index } = new PLYLoader().parse(write('.ply', large).buffer);

  assertSame(attributes.position.array, large.positions);
  assertSame(attributes.normal.array, large.normals);
  assertSame(index.array, large.indices);
});

test('.glb passes the Khronos validator', async () => {
  for (const plot of [large, scales, sphere(), spike()]) {
    const { issues } = await validator.validateBytes(write('.glb', plot));
    assert.deepEqual(
      issues.messages.filter(({ severity }) => severity < 2),
      [],
    );
  }
});

test('.glb holds the two-sided mesh, turned so that z is its y', async () => {
  const { scene } = await new GLTFLoader().parseAsync(write('.glb', large).buffer, '');
  const [mesh] = scene.children;

  assertSame(mesh.geometry.attributes.position.array, large.positions);
  assertSame(mesh.geometry.attributes.normal.array, large.normals);
  assertSame(mesh.geometry.index.array, large.indices);
  assertSame(mesh.localToWorld(new Vector3(1, 2, 3)).toArray(), [1, 3, -2], 1e-12);
  assert.equal(mesh.material.side, DoubleSide);
});

test('arrays that are parts of larger ones are written as those parts', () => {
  const plot = sphere(4);
  const part = (array) => new array.constructor([7, ...array, 7]).subarray(1, -1);
  const parts = { ...plot, positions: part(plot.positions), normals: part(plot.normals), indices: part(plot.indices) };

  for (const extension of MESH_FORMATS) assert.deepEqual(write(extension, parts), write(extension, plot));
});

test('a large mesh comes in small chunks', () => {
  for (const extension of MESH_FORMATS) {
    const lengths = [...formatOf(extension).write([large])].map((chunk) => chunk.length);
    assert.ok(lengths.length > 4 && Math.max(...lengths) < 1 << 20, extension);
  }
});

test('the format is chosen by the extension, in either case', () => {
  assert.deepEqual([...FORMATS.keys()], ['.html', '.png', '.svg', ...MESH_FORMATS]);
  assert.equal(formatOf('a.b/Torus.v2.STL'), FORMATS.get('.stl'));

  for (const name of ['plot.gif', 'stl', 'a.stl/b', '']) {
    assert.throws(() => formatOf(name), {
      name: 'UMathError',
      code: 'ARGUMENTS',
      message: /\.html, \.png, \.svg, \.stl/,
    });
  }
});

test('what a format cannot hold is refused before the first byte', () => {
  for (const extension of MESH_FORMATS) {
    assert.throws(() => formatOf(extension).write([empty('It is never zero.')]), {
      code: 'DOMAIN',
      message: /never zero/,
    });
  }

  for (const format of FORMATS.values()) {
    assert.throws(() => format.write([]), { code: 'ARGUMENTS', message: /no plot/ });
    if (!format.holdsSeveral) assert.throws(() => format.write([large, large]), { message: /there are 2/ });
  }
});
