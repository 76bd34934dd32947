/** The letters of `/O` and `/I`. */
import { UMathError } from '../../../runtime/error.ts';
import { DEFAULTS, type Format, type Settings } from '../settings.ts';

export const OUTPUT_LETTERS: Readonly<Record<string, string>> = {
  D: 'Plain digits, as when no format is given. It also clears every modifier.',
  N: 'Scientific: one digit before the point, and a magnitude.',
  E: 'Engineering: the magnitude is a multiple of three.',
  F: 'A fraction in lowest terms. With R, one of Roman numerals.',
  I: 'The integer part.',
  R: 'Roman numerals.',
  B: 'Add the base as a suffix, in any format.',
  P: 'Engineering, with an SI prefix for the magnitude.',
  S: 'Engineering, with a short-scale name: 10**9 is a billion.',
  L: 'Engineering, with a long-scale name: 10**9 is a milliard. Names in the input are then long too.',
  M: 'A whole number plus a proper fraction, for F and R.',
  X: 'Turn trailing zeros into a magnitude, for I, F and R.',
  O: 'Round to the nearest integer, for I and R.',
  '[': 'No brackets around a fraction.',
  _: 'Mark the digits that repeat, if they fit the precision.',
};

export const INPUT_LETTERS: Readonly<Record<string, string>> = {
  _: 'A fraction that ends in a block written twice or more repeats that block for ever.',
  B: 'A numeral that starts with 0 has the highest digit of its base next.',
  R: 'Numerals are Roman.',
  L: 'Number names are of the long scale.',
  S: 'Number names are of the short scale.',
  D: 'Undo all of these.',
};

/** The style that each letter asks for. A mixed fraction counts as a fraction here. */
const STYLES: Readonly<Record<string, Format['style']>> = {
  D: 'decimal',
  N: 'scientific',
  E: 'engineering',
  P: 'engineering',
  S: 'engineering',
  L: 'engineering',
  F: 'fraction',
  M: 'fraction',
  I: 'integer',
  O: 'integer',
};

function lettersOf(value: string, known: Readonly<Record<string, string>>): (letters: string) => boolean {
  const given = value.toUpperCase();
  const stray = [...given].find((letter) => !Object.hasOwn(known, letter));
  if (stray !== undefined) {
    throw new UMathError('SYNTAX', `There is no format "${stray}". The letters are ${Object.keys(known).join(' ')}.`);
  }
  return (letters) => [...letters].some((letter) => given.includes(letter));
}

/**
 * A new format replaces the last one and its modifiers. B, [ and _ suit every format, and stay. So do the Roman
 * numerals of `/R`, in the formats that they have.
 */
export function setOutputFormat(settings: Settings, value: string): void {
  const has = lettersOf(value, OUTPUT_LETTERS);
  const styles = new Set([...value.toUpperCase()].flatMap((letter) => STYLES[letter] ?? []));
  if (styles.size > 1 || (has('R') && has('DNEPSL')) || [...'PSL'].filter(has).length > 1) {
    throw new UMathError('SYNTAX', 'These formats cannot be combined.');
  }

  const { format, output } = settings;
  if (has('D')) Object.assign(format, DEFAULTS.format);
  if (has('D')) output.repeating = false;
  if (has('DNEFIRPSL')) Object.assign(format, { style: 'decimal', names: undefined, magnitude: false, rounds: false });
  if (has('DNEPSLR') || (has('FI') && !settings.input.roman)) output.roman = has('R');

  format.style = has('M') ? 'mixed' : ([...styles][0] ?? format.style);
  if (has('X') && format.style === 'decimal' && !output.roman) format.style = 'integer';
  if (has('PSL')) format.names = has('P') ? 'prefixes' : has('S') ? 'short' : 'long';
  if (has('SL')) settings.longScale = has('L');
  format.magnitude ||= has('X');
  format.rounds ||= has('O');
  format.suffixed ||= has('B');
  format.brackets &&= !has('[');
  output.repeating ||= has('_');
  settings.survey = has('D') ? undefined : settings.survey;
}

export function setInputFormat(settings: Settings, value: string): void {
  const has = lettersOf(value, INPUT_LETTERS);
  const { input } = settings;
  if (has('D')) Object.assign(input, { repeating: false, prefixed: false, roman: false });
  if (has('DSL')) settings.longScale = has('L');

  input.repeating ||= has('_');
  input.prefixed ||= has('B');
  input.roman ||= has('R');
}
