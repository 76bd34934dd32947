/** A viewer with sliders under it. */

import type { Plot, Slider } from '../../runtime/mesh/mesh.ts';
import { DARK_SCHEME } from '../controls/display.ts';
import { element } from '../element.ts';
import { THEMES } from '../scene/colours.ts';
import { adoptStyle, paintTheme, resolveTheme, type Viewer, type ViewerOptions } from '../viewing.ts';
import type { Redrawer } from './remote.ts';
import { createSliders, SLIDER_STYLE } from './sliders.ts';

const STYLE = `
:host { all: initial; display: block; position: relative; width: 100%; height: 100%; aspect-ratio: 4 / 3;
  border-radius: inherit; }
:host([hidden]) { display: none; }
.frame { position: absolute; inset: 0; display: flex; flex-direction: column; overflow: hidden; border-radius: inherit;
  background: var(--background); }
.picture { position: relative; flex: 1; min-height: 0; }
.picture > div { position: absolute; }`;

/** `open` makes the viewer of the picture itself. */
export function createLiveViewer(
  container: HTMLElement,
  sliders: readonly Slider[],
  redrawer: Redrawer,
  options: ViewerOptions,
  open: (picture: HTMLElement) => Viewer,
): Viewer {
  const host = element('div');
  const picture = element('div', { class: 'picture' });
  const frame = element('div', { class: 'frame' }, picture);
  const root = host.attachShadow({ mode: 'open' });
  adoptStyle(root, STYLE + SLIDER_STYLE);
  root.append(frame);
  container.append(host);

  const inner = open(picture);
  const panel = createSliders(sliders, redrawer, (plot: Plot) => {
    inner.setPlot(plot);
    options.onRedraw?.(plot);
  });
  frame.append(panel.element);

  let choice = options.theme ?? 'auto';
  const repaint = (): void => paintTheme(frame, THEMES[resolveTheme(choice)]);
  const scheme = matchMedia(DARK_SCHEME);
  scheme.addEventListener('change', repaint);
  repaint();

  return {
    ...inner,
    element: host,
    setTheme(next) {
      choice = next;
      inner.setTheme(next);
      repaint();
    },
    close() {
      scheme.removeEventListener('change', repaint);
      panel.close();
      inner.close();
      host.remove();
    },
  };
}
