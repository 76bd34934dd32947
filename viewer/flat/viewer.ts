/** The viewer of a flat plot: a canvas that can be magnified, and a readout under the pointer. */

import { UMathError } from '../../runtime/error.ts';
import type { FlatPlot } from '../../runtime/flat/plots.ts';
import { paceDrawing, watchDisplay } from '../controls/display.ts';
import { type Gestures, listenToGestures } from '../controls/gestures.ts';
import { STYLE } from '../controls/style.ts';
import { element } from '../element.ts';
import { THEMES, type Theme } from '../scene/colours.ts';
import { DEFAULT_VIEW } from '../scene/view.ts';
import {
  adoptStyle,
  download,
  paintTheme,
  resolveTheme,
  sizeOf,
  type ViewerOf,
  type ViewerOptions,
} from '../viewing.ts';
import { drawOnCanvas } from './canvas.ts';
import { boxIn, type Detail, moved, WHOLE, zoomed } from './detail.ts';
import { describeFlat } from './layout.ts';
import { READOUT_STYLE, readoutAt } from './readout.ts';
import type { Area } from './shapes.ts';

const FLAT_STYLE = `
.stage canvas, .stage:focus-within canvas, .stage.alone canvas { cursor: crosshair; touch-action: pan-y pinch-zoom; }
.stage:focus-within canvas { touch-action: pan-y; }
.stage.magnified:focus-within canvas { touch-action: none; }
.stage:focus-within:not(:focus-visible)::after { border: 0; }`;

const KEY_ZOOM = 1.5;
/** In sides of the detail. */
const KEY_STEP = 0.1;

const KEYS = new Map<string, (detail: Detail) => Detail>([
  ['+', (detail) => zoomed(detail, KEY_ZOOM)],
  ['=', (detail) => zoomed(detail, KEY_ZOOM)],
  ['-', (detail) => zoomed(detail, 1 / KEY_ZOOM)],
  ['arrowleft', (detail) => moved(detail, -KEY_STEP, 0)],
  ['arrowright', (detail) => moved(detail, KEY_STEP, 0)],
  ['arrowdown', (detail) => moved(detail, 0, -KEY_STEP)],
  ['arrowup', (detail) => moved(detail, 0, KEY_STEP)],
  ['r', () => WHOLE],
]);

export function createFlatViewer(container: HTMLElement, first: FlatPlot, options: ViewerOptions): ViewerOf<FlatPlot> {
  let plot: FlatPlot | undefined = first;
  let choice = options.theme ?? 'auto';
  // A flat plot has no camera. The view is kept for a surface that may follow.
  let view = { ...DEFAULT_VIEW, ...structuredClone(options.view) };
  let shown: { area: Area; theme: Theme } | undefined;
  let detail = WHOLE;

  const listeners = new AbortController();
  const { signal } = listeners;
  const host = element('div');
  const stage = element('div', { class: 'stage', tabindex: '0', role: 'group' });
  const canvas = element('canvas', { role: 'img' });
  const readout = element('div', { class: 'readout' });
  const root = host.attachShadow({ mode: 'open' });
  const { drawIfSeen, drawSoon } = paceDrawing(canvas, draw, signal);

  function draw(): void {
    if (!plot) return;

    const theme = THEMES[resolveTheme(choice)];
    const area = drawOnCanvas(canvas, plot, sizeOf(canvas), theme, detail);
    shown = area && { area, theme };
    canvas.ariaLabel = describeFlat(plot, detail);
    paintTheme(stage, theme);
    readout.replaceChildren();
  }

  /** Tells whether that changes anything. */
  function lookAt(next: Detail): boolean {
    if (next.size === detail.size && next.left === detail.left && next.bottom === detail.bottom) return false;

    detail = next;
    stage.classList.toggle('magnified', detail.size < 1);
    drawSoon();
    return true;
  }

  const viewer: ViewerOf<FlatPlot> = {
    element: host,
    setPlot(next) {
      plot &&= next;
      drawSoon();
    },
    getView: () => structuredClone(view),
    setView(changes) {
      view = { ...view, ...structuredClone(changes) };
    },
    setTheme(next) {
      choice = next;
      drawSoon();
    },
    reset() {
      viewer.setView({ camera: DEFAULT_VIEW.camera });
      lookAt(WHOLE);
    },
    focus: () => stage.focus({ preventScroll: true }),
    async toPng() {
      draw();
      const picture = plot && shown && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
      if (picture) return picture;
      throw new UMathError('IO', plot ? 'The browser could not make a PNG of this size.' : 'The viewer is closed.');
    },
    close() {
      plot = undefined;
      listeners.abort();
      host.remove();
    },
  };

  function onPointer({ offsetX, offsetY }: PointerEvent): void {
    if (!plot || !shown) return;
    readout.replaceChildren(...readoutAt(plot, boxIn(plot.box, detail), shown.area, [offsetX, offsetY], shown.theme));
  }

  function pan(dx: number, dy: number): void {
    if (shown?.area.width) lookAt(moved(detail, -dx / shown.area.width, dy / shown.area.height));
  }

  const gestures: Gestures = {
    drag: pan,
    pan,
    zoom(factor, [x, y]) {
      if (!shown?.area.width) return;

      const { left, top, width, height } = shown.area;
      const corner = canvas.getBoundingClientRect();
      lookAt(zoomed(detail, factor, (x - corner.x - left) / width, 1 - (y - corner.y - top) / height));
    },
    reset: viewer.reset,
    focus: viewer.focus,
    hasFocus: () => options.standalone === true || root.activeElement !== null,
  };

  function onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.altKey || event.metaKey) return;

    // While the whole plot is in view, the arrows still scroll the page.
    const key = event.key.toLowerCase();
    if (lookAt(KEYS.get(key)?.(detail) ?? detail) || (KEYS.has(key) && detail.size < 1)) event.preventDefault();
    if (key !== 'p' || event.repeat) return;

    viewer.toPng().then(
      (picture) => download(picture, options.fileName ?? 'plot.png'),
      (error: Error) => readout.replaceChildren(element('div', { class: 'card' }, error.message)),
    );
  }

  canvas.addEventListener('pointermove', onPointer, { signal });
  canvas.addEventListener('pointerdown', onPointer, { signal });
  canvas.addEventListener('pointerleave', () => readout.replaceChildren(), { signal });
  stage.addEventListener('keydown', onKey, { signal });
  listenToGestures(canvas, gestures, signal);
  watchDisplay(canvas, drawIfSeen, signal);

  stage.ariaLabel = options.label ?? 'Plot';
  stage.classList.toggle('alone', options.standalone === true);
  stage.append(canvas, readout);
  adoptStyle(root, STYLE + READOUT_STYLE + FLAT_STYLE);
  root.append(stage);
  container.append(host);
  if (options.standalone) viewer.focus();

  return viewer;
}
