/** The script of an exported page. It reads the plots that `html.ts` wrote, and gives each a viewer. */
import { createViewer, type Plot } from '../index.ts';

/** From this width a lone plot leaves room beside it for the legend. */
const ROOM_FOR_LEGEND = '(min-width: 1000px)';

/** Joins the pieces of an array, and removes their text from the page. */
function takeArray(figure: HTMLElement, name: string): ArrayBuffer {
  const pieces = [...figure.querySelectorAll(`script[data-array="${name}"]`)].map((script) => {
    script.remove();
    return atob(script.textContent ?? '');
  });

  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let filled = 0;

  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) bytes[filled++] = piece.charCodeAt(at);
  }

  return bytes.buffer;
}

function takePlot(figure: HTMLElement): Plot {
  const description: Pick<Plot, 'kind' | 'box' | 'note'> = JSON.parse(figure.dataset.plot ?? '');

  return {
    ...description,
    positions: new Float32Array(takeArray(figure, 'positions')),
    normals: new Float32Array(takeArray(figure, 'normals')),
    indices: new Uint32Array(takeArray(figure, 'indices')),
  };
}

const figures = [...document.querySelectorAll('figure')];
const standalone = figures.length === 1;
const { theme } = document.documentElement.dataset;

const viewers = figures.map((figure, at) =>
  createViewer(figure, takePlot(figure), {
    theme: theme === 'light' || theme === 'dark' ? theme : 'auto',
    standalone,
    legend: standalone && matchMedia(ROOM_FOR_LEGEND).matches,
    label: standalone ? document.title : `Plot ${at + 1} of ${figures.length}`,
  }),
);

// Among several plots the first gets the keys, unless that would take swipes away from a page that has to scroll.
if (!matchMedia('(pointer: coarse)').matches) viewers[0]?.focus();
