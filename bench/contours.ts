/** Contours as text, and some also as the functions that one would write for them. */
const { sin, cos } = Math;

export const CONTOURS = [
  {
    name: 'gyroid',
    text: 'Sin[x] Cos[y] + Sin[y] Cos[z] + Sin[z] Cos[x]',
    field: (x, y, z) => sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x),
    reach: 6,
  },
  {
    name: 'tangle cube',
    text: 'x^4 - 5x^2 + y^4 - 5y^2 + z^4 - 5z^2 + 11.8',
    field: (x, y, z) => x * x * x * x - 5 * x * x + y * y * y * y - 5 * y * y + z * z * z * z - 5 * z * z + 11.8,
    reach: 3,
  },
  {
    name: 'torus',
    text: '(Sqrt[x^2 + y^2] - 2)^2 + z^2 - 0.6',
    field: (x, y, z) => (Math.sqrt(x * x + y * y) - 2) * (Math.sqrt(x * x + y * y) - 2) + z * z - 0.6,
    reach: 3,
  },
];

/** Little in these depends on one axis alone, so sampling takes most of the time. */
const SLOW_CONTOURS = [
  { name: 'waves in products', text: 'Sin[x y + z] + Sin[y z + x] + Sin[z x + y] - Cos[x y z]', reach: 2.5 },
  {
    name: 'a Julia set',
    text: 'a = x; b = y; c = z; n = 0; While[n < 8 && a^2 + b^2 + c^2 < 4, t = a^2 - b^2 - c^2 - 0.4; b = 2a b + 0.6; c = 2a c; a = t; n = n + 1]; a^2 + b^2 + c^2 - 4',
    reach: 1.5,
  },
];

/** Those that are meshed on all cores. */
export const LARGE_CONTOURS = [...CONTOURS.slice(0, 2), ...SLOW_CONTOURS];

export const SERIES = 's = 0; k = 0; While[k < 12 + x, k = k + 1; s = s + Sin[k x y z]/k^2]; s + Tan[z/2] - 0.3';

export const contourText = (text: string, reach: number, divisions: number): string =>
  `ContourPlot3D[${text}, ${['x', 'y', 'z'].map((name) => `{${name}, ${-reach}, ${reach}, ${divisions}}`)}]`;
