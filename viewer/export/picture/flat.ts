/** Paints a flat plot in software. */
import type { FlatPlot } from '../../../runtime/flat/plots.ts';
import { layOutFlat } from '../../flat/layout.ts';
import type { Raster, Text } from '../../flat/shapes.ts';
import type { Theme } from '../../scene/colours.ts';
import type { Pixel, Size } from '../../scene/lens.ts';
import { type Bitmap, createBitmap, stroke } from './bitmap.ts';
import { measureText, PEN_WIDTH, traceLabel } from './lettering.ts';

const ANCHOR_SHIFTS = { start: 0.5, middle: 0, end: -0.5 };

function paste(bitmap: Bitmap, { area, paint }: Raster, ratio: number): void {
  const [left, top, width, height] = [area.left, area.top, area.width, area.height].map((at) => Math.round(at * ratio));
  const pixels = paint(width, height);

  for (let y = Math.max(0, -top); y < Math.min(height, bitmap.height - top); y++) {
    for (let x = Math.max(0, -left); x < Math.min(width, bitmap.width - left); x++) {
      const from = 4 * (y * width + x);
      const to = 3 * ((top + y) * bitmap.width + left + x);
      if (pixels[from + 3] === 0) continue;

      for (let channel = 0; channel < 3; channel++) bitmap.data[to + channel] = pixels[from + channel];
    }
  }
}

function traceText({ text, at: [x, y], anchor, size, italic }: Text): Pixel[][] {
  const at: Pixel = [x + ANCHOR_SHIFTS[anchor] * measureText(text, size), y];
  return traceLabel({ text, at, size, role: italic ? 'name' : 'tick' });
}

export function drawFlatPicture(plot: FlatPlot, size: Size, ratio: number, theme: Theme): Bitmap {
  const bitmap = createBitmap(Math.round(size.width * ratio), Math.round(size.height * ratio), theme.background);
  const magnify = (paths: Pixel[][]): Pixel[][] => paths.map((path) => path.map(([x, y]) => [x * ratio, y * ratio]));

  for (const shape of layOutFlat(plot, size, theme, measureText).shapes) {
    if (shape.kind === 'raster') paste(bitmap, shape, ratio);
    else if (shape.kind === 'stroke') stroke(bitmap, magnify(shape.paths), shape.width * ratio, shape.colour);
    else stroke(bitmap, magnify(traceText(shape)), PEN_WIDTH * shape.size * ratio, shape.colour);
  }
  return bitmap;
}
