/** Keeps a canvas showing a surface, and draws only when something that it shows has changed. */
import type { Theme } from '../scene/colours.ts';
import { layOut } from '../scene/layout.ts';
import type { Size } from '../scene/lens.ts';
import { layOutNote } from '../scene/note.ts';
import type { Surface } from '../scene/surface.ts';
import type { View } from '../scene/view.ts';
import { paintBackground, paintBox, paintLabels } from './compose.ts';
import { GraphicsFailure } from './device.ts';
import { createRenderer } from './renderer.ts';

export interface Subject {
  surface: Surface;
  view: View;
  theme: Theme;
}

export interface Screen {
  /** Brings the canvas up to date. Returns why the surface could not be drawn, if it could not. */
  show(subject: Subject, size: Size): string | undefined;
  /** Makes the next `show` draw even if nothing has changed. */
  invalidate(): void;
  close(): void;
}

/** The most pixels that phones allow in a canvas. */
const MOST_PIXELS = 4096 * 4096;

export function createScreen(canvas: HTMLCanvasElement): Screen {
  const renderer = createRenderer();
  let shown: unknown[] = [];

  function draw({ surface, view, theme }: Subject, size: Size, pixels: Size): void {
    if (canvas.width !== pixels.width) canvas.width = pixels.width;
    if (canvas.height !== pixels.height) canvas.height = pixels.height;

    const context = canvas.getContext('2d');
    if (!context) throw new GraphicsFailure('The browser has no memory left for this picture.');
    paintBackground(context, size, theme);

    if (surface.note !== undefined) {
      renderer.forget();
      paintLabels(context, layOutNote(surface.note, size), theme);
      return;
    }

    const layout = layOut(surface.frame, view.camera, size);
    const image = renderer.render({ surface, view, theme, lens: layout.lens, pixels });

    if (view.box) paintBox(context, layout, theme);
    context.drawImage(image, 0, 0, size.width, size.height);
    if (view.box) paintLabels(context, layout.labels, theme);
  }

  return {
    show(subject, size) {
      const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (size.width * size.height)));
      const pixels = { width: Math.round(size.width * ratio) || 1, height: Math.round(size.height * ratio) || 1 };

      const wanted = [subject.surface, subject.theme, JSON.stringify([subject.view, size, pixels])];
      if (wanted.every((part, at) => part === shown[at])) return undefined;

      try {
        shown = [];
        draw(subject, size, pixels);
        shown = wanted;
        return undefined;
      } catch (error) {
        if (error instanceof GraphicsFailure) return error.message;
        throw error;
      }
    },
    invalidate() {
      shown = [];
    },
    close() {
      shown = [];
      renderer.close();
      canvas.width = 0;
      canvas.height = 0;
    },
  };
}
