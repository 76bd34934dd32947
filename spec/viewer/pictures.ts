/** Measurements of pictures, by which tests tell the right change from just any change. */
import { PNG } from 'pngjs';

export const readPng = (bytes) => PNG.sync.read(Buffer.from(bytes));

export const isAmber = (r, g, b) => r > g + 15 && g > b + 5 && r > b + 60;
export const isBlue = (r, g, b) => b > g + 20 && b > r + 60;
export const isGreen = (r, g, b) => g > r + 20 && g > b + 10;
export const isRed = (r, g, b) => r > g + 55 && r > b + 40 && g < b + 30;
export const isSurface = (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 55;

/** Dark and grey: on the light theme, text and normals. */
export const isInk = (r, g, b) => Math.max(r, g, b) < 140 && Math.max(r, g, b) - Math.min(r, g, b) < 35;

export function colourAt({ width, data }, x, y) {
  const at = 4 * (Math.floor(y) * width + Math.floor(x));
  return [data[at], data[at + 1], data[at + 2]];
}

/** The number, the mean place and the bounds of the pixels that pass a test. */
export function measure({ width, height, data }, passes = isSurface) {
  const found = { count: 0, x: 0, y: 0, left: width, right: -1, top: height, bottom: -1 };

  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (!passes(data[at], data[at + 1], data[at + 2])) continue;

      found.count++;
      found.x += x;
      found.y += y;
      found.left = Math.min(found.left, x);
      found.right = Math.max(found.right, x);
      found.top = Math.min(found.top, y);
      found.bottom = Math.max(found.bottom, y);
    }
  }

  return { ...found, x: found.x / found.count, y: found.y / found.count };
}

export const count = (picture, passes = isSurface) => measure(picture, passes).count;

/** The share of pixels in which some channel differs by more than `tolerance`. */
export function difference(a, b, tolerance = 0) {
  if (a.width !== b.width || a.height !== b.height) return 1;

  let differing = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    const gap = (channel) => Math.abs(a.data[at + channel] - b.data[at + channel]);
    if (Math.max(gap(0), gap(1), gap(2)) > tolerance) differing++;
  }

  return differing / (a.width * a.height);
}
