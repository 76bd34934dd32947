/**
 * Domain colouring. The hue is the phase. The shade rises through each doubling of the modulus and drops back, which
 * draws its contours; besides that, it darkens towards zeros and pales towards poles.
 */
import type { ComplexPlot } from '../../runtime/flat/plots.ts';
import { WHOLE } from './detail.ts';
import { phaseColour } from './palette.ts';
import type { Raster } from './shapes.ts';

const TURN = 2 * Math.PI;
const HUES = 1024;
/** How much darker a band is at its start than at its end. */
const BAND_DEPTH = 0.2;

let wheel: Float32Array | undefined;

function makeWheel(): Float32Array {
  const colours = Array.from({ length: HUES }, (_, at) => phaseColour((TURN * at) / HUES));
  return new Float32Array(colours.flat()).map((channel) => 255 * channel);
}

/** The median level, and the distance from it at which the shade is half way to black or white. */
function typicalLevels(levels: Float32Array): [middle: number, reach: number] {
  const picks = Float32Array.from({ length: 2003 }, (_, at) => levels[(at * 104_729) % levels.length]);
  const sorted = picks.filter(Number.isFinite).sort();
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)] ?? 0;
  return [at(0.5), Math.max(5, 1.5 * (at(0.9) - at(0.1)))];
}

/** The integral of x − ⌊x⌋, whose differences are that sawtooth's mean over a pixel. */
function sawtoothIntegral(x: number): number {
  const whole = Math.floor(x);
  return (whole + (x - whole) * (x - whole)) / 2;
}

/** The same angle, within half a turn of zero. */
function wrapped(angle: number): number {
  return angle > Math.PI ? angle - TURN : angle < -Math.PI ? angle + TURN : angle;
}

/** Phases and levels are interpolated before they become colours, so the contours are sharp at any size. */
export function colourDomain(
  { columns, rows, phases, levels }: ComplexPlot,
  { left, bottom, size } = WHOLE,
): Raster['paint'] {
  return (width, height) => {
    wheel ??= makeWheel();
    const hues = wheel;
    const pixels = new Uint8ClampedArray(4 * width * height);
    const [middle, reach] = typicalLevels(levels);
    const [across, down] = [(size * columns) / width, (size * rows) / height];
    const [right, above] = [Math.min(columns - 1, 1), rows > 1 ? columns : 0];

    for (let y = 0, to = 0; y < height; y++) {
      const row = Math.max(0, Math.min(rows - 1, bottom * rows + (height - y - 0.5) * down - 0.5));
      const j = Math.max(0, Math.min(Math.floor(row), rows - 2));
      const v = row - j;

      for (let x = 0; x < width; x++, to += 4) {
        const column = Math.max(0, Math.min(columns - 1, left * columns + (x + 0.5) * across - 0.5));
        const i = Math.max(0, Math.min(Math.floor(column), columns - 2));
        const u = column - i;
        const at = j * columns + i;

        const lower = levels[at + right] - levels[at];
        const upper = levels[at + above + right] - levels[at + above];
        const slopeX = lower + v * (upper - lower);
        const slopeY = levels[at + above] - levels[at] + u * (upper - lower);
        let level = levels[at] + u * lower + v * slopeY;
        let blur = Math.abs(slopeX) * across + Math.abs(slopeY) * down + 1e-3;

        const corner = phases[at];
        const below = u * wrapped(phases[at + right] - corner);
        const over = (1 - u) * wrapped(phases[at + above] - corner) + u * wrapped(phases[at + above + right] - corner);
        let phase = corner + below + v * (over - below);

        if (Number.isNaN(level)) {
          const nearest = at + (u < 0.5 ? 0 : right) + (v < 0.5 ? 0 : above);
          level = levels[nearest];
          phase = phases[nearest];
          blur = 1e-3;
          if (Number.isNaN(level)) continue;
        }

        const band = (sawtoothIntegral(level + blur / 2) - sawtoothIntegral(level - blur / 2)) / blur;
        const distance = (level - middle) / reach;
        const extremity = (distance * distance) / (1 + distance * distance);
        const white = distance > 0 ? 255 * extremity : 0;
        const shade = (1 - BAND_DEPTH * (1 - band)) * (1 - extremity);
        const hue = 3 * (Math.round((phase / TURN + 2) * HUES) & (HUES - 1));

        pixels[to] = white + shade * hues[hue];
        pixels[to + 1] = white + shade * hues[hue + 1];
        pixels[to + 2] = white + shade * hues[hue + 2];
        pixels[to + 3] = 255;
      }
    }
    return pixels;
  };
}

/** The phases from -π at the bottom to π at the top. */
export const paintPhaseKey: Raster['paint'] = (width, height) => {
  const pixels = new Uint8ClampedArray(4 * width * height);

  for (let y = 0; y < height; y++) {
    const colour = [...phaseColour(Math.PI - (TURN * (y + 0.5)) / height), 1].map((channel) => 255 * channel);
    for (let x = 0; x < width; x++) pixels.set(colour, 4 * (y * width + x));
  }
  return pixels;
};
