/** One value many times over: in every base, or in every format. */
import * as q from '../../../runtime/rational/index.ts';
import { copyOf, DEFAULTS, type Radix, type Settings } from '../settings.ts';
import { MOST_BALANCED_BASE, MOST_BASE, radixName } from './alphabet.ts';
import { setOutputFormat } from './format-letters.ts';
import { leastLength, print } from './printer.ts';

const FORMATS = 'D N NB E EP ES EL F F[ FX FM FM[ I IO IX R RO RX RF RM _';
const MOST_TALLY = 100;

function table(rows: readonly (readonly [string, string])[]): string {
  return rows.map(([label, text]) => `${label.padEnd(8)}${text}`).join('\n');
}

function fitsTally(value: q.Datum): boolean {
  if (value instanceof q.List) return value.items.every(fitsTally);

  const known = q.recognise(value);
  return q.isExact(known) && Math.abs(Number(q.numeratorOf(known))) < MOST_TALLY && q.denominatorOf(known) < MOST_TALLY;
}

/** The bases that the set of digits is long enough for. */
function radixesOf(value: q.Datum, { survey, output }: Settings): Radix[] {
  const balanced = survey === 'balanced';
  const digits = [...((balanced ? output.balancedDigits : output.digits) ?? '')].length;
  const most = Math.min(balanced ? MOST_BALANCED_BASE : MOST_BASE, digits || MOST_BASE);
  return Array.from({ length: 2 * most + 1 }, (_, index) => ({ base: index - most, balanced })).filter(({ base }) =>
    balanced ? base >= 2 : Math.abs(base) >= 2 || (base === 1 && fitsTally(value)),
  );
}

/** `allow` is told beforehand how long the text will at least be. */
export function printSurvey(value: q.Datum, settings: Settings, allow: (length: number) => void): string {
  if (settings.survey === 'formats') {
    const rows = FORMATS.split(' ').map((letters): [string, string] => {
      const sample = copyOf({ ...settings, format: DEFAULTS.format });
      sample.output.roman = false;
      setOutputFormat(sample, letters);
      return [`/O:${letters}`, print(value, sample)];
    });
    return table(rows);
  }

  const notation = (changes: Partial<Settings['output']>): Settings => ({
    ...settings,
    output: { ...settings.output, ...changes },
  });
  const radixes = radixesOf(value, settings);
  allow(radixes.reduce((length, radix) => length + leastLength(value, notation({ radix, roman: false })), 0));

  const rows = radixes.map((radix) => [radixName(radix), print(value, notation({ radix, roman: false }))] as const);
  return table(settings.survey === 'balanced' ? rows : [...rows, ['Roman', print(value, notation({ roman: true }))]]);
}
