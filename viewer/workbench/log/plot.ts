/** A live plot in the output window, with the ways to take it elsewhere. */
import { formatOf } from '../../export/index.ts';
import { createViewer, type Plot, type ThemeChoice, type Viewer } from '../../index.ts';
import { button, counted, element } from '../dom.ts';
import { saveFile } from '../files.ts';

const MESH_FORMATS = ['stl', 'obj', 'ply', 'glb'];

export function showPlot(plot: Plot, theme: ThemeChoice): { figure: HTMLElement; viewer: Viewer } {
  const name = plot.kind === 'contour' ? 'Contour plot' : 'Parametric plot';
  const stage = element('div', { class: 'stage' });
  const viewer = createViewer(stage, plot, { theme, label: name });
  const summary = element('span', { class: 'summary' }, counted(plot.indices.length / 3, 'triangle'));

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

  const tools = MESH_FORMATS.map((extension) => {
    const label = extension.toUpperCase();
    return button({ 'aria-label': `Save as ${label}`, title: `Save as ${label}` }, () => save(extension), label);
  });
  if (document.fullscreenEnabled) tools.push(button({}, enlarge, 'Full screen'));

  const caption = element('figcaption', {}, summary, ...(plot.indices.length > 0 ? tools : []));
  return { figure: element('figure', { class: 'plot' }, stage, caption), viewer };
}
