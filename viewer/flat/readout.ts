/** The marks and the small card that follow the pointer over a flat plot. */

import type { FlatPlot, Rectangle } from '../../runtime/flat/plots.ts';
import { type Child, element } from '../element.ts';
import { type Theme, toCss } from '../scene/colours.ts';
import type { Pixel } from '../scene/lens.ts';
import { curveColour } from './palette.ts';
import { readAt } from './reading.ts';
import { type Area, toPixel } from './shapes.ts';

export const READOUT_STYLE = `
.readout, .readout > * { position: absolute; top: 0; left: 0; pointer-events: none; }
.rule { width: 1px; background: var(--axis); }
.dot { width: 10px; height: 10px; margin: -5px; border: 2px solid var(--background); border-radius: 50%; }
.card { padding: 5px 9px; border: 1px solid var(--edge); border-radius: 7px; background: var(--background);
  box-shadow: 0 3px 12px rgb(0 0 0 / 0.12); font-size: 12px; line-height: 18px; font-variant-numeric: tabular-nums;
  white-space: nowrap; }
.card > :first-child { color: var(--label); }
.chip { display: inline-block; width: 8px; height: 8px; margin-right: 7px; border-radius: 50%; }
@media print { .readout { display: none; } }`;

const OFFSET = 14;

function part(className: string, style: Partial<CSSStyleDeclaration>, ...children: Child[]): HTMLElement {
  const made = element('div', { class: className }, ...children);
  Object.assign(made.style, style);
  return made;
}

/** `box` is what the area shows. Nothing, if the pointer is outside it. */
export function readoutAt(plot: FlatPlot, box: Rectangle, area: Area, [left, top]: Pixel, theme: Theme): HTMLElement[] {
  const [across, down] = [(left - area.left) / area.width, (top - area.top) / area.height];
  if (!(across >= 0 && across <= 1 && down >= 0 && down <= 1)) return [];

  const { min, max } = box;
  const x = min[0] + across * (max[0] - min[0]);
  const { heading, lines } = readAt(plot, x, min[1] + (1 - down) * (max[1] - min[1]));
  const place = (y: number): Partial<CSSStyleDeclaration> => ({ left: `${left}px`, top: `${y}px` });
  const marks = plot.kind === 'curves' ? [part('rule', { ...place(area.top), height: `${area.height}px` })] : [];

  const rows = lines.map(({ text, curve, y = Number.NaN }) => {
    if (curve === undefined || plot.kind !== 'curves') return part('', {}, text);

    const background = toCss(curveColour(curve, plot.curves.length, theme));
    if (y >= min[1] && y <= max[1]) marks.push(part('dot', { ...place(toPixel(box, area, x, y)[1]), background }));
    return part('', {}, part('chip', { background }), text);
  });

  // The card stands on the side of the pointer that has more room.
  const shift = (share: number): string => (share < 0.5 ? `${OFFSET}px` : `calc(-100% - ${OFFSET}px)`);
  const translate = `${shift(across)} ${shift(down)}`;
  return [...marks, part('card', { ...place(top), translate }, part('', {}, heading), ...rows)];
}
