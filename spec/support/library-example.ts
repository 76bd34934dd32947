import { wordsOf } from '../../frontends/umath/library/entries.ts';
import type { LibraryRow } from '../../frontends/umath/library/rows.ts';

/** An input and its output: the entry's sample arguments, in the first of the row's usages that is the entry's. */
export function libraryExample({ entry, usage: usages }: LibraryRow): string[] {
  const usage = usages.find((form) => entry.usage.includes(form)) as string;
  const [given, first] = [usage, entry.usage[0]].map((form) => wordsOf(form).slice(1));
  const samples = entry.sample.split(', ');
  const list = (usage.includes('…') ? samples : given.map((parameter) => samples[first.indexOf(parameter)])).join(', ');
  return [usage.replace(/(?<=[[(]).*(?=.)/, usage.endsWith(')') ? list.replace(' I', 'i') : list), entry.output];
}
