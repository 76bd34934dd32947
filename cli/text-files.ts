/** Reads the text of a file or a pipe. */
import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText, MAX_BYTES } from '../frontends/decoding.ts';
import { LIMITS } from '../frontends/limits.ts';
import { grouped, UMathError } from '../runtime/error.ts';
import { causeOf, pause, STDIN } from './streams.ts';

/** Reads a file, or standard input for `-`. */
export function readText(path: string): string {
  const name = path === '-' ? 'standard input' : path;
  let descriptor: number | undefined;

  try {
    descriptor = path === '-' ? STDIN : openSync(path, 'r');
    return decodeText(readAll(descriptor, name), name);
  } catch (error) {
    throw error instanceof UMathError ? error : new UMathError('IO', `Cannot read ${name}: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined && descriptor !== STDIN) closeSync(descriptor);
  }
}

function readAll(descriptor: number, name: string): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);

  for (let total = 0; total <= MAX_BYTES; ) {
    try {
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return Buffer.concat(chunks);
      if (code !== 'EAGAIN') throw error;
      pause();
    }
  }
  throw tooLong(name);
}

export function tooLong(name: string): UMathError {
  return new UMathError('LIMIT', `${name} is longer than the limit of ${grouped(LIMITS.sourceLength)} characters.`);
}
