/** Everything that switches set. */

export interface Radix {
  /** From −62 to 62, but not −1 or 0. */
  readonly base: number;
  readonly balanced: boolean;
}

/** How numerals look on one side: in the input, or in the output. */
export interface Notation {
  radix: Radix;
  /** The characters of the ordinary bases and of the balanced ones, where they are not the default. */
  digits: string | undefined;
  balancedDigits: string | undefined;
  /** Whether a numeral starts with a zero and its base's highest digit. */
  prefixed: boolean;
  repeating: boolean;
  roman: boolean;
}

export interface Format {
  style: 'decimal' | 'scientific' | 'engineering' | 'fraction' | 'mixed' | 'integer';
  names: 'prefixes' | 'short' | 'long' | undefined;
  /** Whether trailing zeros become a magnitude. */
  magnitude: boolean;
  rounds: boolean;
  suffixed: boolean;
  brackets: boolean;
}

export interface Settings {
  input: Notation;
  output: Notation;
  format: Format;
  precision: number;
  point: string;
  magnitude: string;
  /** Whether `^` is the power, and `**` the exclusive or. */
  caretIsPower: boolean;
  /** Whether a billion in the input is 10**12. */
  longScale: boolean;
  illion: string;
  illiard: string;
  romanGlyphs: readonly string[];
  /** The folder that `/F` names: `.` when it names none, and undefined without it. */
  folder: string | undefined;
  /** A table to print in place of the one value. */
  survey: 'bases' | 'balanced' | 'formats' | undefined;
  constants: boolean;
  help: 'wrapped' | 'unwrapped' | undefined;
  verbose: boolean;
}

export const DECIMAL: Radix = { base: 10, balanced: false };

const NOTATION: Notation = {
  radix: DECIMAL,
  digits: undefined,
  balancedDigits: undefined,
  prefixed: false,
  repeating: false,
  roman: false,
};

export const DEFAULTS: Readonly<Settings> = {
  input: NOTATION,
  output: NOTATION,
  format: { style: 'decimal', names: undefined, magnitude: false, rounds: false, suffixed: false, brackets: true },
  precision: 30,
  point: '.',
  magnitude: '\\',
  caretIsPower: false,
  longScale: false,
  illion: 'illion',
  illiard: 'illiard',
  romanGlyphs: ['.', 'S', 'I', 'V', 'X', 'L', 'C', 'D', 'M'],
  folder: undefined,
  survey: undefined,
  constants: false,
  help: undefined,
  verbose: false,
};

export function copyOf(settings: Settings): Settings {
  return { ...settings, input: { ...settings.input }, output: { ...settings.output }, format: { ...settings.format } };
}

/** Compares settings, or the records and lists of plain values that they hold. */
function areEqual(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object') return a === b;

  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const key in first) if (!areEqual(first[key], second[key])) return false;
  return true;
}

export function areDefault(settings: Settings, keys: readonly (keyof Settings)[]): boolean {
  return keys.every((key) => areEqual(settings[key], DEFAULTS[key]));
}

/** Whether text means under these settings what it means under the default ones. */
export function readsAsDefault(settings: Settings): boolean {
  return areDefault(settings, [
    'input',
    'point',
    'magnitude',
    'caretIsPower',
    'longScale',
    'illion',
    'illiard',
    'romanGlyphs',
  ]);
}
