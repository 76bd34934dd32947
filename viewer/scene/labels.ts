/**
 * Ticks, their labels and the axis names. They stand outside edges on the outline of the box, where the surface
 * cannot be. A label that would touch another, or leave the picture, is left out.
 */
import { vec2 } from 'gl-matrix';
import type { Point } from '../../runtime/mesh/mesh.ts';
import { isFarWall, type Line, otherAxes, SIGNS, withCoordinate } from './box.ts';
import { AXES, type Axis, type Frame, toScene } from './frame.ts';
import { type Lens, NEAR, type Pixel, seenFrom, toPixel } from './lens.ts';
import type { Tick } from './ticks.ts';

export interface Label {
  text: string;
  /** The middle of the text. */
  at: Pixel;
  /** The font size. */
  size: number;
  role: 'tick' | 'name';
}

/** An edge of the box that carries ticks. */
interface Ruler {
  axis: Axis;
  /** Its middle, in the scene. */
  middle: Point;
  from: Pixel;
  to: Pixel;
  /** The unit vector in the picture that is square to it and points away from the box. */
  outward: Pixel;
}

/** The labels of one ruler, and the middle of the line that they stand on. */
interface Row {
  middle: Pixel;
  labels: Label[];
}

const TICK_LENGTH = 4;
const GAP = 4;
const SHORTEST_RULER = 24;
const NAME_SCALE = 1.25;

/** A little more than the width of a label in common fonts. */
export function labelWidth(text: string, size: number): number {
  return size * (0.62 * text.length - (text.includes('.') ? 0.3 : 0));
}

/** The room that ticks, labels and a name take beside an edge, when the labels reach `extent` from it. */
export function rulerDepth(extent: number, size: number): number {
  return TICK_LENGTH + 3 * GAP + extent + NAME_SCALE * size;
}

export function labelAxes(lens: Lens, frame: Frame, ticks: Tick[][], size: number): { lines: Line[]; labels: Label[] } {
  const lines: Line[] = [];
  const rows: Row[] = [];

  for (const axis of AXES) {
    const ruler = chooseRuler(lens, frame.half, axis);
    if (!ruler) continue;

    const feet = ticks[axis].map(({ value }) => pixelOn(lens, ruler.middle, axis, toScene(frame, axis, value)));
    lines.push({ from: ruler.from, to: ruler.to, role: 'axis' });
    for (const foot of feet) lines.push({ from: foot, to: step(foot, ruler.outward, TICK_LENGTH), role: 'axis' });

    const all = ticks[axis].map(({ text }, at) => beside(ruler, feet[at], TICK_LENGTH + GAP, text, size, 'tick'));
    const numbers = thin(all, ticks[axis]);
    const extent = Math.max(0, ...numbers.map((label) => 2 * reach(label, ruler.outward)));
    const middle = pixelOn(lens, ruler.middle, axis, 0);
    const name = beside(
      ruler,
      middle,
      TICK_LENGTH + 2 * GAP + extent,
      (frame.names ?? 'xyz')[axis],
      NAME_SCALE * size,
      'name',
    );
    while (numbers.some((label) => touch(label, name, GAP))) name.at = step(name.at, ruler.outward, 1);

    rows.push({ middle: step(middle, ruler.outward, TICK_LENGTH + GAP + extent / 2), labels: [...numbers, name] });
  }

  for (const [at, row] of rows.entries()) {
    for (const other of rows.slice(at + 1)) partAtCorner(row, other);
  }

  const labels: Label[] = [];
  for (const label of rows.flatMap((row) => row.labels)) {
    if (isWithin(lens, label) && !labels.some((other) => touch(label, other, GAP))) labels.push(label);
  }

  return { lines, labels };
}

/** Where two rulers meet, their last labels slide a little along them, away from the corner and from each other. */
function partAtCorner(first: Row, second: Row): void {
  for (const a of first.labels) {
    for (const b of second.labels) {
      for (let moved = 0; moved < 0.7 * a.size && touch(a, b, 3 * GAP); moved++) {
        slideTowards(a, first.middle);
        slideTowards(b, second.middle);
      }
    }
  }
}

function slideTowards(label: Label, goal: Pixel): void {
  const offset: Pixel = [goal[0] - label.at[0], goal[1] - label.at[1]];
  label.at = step(label.at, offset, 1 / Math.max(Math.hypot(...offset), 1));
}

/** An edge is on the outline when just one of its two walls is a far one. Of those, x and y take the lower, z the left. */
function chooseRuler(lens: Lens, half: Point, axis: Axis): Ruler | undefined {
  const [u, v] = otherAxes(axis);
  const rulers: Ruler[] = [];

  for (const signU of SIGNS) {
    for (const signV of SIGNS) {
      if (isFarWall(lens, half, u, signU) === isFarWall(lens, half, v, signV)) continue;

      const middle = withCoordinate(withCoordinate([0, 0, 0], u, signU * half[u]), v, signV * half[v]);
      const ruler = rulerThrough(lens, middle, axis, half[axis]);
      if (ruler) rulers.push(ruler);
    }
  }

  const merit = ({ outward: [x, y] }: Ruler): number => (axis === 2 ? -x : y - 0.2 * x);
  return rulers.sort((a, b) => merit(b) - merit(a))[0];
}

function rulerThrough(lens: Lens, middle: Point, axis: Axis, half: number): Ruler | undefined {
  const ends = SIGNS.map((sign) => seenFrom(lens, withCoordinate(middle, axis, sign * half)));
  const centre = seenFrom(lens, [0, 0, 0]);
  if ([...ends, centre].some(([, , depth]) => depth < NEAR)) return undefined;

  const [from, to, inner] = [...ends, centre].map((point) => toPixel(lens, point));
  const length = vec2.distance(from, to);
  if (length < SHORTEST_RULER) return undefined;

  const [x, y] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const isOutward = x * (from[0] - inner[0]) + y * (from[1] - inner[1]) > 0;

  return { axis, middle, from, to, outward: isOutward ? [x, y] : [-x, -y] };
}

function pixelOn(lens: Lens, middle: Point, axis: Axis, place: number): Pixel {
  return toPixel(lens, seenFrom(lens, withCoordinate(middle, axis, place)));
}

function step(from: Pixel, direction: Pixel, length: number): Pixel {
  return [from[0] + length * direction[0], from[1] + length * direction[1]];
}

/** A label whose nearest corner is `clearance` away from the ruler. */
function beside(ruler: Ruler, foot: Pixel, clearance: number, text: string, size: number, role: Label['role']): Label {
  const label = { text, at: foot, size, role };
  return { ...label, at: step(foot, ruler.outward, clearance + reach(label, ruler.outward)) };
}

/** How far a label extends from its middle in a direction. */
function reach({ text, size }: Label, [x, y]: Pixel): number {
  return (Math.abs(x) * labelWidth(text, size) + Math.abs(y) * 0.8 * size) / 2;
}

/** Every label, or every second, third and so on: the first choice in which no two touch. */
function thin(labels: Label[], ticks: Tick[]): Label[] {
  for (let stride = 1; ; stride++) {
    const kept = labels.filter((_, at) => ticks[at].multiple % stride === 0);
    if (kept.every((label, at) => at === 0 || !touch(label, kept[at - 1], 2 * GAP))) return kept;
  }
}

function touch(a: Label, b: Label, space: number): boolean {
  const isLevel = Math.abs(a.at[1] - b.at[1]) < (a.size + b.size) / 2 + 1;
  return isLevel && Math.abs(a.at[0] - b.at[0]) < reach(a, [1, 0]) + reach(b, [1, 0]) + space;
}

function isWithin({ width, height }: Lens, label: Label): boolean {
  const [x, y] = label.at;
  return Math.min(x, width - x) >= reach(label, [1, 0]) && Math.min(y, height - y) >= label.size / 2;
}
