/** In: a flat plot, a size and a theme. Out: the shapes of its picture, in CSS pixels. */
import type { ComplexPlot, CurvePlot, FlatPlot } from '../../runtime/flat/plots.ts';
import type { Theme } from '../scene/colours.ts';
import type { Pixel, Size } from '../scene/lens.ts';
import { layOutNote } from '../scene/note.ts';
import { type Axes, drawGrid, drawRulers, GAP, ticksAcross, ticksUp, tickText, widest } from './axes.ts';
import { colourDomain, paintPhaseKey } from './colouring.ts';
import { boxIn, type Detail, WHOLE } from './detail.ts';
import { curveColour } from './palette.ts';
import { pathsOf } from './paths.ts';
import { type Area, type Drawing, fitted, type Measure, type Shape, type Text } from './shapes.ts';

const MARGIN = 14;
/** The room under the box, for the numbers and the variable's name. */
const FOOT = 50;
const TEXT_SIZE = 13;
const CURVE_WIDTH = 2;

const LEGEND_ROW = 21;
const MOST_LEGEND_ROWS = 4;
const SWATCH = 16;

const KEY_WIDTH = 10;
/** The room beside a complex plot for the key to its hues. */
const KEY_ROOM = 44;
/** A complex plot keeps its true shape until one side is this many times the other. */
const MOST_ELONGATED = 3;

interface Page extends Size {
  theme: Theme;
  measure: Measure;
}

function caption(text: string, at: Pixel, anchor: Text['anchor'], { theme }: Page, italic = false): Text {
  return { kind: 'text', text, at, anchor, size: TEXT_SIZE, colour: theme.ink, italic };
}

/** Entries flow in rows above the plot. Those that find no room are counted. Returns the shapes and their lower edge. */
function drawLegend({ curves }: CurvePlot, left: number, page: Page): [Shape[], number] {
  const { measure, theme } = page;
  const right = page.width - MARGIN;
  const rows = Math.max(1, Math.min(MOST_LEGEND_ROWS, Math.floor(page.height / 80)));
  const shapes: Shape[] = [];
  let [x, row] = [left, 0];

  for (const [index, { label, points }] of curves.entries()) {
    const whole = points.length > 0 ? label : `${label} (no real values)`;
    const reserved = (): number => (row === rows - 1 && index < curves.length - 1 ? measure('+99 more', 12) + GAP : 0);
    const overflows = x > left && x + SWATCH + GAP + measure(whole, TEXT_SIZE) + reserved() > right;
    if (overflows && row < rows - 1) [x, row] = [left, row + 1];

    const y = MARGIN + LEGEND_ROW * (row + 0.35);
    if (overflows && x > left) {
      shapes.push(tickText(`+${curves.length - index} more`, [x - GAP, y], 'start', theme));
      break;
    }

    const text = fitted(whole, TEXT_SIZE, right - x - SWATCH - GAP - reserved(), measure);
    const swatch = [x + 1, x + SWATCH].map((end): Pixel => [end, y]);
    shapes.push({ kind: 'stroke', paths: [swatch], colour: curveColour(index, curves.length, theme), width: 3 });
    shapes.push(caption(text, [x + SWATCH + GAP, y], 'start', page));
    x += SWATCH + GAP + measure(text, TEXT_SIZE) + 2.5 * GAP;
  }
  return [shapes, MARGIN + LEGEND_ROW * (row + 1)];
}

function drawCurves(plot: CurvePlot, page: Page, detail: Detail): Drawing {
  const { curves } = plot;
  const box = boxIn(plot.box, detail);
  const { theme, measure } = page;
  const up = ticksUp(box, page.height - FOOT - 2 * LEGEND_ROW);
  const left = Math.round(MARGIN + widest(up, measure) + GAP);
  const [legend, legendEnd] = drawLegend(plot, left, page);

  const across = ticksAcross(box, page.width - left - 2 * MARGIN, measure);
  const right = Math.round(page.width - Math.max(MARGIN + 4, widest(across.slice(-1), measure) / 2 + 4));
  const top = legendEnd + GAP;
  const area = { left, top, width: Math.max(1, right - left), height: Math.max(1, page.height - FOOT - top) };
  const axes: Axes = { box, area, across, up };

  const lines = curves.map(({ points }, index): Shape => {
    const colour = curveColour(index, curves.length, theme);
    return { kind: 'stroke', paths: pathsOf(points, box, area), colour, width: CURVE_WIDTH };
  });
  const name = fitted(plot.variable, TEXT_SIZE, area.width, measure);
  const title = caption(name, [left + area.width / 2, top + area.height + 35], 'middle', page, true);
  return { area, shapes: [...drawGrid(axes, theme), ...drawRulers(axes, theme), ...lines, ...legend, title] };
}

function drawPhaseKey({ left, top, width, height }: Area, { theme }: Page): Shape[] {
  const area = { left: left + width + 12, top, width: KEY_WIDTH, height };
  const numbers = ['π', '0', '−π'].map((text, at) =>
    tickText(text, [area.left + KEY_WIDTH + 5, top + 5 + ((height - 10) * at) / 2], 'start', theme),
  );
  return [
    { kind: 'raster', area, paint: paintPhaseKey },
    ...numbers,
    tickText('arg', [area.left, top - 13], 'start', theme),
  ];
}

function drawComplex(plot: ComplexPlot, page: Page, detail: Detail): Drawing {
  const box = boxIn(plot.box, detail);
  const { theme, measure } = page;
  const trueShape = (box.max[0] - box.min[0]) / (box.max[1] - box.min[1]);
  const shape = Math.min(Math.max(trueShape, 1 / MOST_ELONGATED), MOST_ELONGATED);
  const head = MARGIN + 2 * LEGEND_ROW;

  const heightBeside = (side: number): number =>
    Math.max(1, Math.floor(Math.min(page.height - head - FOOT, (page.width - side - KEY_ROOM - MARGIN) / shape)));
  const up = ticksUp(box, heightBeside(40));
  const side = widest(up, measure) + GAP;
  const height = heightBeside(side);
  const width = Math.max(1, Math.round(height * shape));

  const left = Math.round(side + (page.width - side - width - KEY_ROOM) / 2);
  const top = Math.round(head + (page.height - head - FOOT - height) / 2);
  const area = { left, top, width, height };
  const name = fitted(plot.variable, TEXT_SIZE, width / 2, measure);
  const label = fitted(plot.label, TEXT_SIZE, page.width - 2 * MARGIN, measure);

  const shapes: Shape[] = [
    { kind: 'raster', area, paint: colourDomain(plot, detail) },
    ...drawRulers({ box, area, across: ticksAcross(box, width, measure), up }, theme),
    ...drawPhaseKey(area, page),
    caption(label, [page.width / 2, top - 32], 'middle', page),
    tickText(`Re ${name}`, [left + width / 2, top + height + 35], 'middle', theme),
    tickText(`Im ${name}`, [left - side, top - 15], 'start', theme),
  ];
  return { area, shapes };
}

export function layOutFlat(plot: FlatPlot, size: Size, theme: Theme, measure: Measure, detail = WHOLE): Drawing {
  if (plot.note !== undefined) {
    const lines = layOutNote(plot.note, size).map(
      ({ text, at, size }): Shape => ({ ...tickText(text, at, 'middle', theme), size }),
    );
    return { shapes: lines, area: { left: 0, top: 0, width: 0, height: 0 } };
  }

  const page = { ...size, theme, measure };
  return plot.kind === 'curves' ? drawCurves(plot, page, detail) : drawComplex(plot, page, detail);
}

/** What a screen reader says of the picture. */
export function describeFlat(plot: FlatPlot, detail = WHOLE): string {
  const { min, max } = boxIn(plot.box, detail);
  const [left, bottom, right, top] = [...min, ...max].map((end) => +end.toPrecision(4));
  if (plot.note !== undefined) return plot.note;

  if (plot.kind === 'complex') {
    return `${plot.label}, with Re ${plot.variable} from ${left} to ${right} and Im ${plot.variable} from ${bottom} to ${top}`;
  }
  return `${plot.curves.map(({ label }) => label).join(', ')}, with ${plot.variable} from ${left} to ${right}`;
}
