/** The ticks, grid lines and numbers round a flat plot. */
import type { Rectangle } from '../../runtime/flat/plots.ts';
import type { Colour, Theme } from '../scene/colours.ts';
import type { Pixel } from '../scene/lens.ts';
import { roundTicks, type Tick } from '../scene/ticks.ts';
import { type Area, type Measure, type Shape, type Stroke, type Text, toPixel } from './shapes.ts';

const TICK_SIZE = 12;
export const GAP = 8;

/** In multiples of π. */
const PI_STEPS = [1 / 8, 1 / 4, 1 / 2, 1, 2, 5, 10, 20];

function piText(multiple: number): string {
  const denominator = [1, 2, 4, 8].find((candidate) => Number.isInteger(multiple * candidate)) as number;
  const numerator = Math.abs(multiple * denominator);
  if (numerator === 0) return '0';
  return `${multiple < 0 ? '−' : ''}${numerator === 1 ? '' : numerator}π${denominator === 1 ? '' : `/${denominator}`}`;
}

/** A range whose ends are both multiples of π/4 is ticked in multiples of π. */
function piTicks(min: number, max: number, most: number): Tick[] | undefined {
  const [from, to] = [min, max].map((end) => Math.round((4 * end) / Math.PI) / 4);
  const isExact = Math.abs(from * Math.PI - min) + Math.abs(to * Math.PI - max) < 1e-12 * (max - min);
  const step = PI_STEPS.find((candidate) => (to - from) / candidate < most);
  if (!isExact || !step) return undefined;

  const first = Math.ceil(from / step);
  const ticks = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, at): Tick => {
    const multiple = first + at;
    return { value: multiple * step * Math.PI, text: piText(multiple * step), multiple };
  });
  return ticks.length > 1 ? ticks : undefined;
}

export function widest(ticks: readonly Tick[], measure: Measure): number {
  return Math.max(0, ...ticks.map(({ text }) => measure(text, TICK_SIZE)));
}

export function ticksUp({ min, max }: Rectangle, height: number): Tick[] {
  return roundTicks(min[1], max[1], Math.max(3, Math.min(11, Math.floor(height / 34))));
}

/** As many as leave room between their numbers. */
export function ticksAcross({ min, max }: Rectangle, width: number, measure: Measure): Tick[] {
  for (let most = Math.max(3, Math.min(13, Math.floor(width / 44))); ; most--) {
    const ticks = piTicks(min[0], max[0], most) ?? roundTicks(min[0], max[0], most);
    const spacing = ticks.length < 2 ? width : (width * (ticks[1].value - ticks[0].value)) / (max[0] - min[0]);
    if (most <= 2 || spacing > widest(ticks, measure) + 2 * GAP) return ticks;
  }
}

/** A level or upright line of one pixel, moved onto the middles of pixels so that it is sharp. */
function hairlines(paths: Pixel[][], colour: Colour): Stroke {
  const snap = ([x, y]: Pixel): Pixel => [Math.floor(x) + 0.5, Math.floor(y) + 0.5];
  return { kind: 'stroke', paths: paths.map((path) => path.map(snap)), colour, width: 1 };
}

export function tickText(text: string, at: Pixel, anchor: Text['anchor'], theme: Theme): Text {
  return { kind: 'text', text, at, anchor, size: TICK_SIZE, colour: theme.label };
}

export interface Axes {
  box: Rectangle;
  area: Area;
  across: readonly Tick[];
  up: readonly Tick[];
}

/** The lines through the box at each tick. Those at zero are stronger. */
export function drawGrid({ box, area, across, up }: Axes, theme: Theme): Shape[] {
  const lines = (isZero: boolean): Pixel[][] => [
    ...across
      .filter(({ value }) => (value === 0) === isZero)
      .map(({ value }) => [box.min[1], box.max[1]].map((y) => toPixel(box, area, value, y))),
    ...up
      .filter(({ value }) => (value === 0) === isZero)
      .map(({ value }) => [box.min[0], box.max[0]].map((x) => toPixel(box, area, x, value))),
  ];
  return [hairlines(lines(false), theme.grid), hairlines(lines(true), theme.axis)];
}

/** The left and bottom edges, with their ticks and numbers. */
export function drawRulers({ box, area, across, up }: Axes, theme: Theme): Shape[] {
  const { left, top, width, height } = area;
  const bottom = top + height;
  const xs = across.map(({ value }) => toPixel(box, area, value, 0)[0]);
  const ys = up.map(({ value }) => toPixel(box, area, 0, value)[1]);
  const line = (x0: number, y0: number, x1: number, y1: number): Pixel[] => [
    [x0, y0],
    [x1, y1],
  ];

  const edges = [line(left, top, left, bottom), line(left, bottom, left + width, bottom)];
  const ticks = [...xs.map((x) => line(x, bottom, x, bottom + 4)), ...ys.map((y) => line(left - 4, y, left, y))];
  return [
    hairlines([...edges, ...ticks], theme.axis),
    ...across.map(({ text }, at) => tickText(text, [xs[at], bottom + 16], 'middle', theme)),
    ...up.map(({ text }, at) => tickText(text, [left - GAP, ys[at]], 'end', theme)),
  ];
}
