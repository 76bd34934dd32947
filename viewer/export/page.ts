/** The script of an exported page. It reads the plots that `html.ts` wrote, and gives each a viewer. */
import { createViewer, type Plot } from '../index.ts';
import { redrawInWorker } from '../live/remote.ts';

const ARRAYS = { Float32Array, Float64Array, Uint32Array };

/** From this width a lone plot leaves room beside it for the legend. */
const ROOM_FOR_LEGEND = '(min-width: 1000px)';

/** Joins the pieces of an array, and removes their text from the page. */
function takeBytes(parent: HTMLElement, selector: string): ArrayBuffer {
  const pieces = [...parent.querySelectorAll(selector)].map((script) => {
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
  return JSON.parse(figure.dataset.plot ?? '', (_key, value) =>
    value?.array === undefined
      ? value
      : new ARRAYS[value.type as keyof typeof ARRAYS](takeBytes(figure, `[data-array="${value.array}"]`)),
  );
}

const sliderScript = URL.createObjectURL(
  new Blob([takeBytes(document.body, '#slider-worker')], { type: 'text/javascript' }),
);
const figures = [...document.querySelectorAll('figure')];
const standalone = figures.length === 1;
const { theme } = document.documentElement.dataset;

const viewers = figures.map((figure, at) =>
  createViewer(figure, takePlot(figure), {
    theme: theme === 'light' || theme === 'dark' ? theme : 'auto',
    standalone,
    redrawerOf: (recipe) => redrawInWorker(recipe, sliderScript),
    legend: standalone && matchMedia(ROOM_FOR_LEGEND).matches,
    label: standalone ? document.title : `Plot ${at + 1} of ${figures.length}`,
  }),
);

// Among several plots the first gets the keys, unless that would take swipes away from a page that has to scroll.
if (!matchMedia('(pointer: coarse)').matches) viewers[0]?.focus();
