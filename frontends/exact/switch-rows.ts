/** The switches: one row each, from which the help comes too. */
import { grouped, UMathError } from '../../runtime/error.ts';
import { working } from '../../runtime/rational/index.ts';
import { parseRadix } from './notation/alphabet.ts';
import { INPUT_LETTERS, OUTPUT_LETTERS, setInputFormat, setOutputFormat } from './notation/format-letters.ts';
import { DEFAULTS, type Notation, type Settings } from './settings.ts';

export interface Switch {
  /** Its spellings, without the slash. */
  readonly names: readonly string[];
  /** What follows the name in the help: nothing, `=VALUE` or `[=VALUE]`. This also says whether it takes a value. */
  readonly value: string;
  readonly help: string;
  readonly example: string;
  readonly letters?: Readonly<Record<string, string>>;
  apply(settings: Settings, value: string | undefined): void;
}

type Side = 'input' | 'output';
const BOTH: readonly Side[] = ['input', 'output'];

export function refuse(message: string): never {
  throw new UMathError('SYNTAX', message);
}

function setOn(sides: readonly Side[], changes: (value: string) => Partial<Notation>): Switch['apply'] {
  return (settings, value) => {
    for (const side of sides) Object.assign(settings[side], changes(value as string));
  };
}

function distinct(glyphs: readonly string[]): void {
  const twice = glyphs.find((glyph, index) => glyphs.indexOf(glyph) !== index);
  if (twice !== undefined) refuse(`"${twice}" is in the set twice.`);
}

function digitSet(value: string, balanced: boolean): Partial<Notation> {
  const glyphs = [...value];
  if (glyphs.length < 2 || glyphs.length > 1000) refuse('A set has from 2 to 1,000 characters.');
  if (balanced && glyphs.length % 2 === 0) refuse('A balanced set has zero in its middle, so its length is odd.');
  distinct(glyphs);
  return balanced ? { balancedDigits: value } : { digits: value };
}

function digitSetRows(name: string, balanced: boolean, what: string, examples: string[]): Switch[] {
  const variants = [
    ['', BOTH, ''],
    ['In', ['input'], ', for the input only'],
    ['Out', ['output'], ', for the output only'],
  ] as const;
  return variants.map(([ending, sides, scope], index) =>
    row(
      name + ending,
      '=CHARACTERS',
      `${what}${scope}.`,
      examples[index],
      setOn(sides, (value) => digitSet(value, balanced)),
    ),
  );
}

function setPrecision(settings: Settings, value = ''): void {
  settings.precision =
    /^\+?\d+$/.test(value) && Number(value) > 0 ? Number(value) : refuse('The precision is a whole number from 1.');
  if (settings.precision > working.digitLimit) {
    throw new UMathError('LIMIT', `The precision is past the limit of ${grouped(working.digitLimit)} digits.`);
  }
}

function setRomanGlyphs(settings: Settings, value = ''): void {
  const given = value.split(',');
  if (given.slice(DEFAULTS.romanGlyphs.length).some(Boolean)) refuse('There are nine Roman glyphs: . S I V X L C D M.');
  settings.romanGlyphs = DEFAULTS.romanGlyphs.map((glyph, index) => given[index] || glyph);
  distinct(settings.romanGlyphs);
}

function row(names: string, value: string, help: string, example: string, apply: Switch['apply']): Switch {
  return { names: names.split(' '), value, help, example, apply };
}

const set =
  (changes: (value: string) => Partial<Settings>): Switch['apply'] =>
  (settings, value) => {
    Object.assign(settings, changes(value as string));
  };
const radix = (value: string): Partial<Notation> => ({ radix: parseRadix(value), roman: false });

export const SWITCHES: readonly Switch[] = [
  row('P', '=DIGITS', 'The number of significant digits. The default is 30.', '/p=10 1/3', setPrecision),
  {
    ...row(
      'O',
      '[:LETTERS]',
      'The output format. Without letters, show the value in each.',
      '/O:FM 22/7',
      (settings, value) => {
        if (value) setOutputFormat(settings, value);
        else settings.survey = 'formats';
      },
    ),
    letters: OUTPUT_LETTERS,
  },
  {
    ...row('I', ':LETTERS', 'The input format.', '/I:R V*X', (settings, value = '') => setInputFormat(settings, value)),
    letters: INPUT_LETTERS,
  },
  row(
    '_',
    '',
    'Repeating digits on both sides: /I:_ and /O:_.',
    '/_ 0.1666',
    setOn(BOTH, () => ({ repeating: true })),
  ),
  row('[', '', 'Print fractions without their brackets.', '/O:F /[ 4/6', (settings) => setOutputFormat(settings, '[')),
  row(
    'R',
    '',
    'Roman numerals on both sides: /I:R and /O:R.',
    '/R V*X',
    setOn(BOTH, () => ({ roman: true })),
  ),
  row(
    'B',
    '[=BASE]',
    'The base of both sides: 1 to 62, -2 to -62, or balanced, 2= to 26=. Without one, numerals on both sides start with 0 and the highest digit of their base.',
    '/B=16 FF+1',
    setOn(BOTH, (value) => (value === undefined ? { prefixed: true } : radix(value))),
  ),
  row('BI', '=BASE', 'The base of the input.', '/BI=16 FF*3', setOn(['input'], radix)),
  row('BO', '=BASE', 'The base of the output.', '/BO=-2 6', setOn(['output'], radix)),
  row(
    'A',
    '[=]',
    'Show the value in every base and in Roman numerals; with =, in every balanced base.',
    '',
    (settings, value) => {
      if (value) refuse('Nothing follows /A=.');
      settings.survey = value === undefined ? 'bases' : 'balanced';
    },
  ),
  ...digitSetRows('BaseSet', false, 'The digits, from zero up', [
    '/BaseSet=ABCDEFGHIJ BC*D',
    '/BaseSetIn=ABCDEFGHIJ BC*D',
    '/BaseSetOut=ABCDEFGHIJ 12*3',
  ]),
  ...digitSetRows('BalSet', true, 'The digits of balanced bases, with zero in the middle', [
    '/BalSet=T01 /B=3= 1T*1T',
    '/BalSetIn=T01 /BI=3= 1TT',
    '/BalSetOut=-0+ /BO=3= 7',
  ]),
  row(
    'RomanSet',
    '=GLYPHS',
    'Glyphs for .,S,I,V,X,L,C,D,M, between commas. An empty one is unchanged.',
    '/RomanSet=,,j /O:R 13',
    setRomanGlyphs,
  ),
  row(
    ',',
    '',
    'The point is a comma. Then ; or a comma and a space separates.',
    '/, 1,5*3',
    set(() => ({ point: ',' })),
  ),
  row(
    'RadixChar',
    '=CHARACTER',
    'The point.',
    "/RadixChar=' 1'5*3",
    set((point) => ({
      point: /^[^\s\d]$/u.test(point) ? point : refuse('The point is one character, and not a digit or a space.'),
    })),
  ),
  row(
    'MagnitudeStr',
    '=TEXT',
    'What stands before a magnitude, in place of \\.',
    '/MagnitudeStr=E /O:N 1500',
    set((magnitude) => ({ magnitude })),
  ),
  row(
    'illion',
    '=TEXT',
    'The ending of million, billion and so on.',
    '/O:S /illion=iljoen 10**6',
    set((illion) => ({ illion })),
  ),
  row(
    'illiard',
    '=TEXT',
    'The ending of milliard, billiard and so on.',
    '/O:L /illiard=iljard 10**9',
    set((illiard) => ({ illiard })),
  ),
  row(
    '^ ^^ **',
    '',
    'Make ^ the power and ** the exclusive or.',
    '/^ 2^10',
    set(() => ({ caretIsPower: true })),
  ),
  row(
    'F',
    '[=FOLDER]',
    'Keep all variables in files, in this folder or the current one.',
    '',
    set((folder) => ({ folder: folder || '.' })),
  ),
  row(
    'C',
    '',
    'Print the constants.',
    '',
    set(() => ({ constants: true })),
  ),
  row(
    '? ?W',
    '',
    'Print the help, or that of the names that follow. They may hold * and ?.',
    '',
    set(() => ({ help: 'wrapped' })),
  ),
  row(
    '?B',
    '',
    'The same, without wrapping lines to the window.',
    '',
    set(() => ({ help: 'unwrapped' })),
  ),
  row(
    'V',
    '',
    'With /?, print the whole help, with examples.',
    '',
    set(() => ({ verbose: true })),
  ),
];
