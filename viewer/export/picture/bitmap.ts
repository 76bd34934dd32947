/** Pixels in memory, and flat shapes painted on them. The middle of the first pixel is at (0.5, 0.5). */
import type { Colour } from '../../scene/colours.ts';
import type { Pixel } from '../../scene/lens.ts';

export interface Bitmap {
  width: number;
  height: number;
  /** Red, green and blue of each pixel, row by row from the top. */
  data: Uint8ClampedArray;
}

export function createBitmap(width: number, height: number, background: Colour): Bitmap {
  const bitmap = { width, height, data: new Uint8ClampedArray(3 * width * height) };

  for (let pixel = 0; pixel < width * height; pixel++) blend(bitmap, pixel, background, 1);
  return bitmap;
}

export function blend({ data }: Bitmap, pixel: number, colour: ArrayLike<number>, cover: number): void {
  for (let channel = 0, at = 3 * pixel; channel < 3; channel++, at++) {
    data[at] += cover * (255 * colour[channel] - data[at]);
  }
}

/** The outline is not smoothed: a line is drawn along it afterwards. */
export function fillConvex(bitmap: Bitmap, corners: Pixel[], colour: Colour): void {
  for (let row = 0; row < bitmap.height; row++) {
    const y = row + 0.5;
    const crossings = corners.flatMap(([ax, ay], at) => {
      const [bx, by] = corners[(at + 1) % corners.length];
      return ay <= y !== by <= y ? [ax + ((y - ay) * (bx - ax)) / (by - ay)] : [];
    });

    const end = Math.min(Math.round(Math.max(...crossings)), bitmap.width);
    for (let column = Math.max(Math.round(Math.min(...crossings)), 0); column < end; column++) {
      blend(bitmap, row * bitmap.width + column, colour, 1);
    }
  }
}

/** Draws paths with a round pen. A pixel is covered by its distance from the nearest of them, so joints are even. */
export function stroke(bitmap: Bitmap, paths: Pixel[][], width: number, colour: Colour): void {
  const covers = new Map<number, number>();

  for (const path of paths) {
    for (let at = 1; at < path.length; at++) coverSegment(bitmap, covers, path[at - 1], path[at], width / 2 + 0.5);
  }

  for (const [pixel, cover] of covers) blend(bitmap, pixel, colour, Math.min(cover, 1));
}

function coverSegment(bitmap: Bitmap, covers: Map<number, number>, from: Pixel, to: Pixel, reach: number): void {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const squaredLength = dx * dx + dy * dy || 1;
  const within = (share: number): number => Math.min(Math.max(share, 0), 1);

  const top = Math.max(Math.floor(Math.min(from[1], to[1]) - reach), 0);
  const bottom = Math.min(Math.max(from[1], to[1]) + reach, bitmap.height);

  for (let row = top; row < bottom; row++) {
    // Only the part of the segment that is within reach of this row can cover it.
    const y = row + 0.5 - from[1];
    const shares = dy === 0 ? [0, 1] : [within((y - reach) / dy), within((y + reach) / dy)];
    const ends = shares.map((share) => from[0] + share * dx);
    const right = Math.min(Math.max(...ends) + reach, bitmap.width);

    for (let column = Math.max(Math.floor(Math.min(...ends) - reach), 0); column < right; column++) {
      const x = column + 0.5 - from[0];
      const nearest = within((x * dx + y * dy) / squaredLength);
      const cover = reach - Math.hypot(x - nearest * dx, y - nearest * dy);
      const pixel = row * bitmap.width + column;

      if (cover > (covers.get(pixel) ?? 0)) covers.set(pixel, cover);
    }
  }
}
