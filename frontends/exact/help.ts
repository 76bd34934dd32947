/** The text of `/?` and `/C`, made from the tables of switches, operators, functions and constants. */
import { spend } from '../../runtime/budget.ts';
import { UMathError } from '../../runtime/error.ts';
import { nearestName, shortened } from '../suggest.ts';
import { BUILT_INS, CONSTANTS } from './built-ins.ts';
import { print } from './notation/printer.ts';
import { INFIXES, LOOSE_OPERATORS, TIGHT_OPERATORS } from './operators.ts';
import type { Settings } from './settings.ts';
import { SWITCHES, type Switch } from './switch-rows.ts';

type Entry = readonly [usage: string, help: string];

const INDENT = 20;

const TOPICS: Readonly<Record<string, readonly Entry[]>> = {
  numbers: [
    [
      '[n/d]\\e[b]',
      'The fraction n/d, times the base to the power e, all in base b. Each part but n may be left out, and n, d and e may be names.',
    ],
    ['0x1F  0o17  0b11', 'Bases 16, 8 and 2.'],
    [
      '10[-2]  A0a[3=]',
      'A negative base, and a balanced one, in which capitals are positive digits and small letters negative.',
    ],
    ['0._6  1e-3', 'A block that repeats, and a power of ten.'],
    ['3 million  2 kilo-', 'Number names and SI prefixes.'],
    [
      "XIV[R]  I'S...",
      'Roman numerals. S is a half, a dot a twelfth, and an apostrophe multiplies all before it by 10,000.',
    ],
  ],
  variables: [
    [
      'x',
      'A letter, then letters, digits or _. Case is ignored. Its value is read from the environment; to keep what is assigned, use the shell function from "umath shell-init".',
    ],
    ['@x  @dir\\x', 'A variable in a file. Under /F, every variable is one.'],
    ['$x', 'A temporary variable, deleted when the command ends. In a function, it is local to the call.'],
    ['`pi', 'The built-in constant or function, even where the name has been given another meaning.'],
    ['# text', 'A comment, to the end of the line.'],
  ],
};

function wrapped([usage, help]: Entry, width: number): string {
  const lines = usage.length < INDENT ? [usage.padEnd(INDENT - 1)] : [usage, ' '.repeat(INDENT - 1)];
  for (const word of help.split(' ')) {
    const last = lines[lines.length - 1];
    if (last.length >= INDENT && last.length + 1 + word.length > width) lines.push(' '.repeat(INDENT) + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.join('\n');
}

function switchEntries({ names, value, help, example, letters }: Switch, verbose: boolean): Entry[] {
  const text = verbose && example ? `${help} Example: ${example}` : help;
  const details = Object.entries(letters ?? {}).map(([letter, meaning]): Entry => [`    ${letter}`, meaning]);
  return [[names.map((name) => `/${name}${value}`).join('  '), text], ...details];
}

const operatorEntries = (): Entry[] => [
  ...LOOSE_OPERATORS,
  ...INFIXES.map(({ symbol, help }): Entry => [`a ${symbol} b`, help]),
  ...TIGHT_OPERATORS,
];

/** Whether a name fits a pattern in which `*` is any run of characters and `?` any one. */
function fits(pattern: string, name: string): boolean {
  spend(pattern.length / 16);
  let reached = new Set([0]);
  for (const wanted of pattern.toLowerCase()) {
    spend(4 * reached.size);
    const next = new Set<number>();
    for (const from of reached) {
      if (wanted === '*') for (let to = from; to <= name.length; to++) next.add(to);
      else if (from < name.length && (wanted === '?' || wanted === name[from].toLowerCase())) next.add(from + 1);
    }
    reached = next;
    if (reached.size === 0) return false;
  }
  return reached.has(name.length);
}

/** Without a function's parameters or a switch's value. Every assignment operator is explained with `=`. */
function bareTopic(topic: string): string {
  if (/^(?:[-+*/%&^|]|\*\*|<<|>>)=$/.test(topic)) return '=';
  if (topic[0] === '/') return topic.replace(/[=:].*/, '');
  return topic.endsWith(')') ? topic.replace(/\(.*/, '') : topic;
}

function entriesFor(topic: string): Entry[] {
  const pattern = bareTopic(topic);
  const switches = SWITCHES.filter(
    ({ names }) => pattern[0] === '/' && names.some((name) => fits(pattern, `/${name}`)),
  );
  const found: Entry[] = [
    ...switches.flatMap((row) => switchEntries(row, true)),
    ...functionRows().flatMap(({ name, usages }) => (fits(pattern, name) ? usages : [])),
    ...[...CONSTANTS].flatMap(([name, { help }]): Entry[] => (fits(pattern, name) ? [[name, help]] : [])),
    ...(Object.hasOwn(TOPICS, pattern.toLowerCase()) ? TOPICS[pattern.toLowerCase()] : []),
    ...operatorEntries().filter(([usage]) => usage.replace(/[a-z]/g, ' ').split(' ').includes(pattern)),
  ];
  if (found.length > 0) return found;

  const switchNames = SWITCHES.flatMap(({ names }) => names.map((name) => `/${name}`));
  const near = nearestName(pattern, [...BUILT_INS.keys(), ...Object.keys(TOPICS), ...switchNames]);
  const hint = near ? `Did you mean ${near}?` : '/? alone lists everything.';
  throw new UMathError('UNDEFINED', `There is no help on ${JSON.stringify(shortened(topic))}. ${hint}`);
}

function functionRows(): { name: string; usages: readonly Entry[] }[] {
  return [...BUILT_INS].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
}

export function helpText(topics: readonly string[], { help, verbose }: Settings, columns: number): string {
  const width = help === 'wrapped' ? Math.max(2 * INDENT, columns - 1) : Number.POSITIVE_INFINITY;
  const listed = (entries: readonly Entry[]): string => entries.map((entry) => wrapped(entry, width)).join('\n');
  const asked = topics.filter((topic) => topic.toLowerCase() !== '/v');
  if (asked.length > 0) return listed(asked.flatMap(entriesFor));

  const isWhole = verbose || topics.length > 0;
  const usage: Entry = [
    'umath exact ...',
    'Switches and expressions. The value of the last expression is printed. Arithmetic is on exact fractions of any size.',
  ];
  const sections: [string, readonly Entry[]][] = [
    ['Usage', [usage]],
    ['Switches', SWITCHES.flatMap((row) => switchEntries(row, isWhole))],
    ['Numbers', isWhole ? TOPICS.numbers : []],
    ['Variables', isWhole ? TOPICS.variables : []],
    ['Operators, loosest first', operatorEntries()],
    ['Constants', [...CONSTANTS].map(([name, constant]) => [name, constant.help])],
    ['Functions', functionRows().flatMap(({ usages }) => usages)],
  ];
  return sections
    .filter(([, entries]) => entries.length > 0)
    .map(([title, entries]) => `${title}\n${listed(entries)}`)
    .join('\n\n');
}

export function constantsText(settings: Settings): string {
  return [...CONSTANTS].map(([name, { value }]) => name.toUpperCase().padEnd(8) + print(value(), settings)).join('\n');
}
