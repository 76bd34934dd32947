/** Stored items as files: NAME.joss in one folder. */

import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ItemStore } from '../../frontends/index.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { grouped } from '../../runtime/error.ts';
import { causeOf } from '../streams.ts';
import { readText } from '../text-files.ts';

const ITEM_FILE = /^([a-z\d-]{4,15}(?:\(-?\d+\))?)\.joss$/i;

export function defaultFolder(): string {
  return process.env.UMATH_JOSS_ITEMS || join(homedir(), '.umath', 'joss');
}

/** The folder is made when the first item is stored. */
export function itemsIn(folder: string): ItemStore {
  function plainly<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new Error(`${causeOf(error)} (${folder})`);
    }
  }

  /** The file of each item. */
  function files(): Map<string, string> {
    try {
      const matches = readdirSync(folder).map((file) => ITEM_FILE.exec(file));
      return new Map(matches.flatMap((match) => (match ? [[match[1], match[0]] as const] : [])));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new Map();
      throw error;
    }
  }

  const pathOf = (name: string): string => join(folder, files().get(name) ?? `${name}.joss`);

  /** A reader sees the old item or the new one, never a part. */
  function write(name: string, text: string): void {
    if (text.length > LIMITS.sourceLength) {
      throw new Error(`it is longer than the limit of ${grouped(LIMITS.sourceLength)} characters`);
    }

    mkdirSync(folder, { recursive: true });
    const draft = join(folder, `.${crypto.randomUUID()}.tmp`);
    try {
      writeFileSync(draft, text, { flag: 'wx', flush: true });
      renameSync(draft, pathOf(name));
    } finally {
      rmSync(draft, { force: true });
    }
  }

  return {
    list: () => plainly(() => [...files().keys()]),
    read: (name) => readText(pathOf(name)),
    write: (name, text) => plainly(() => write(name, text)),
    remove: (name) => plainly(() => rmSync(pathOf(name))),
  };
}
