/**
 * The browser entry, `umath/viewer`. A plot goes in, and an interactive picture of it appears in an element.
 *
 * For a surface, `scene/` decides what the picture holds, `webgl/` draws it, and `controls/` lets a person change it.
 * `flat/` does all three for curves and complex plots, and `live/` adds sliders to either.
 */
import { isMesh, type Plot } from '../runtime/mesh/mesh.ts';
import { createFlatViewer } from './flat/viewer.ts';
import { redrawHere } from './live/remote.ts';
import { createLiveViewer } from './live/viewer.ts';
import type { Viewer, ViewerOptions } from './viewing.ts';
import { createSurfaceViewer } from './webgl/viewer.ts';

export type { ComplexPlot, Curve, CurvePlot } from '../runtime/flat/plots.ts';
export type { Box, MeshPlot, Plot, Point, Slider } from '../runtime/mesh/mesh.ts';
export type { Camera } from './scene/camera.ts';
export type { View } from './scene/view.ts';
export type { ThemeChoice, Viewer, ViewerOptions } from './viewing.ts';

/** The viewer that it gives takes only plots that are meshes if this one is, and flat if this one is. */
function open(container: HTMLElement, plot: Plot, options: ViewerOptions): Viewer {
  const openPicture = (parent: HTMLElement): Viewer =>
    isMesh(plot) ? createSurfaceViewer(parent, plot, options) : createFlatViewer(parent, plot, options);

  const { sliders, redraw, recipe } = plot;
  const redrawer = redraw ? redrawHere(redraw) : recipe && options.redrawerOf?.(recipe);
  return sliders && redrawer
    ? createLiveViewer(container, sliders, redrawer, options, openPicture)
    : openPicture(container);
}

/** The viewer fills the container. In one with no height of its own, it is three quarters as high as it is wide. */
export function createViewer(container: HTMLElement, plot: Plot, options: ViewerOptions = {}): Viewer {
  const formOf = (shown: Plot): string => (shown.sliders ? 'live' : isMesh(shown) ? 'mesh' : 'flat');
  let form = formOf(plot);
  let current = open(container, plot, options);
  let { theme } = options;
  let isClosed = false;

  return {
    get element() {
      return current.element;
    },
    setPlot(next) {
      if (isClosed) return;

      if (form !== 'live' && form === formOf(next)) {
        current.setPlot(next);
        return;
      }

      const before = current;
      current = open(container, next, { ...options, theme, view: before.getView() });
      form = formOf(next);
      before.element.replaceWith(current.element);
      before.close();
    },
    getView: () => current.getView(),
    setView: (view) => current.setView(view),
    setTheme(next) {
      theme = next;
      current.setTheme(next);
    },
    reset: () => current.reset(),
    focus: () => current.focus(),
    toPng: () => current.toPng(),
    close() {
      isClosed = true;
      current.close();
    },
  };
}
