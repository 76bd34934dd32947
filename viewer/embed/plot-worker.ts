/** The worker of `<umath-plot>`: a source goes in, and its last plot comes out. */
import { toUMathError } from '../../frontends/boundary.ts';
import { calculatorFor } from '../../frontends/calculator.ts';
import { umath } from '../../frontends/umath/index.ts';
import type { PlotMessage, PlotRequest } from './plot-job.ts';

const post = (message: PlotMessage): void => self.postMessage(message);

self.onmessage = ({ data: { source, polygons, timeoutMs } }: MessageEvent<PlotRequest>) => {
  let percent = 0;

  function onProgress(share: number): void {
    if (Math.floor(100 * share) === percent) return;

    percent = Math.floor(100 * share);
    post({ share });
  }

  try {
    const plot = calculatorFor([umath], { polygons, timeoutMs, onProgress }).evaluate(source).plots.at(-1);
    const message = 'There is nothing to draw: the source has no ParametricPlot3D or ContourPlot3D.';
    post(plot ? { plot } : { failure: { code: 'ARGUMENTS', message } });
  } catch (thrown) {
    const { code, message, line, column, excerpt } = toUMathError(thrown);
    post({ failure: { code, message, line, column, excerpt } });
  }
};
