/** The worker of `<umath-plot>`: a source goes in, and its last plot comes out. */
import { problemOf } from '../../frontends/boundary.ts';
import { calculatorFor } from '../../frontends/calculator.ts';
import { formula } from '../../frontends/formula/index.ts';
import { umath } from '../../frontends/umath/index.ts';
import { SLIDER_WORKER } from '../live/protocol.ts';
import { serveSliders } from '../live/serve.ts';
import type { PlotMessage, PlotRequest } from './plot-job.ts';

const post = (message: PlotMessage): void => self.postMessage(message);

function servePlot({ data: { source, dialect, polygons, timeoutMs } }: MessageEvent<PlotRequest>): void {
  let percent = 0;

  function onProgress(share: number): void {
    if (Math.floor(100 * share) === percent) return;

    percent = Math.floor(100 * share);
    post({ share });
  }

  try {
    const plot = calculatorFor([umath, formula], { dialect, polygons, timeoutMs, onProgress })
      .evaluate(source)
      .plots.at(-1);
    const message = 'There is nothing to draw: the source has no plot.';
    post(plot ? { plot } : { failure: { code: 'ARGUMENTS', message } });
  } catch (thrown) {
    post({ failure: problemOf(thrown) });
  }
}

self.onmessage = self.name === SLIDER_WORKER ? serveSliders : servePlot;
