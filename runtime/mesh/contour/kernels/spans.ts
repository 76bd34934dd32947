/** Works on lists of spans, as a sweep takes them. */
import type { Arrays } from '../arrays.ts';

/**
 * Lists the parts of some spans whose bounds allow both kinds, counting rows and columns from `top` and `left`. Returns
 * four times the length of the list, plus the kinds of the rest.
 */
export function findOpen(
  { bounds, open }: Arrays,
  width: number,
  spans: Int32Array,
  top: number,
  left: number,
): number {
  let length = 0;
  let all = 0;

  for (let span = 0; span < spans.length; span += 3) {
    const row = spans[span];

    for (let column = spans[span + 1], wasOpen = 0; column < spans[span + 2]; column++) {
      const low = bounds[2 * (row * width + column)];
      const high = bounds[2 * (row * width + column) + 1];
      const kind = (+(low < 0) & +(high < 0)) | ((+(low >= 0) & +(high >= 0)) << 1);

      if (kind === 0 && wasOpen === 0) {
        open[length] = row - top;
        open[length + 1] = column - left;
        length += 3;
      }
      if (kind === 0) open[length - 1] = column - left + 1;
      wasOpen = +(kind === 0);
      all |= kind;
    }
  }
  return 4 * length + all;
}

/** Lists the same spans on a grid that is finer by a factor, and returns the length of the list. */
export function magnify(
  _: Arrays,
  spans: Int32Array,
  factor: number,
  columns: number,
  rows: number,
  finer: Int32Array,
): number {
  let length = 0;

  for (let first = 0, next = 0; first < spans.length; first = next) {
    const top = spans[first] * factor;

    for (let row = top, end = top + factor; row < end && row < rows; row++) {
      for (next = first; next < spans.length && spans[next] === spans[first]; next += 3, length += 3) {
        finer[length] = row;
        finer[length + 1] = spans[next + 1] * factor;
        finer[length + 2] = Math.min(spans[next + 2] * factor, columns);
      }
    }
  }
  return length;
}

/** Lists the samples at the corners of some cells, by merging their spans with the same spans one row further on. */
export function findCorners(_: Arrays, cells: Int32Array, samples: Int32Array): number {
  let length = 0;

  for (let own = 0, earlier = 0; earlier < cells.length; ) {
    const isOwn =
      own < cells.length && (cells[own] << 11) + cells[own + 1] < ((cells[earlier] + 1) << 11) + cells[earlier + 1];
    const span = isOwn ? own : earlier;
    const row = cells[span] + 1 - +isOwn;
    own += 3 * +isOwn;
    earlier += 3 - 3 * +isOwn;

    if (length === 0 || samples[length - 3] < row || samples[length - 1] <= cells[span + 1]) {
      samples[length] = row;
      samples[length + 1] = cells[span + 1];
      samples[length + 2] = 0;
      length += 3;
    }
    if (samples[length - 1] <= cells[span + 2]) samples[length - 1] = cells[span + 2] + 1;
  }
  return length;
}

export function isPrefix(_: Arrays, part: Int32Array, whole: Int32Array): number {
  let at = 0;
  while (at < part.length && at < whole.length && part[at] === whole[at]) at++;
  return +(at === part.length);
}
