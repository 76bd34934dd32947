/** Text as the paths of a pen, so that a picture needs no font file. */
import { DEGREE } from '../../scene/camera.ts';
import type { Label } from '../../scene/labels.ts';
import type { Pixel } from '../../scene/lens.ts';
import { GLYPHS } from './glyphs.ts';

/** In ems. */
export const PEN_WIDTH = 0.085;

const UNITS_PER_EM = 21;
const LETTER_SPACE = 3.6;
const ITALIC_SLANT = 0.2;
const ARC_STEP = 12;

/** ASCII for the signs that a message about a plot may hold. What has no spelling is drawn as a question mark. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '−',
  '—': '−',
  '…': '...',
  '≤': '<=',
  '≥': '>=',
  '×': 'x',
  µ: 'u',
};

/** In the order of Unicode, which has two sigmas. */
const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau
  upsilon phi chi psi omega`.split(/\s+/);

/** The width and the strokes of each character. */
function glyphsOf(text: string): string[][] {
  const characters = [...text].flatMap((sign) => [...(SPELLINGS[sign] ?? spelledOut(sign))]);
  return characters.map((character) => (GLYPHS[character] ?? GLYPHS['?']).split('; '));
}

/** A Greek letter that has no glyph becomes its name, and a letter with an accent loses it. */
function spelledOut(sign: string): string {
  if (sign in GLYPHS) return sign;

  const [bare] = sign.normalize('NFD');
  const name = GREEK[bare.toLowerCase().charCodeAt(0) - 'α'.charCodeAt(0)];
  if (!name) return bare;
  return bare === bare.toLowerCase() ? name : name[0].toUpperCase() + name.slice(1);
}

export function measureText(text: string, size: number): number {
  const units = glyphsOf(text).reduce((sum, [advance]) => sum + Number(advance) + LETTER_SPACE, -LETTER_SPACE);
  return (Math.max(units, 0) * size) / UNITS_PER_EM;
}

export function traceLabel({ text, at, size, role }: Label): Pixel[][] {
  const paths: Pixel[][] = [];
  let width = -LETTER_SPACE;

  for (const [advance, ...strokes] of glyphsOf(text)) {
    const left = width + LETTER_SPACE;

    for (const stroke of strokes) paths.push(stroke.split(' ').flatMap((part) => pointsOf(part, left)));
    width = left + Number(advance);
  }

  // A name is one small letter, so its middle is lower than that of digits.
  const [middle, slant] = role === 'name' ? [5, ITALIC_SLANT] : [7, 0];
  const unit = size / UNITS_PER_EM;

  return paths.map((path) =>
    path.map(([x, y]) => [at[0] + unit * (x - width / 2 + slant * (y - middle)), at[1] - unit * (y - middle)]),
  );
}

function pointsOf(part: string, left: number): Pixel[] {
  const [x, y, rx, ry, from, to] = part.split(',').map(Number);
  if (rx === undefined) return [[left + x, y]];

  const steps = Math.ceil(Math.abs(to - from) / ARC_STEP);

  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (from + ((to - from) * step) / steps) * DEGREE;
    return [left + x + rx * Math.cos(angle), y + ry * Math.sin(angle)];
  });
}
