/** The text that stands in for the surface of an empty plot, broken into centred lines. */
import type { Label } from './labels.ts';
import type { Size } from './lens.ts';

const FONT_SIZE = 15;
const LINE_HEIGHT = 22;
const LONGEST_LINE = 56;

export function layOutNote(note: string, { width, height }: Size): Label[] {
  const columns = Math.max(Math.min(Math.floor((width - 32) / (0.58 * FONT_SIZE)), LONGEST_LINE), 1);
  const line = new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S{1,${columns}}`, 'gu');
  const lines = note.match(line) ?? [];

  return lines.map((text, at) => ({
    text: text.trimEnd(),
    at: [width / 2, height / 2 + (at - (lines.length - 1) / 2) * LINE_HEIGHT],
    size: FONT_SIZE,
    role: 'tick',
  }));
}
