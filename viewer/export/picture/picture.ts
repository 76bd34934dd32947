/** Paints a plot in software, in the viewer's order: the box, then the surface, then the labels. */
import type { MeshPlot } from '../../../runtime/mesh/mesh.ts';
import type { Theme } from '../../scene/colours.ts';
import type { Label } from '../../scene/labels.ts';
import { layOut } from '../../scene/layout.ts';
import type { Pixel, Size } from '../../scene/lens.ts';
import { layOutNote } from '../../scene/note.ts';
import { prepareSurface } from '../../scene/surface.ts';
import { DEFAULT_VIEW, paintAt } from '../../scene/view.ts';
import { type Bitmap, createBitmap, fillConvex, stroke } from './bitmap.ts';
import { PEN_WIDTH, traceLabel } from './lettering.ts';
import { rasterise } from './rasterise.ts';

export function drawPicture(plot: MeshPlot, size: Size, ratio: number, theme: Theme): Bitmap {
  const bitmap = createBitmap(Math.round(size.width * ratio), Math.round(size.height * ratio), theme.background);
  const surface = prepareSurface(plot);
  const magnify = ([x, y]: Pixel): Pixel => [x * ratio, y * ratio];

  function write(label: Label): void {
    const colour = label.role === 'name' ? theme.ink : theme.label;
    const paths = traceLabel(label).map((path) => path.map(magnify));
    stroke(bitmap, paths, PEN_WIDTH * label.size * ratio, colour);
  }

  if (surface.note !== undefined) {
    layOutNote(surface.note, size).forEach(write);
    return bitmap;
  }

  const { lens, walls, lines, labels } = layOut(surface.frame, DEFAULT_VIEW.camera, size);
  const magnified = { ...lens, focal: lens.focal * ratio, centre: magnify(lens.centre) };

  for (const wall of walls) fillConvex(bitmap, wall.map(magnify), theme.wall);
  for (const { from, to, role } of lines) stroke(bitmap, [[magnify(from), magnify(to)]], ratio, theme[role]);
  rasterise(bitmap, surface, magnified, paintAt(DEFAULT_VIEW.front), paintAt(DEFAULT_VIEW.back));
  labels.forEach(write);

  return bitmap;
}
