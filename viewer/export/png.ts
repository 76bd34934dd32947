/** The viewer's opening picture as a PNG file, drawn with no browser and no graphics card. */
import { zlibSync } from 'fflate';
import { UMathError } from '../../runtime/error.ts';
import { isMesh, type Plot } from '../../runtime/mesh/mesh.ts';
import { THEMES, type Theme } from '../scene/colours.ts';
import type { Size } from '../scene/lens.ts';
import { type Chunks, utf8 } from './chunks.ts';
import type { Bitmap } from './picture/bitmap.ts';
import { drawFlatPicture } from './picture/flat.ts';
import { drawPicture } from './picture/picture.ts';
import type { PngOptions } from './picture-options.ts';

const LONGEST_SIDE = 8192;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BIT_DEPTH = 8;
/** By the number of channels. */
const COLOUR_TYPES = { 3: 2, 4: 6 };
const FILTER_UP = 2;

interface Picture {
  size: Size;
  pixelRatio: number;
  theme: Theme;
}

export function readPictureOptions({ kind }: Plot, options: PngOptions): Picture {
  const { width = 800, height = kind === 'curves' ? 500 : 600, pixelRatio = 2, theme } = options;
  const sides = [width, height].map((side) => Math.round(side * pixelRatio));

  if (!(pixelRatio > 0 && sides.every((side) => side >= 1))) {
    throw new UMathError('ARGUMENTS', 'A picture must be at least one pixel wide and one pixel high.');
  }
  if (sides.some((side) => side > LONGEST_SIDE)) {
    throw new UMathError('LIMIT', `A picture can be at most ${LONGEST_SIDE} pixels wide or high.`);
  }
  return { size: { width, height }, pixelRatio, theme: THEMES[theme === 'dark' ? 'dark' : 'light'] };
}

export function writePng(plot: Plot, options: PngOptions = {}): Chunks {
  const { size, pixelRatio, theme } = readPictureOptions(plot, options);
  const bitmap = isMesh(plot)
    ? drawPicture(plot, size, pixelRatio, theme)
    : drawFlatPicture(plot, size, pixelRatio, theme);
  return [encodePng(bitmap, 3)];
}

/** With four channels, each pixel's last is its opacity. */
export function encodePng(bitmap: Bitmap, channels: 3 | 4): Uint8Array {
  const header = [...bigEndian(bitmap.width), ...bigEndian(bitmap.height), BIT_DEPTH, COLOUR_TYPES[channels], 0, 0, 0];
  const parts = [
    Uint8Array.from(SIGNATURE),
    section('IHDR', Uint8Array.from(header)),
    section('IDAT', zlibSync(filterRows(bitmap, channels))),
    section('IEND', new Uint8Array()),
  ];

  const file = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    file.set(part, filled);
    filled += part.length;
  }
  return file;
}

/** Each row as its difference from the row above, which turns smooth shading into small numbers. */
function filterRows({ width, height, data }: Bitmap, channels: number): Uint8Array {
  const stride = channels * width;
  const rows = new Uint8Array((stride + 1) * height);

  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_UP;
    for (let x = 0; x < stride; x++, from++) rows[to++] = data[from] - (y > 0 ? data[from - stride] : 0);
  }

  return rows;
}

function section(type: string, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(body.length + 12);

  bytes.set(bigEndian(body.length));
  bytes.set(utf8(type), 4);
  bytes.set(body, 8);
  bytes.set(bigEndian(crc32(bytes.subarray(4, -4))), body.length + 8);
  return bytes;
}

function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function crc32(bytes: Uint8Array): number {
  let remainder = -1;

  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (0xedb88320 & -(remainder & 1));
  }

  return ~remainder;
}
