/** What gestures do to the camera of a surface. */
import { type Camera, orbit, slide, zoom } from '../scene/camera.ts';
import { type Gestures, listenToGestures } from './gestures.ts';

export interface PointerTarget extends Pick<Gestures, 'reset' | 'focus' | 'hasFocus'> {
  move(edit: (camera: Camera) => Camera): void;
  /** The focal length of the present picture. With it, a panned plot follows the pointer exactly. */
  focal(): number;
}

const RADIANS_PER_PIXEL = 0.008;

export function listenToPointers(canvas: HTMLElement, target: PointerTarget, signal: AbortSignal): void {
  const gestures: Gestures = {
    ...target,
    drag: (dx, dy) => target.move((camera) => orbit(camera, -dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL)),
    pan: (dx, dy) => target.move((camera) => slide(camera, -dx / target.focal(), dy / target.focal())),
    zoom: (factor) => target.move((camera) => zoom(camera, factor)),
  };

  listenToGestures(canvas, gestures, signal);
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}
