/** The viewer's opening picture as a PNG file, drawn with no browser and no graphics card. */
import { zlibSync } from 'fflate';
import { UMathError } from '../../runtime/error.ts';
import type { Plot } from '../../runtime/mesh/mesh.ts';
import { THEMES, type ThemeName } from '../scene/colours.ts';
import { type Chunks, utf8 } from './chunks.ts';
import type { Bitmap } from './picture/bitmap.ts';
import { drawPicture } from './picture/picture.ts';

export interface PngOptions {
  /** In CSS pixels, as for the viewer. The default size is 800 by 600. */
  width?: number | undefined;
  height?: number | undefined;
  /** Pixels of the file for one CSS pixel. The default is 2. */
  pixelRatio?: number | undefined;
  /** The default is light, and so is `'auto'`: a file cannot follow its reader's choice. */
  theme?: ThemeName | 'auto' | undefined;
}

const LONGEST_SIDE = 8192;
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BIT_DEPTH = 8;
const TRUE_COLOUR = 2;
const FILTER_UP = 2;

export function writePng(plot: Plot, { width = 800, height = 600, pixelRatio = 2, theme }: PngOptions = {}): Chunks {
  const sides = [width, height].map((side) => Math.round(side * pixelRatio));

  if (!(pixelRatio > 0 && sides.every((side) => side >= 1))) {
    throw new UMathError('ARGUMENTS', 'A picture must be at least one pixel wide and one pixel high.');
  }
  if (sides.some((side) => side > LONGEST_SIDE)) {
    throw new UMathError('LIMIT', `A picture can be at most ${LONGEST_SIDE} pixels wide or high.`);
  }

  const bitmap = drawPicture(plot, { width, height }, pixelRatio, THEMES[theme === 'dark' ? 'dark' : 'light']);
  const header = Uint8Array.of(
    ...bigEndian(bitmap.width),
    ...bigEndian(bitmap.height),
    BIT_DEPTH,
    TRUE_COLOUR,
    0,
    0,
    0,
  );

  return [
    Uint8Array.from(SIGNATURE),
    section('IHDR', header),
    section('IDAT', zlibSync(filterRows(bitmap))),
    section('IEND', new Uint8Array()),
  ];
}

/** Each row as its difference from the row above, which turns smooth shading into small numbers. */
function filterRows({ width, height, data }: Bitmap): Uint8Array {
  const stride = 3 * width;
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
