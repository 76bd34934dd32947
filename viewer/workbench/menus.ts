/** What the menus hold. */
import { DIALECTS, type Example } from './dialects.ts';
import type { Choice, Item, Menu } from './menubar.ts';
import { withControl } from './shortcuts.ts';
import type { Settings } from './storage/state.ts';
import type { Workbench } from './workbench.ts';

export interface PageActions {
  open(): void;
  exit(): void;
}

const FONT_SIZES = [12, 14, 16, 20, 24];
const POLYGONS = [5_000, 20_000, 80_000, 300_000, 1_000_000];

const compact = new Intl.NumberFormat('en-US', { notation: 'compact' }).format;

export function menusOf(workbench: Workbench, examples: readonly Example[], page: PageActions): Menu[] {
  function choice<Key extends keyof Settings>(label: string, key: Key, values: [string, Settings[Key]][]): Choice {
    const options = values.map(([name, value]) => ({
      label: name,
      isChosen: () => workbench.settings[key] === value,
      act: () => workbench.changeSettings({ [key]: value }),
    }));
    return { label, options };
  }

  function exampleItem(example: Example, index: number): (Item | 'separator')[] {
    const { title, dialect } = example;
    const startsGroup = dialect !== examples[index - 1]?.dialect;
    const item: Item = {
      label: `${index + 1}: ${title}`,
      hint: startsGroup ? DIALECTS[dialect].label : undefined,
      act: () => workbench.loadExample(example),
    };
    return startsGroup && index > 0 ? ['separator', item] : [item];
  }

  const fontSizes = FONT_SIZES.map((size): [string, number] => [String(size), size]);
  const polygons = POLYGONS.map((count): [string, number] => [compact(count), count]);

  return [
    {
      label: 'File',
      entries: [
        { label: 'Open…', hint: withControl('O'), act: page.open },
        { label: 'Save', hint: withControl('S'), act: () => workbench.save() },
        { label: 'Copy Share Link', act: () => workbench.share() },
        'separator',
        { label: 'Exit', act: page.exit },
      ],
    },
    { label: 'Examples', entries: examples.flatMap(exampleItem) },
    {
      label: 'Debug',
      entries: [
        { label: 'View Symbols', act: () => workbench.viewSymbols() },
        { label: 'View Generated Code', act: () => workbench.viewCode() },
        'separator',
        { label: 'Empty the Output', act: () => workbench.clearOutput() },
        { label: 'Forget Definitions', act: () => workbench.forgetDefinitions() },
      ],
    },
    {
      label: 'Settings',
      entries: [
        choice('Font size', 'fontSize', fontSizes),
        choice('Polygons in a plot', 'polygons', polygons),
        choice('Theme', 'theme', [
          ['System', 'auto'],
          ['Light', 'light'],
          ['Dark', 'dark'],
        ]),
        choice('In JOSS, * means', 'keyboard', [
          ['Power', 'joss'],
          ['Times', 'cts'],
        ]),
      ],
    },
    {
      label: 'Help',
      entries: [
        { label: 'Keys', act: () => workbench.viewKeys() },
        { label: 'Functions and Constants', act: () => workbench.viewSymbols() },
      ],
    },
  ];
}
