/** What a flat plot's picture is made of. A canvas, an SVG file and a bitmap each draw the same list. */
import type { Rectangle } from '../../runtime/flat/plots.ts';
import type { Colour } from '../scene/colours.ts';
import type { Pixel } from '../scene/lens.ts';

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Stroke {
  kind: 'stroke';
  paths: Pixel[][];
  colour: Colour;
  width: number;
}

export interface Text {
  kind: 'text';
  text: string;
  /** Half way up its digits, at the end or the middle that `anchor` names. */
  at: Pixel;
  anchor: 'start' | 'middle' | 'end';
  size: number;
  colour: Colour;
  italic?: boolean;
}

export interface Raster {
  kind: 'raster';
  area: Area;
  /** Red, green, blue and opacity of each pixel, row by row from the top. */
  paint(width: number, height: number): Uint8ClampedArray<ArrayBuffer>;
}

export type Shape = Stroke | Text | Raster;

export interface Drawing {
  shapes: Shape[];
  /** Where the plot's box is. */
  area: Area;
}

/** The width of a text in the lettering that will draw it. */
export type Measure = (text: string, size: number) => number;

export const FONT_FAMILY = 'system-ui, sans-serif';
/** How far the baseline lies below a text's place, in ems. */
export const BASELINE = 0.35;

export function toPixel({ min, max }: Rectangle, { left, top, width, height }: Area, x: number, y: number): Pixel {
  return [left + width * ((x - min[0]) / (max[0] - min[0])), top + height * ((max[1] - y) / (max[1] - min[1]))];
}

/** Cuts a text short with an ellipsis until it fits. */
export function fitted(text: string, size: number, room: number, measure: Measure): string {
  const characters = [...text];
  let shown = text;

  while (characters.length > 1 && measure(shown, size) > room) {
    characters.pop();
    shown = `${characters.join('').trimEnd()}…`;
  }
  return shown;
}
