/** Draws a flat plot on a canvas. */
import type { FlatPlot } from '../../runtime/flat/plots.ts';
import { type Theme, toCss } from '../scene/colours.ts';
import type { Size } from '../scene/lens.ts';
import type { Detail } from './detail.ts';
import { layOutFlat } from './layout.ts';
import { type Area, BASELINE, FONT_FAMILY, type Measure, type Raster, type Shape } from './shapes.ts';

/** A larger raster is painted at this size and stretched, so that a slider stays quick on a dense screen. */
const MOST_RASTER_PIXELS = 1.5e6;

function drawRaster(context: CanvasRenderingContext2D, { area, paint }: Raster, ratio: number): void {
  const density = Math.min(ratio, Math.sqrt(MOST_RASTER_PIXELS / (area.width * area.height)));
  const [width, height] = [area.width, area.height].map((side) => Math.max(1, Math.round(side * density)));
  const sheet = Object.assign(document.createElement('canvas'), { width, height });

  sheet.getContext('2d')?.putImageData(new ImageData(paint(width, height), width, height), 0, 0);
  context.drawImage(sheet, area.left, area.top, area.width, area.height);
}

function drawShape(context: CanvasRenderingContext2D, shape: Shape, ratio: number): void {
  switch (shape.kind) {
    case 'stroke':
      context.beginPath();
      for (const path of shape.paths) {
        context.moveTo(...path[0]);
        for (const point of path) context.lineTo(...point);
      }
      context.strokeStyle = toCss(shape.colour);
      context.lineWidth = shape.width;
      context.stroke();
      break;
    case 'text':
      context.font = `${shape.italic ? 'italic ' : ''}${shape.size}px ${FONT_FAMILY}`;
      context.textAlign = shape.anchor === 'middle' ? 'center' : shape.anchor;
      context.fillStyle = toCss(shape.colour);
      context.fillText(shape.text, shape.at[0], shape.at[1] + BASELINE * shape.size);
      break;
    case 'raster':
      drawRaster(context, shape, ratio);
  }
}

/** Returns where the plot's box is, or nothing if the browser has no canvas to give. */
export function drawOnCanvas(
  canvas: HTMLCanvasElement,
  plot: FlatPlot,
  size: Size,
  theme: Theme,
  detail: Detail,
): Area | undefined {
  const ratio = devicePixelRatio;
  canvas.width = Math.max(1, Math.round(size.width * ratio));
  canvas.height = Math.max(1, Math.round(size.height * ratio));
  const context = canvas.getContext('2d');
  if (!context) return undefined;

  context.fillStyle = toCss(theme.background);
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  context.lineCap = context.lineJoin = 'round';

  const measure: Measure = (text, fontSize) => {
    context.font = `${fontSize}px ${FONT_FAMILY}`;
    return context.measureText(text).width;
  };
  const { shapes, area } = layOutFlat(plot, size, theme, measure, detail);
  for (const shape of shapes) drawShape(context, shape, ratio);
  return area;
}
