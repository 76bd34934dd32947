/** The colours of curves and of phases. They are chosen in Oklab, where equal steps look equal. */
import type { Colour, Theme } from '../scene/colours.ts';

type Lch = readonly [lightness: number, chroma: number, degrees: number];

/** Blue, orange, green, red, violet, teal, pink and olive, for a light background. */
const SERIES: readonly Lch[] = [
  [0.56, 0.18, 258],
  [0.7, 0.17, 58],
  [0.62, 0.15, 155],
  [0.58, 0.2, 20],
  [0.54, 0.19, 303],
  [0.68, 0.115, 208],
  [0.71, 0.17, 348],
  [0.6, 0.11, 100],
];

/** Ottosson's matrices from Oklab to linear sRGB, and then sRGB's transfer curve. */
function fromOklch([lightness, chroma, degrees]: Lch): Colour {
  const a = chroma * Math.cos((degrees * Math.PI) / 180);
  const b = chroma * Math.sin((degrees * Math.PI) / 180);
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;

  const encode = (linear: number): number =>
    Math.min(1, Math.max(0, linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
  return [
    encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
    encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
    encode(-0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s),
  ];
}

/** More curves than there are colours are taken for a family, and run from blue through violet to orange. */
export function curveColour(index: number, count: number, { background }: Theme): Colour {
  const share = index / (count - 1);
  const [lightness, chroma, degrees] =
    count <= SERIES.length ? SERIES[index] : [0.52 + 0.22 * share, 0.16, 250 + 185 * share];

  const isDark = background[1] < 0.5;
  return fromOklch(isDark ? [0.42 + 0.52 * lightness, 0.88 * chroma, degrees] : [lightness, chroma, degrees]);
}

/** Positive numbers are red and negative ones cyan. Yellows are lighter than blues, or they would look brown. */
export function phaseColour(phase: number): Colour {
  const degrees = 25 + (phase * 180) / Math.PI;
  const towards = (hue: number): number => Math.cos(((degrees - hue) * Math.PI) / 180);
  return fromOklch([0.76 + 0.105 * towards(115), 0.16 + 0.025 * towards(10), degrees]);
}
