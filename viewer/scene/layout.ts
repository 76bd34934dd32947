/**
 * What the viewer and the PNG writer share. A box, a camera and a size go in; out come the lens through which to draw
 * the surface, the flat shapes to paint under it, and the labels to write over it.
 */
import { farWalls, type Walls } from './box.ts';
import { type Camera, HOME } from './camera.ts';
import { AXES, type Frame, toScene } from './frame.ts';
import { type Label, labelAxes, labelWidth, rulerDepth } from './labels.ts';
import { fitLens, type Lens, type Margins, type Size } from './lens.ts';
import { roundTicks, type Tick } from './ticks.ts';

export interface Layout extends Walls {
  lens: Lens;
  labels: Label[];
}

const MOST_TICKS = 7;

export function layOut(frame: Frame, camera: Camera, size: Size): Layout {
  const shorter = Math.min(size.width, size.height);
  const fontSize = shorter < 420 ? 11 : shorter < 760 ? 12 : 13;
  const padding = Math.max(shorter / 40 - 6, 2);

  const marginsFor = (widestY: number, widestZ: number): Margins => ({
    left: padding + rulerDepth(widestZ, fontSize),
    right: padding + fontSize + widestY,
    top: padding + fontSize,
    bottom: padding + 2 * fontSize,
  });

  // Ticks are chosen for the home view, so that the grid stays the same as the camera moves.
  const ticks = chooseTicks(frame, fitLens(frame.half, HOME, size, marginsFor(fontSize, fontSize)), fontSize);
  const widest = ticks.map((along) => Math.max(...along.map(({ text }) => labelWidth(text, fontSize))));
  const lens = fitLens(frame.half, camera, size, marginsFor(widest[1], widest[2]));

  const gridPlaces = AXES.map((axis) =>
    ticks[axis].map(({ value }) => toScene(frame, axis, value)).filter((at) => Math.abs(at) < 0.94 * frame.half[axis]),
  );
  const box = farWalls(lens, frame.half, gridPlaces);
  const axes = labelAxes(lens, frame, ticks, fontSize);

  return { lens, walls: box.walls, lines: [...box.lines, ...axes.lines], labels: axes.labels };
}

function chooseTicks({ box, half }: Frame, lens: Lens, fontSize: number): Tick[][] {
  return AXES.map((axis) => {
    const length = (2 * half[axis] * lens.focal) / HOME.distance;
    const room = Math.floor(length / ((axis === 2 ? 2.4 : 3.2) * fontSize)) + 1;

    return roundTicks(box.min[axis], box.max[axis], Math.min(Math.max(room, 3), MOST_TICKS));
  });
}
