/** Variables as files: one each, found ignoring case, and replaced in one step. */
import * as fs from 'node:fs';
import { dirname, isAbsolute, join, parse, resolve } from 'node:path';
import type { FileStore, StoreChange } from '../../frontends/index.ts';
import { LIMITS } from '../../frontends/limits.ts';
import { shortened } from '../../frontends/suggest.ts';
import { grouped, UMathError } from '../../runtime/error.ts';
import { cannotWrite, causeOf } from '../streams.ts';
import { readText } from '../text-files.ts';

const MOST_NAME_BYTES = 255;

const folded = (name: string): string => name.normalize().toLowerCase();

function statusOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

/** A folder's entries by their folded names. */
function listing(folder: string): Map<string, string[]> {
  const entries = new Map<string, string[]>();
  try {
    for (const name of fs.readdirSync(folder)) entries.set(folded(name), [...(entries.get(folded(name)) ?? []), name]);
  } catch (error) {
    throw new UMathError('IO', `Cannot read the folder ${folder}: ${causeOf(error)}.`);
  }
  return entries;
}

export class VariableFiles implements FileStore {
  private readonly listings = new Map<string, Map<string, string[]>>();

  /** Every input that uses files starts here, so this is where old listings are dropped. */
  findFolder(path: string, from: string): string | undefined {
    this.listings.clear();
    const root = isAbsolute(path) ? parse(path).root : '';
    let folder = resolve(from, root);

    for (const part of path.slice(root.length).split('/')) {
      const exact = join(folder, part);
      const next = statusOf(exact) || !statusOf(folder)?.isDirectory() ? exact : this.pathOf(part, folder);
      if (!statusOf(next)?.isDirectory()) return undefined;
      folder = fs.realpathSync(next);
    }
    return folder;
  }

  read(name: string, folder: string): string | undefined {
    const path = this.pathOf(name, folder);
    return statusOf(path)?.isFile() ? readText(path) : undefined;
  }

  /** Every new text is on the disk, under a hidden name, before any variable is replaced. */
  write(changes: readonly StoreChange[]): void {
    const steps = changes.map((change, index) => {
      const path = this.target(change);
      return {
        path,
        text: change.text,
        draft: join(dirname(path), `.umath-${process.pid}-${Date.now()}-${index}.tmp`),
      };
    });
    let current = steps[0];

    try {
      for (current of steps) if (current.text !== undefined) writeDraft(current.draft, current.text, current.path);
      for (current of steps) {
        if (current.text === undefined) fs.rmSync(current.path, { force: true });
        else fs.renameSync(current.draft, current.path);
      }
    } catch (error) {
      for (const { draft } of steps) if (statusOf(draft)) fs.rmSync(draft);
      throw cannotWrite(current.path, error);
    } finally {
      this.listings.clear();
    }
  }

  private pathOf(name: string, folder: string): string {
    const entries = this.listings.get(folder) ?? listing(folder);
    this.listings.set(folder, entries);

    const [found = name, twin] = entries.get(folded(name)) ?? [];
    if (twin === undefined) return join(folder, found);
    throw new UMathError('IO', `${found} and ${twin} in ${folder} differ only in case. Rename one of them.`);
  }

  /** The file to replace or delete. A link is written through. */
  private target({ name, folder, text }: StoreChange): string {
    if (Buffer.byteLength(name) > MOST_NAME_BYTES) {
      throw new UMathError('IO', `The name ${shortened(name)} is too long for a file.`);
    }
    if (text !== undefined && text.length > 2 * LIMITS.sourceLength) {
      throw new UMathError(
        'LIMIT',
        `${name} is past a file's limit of ${grouped(2 * LIMITS.sourceLength)} characters.`,
      );
    }

    const path = this.pathOf(name, folder);
    const status = statusOf(path);
    if (status && !status.isFile()) throw new UMathError('IO', `${path} is not a variable, so it is left alone.`);
    return status && text !== undefined ? fs.realpathSync(path) : path;
  }
}

/** The draft gets the permissions of the file that it is to replace, which must itself be writable. */
function writeDraft(draft: string, text: string, path: string): void {
  const mode = statusOf(path)?.mode;
  if (mode !== undefined) fs.accessSync(path, fs.constants.W_OK);

  const descriptor = fs.openSync(draft, 'wx', mode);
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.writeFileSync(descriptor, `${text}\n`);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
