import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formatOf } from '../../viewer/export/index.ts';
import { GLYPHS } from '../../viewer/export/picture/glyphs.ts';
import { traceLabel } from '../../viewer/export/picture/lettering.ts';
import { HOME } from '../../viewer/scene/camera.ts';
import { frameBox } from '../../viewer/scene/frame.ts';
import { labelWidth } from '../../viewer/scene/labels.ts';
import { layOut } from '../../viewer/scene/layout.ts';
import { colourAt, count, difference, isAmber, isBlue, isInk, measure, readPng } from '../viewer/pictures.ts';
import { empty, plane, sphere, spike } from '../viewer/surfaces.ts';

const SMALL = { width: 400, height: 300, pixelRatio: 1 };
const draw = (plot, options = SMALL) => readPng(Buffer.concat([...formatOf('.png').write([plot], options)]));

test('a ball is round, whole, and lit from the upper left with a highlight', () => {
  const picture = draw(sphere(64), {});
  const ball = measure(picture);
  const radius = (ball.right - ball.left + 1) / 2;
  assert.deepEqual([picture.width, picture.height], [1600, 1200]);
  assert.ok(Math.abs(ball.count / (Math.PI * radius ** 2) - 1) < 0.01);
  assert.equal(count(picture, isBlue), 0, 'no crack shows the inside');

  const green = (offset) => colourAt(picture, ball.x + offset * radius, ball.y + offset * radius)[1];
  assert.ok(green(-0.3) > 205 && green(-0.3) > green(0) && green(0) > green(0.6) + 50);

  for (let y = ball.top + 12; y < ball.bottom - 12; y++) {
    const step = colourAt(picture, ball.x, y)[1] - colourAt(picture, ball.x, y + 1)[1];
    assert.ok(Math.abs(step) <= 3, `the shading is smooth at row ${y}`);
  }
});

test('the two sides have their own colours, and the nearer one hides the other', () => {
  const ball = sphere();
  const picture = draw({ ...ball, indices: ball.indices.toReversed(), normals: ball.normals.map((value) => -value) });

  assert.ok(count(picture, isBlue) > 8000);
  assert.equal(count(picture, isAmber), 0);
});

test('a flat plot is drawn, with an antialiased outline', () => {
  const picture = draw(plane());

  assert.ok(count(picture, isAmber) > 10_000);
  assert.ok(count(picture, (red, _green, blue) => red > blue + 20 && blue > 120) > 300);
});

test('z is up, and a spike is cut open at the lid', () => {
  const picture = draw(spike());
  const [outside, inside] = [measure(picture, isAmber), measure(picture, isBlue)];

  assert.ok(inside.count > 300);
  assert.ok(inside.bottom < outside.y && inside.top > 20);
});

test('each label is written in its place', () => {
  const plot = sphere();
  const picture = draw(plot, { ...SMALL, pixelRatio: 2 });
  const { labels } = layOut(frameBox(plot.box), HOME, SMALL);
  assert.ok(labels.length >= 12);

  for (const { text, at, size } of labels) {
    const half = Math.round(labelWidth(text, size));
    const row = (dy) =>
      Array.from({ length: 2 * half }, (_, dx) => colourAt(picture, 2 * at[0] + dx - half, 2 * at[1] + dy));
    const inked = (dy) => row(dy).some((colour) => isInk(...colour));

    assert.ok([-4, 0, 4].every(inked), text);
  }
});

test('the dark theme is dark', () => {
  assert.deepEqual(colourAt(draw(plane()), 0, 0), [255, 255, 255]);
  assert.ok(Math.max(...colourAt(draw(plane(), { ...SMALL, theme: 'dark' }), 0, 0)) < 40);
});

test('an empty plot gives a picture of its note, wrapped to fit', () => {
  const short = draw(empty('No sign change.'));
  const long = measure(draw(empty('The function is positive at every sample. '.repeat(4))), isInk);

  assert.ok(count(short, isInk) > 50 && count(short) === 0);
  assert.ok(difference(short, draw(empty('No real value.'))) > 0);
  assert.ok(long.left > 8 && long.right < 392 && long.bottom - long.top > 60);
});

test('every printable ASCII character has a glyph of its own, within its line', () => {
  const characters = Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at));
  assert.equal(new Set(characters.map((character) => GLYPHS[character])).size, 94);

  for (const text of characters) {
    const coordinates = traceLabel({ text, at: [0, 0], size: 1, role: 'tick' }).flat(2);
    assert.ok(text in GLYPHS && coordinates.every((value) => Math.abs(value) < 0.6), text);
  }
});

test('impossible sizes are refused, and the smallest is not', () => {
  for (const options of [{ width: 0 }, { height: Number.NaN }, { width: -5, height: -5, pixelRatio: -1 }]) {
    assert.throws(() => draw(plane(), options), { name: 'UMathError', code: 'ARGUMENTS' });
  }

  assert.throws(() => draw(plane(), { width: 5000 }), { code: 'LIMIT', message: /8192/ });
  assert.equal(draw(plane(), { width: 1, height: 1, pixelRatio: 1 }).width, 1);
});
