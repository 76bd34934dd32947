/** `<umath-plot>`: its text is µMath source, and it shows the last plot that the source draws. */

import type { DialectName } from '../../frontends/dialect.ts';
import { UMathError } from '../../runtime/error.ts';
import { element } from '../element.ts';
import { createViewer, type Plot, type ThemeChoice, type Viewer } from '../index.ts';
import { redrawInWorker } from '../live/remote.ts';
import { adoptStyle } from '../viewing.ts';
import { computePlot, workerScript } from './plot-job.ts';

const DEFAULT_TIMEOUT_SECONDS = 30;

const STYLE = `
:host { display: block; position: relative; aspect-ratio: 4 / 3; }
:host([hidden]), [hidden] { display: none !important; }
.stage, .notice { position: absolute; inset: 0; border-radius: inherit; }
.notice { display: grid; place-content: safe center; gap: 8px; overflow: auto; padding: 16px;
  background: rgb(128 128 128 / 0.1); font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
p, pre { max-width: 100%; margin: 0; }
pre { overflow: auto; font: 13px/1.35 ui-monospace, monospace; }
progress { position: absolute; bottom: 12px; left: 30%; width: 40%; height: 6px; accent-color: #4c8dff; }
.stage:empty ~ progress { bottom: 50%; }`;

/** Outside a browser, as when a server renders the page, importing this module must do no harm. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

export class UMathPlotElement extends Base {
  static readonly observedAttributes = ['dialect', 'polygons', 'timeout', 'theme'];

  /** The viewer, once there is a plot. */
  viewer: Viewer | undefined;
  /** Why there is no plot, if the source failed. */
  error: UMathError | undefined;

  private readonly stage = element('div', { class: 'stage' });
  private readonly notice = element('div', { class: 'notice', role: 'alert', hidden: '' });
  private readonly progress = element('progress', { 'aria-label': 'Computing the plot', hidden: '' });
  private readonly observer = new MutationObserver(() => this.updateSoon());
  private cancel: (() => void) | undefined;
  private isUpdateDue = false;
  /** What the picture, or the job in hand, was made from. */
  private shown: string | undefined;

  constructor() {
    super();

    const root = this.attachShadow({ mode: 'open' });
    adoptStyle(root, STYLE);
    root.append(this.stage, this.notice, this.progress);
  }

  get source(): string {
    return this.textContent ?? '';
  }

  set source(text: string) {
    this.textContent = text;
  }

  connectedCallback(): void {
    this.observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.updateSoon();
  }

  disconnectedCallback(): void {
    this.observer.disconnect();
    this.updateSoon();
  }

  attributeChangedCallback(name: string): void {
    if (name === 'theme') this.viewer?.setTheme(this.theme());
    else this.updateSoon();
  }

  private theme(): ThemeChoice {
    const theme = this.getAttribute('theme');
    return theme === 'light' || theme === 'dark' ? theme : 'auto';
  }

  private timeoutMs(): number {
    return 1000 * Number(this.getAttribute('timeout') ?? DEFAULT_TIMEOUT_SECONDS);
  }

  /** Changes that come together, or a move within the page, cause one update. */
  private updateSoon(): void {
    if (this.isUpdateDue) return;

    this.isUpdateDue = true;
    const update = (): void => {
      this.isUpdateDue = false;
      this.update();
    };

    // While the page is parsed, the element may have only a part of its text.
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', update, { once: true });
    else queueMicrotask(update);
  }

  private update(): void {
    const source = this.isConnected ? this.source.trim() : '';
    const [polygons, timeout] = [this.getAttribute('polygons'), this.getAttribute('timeout')];
    const dialect = (this.getAttribute('dialect') ?? undefined) as DialectName | undefined;
    const wanted = JSON.stringify([source, dialect, polygons, timeout]);
    if (wanted === this.shown) return;

    this.shown = wanted;
    this.cancel?.();
    if (source === '') {
      this.show(undefined);
      return;
    }

    const wrong = Object.entries({ polygons, timeout }).find(([, value]) => value !== null && !(Number(value) > 0));
    if (wrong) {
      this.show(new UMathError('ARGUMENTS', `The attribute ${wrong[0]} must be a positive number, not "${wrong[1]}".`));
      return;
    }

    this.progress.hidden = false;
    this.progress.removeAttribute('value');
    this.cancel = computePlot(
      { source, dialect, timeoutMs: this.timeoutMs(), polygons: polygons === null ? undefined : Number(polygons) },
      {
        onProgress: (share) => this.progress.setAttribute('value', String(share)),
        onEnd: (result) => this.show(result),
      },
    );
  }

  private show(result: Plot | UMathError | undefined): void {
    const plot = result instanceof UMathError ? undefined : result;
    this.error = result instanceof UMathError ? result : undefined;
    this.progress.hidden = true;
    this.notice.hidden = !this.error;

    if (plot) {
      const label = this.getAttribute('label') ?? undefined;
      this.viewer?.setPlot(plot);
      this.viewer ??= createViewer(this.stage, plot, {
        theme: this.theme(),
        label,
        redrawerOf: (recipe) => redrawInWorker(recipe, workerScript(), this.timeoutMs()),
        onRedraw: (detail) => this.dispatchEvent(new CustomEvent('redraw', { detail })),
      });
      this.dispatchEvent(new CustomEvent('load', { detail: plot }));
      return;
    }

    this.viewer?.close();
    this.viewer = undefined;
    if (this.error) this.showError(this.error);
  }

  private showError(error: UMathError): void {
    this.notice.replaceChildren(element('p', {}, error.message), element('pre', {}, error.excerpt));
    this.dispatchEvent(new CustomEvent('error', { detail: error }));
  }
}
