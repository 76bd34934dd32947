/** The viewer of a surface: a picture that WebGL draws, with a camera and its controls. */
import { UMathError } from '../../runtime/error.ts';
import type { MeshPlot } from '../../runtime/mesh/mesh.ts';
import { paceDrawing, watchDisplay } from '../controls/display.ts';
import { type Actions, handleKey, moveCamera, press } from '../controls/keys.ts';
import { createPanel } from '../controls/panel.ts';
import { listenToPointers, type PointerTarget } from '../controls/pointer.ts';
import { THEMES } from '../scene/colours.ts';
import { layOut } from '../scene/layout.ts';
import type { Size } from '../scene/lens.ts';
import { prepareSurface, type Surface } from '../scene/surface.ts';
import { DEFAULT_VIEW, type View } from '../scene/view.ts';
import { download, resolveTheme, sizeOf, type ViewerOf, type ViewerOptions } from '../viewing.ts';
import { createScreen } from './screen.ts';

export function createSurfaceViewer(
  container: HTMLElement,
  plot: MeshPlot,
  options: ViewerOptions,
): ViewerOf<MeshPlot> {
  let surface: Surface | undefined = prepareSurface(plot);
  let view: View = { ...DEFAULT_VIEW, ...structuredClone(options.view) };
  let theme = options.theme ?? 'auto';

  const listeners = new AbortController();
  const { signal } = listeners;
  const panel = createPanel((key) => press(key, actions));
  const { host, stage, canvas } = panel;
  const screen = createScreen(canvas);
  const { drawIfSeen, drawSoon } = paceDrawing(canvas, draw, signal);

  const hasFocus = (): boolean => Boolean(host.shadowRoot?.activeElement);
  const size = (): Size => sizeOf(canvas);

  /** Returns why there is no picture, if there is none. */
  function draw(): string | undefined {
    if (!surface) return 'The viewer is closed.';

    const themeName = resolveTheme(theme);
    const failure = screen.show({ surface, view, theme: THEMES[themeName] }, size());

    panel.showTheme(themeName);
    panel.showView(view);
    panel.showMessage(failure ?? surface.note);
    return failure;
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

  const viewer: ViewerOf<MeshPlot> = {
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
