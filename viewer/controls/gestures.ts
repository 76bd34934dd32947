/**
 * Mouse, pen and touch. Until the viewer has the focus the wheel and swipes belong to the page, so that a reader can
 * scroll past a plot; a click or a tap hands them over.
 */
import type { Pixel } from '../scene/lens.ts';

export interface Gestures {
  /** A plain drag, by so many pixels. */
  drag(dx: number, dy: number): void;
  /** A drag with two fingers, another button or Shift. */
  pan(dx: number, dy: number): void;
  /** `centre` is measured from the window's corner. */
  zoom(factor: number, centre: Pixel): void;
  reset(): void;
  focus(): void;
  hasFocus(): boolean;
}

const ZOOM_PER_PIXEL = 0.0015;

/** Pixels for each unit of `WheelEvent.deltaMode`: a pixel, a line, a page. */
const WHEEL_UNITS = [1, 32, 400];

/** A pinch on a touchpad arrives as small wheel steps with Ctrl held. */
const PINCH_GAIN = 6;
const LONGEST_WHEEL_STEP = 240;

export function listenToGestures(canvas: HTMLElement, target: Gestures, signal: AbortSignal): void {
  const held = new Map<number, Pixel>();

  function press(event: PointerEvent): void {
    if (event.pointerType === 'touch' && !target.hasFocus()) return;

    target.focus();
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, [event.clientX, event.clientY]);
  }

  function drag(event: PointerEvent): void {
    const before = held.get(event.pointerId);
    if (!before) return;

    const [dx, dy] = [event.clientX - before[0], event.clientY - before[1]];
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    held.set(event.pointerId, [event.clientX, event.clientY]);

    if (other) {
      const spread = (x: number, y: number): number => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
      target.pan(dx / 2, dy / 2);
      const centre: Pixel = [(event.clientX + other[0]) / 2, (event.clientY + other[1]) / 2];
      target.zoom(spread(event.clientX, event.clientY) / spread(...before), centre);
    } else if (event.shiftKey || event.buttons > 1) {
      target.pan(dx, dy);
    } else {
      target.drag(dx, dy);
    }
  }

  function wheel(event: WheelEvent): void {
    if (!target.hasFocus()) return;

    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode] * (event.ctrlKey ? PINCH_GAIN : 1);
    const step = Math.sign(pixels) * Math.min(Math.abs(pixels), LONGEST_WHEEL_STEP);

    event.preventDefault();
    target.zoom(Math.exp(-step * ZOOM_PER_PIXEL), [event.clientX, event.clientY]);
  }

  const release = (event: PointerEvent): boolean => held.delete(event.pointerId);

  canvas.addEventListener('pointerdown', press, { signal });
  canvas.addEventListener('pointermove', drag, { signal });
  canvas.addEventListener('pointerup', release, { signal });
  canvas.addEventListener('pointercancel', release, { signal });
  canvas.addEventListener('wheel', wheel, { signal, passive: false });
  canvas.addEventListener('click', () => target.focus(), { signal });
  canvas.addEventListener('dblclick', () => target.reset(), { signal });
}
