/** Standard output and error. Writes are synchronous, so that results appear while a long input still runs. */
import { fstatSync, writeSync } from 'node:fs';
import { UMathError } from '../runtime/error.ts';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** The reader has gone, as `head` does. That is no error. */
export class ClosedPipe extends Error {
  override readonly name = 'ClosedPipe';
}

/** It goes by the name, since `umath build` is a bundle with its own copy of the class. */
export function isClosedPipe(error: unknown): boolean {
  return error instanceof Error && (error.name === 'ClosedPipe' || isClosedPipe(error.cause));
}

/** What to throw for a system error in writing to standard output. */
export function outputFailure(error: unknown): Error {
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return new ClosedPipe();
  return new UMathError('IO', `Cannot write the output: ${causeOf(error)}.`);
}

const terminals = new Map<number, boolean>();

export function isTerminal(descriptor: number): boolean {
  if (!terminals.has(descriptor)) terminals.set(descriptor, probe(descriptor));
  return terminals.get(descriptor) as boolean;
}

/** Setting up `process.stdout` and its kin is slow, so it is left to devices. */
function probe(descriptor: number): boolean {
  try {
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  return (
    (descriptor === STDIN ? process.stdin : descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true
  );
}

/** Waits a moment for a descriptor that is not ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Only the Windows console needs Node's stream, which converts the text for it. */
function write(descriptor: number, text: string): void {
  if (process.platform === 'win32' && isTerminal(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return;
  }

  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      pause();
    }
  }
}

export function writeOut(text: string): void {
  try {
    write(STDOUT, text);
  } catch (error) {
    throw outputFailure(error);
  }
}

export function writeError(text: string): void {
  try {
    write(STDERR, text);
  } catch {
    // There is nowhere left to say it; the exit status still tells.
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links run in a circle',
};

/** A system error in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

export function cannotWrite(path: string, error: unknown): UMathError {
  return error instanceof UMathError ? error : new UMathError('IO', `Cannot write ${path}: ${causeOf(error)}.`);
}

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], cyan: [36, 39] };

/** Colour only on a terminal, and never with NO_COLOR. */
export function styled(style: keyof typeof STYLES, text: string, descriptor = STDOUT): string {
  if (process.env.NO_COLOR || process.env.TERM === 'dumb' || !isTerminal(descriptor)) return text;
  return `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
}
