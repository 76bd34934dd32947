/** The changes round a viewer that call for a new picture. */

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
