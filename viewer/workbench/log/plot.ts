/** A live plot in the output window, with the ways to take it elsewhere. */

import { isMesh } from '../../../runtime/mesh/mesh.ts';
import { element } from '../../element.ts';
import { formatOf } from '../../export/index.ts';
import { createViewer, type Plot, type ThemeChoice, type Viewer } from '../../index.ts';
import { redrawInWorker } from '../../live/remote.ts';
import { button, counted } from '../dom.ts';
import { saveFile } from '../files.ts';

const MESH_FORMATS = ['stl', 'obj', 'ply', 'glb'];
const FLAT_FORMATS = ['svg', 'png'];
const NAMES = { contour: 'Contour plot', parametric: 'Parametric plot', curves: 'Plot', complex: 'Complex plot' };

function summaryOf(plot: Plot): string {
  if (isMesh(plot)) return counted(plot.indices.length / 3, 'triangle');
  return plot.kind === 'curves' ? counted(plot.curves.length, 'curve') : counted(plot.phases.length, 'sample');
}

export function showPlot(
  first: Plot,
  theme: ThemeChoice,
  workerScript: string,
): { figure: HTMLElement; viewer: Viewer } {
  let plot = first;
  const stage = element('div', { class: `stage ${plot.kind}` });
  const summary = element('span', { class: 'summary' }, summaryOf(plot));
  stage.style.setProperty('--sliders', String(plot.sliders?.length ?? 0));

  const viewer = createViewer(stage, plot, {
    theme,
    label: NAMES[plot.kind],
    redrawerOf: (recipe) => redrawInWorker(recipe, workerScript),
    onRedraw(next) {
      plot = next;
      summary.textContent = summaryOf(plot);
    },
  });

  function save(extension: string): void {
    const fileName = `plot.${extension}`;
    const { mediaType, write } = formatOf(fileName);
    try {
      saveFile(fileName, mediaType, write([plot]));
    } catch (error) {
      summary.textContent = (error as Error).message;
    }
  }

  async function enlarge(): Promise<void> {
    await stage.requestFullscreen();
    viewer.focus();
  }

  const tools = (isMesh(plot) ? MESH_FORMATS : FLAT_FORMATS).map((extension) => {
    const label = extension.toUpperCase();
    return button({ 'aria-label': `Save as ${label}`, title: `Save as ${label}` }, () => save(extension), label);
  });
  if (document.fullscreenEnabled) tools.push(button({}, enlarge, 'Full screen'));

  const caption = element('figcaption', {}, summary, ...(plot.note === undefined || plot.sliders ? tools : []));
  return { figure: element('figure', { class: 'plot' }, stage, caption), viewer };
}
