/** The sliders under a plot. While one picture is computed, only the latest values wait their turn. */

import type { Plot, Slider } from '../../runtime/mesh/mesh.ts';
import { element } from '../element.ts';
import type { Redrawer } from './remote.ts';

export const SLIDER_STYLE = `
.sliders { flex: none; display: grid; grid-template-columns: auto minmax(0, 1fr) auto; align-items: center; gap: 0 12px;
  box-sizing: border-box; width: 100%; max-width: 640px; max-height: 45%; margin: 0 auto; padding: 2px 18px 10px;
  overflow: auto; color: var(--ink); font: 14px/1.3 system-ui, sans-serif; direction: ltr; }
label { display: contents; }
.name { max-width: 12ch; overflow: hidden; padding-right: 2px; font-style: italic; text-align: right;
  text-overflow: ellipsis; }
.value { min-width: 7ch; color: var(--label); font-variant-numeric: tabular-nums; }
input { width: 100%; height: 30px; margin: 0; background: none; cursor: pointer; appearance: none; outline: none; }
input::-webkit-slider-runnable-track { height: 4px; border-radius: 2px;
  background: linear-gradient(90deg, #4c8dff var(--share), var(--edge) 0); }
input::-moz-range-track { height: 4px; border-radius: 2px;
  background: linear-gradient(90deg, #4c8dff var(--share), var(--edge) 0); }
input::-webkit-slider-thumb { width: 16px; height: 16px; margin-top: -6px; border-radius: 50%; background: #4c8dff;
  appearance: none; }
input::-moz-range-thumb { width: 16px; height: 16px; border: 0; border-radius: 50%; background: #4c8dff; }
input:focus-visible::-webkit-slider-thumb { box-shadow: 0 0 0 4px #4c8dff55; }
input:focus-visible::-moz-range-thumb { box-shadow: 0 0 0 4px #4c8dff55; }
.failure { grid-column: 1 / -1; margin: 0; color: #e5484d; font-size: 13px; overflow-wrap: anywhere; }
@media (pointer: coarse) { input { height: 38px; } }`;

/** A slider without a step has from this many stops to ten times as many, at round values. */
const LEAST_STOPS = 100;

/** The input counts stops from 0, since its own arithmetic has fewer digits and a smaller range than doubles do. */
interface Scale {
  readonly last: number;
  valueAt(stop: number): number;
  stopOf(value: number): number;
}

function scaleOf({ min, max, step }: Slider): Scale {
  const stride = step ?? Number(`1e${Math.floor(Math.log10((max - min) / LEAST_STOPS) + 1e-9)}`);
  const origin = step ? min : Math.floor(min / stride + 1e-9) * stride;
  const stops = (max - origin) / stride;

  function valueAt(stop: number): number {
    const value = origin + stop * stride;
    const tidy = Math.abs(value) < 1e-9 * stride ? 0 : Number(value.toPrecision(digitsOf(value, 1e-9 * stride)));
    return Math.min(Math.max(Math.abs(tidy - value) <= 1e-6 * stride ? tidy : value, min), max);
  }
  const last = step ? Math.floor(stops + 1e-9) : Math.ceil(stops - 1e-9);
  return { last, valueAt, stopOf: (value) => Math.round((value - origin) / stride) };
}

/** The significant digits of a value down to about this size. */
function digitsOf(value: number, smallest: number): number {
  return Math.min(15, Math.max(1, Math.ceil(Math.log10(Math.abs(value) / smallest)) || 1));
}

function createRow(slider: Slider, onMove: (value: number) => void): HTMLElement {
  const { last, valueAt, stopOf } = scaleOf(slider);
  const name = element('span', { class: 'name' }, slider.name);
  const shown = element('span', { class: 'value', 'aria-hidden': 'true' });
  const input = element('input', { type: 'range', min: '0', max: String(last) });
  const finest = Math.min(slider.step ?? slider.max - slider.min, (slider.max - slider.min) / 100) / 100;

  function show(value: number): void {
    const text = String(Number(value.toPrecision(digitsOf(value, finest))));
    shown.textContent = input.ariaValueText = text.replace('+', '').replaceAll('-', '−');
    input.style.setProperty('--share', `${(100 * input.valueAsNumber) / last}%`);
  }

  input.valueAsNumber = stopOf(slider.value);
  show(slider.value);
  input.addEventListener('input', () => {
    const value = valueAt(input.valueAsNumber);
    show(value);
    onMove(value);
  });

  return element('label', {}, name, input, shown);
}

export interface SliderPanel {
  readonly element: HTMLElement;
  close(): void;
}

export function createSliders(sliders: readonly Slider[], redrawer: Redrawer, show: (plot: Plot) => void): SliderPanel {
  const values = new Map(sliders.map(({ name, value }) => [name, value]));
  const panel = element('div', { class: 'sliders' });
  const failure = element('p', { class: 'failure', role: 'alert' });
  let isStale = false;
  let isClosed = false;

  async function catchUp(): Promise<void> {
    panel.ariaBusy = 'true';

    while (isStale && !isClosed) {
      isStale = false;
      try {
        const plot = await redrawer.redraw(Object.fromEntries(values));
        if (!isClosed) show(plot);
        failure.textContent = '';
      } catch (error) {
        failure.textContent = (error as Error).message;
      }
    }
    panel.ariaBusy = 'false';
  }

  const rows = sliders.map((slider) =>
    createRow(slider, (value) => {
      values.set(slider.name, value);
      isStale = true;
      if (panel.ariaBusy !== 'true') catchUp();
    }),
  );
  // Above the sliders, a message does not move the one that is being dragged.
  panel.append(failure, ...rows);

  return {
    element: panel,
    close() {
      isClosed = true;
      redrawer.close();
      panel.remove();
    },
  };
}
