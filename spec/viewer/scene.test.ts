import assert from 'node:assert/strict';
import { test } from 'node:test';
import { advance, basisOf, HOME, look, orbit, slide, zoom } from '../../viewer/scene/camera.ts';
import { frameBox } from '../../viewer/scene/frame.ts';
import { labelWidth } from '../../viewer/scene/labels.ts';
import { layOut } from '../../viewer/scene/layout.ts';
import { prepareSurface } from '../../viewer/scene/surface.ts';
import { roundTicks } from '../../viewer/scene/ticks.ts';
import { parametric, plane, sphere, spike, waves } from './surfaces.ts';

const BOXES = [
  { min: [-4, -4, -1], max: [4, 4, 1] },
  { min: [-1, -1, -1], max: [1, 1, 1] },
  { min: [0, 0, 5], max: [1, 1, 5] },
  { min: [99999, -20001, 0], max: [100001, -19999, 1e-9] },
  { min: [0, 0, 0], max: [1, 1, 4.5] },
  { min: [3, 3, 3], max: [3, 3, 3] },
  { min: [-3e38, 0, 0], max: [3e38, 1e-38, 1] },
];
const SIZES = [
  { width: 320, height: 240 },
  { width: 375, height: 640 },
  { width: 1200, height: 800 },
];

function assertClose(actual, expected, tolerance = 1e-9) {
  assert.ok(
    expected.every((value, at) => Math.abs(actual[at] - value) < tolerance),
    `${actual} is not ${expected}`,
  );
}

function isInside(polygon, [x, y]) {
  const turns = polygon.map(([ax, ay], at) => {
    const [bx, by] = polygon[(at + 1) % polygon.length];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  });

  return turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0);
}

test('ticks are round, and print without rounding errors', () => {
  const texts = (min, max, most) =>
    roundTicks(min, max, most)
      .map(({ text }) => text)
      .join(' ');

  assert.equal(texts(-4, 4, 7), '−4 −2 0 2 4');
  assert.equal(texts(0, 0.65, 7), '0 0.1 0.2 0.3 0.4 0.5 0.6');
  assert.equal(texts(-0.9999, 0.9999, 3), '−1 0 1');
  assert.equal(texts(0, 6e9, 4), '0 2e9 4e9 6e9');
  assert.equal(texts(1e-8, 3e-8, 3), '1e−8 2e−8 3e−8');
  assert.equal(texts(999999, 1000001, 3), '999999 1000000 1000001');
  assert.equal(texts(1.1, 1.9, 3), '1.2 1.4 1.6 1.8');
});

test('proportions are true unless the sides are very unequal', () => {
  const proportions = (max) => {
    const { half } = frameBox({ min: [0, 0, 0], max });
    return half.map((side) => side / half[0]);
  };

  assertClose(proportions([8, 8, 1]), [1, 1, 1 / 8]);
  assertClose(proportions([1, 2, 4]), [1, 2, 4]);
  assertClose(proportions([1, 1, 1e6]), [1, 1, 0.7]);
  assertClose(proportions([2, 1, 1e-6]), [1, 0.5, 0.35]);
});

test('normals stay square to a stretched surface', () => {
  const { positions, normals } = prepareSurface(parametric((x, y) => [x, y, 1000 * x], [0, 1], [0, 1], 1));
  const along = [0, 1, 2].map((axis) => positions[6 + axis] - positions[axis]);

  assertClose([along[0] * normals[0] + along[2] * normals[2], Math.hypot(...normals.subarray(0, 3))], [0, 1], 1e-5);
});

test('a spike is cut at the lid of the box, and the plot is not changed', () => {
  const plot = spike(80);
  const { frame, positions, indices } = prepareSurface(plot);
  const heights = [...indices].map((vertex) => positions[3 * vertex + 2]);
  assertClose([Math.max(...heights)], [frame.half[2]], 1e-6);

  // The rim is where 1 / r² = 3.
  const rim = [...indices].filter((_, at) => heights[at] > frame.half[2] - 1e-6);
  const radii = rim.map((vertex) => Math.hypot(positions[3 * vertex], positions[3 * vertex + 1]) / frame.scale[0]);
  assert.ok(rim.length > 30);
  assertClose(
    radii,
    radii.map(() => Math.sqrt(1 / 3)),
    0.01,
  );
  assert.deepEqual(plot, spike(80));
});

test('a face in a wall of the box survives rounding to single precision', () => {
  const plot = { ...plane(2, 1000.2), box: { min: [-1, -1, 999], max: [1, 1, 1000.2] } };

  assert.ok(plot.positions[2] > plot.box.max[2]);
  assert.equal(prepareSurface(plot).indices.length, plot.indices.length);
});

test('a mesh far from the origin is centred without loss', () => {
  const near = prepareSurface(sphere(8));
  assertClose(prepareSurface(sphere(8, [1e4, -1e4, 0])).positions, [...near.positions], 1e-3);
});

test('a surface wholly outside its box says so', () => {
  assert.match(prepareSurface({ ...waves(4), box: { min: [9, 9, 9], max: [10, 10, 10] } }).note, /outside the box/);
});

test('looking keeps the eye still, stepping keeps the direction, and walking goes past the target', () => {
  const home = basisOf(HOME);

  assertClose(basisOf(look(HOME, 0.3, 0.2)).eye, home.eye);
  assertClose(basisOf(slide(HOME, 0.3, 0)).back, home.back);
  assertClose(
    basisOf(advance(HOME, 2 * HOME.distance)).eye,
    home.eye.map((value) => -value),
  );
});

test('at home every axis has its name and at least two numbers', () => {
  for (const box of BOXES) {
    for (const size of SIZES.slice(1)) {
      const row = layOut(frameBox(box), HOME, size).labels.map(({ text, role }) => (role === 'name' ? text : '#'));
      assert.match(row.join(''), /^#{2,}x#{2,}y#{2,}z$/, JSON.stringify({ box, size }));
    }
  }
});

test('from any side, labels are clear of each other and of the box', () => {
  for (const [box, size] of BOXES.flatMap((box) => SIZES.map((size) => [box, size]))) {
    for (let step = 0; step < 24; step++) {
      const { labels, walls } = layOut(frameBox(box), orbit(HOME, 0.9 * step, 1.6 * Math.sin(step) - 0.5), size);

      const rectangles = labels.map(({ text, at: [x, y], size: height }) => {
        const [dx, dy] = [labelWidth(text, height) / 2, 0.36 * height];
        return [
          [x - dx, y - dy],
          [x + dx, y - dy],
          [x + dx, y + dy],
          [x - dx, y + dy],
        ];
      });

      for (const [at, rectangle] of rectangles.entries()) {
        const points = [...rectangle, labels[at].at];
        const obstacles = [...walls, ...rectangles.filter((other) => other !== rectangle)];
        const isClear = obstacles.every((obstacle) => !points.some((point) => isInside(obstacle, point)));
        assert.ok(isClear, JSON.stringify({ box, size, step, label: labels[at] }));
      }
    }
  }
});

test('inside the box nothing behind the eye is drawn', () => {
  const { walls, lines, labels } = layOut(frameBox(BOXES[1]), zoom(HOME, 20), SIZES[0]);

  assert.deepEqual(labels, []);
  assert.ok(lines.flatMap(({ from, to }) => [...from, ...to]).every(Number.isFinite));
  assert.equal(walls.filter((wall) => isInside(wall, [100, 100])).length, 1);
});
