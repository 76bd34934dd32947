/** When a viewer draws: the changes round it that call for a new picture, and the frame that it waits for. */

export const DARK_SCHEME = '(prefers-color-scheme: dark)';

/** Calls back when the canvas changes size or loses its pixels, or the screen changes density or colour scheme. */
export function watchDisplay(
  canvas: HTMLCanvasElement,
  changed: (isBlank: boolean) => void,
  signal: AbortSignal,
): void {
  const observer = new ResizeObserver(() => changed(false));
  observer.observe(canvas);
  signal.addEventListener('abort', () => observer.disconnect());

  canvas.addEventListener('contextrestored', () => changed(true), { signal });
  matchMedia(DARK_SCHEME).addEventListener('change', () => changed(false), { signal });

  // A query can only tell when the density leaves one value, so each change needs a new query.
  function watchDensity(): void {
    const onChange = (): void => {
      watchDensity();
      changed(false);
    };

    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { signal, once: true });
  }

  watchDensity();
}

export interface Pace {
  /** Draws at once, unless the canvas is hidden. */
  drawIfSeen(): void;
  /** Does so at the next frame, once for any number of calls. */
  drawSoon(): void;
}

export function paceDrawing(canvas: HTMLCanvasElement, draw: () => void, signal: AbortSignal): Pace {
  let pendingFrame = 0;

  function drawIfSeen(): void {
    cancelAnimationFrame(pendingFrame);
    pendingFrame = 0;
    if (canvas.clientWidth > 0 && canvas.clientHeight > 0) draw();
  }

  function drawSoon(): void {
    if (!signal.aborted) pendingFrame ||= requestAnimationFrame(drawIfSeen);
  }

  signal.addEventListener('abort', () => cancelAnimationFrame(pendingFrame));
  return { drawIfSeen, drawSoon };
}
