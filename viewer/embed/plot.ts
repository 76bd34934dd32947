/** The bundle that defines `<umath-plot>`. It holds the viewer, and for its workers an engine of its own. */
import { UMathPlotElement } from './plot-element.ts';

export { createViewer } from '../index.ts';
export { UMathPlotElement };

declare global {
  interface HTMLElementTagNameMap {
    'umath-plot': UMathPlotElement;
  }
}

if (globalThis.customElements && !customElements.get('umath-plot')) {
  customElements.define('umath-plot', UMathPlotElement);
}
