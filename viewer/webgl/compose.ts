/** Puts a picture together on a viewer's own canvas: the box, then the surface, then the labels. */
import { type Theme, toCss } from '../scene/colours.ts';
import type { Label } from '../scene/labels.ts';
import type { Layout } from '../scene/layout.ts';
import type { Size } from '../scene/lens.ts';

const FONTS = 'system-ui, sans-serif';

/** Clears the canvas, and makes its coordinates CSS pixels. */
export function paintBackground(context: CanvasRenderingContext2D, size: Size, theme: Theme): void {
  const { width, height } = context.canvas;

  context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
  context.fillStyle = toCss(theme.background);
  context.fillRect(0, 0, size.width, size.height);
}

export function paintBox(context: CanvasRenderingContext2D, { walls, lines }: Layout, theme: Theme): void {
  context.fillStyle = toCss(theme.wall);
  for (const wall of walls) {
    context.beginPath();
    for (const corner of wall) context.lineTo(...corner);
    context.fill();
  }

  context.lineWidth = 1;
  context.lineCap = 'round';
  for (const { from, to, role } of lines) {
    context.strokeStyle = toCss(theme[role]);
    context.beginPath();
    context.moveTo(...from);
    context.lineTo(...to);
    context.stroke();
  }
}

export function paintLabels(context: CanvasRenderingContext2D, labels: Label[], theme: Theme): void {
  context.textAlign = 'center';

  for (const { text, at, size, role } of labels) {
    context.font = `${role === 'name' ? 'italic ' : ''}${size}px ${FONTS}`;
    context.fillStyle = toCss(role === 'name' ? theme.ink : theme.label);
    context.fillText(text, at[0], at[1] + size * (role === 'name' ? 0.25 : 0.36));
  }
}
