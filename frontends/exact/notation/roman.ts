/**
 * Roman numerals. Apostrophes separate groups of ten thousand. S is a half of its own group's unit, so before an
 * apostrophe it is 5,000 of the next group. Dots are twelfths.
 */
import { fromDigits } from '../../../runtime/big/digits.ts';
import { spend } from '../../../runtime/budget.ts';
import * as q from '../../../runtime/rational/index.ts';
import { DEFAULTS } from '../settings.ts';

const STANDARD = DEFAULTS.romanGlyphs;
/** The shapes of a decimal digit, as offsets from the glyph of its unit. */
const SHAPES = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
const GROUP = /^(M{0,4})(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})(S?)(\.{0,5})$/;

/** A digit in standard glyphs. Place 0 is the units. */
function digitShape(digit: number, place: number): string {
  return SHAPES[digit].replace(/\d/g, (offset) => STANDARD[2 + 2 * place + Number(offset)]);
}

function wholeNumeral(n: bigint): string {
  const digits = q.toDigits(n, 10);
  const groups: string[] = [];

  for (let end = ((digits.length + 3) % 4) + 1; end <= digits.length; end += 4) {
    const [thousands, ...rest] = [4, 3, 2, 1].map((back) => Number(digits[end - back] ?? 0));
    const below = rest.map((digit, index) => digitShape(digit, 2 - index)).join('');
    const opening = thousands >= 5 ? "S'" : groups.length > 0 ? "'" : '';
    spend(16);
    groups.push(opening + 'M'.repeat(thousands % 5) + below);
  }
  return groups.join('');
}

/**
 * Zero is a space. A fraction is the nearest twelfth, but never none or all twelve. With `magnitude`, that sign and
 * a count stand for trailing apostrophes.
 */
export function romanNumeral(x: q.Real, glyphs: readonly string[], magnitude?: string): string {
  const side = q.sign(x);
  if (side === 0) return ' ';

  const whole = q.floor(q.abs(x));
  const rest = q.subtract(q.abs(x), whole);
  const twelfths = q.sign(rest) === 0 ? 0 : Math.min(11, Math.max(1, Number(q.nearest(q.multiply(rest, 12)))));
  const standard = wholeNumeral(BigInt(whole)) + (twelfths >= 6 ? 'S' : '') + '.'.repeat(twelfths % 6);

  let end = standard.length;
  while (magnitude !== undefined && standard[end - 1] === "'") end--;
  const spell = (text: string): string =>
    glyphs === STANDARD ? text : text.replace(/[^']/g, (glyph) => glyphs[STANDARD.indexOf(glyph)]);
  const count = end < standard.length ? magnitude + spell(wholeNumeral(BigInt(standard.length - end))) : '';
  return (side < 0 ? '-' : '') + spell(standard.slice(0, end)) + count;
}

/** The run of glyphs and apostrophes at a place, in standard glyphs. The standard set is read in either case. */
export function scanRoman(text: string, from: number, glyphs: readonly string[]): { standard: string; end: number } {
  let standard = '';
  let end = from;

  for (;;) {
    let found = -1;
    for (const [index, glyph] of glyphs.entries()) {
      const matches = text.startsWith(glyph, end) || (glyphs === STANDARD && text[end] === glyph.toLowerCase());
      if (matches && (found < 0 || glyph.length > glyphs[found].length)) found = index;
    }

    if (found >= 0) standard += STANDARD[found];
    else if (text[end] === '…') standard += '...';
    else if (text[end] === "'" && standard !== '') standard += "'";
    else return { standard, end };
    end += found >= 0 ? glyphs[found].length : 1;
    spend(4);
  }
}

/** The value of a numeral in standard glyphs, unless it is malformed. */
export function romanValue(standard: string): q.Exact | undefined {
  const groups = standard.split("'");
  const digits: number[] = [];
  let halves = 0;
  let dots = 0;
  q.allowSize((groups.length - 1) * Math.log2(10_000));

  for (const group of groups) {
    const match = GROUP.exec(group);
    if (!match || dots > 0) return undefined;

    digits.push(5 * halves + match[1].length);
    for (const place of [2, 1, 0])
      digits.push(SHAPES.findIndex((_, digit) => digitShape(digit, place) === match[4 - place]));
    [halves, dots] = [match[5].length, match[6].length];
    spend(64);
  }
  return q.fraction(12n * fromDigits(digits, 10) + BigInt(6 * halves + dots), 12n);
}
