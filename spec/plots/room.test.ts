/** Meshes are made in memory that has not been cleared. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCalculator } from '../../frontends/index.ts';

const sheet = (point) => `ParametricPlot3D[${point}, {u,-2,2,70}, {v,-2,2,90}]`;

const contour = (field) => `ContourPlot3D[${field}, {x,-2.5,2.5,70}, {y,-2.5,2.5,64}, {z,-2.5,2.5,18}]`;

const PLOTS = [
  sheet('{Cos[v] Sin[u], Sin[v] Sin[u], Cos[u]}'),
  sheet('{u, v, Sqrt[2 - u^2 - v^2]}'),
  sheet('{u, v, Tan[u v]}'),
  sheet('{Max[u, 0], v, v!}'),
  sheet('{u, v, 10^38 (u + v)}'),
  contour('Sin[x y] + Sin[y z] + Sin[z x]'),
  contour('Sqrt[4 - x^2 - y^2] - Floor[z] - Tan[x]'),
];

test('nothing that was in the memory before gets into a mesh, or into its buffers', (context) => {
  let filler = 0;
  const { mock } = context.mock.method(Buffer, 'allocUnsafeSlow', (size) => new Uint8Array(size).fill(filler));

  for (const text of PLOTS) {
    const before = mock.callCount();
    const [clean, dirty] = [0, 0x42].map((byte) => {
      filler = byte;
      const { positions, normals, indices, box } = createCalculator().evaluate(text).plots[0];
      return { box, bytes: Buffer.concat([positions, normals, indices].map(({ buffer }) => new Uint8Array(buffer))) };
    });

    assert.ok(mock.callCount() > before && clean.bytes.length > 0, text);
    assert.ok(dirty.bytes.equals(clean.bytes), text);
    assert.deepEqual(dirty.box, clean.box);
  }
});
