/** Writing a plot's bytes: over the file that the user named, or to a name that is still free. */

import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Chunks } from '../../viewer/export/index.ts';
import { cannotWrite } from '../streams.ts';

/** A descriptor for a file that did not exist, or nothing if it does. */
function create(path: string): number | undefined {
  try {
    return openSync(path, 'wx');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return undefined;
    throw cannotWrite(path, error);
  }
}

/** If a new file cannot be finished, it is removed. */
function write(path: string, created: number | undefined, chunks: Chunks): string {
  let descriptor = created;
  try {
    // An old file is not opened before there is something to put in it.
    for (const chunk of chunks) {
      descriptor ??= openSync(path, 'w');
      writeFileSync(descriptor, chunk);
    }
    return path;
  } catch (error) {
    if (created !== undefined) rmSync(path, { force: true });
    throw cannotWrite(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function writeNamed(path: string, chunks: Chunks): string {
  return write(path, create(path), chunks);
}

/** Writes to the first free name of `a.png`, `a-2.png`, `a-3.png`…, and returns it. */
export function writeNew(wanted: string, chunks: Chunks, firstNumber = 1): string {
  const extension = extname(wanted);
  const stem = wanted.slice(0, wanted.length - extension.length);

  for (let number = firstNumber; ; number++) {
    const path = number === 1 ? wanted : `${stem}-${number}${extension}`;
    const descriptor = create(path);
    if (descriptor !== undefined) return write(path, descriptor, chunks);
  }
}
