/** A flat plot as an SVG file. Curves and text are vectors; the colours of a complex plot are a PNG inside it. */
import type { FlatPlot } from '../../runtime/flat/plots.ts';
import { describeFlat, layOutFlat } from '../flat/layout.ts';
import { BASELINE, FONT_FAMILY, type Shape } from '../flat/shapes.ts';
import type { Colour } from '../scene/colours.ts';
import { base64, type Chunks, escapeText, utf8 } from './chunks.ts';
import type { PngOptions } from './picture-options.ts';
import { encodePng, readPictureOptions } from './png.ts';

/** The reader's font is not known, so this errs on the wide side. */
function guessWidth(text: string, size: number): number {
  const ems = (sign: string): number =>
    /[ .,;:!'|()[\]/ijltfr]/.test(sign) ? 0.38 : /[mwMW+=^−…]|[^ -ӿ]/.test(sign) ? 0.9 : 0.65;
  return size * [...text].reduce((sum, sign) => sum + ems(sign), 0);
}

const hex = (colour: Colour): string =>
  `#${colour.map((channel) => (256 + Math.round(255 * channel)).toString(16).slice(1)).join('')}`;
const short = (value: number): number => Number(value.toFixed(2));

function elementOf(shape: Shape, ratio: number): string {
  switch (shape.kind) {
    case 'stroke': {
      const data = shape.paths.map((path) => `M${path.map((point) => point.map(short)).join(' ')}`).join('');
      return data && `<path fill="none" stroke="${hex(shape.colour)}" stroke-width="${shape.width}" d="${data}"/>\n`;
    }
    case 'text': {
      const { at, size, anchor, colour, italic, text } = shape;
      const place = `x="${short(at[0])}" y="${short(at[1] + BASELINE * size)}" text-anchor="${anchor}"`;
      const style = `font-size="${size}" fill="${hex(colour)}"${italic ? ' font-style="italic"' : ''}`;
      return `<text ${place} ${style}>${escapeText(text)}</text>\n`;
    }
    case 'raster': {
      const { area, paint } = shape;
      const [width, height] = [area.width, area.height].map((side) => Math.max(1, Math.round(side * ratio)));
      const file = encodePng({ width, height, data: paint(width, height) }, 4);
      const address = `data:image/png;base64,${new TextDecoder().decode(base64(file))}`;
      const place = `x="${area.left}" y="${area.top}" width="${area.width}" height="${area.height}"`;
      return `<image ${place} preserveAspectRatio="none" href="${address}"/>\n`;
    }
  }
}

export function writeSvg(plot: FlatPlot, options: PngOptions = {}): Chunks {
  const { size, pixelRatio, theme } = readPictureOptions(plot, options);
  const { width, height } = size;
  const { shapes } = layOutFlat(plot, size, theme, guessWidth);

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" font-family="${FONT_FAMILY}" stroke-linecap="round" stroke-linejoin="round">\n`,
    `<title>${escapeText(describeFlat(plot))}</title>\n`,
    `<rect width="${width}" height="${height}" fill="${hex(theme.background)}"/>\n`,
    ...shapes.map((shape) => elementOf(shape, pixelRatio)),
    '</svg>\n',
  ].map(utf8);
}
