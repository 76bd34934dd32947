/** JOSS's stored items, kept in the browser. */
import { readRecord, type Shelf, writeRecord } from './record.ts';

const KEY = 'umath.joss-items';

export function readItems(shelf: Shelf): Map<string, string> {
  const entries = Object.entries(readRecord(shelf, KEY).items ?? {});
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Without a text, the item is removed. Returns false if the storage is full or blocked. */
export function changeItem(shelf: Shelf, name: string, text: string | undefined): boolean {
  const items = readItems(shelf);
  if (text === undefined) items.delete(name);
  else items.set(name, text);

  return writeRecord(shelf, KEY, { items: Object.fromEntries(items) });
}
