/** The user's items and the library, by name. Names that differ only in case are one name, as on many disks. */
import { grouped, messageOf, UMathError } from '../../runtime/error.ts';
import { LIBRARY } from './library.ts';
import type { ItemStore } from './public.ts';
import { cannotFind, Reply } from './replies.ts';

/** In a library program, what follows this remark shows it at work, and `Get` leaves it out. */
const DEMONSTRATION = '\n* For example:';

/** The characters in one item, and in all the items that live in memory. */
export const MAX_STORED = 100_000_000;

export function tooMuchToStore(): Reply {
  return new Reply('LIMIT', `Please limit items to ${grouped(MAX_STORED)} characters.`);
}

function inMemory(): ItemStore {
  const items = new Map<string, string>();
  let length = 0;

  function remove(name: string): void {
    length -= items.get(name)?.length ?? 0;
    items.delete(name);
  }

  function write(name: string, text: string): void {
    if (length - (items.get(name)?.length ?? 0) + text.length > MAX_STORED) throw tooMuchToStore();
    remove(name);
    items.set(name, text);
    length += text.length;
  }

  return { list: () => [...items.keys()], read: (name) => items.get(name), write, remove };
}

/** A failure of the host's store becomes a reply. */
function attempt<T>(doing: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Reply) throw error;
    throw new Reply('IO', `I can't ${doing}: ${messageOf(error).replace(/\.?$/, '.')}`);
  }
}

export class Items {
  private readonly store: ItemStore;

  constructor(store: ItemStore = inMemory()) {
    if (!(['list', 'read', 'write', 'remove'] as const).every((method) => typeof store?.[method] === 'function')) {
      throw new UMathError('ARGUMENTS', 'items must have the methods list, read, write and remove.');
    }
    this.store = store;
  }

  read(name: string): string {
    const known = this.known(name);
    const text = known === undefined ? undefined : attempt(`read ${name}`, () => this.store.read(known));
    if (typeof text !== 'string') throw cannotFind(`item ${name}`);
    return text;
  }

  write(name: string, text: string, replacing: boolean): void {
    const known = this.known(name);
    if (known !== undefined && !replacing) {
      throw new Reply('ARGUMENTS', `I already have an item ${known}. Use "replacing" in place of "as".`);
    }
    attempt(`store ${name}`, () => this.store.write(known ?? name, text));
  }

  remove(name: string): void {
    const known = this.known(name);
    if (known === undefined) throw cannotFind(`item ${name}`);
    attempt(`delete ${name}`, () => this.store.remove(known));
  }

  summary(): string[] {
    const names = this.names().sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return names.length > 0 ? names : ['I have no items.'];
  }

  private names(): string[] {
    return attempt('list the items', () => [...this.store.list()].map(String));
  }

  private known(name: string): string | undefined {
    const alike = this.names().filter((other) => other.toLowerCase() === name.toLowerCase());
    return alike.includes(name) ? name : alike[0];
  }
}

export function readFromLibrary(name: string): string {
  const text = LIBRARY.get(name.toLowerCase());
  if (text === undefined) throw cannotFind(`item ${name} in the library`);
  return text.split(DEMONSTRATION)[0];
}

/** Each program's name, and the remark on its second line. */
export function librarySummary(): string[] {
  return [...LIBRARY].map(([name, text]) => `${name.padEnd(8)}${text.split('\n')[1].slice(1)}`);
}
