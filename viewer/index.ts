/**
 * The browser entry, `umath/viewer`. A plot goes in, and an interactive picture of it appears in an element.
 *
 * `scene/` decides what the picture holds, `webgl/` draws it, and `controls/` lets a person change it.
 */
import { UMathError } from '../runtime/error.ts';
import type { Plot } from '../runtime/mesh/mesh.ts';
import { DARK_SCHEME, watchDisplay } from './controls/display.ts';
import { type Actions, handleKey, moveCamera, press } from './controls/keys.ts';
import { createPanel } from './controls/panel.ts';
import { listenToPointers, type PointerTarget } from './controls/pointer.ts';
import { THEMES, type ThemeName } from './scene/colours.ts';
import { layOut } from './scene/layout.ts';
import type { Size } from './scene/lens.ts';
import { prepareSurface, type Surface } from './scene/surface.ts';
import { DEFAULT_VIEW, type View } from './scene/view.ts';
import { createScreen } from './webgl/screen.ts';

export type { Box, Plot, Point } from '../runtime/mesh/mesh.ts';
export type { Camera } from './scene/camera.ts';
export type { View } from './scene/view.ts';

export type ThemeChoice = ThemeName | 'auto';

export interface ViewerOptions {
  /** `'auto'`, the default, follows `prefers-color-scheme`. */
  theme?: ThemeChoice | undefined;
  view?: Partial<View> | undefined;
  /** Whether the legend of the controls starts open. */
  legend?: boolean | undefined;
  /** For a viewer that is the whole page: it takes the focus at once, and never leaves gestures to the page. */
  standalone?: boolean | undefined;
  /** What a screen reader calls the plot. */
  label?: string | undefined;
  /** The name of a saved picture. The default is `plot.png`. */
  fileName?: string | undefined;
}

export interface Viewer {
  /** The element that was added to the container. */
  readonly element: HTMLElement;
  /** Shows another plot, with the same camera and settings. */
  setPlot(plot: Plot): void;
  getView(): View;
  setView(view: Partial<View>): void;
  setTheme(theme: ThemeChoice): void;
  /** Takes the camera home. Colours and switches stay as they are. */
  reset(): void;
  focus(): void;
  /** The picture as it is on the screen, in device pixels. */
  toPng(): Promise<Blob>;
  /** Removes the viewer and frees what it holds. Later calls do nothing, except that `toPng` rejects. */
  close(): void;
}

/** The size of a picture asked of a viewer that has none, because it is hidden or outside the document. */
const UNSEEN_SIZE: Size = { width: 800, height: 600 };

/** The viewer fills the container. In one with no height of its own, it is three quarters as high as it is wide. */
export function createViewer(container: HTMLElement, plot: Plot, options: ViewerOptions = {}): Viewer {
  let surface: Surface | undefined = prepareSurface(plot);
  let view: View = { ...DEFAULT_VIEW, ...structuredClone(options.view) };
  let theme = options.theme ?? 'auto';
  let pendingFrame = 0;

  const listeners = new AbortController();
  const { signal } = listeners;
  const panel = createPanel((key) => press(key, actions));
  const { host, stage, canvas } = panel;
  const screen = createScreen(canvas);

  const hasFocus = (): boolean => Boolean(host.shadowRoot?.activeElement);
  const isLaidOut = (): boolean => canvas.clientWidth > 0 && canvas.clientHeight > 0;
  const size = (): Size => (isLaidOut() ? { width: canvas.clientWidth, height: canvas.clientHeight } : UNSEEN_SIZE);

  /** Returns why there is no picture, if there is none. */
  function draw(): string | undefined {
    if (!surface) return 'The viewer is closed.';

    const themeName = theme !== 'auto' ? theme : matchMedia(DARK_SCHEME).matches ? 'dark' : 'light';
    const failure = screen.show({ surface, view, theme: THEMES[themeName] }, size());

    panel.showTheme(themeName);
    panel.showView(view);
    panel.showMessage(failure ?? surface.note);
    return failure;
  }

  function drawIfSeen(): void {
    cancelAnimationFrame(pendingFrame);
    pendingFrame = 0;
    if (isLaidOut()) draw();
  }

  function drawSoon(): void {
    if (surface) pendingFrame ||= requestAnimationFrame(drawIfSeen);
  }

  const actions: Actions = {
    change(edit) {
      view = edit(view);
      drawSoon();
    },
    save() {
      viewer.toPng().then(
        (picture) => download(picture, options.fileName ?? 'plot.png'),
        (error: Error) => panel.showMessage(error.message),
      );
    },
    toggleLegend: () => panel.showLegend(!panel.isLegendOpen()),
  };

  const viewer: Viewer = {
    element: host,
    setPlot(next) {
      if (surface) surface = prepareSurface(next);
      drawSoon();
    },
    getView: () => structuredClone(view),
    setView: (changes) => actions.change((before) => ({ ...before, ...structuredClone(changes) })),
    setTheme(next) {
      theme = next;
      drawSoon();
    },
    reset: () => press('r', actions),
    focus: () => stage.focus({ preventScroll: true }),
    async toPng() {
      const failure = draw();
      const picture = failure ? null : await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (!picture) throw new UMathError('IO', failure ?? 'The browser could not make a PNG of this size.');

      return picture;
    },
    close() {
      if (!surface) return;

      surface = undefined;
      cancelAnimationFrame(pendingFrame);
      listeners.abort();
      screen.close();
      host.remove();
    },
  };

  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape') panel.showLegend(false);
    else if (surface?.note === undefined) handleKey(event, actions);
  }

  /** Safari on a phone keeps the focus after a touch on plain text, which would leave swipes with the viewer. */
  function onTouchElsewhere(event: PointerEvent): void {
    const isOutside = event.pointerType === 'touch' && !event.composedPath().includes(host);
    const focused = host.shadowRoot?.activeElement;
    if (isOutside && focused instanceof HTMLElement) focused.blur();
  }

  function onDisplayChange(isBlank: boolean): void {
    if (isBlank) screen.invalidate();
    drawIfSeen();
  }

  const pointerTarget: PointerTarget = {
    move: (edit) => moveCamera(edit)(actions),
    reset: viewer.reset,
    focus: viewer.focus,
    hasFocus: () => options.standalone || hasFocus(),
    focal: () => (surface ? layOut(surface.frame, view.camera, size()).lens.focal : 1),
  };

  stage.addEventListener('keydown', onKey, { signal });
  document.addEventListener('pointerdown', onTouchElsewhere, { signal });
  listenToPointers(canvas, pointerTarget, signal);
  watchDisplay(canvas, onDisplayChange, signal);

  stage.setAttribute('aria-label', options.label ?? 'Plot');
  stage.classList.toggle('alone', options.standalone === true);
  panel.showLegend(options.legend === true);
  container.append(host);
  if (options.standalone) viewer.focus();

  return viewer;
}

function download(file: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();

  // Some browsers read the address only after asking where to put the file.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
