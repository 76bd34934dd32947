/** The one place where bytes from a file or a pipe become text. */
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '../frontends/limits.ts';
import { grouped, UMathError } from '../runtime/error.ts';
import { causeOf, pause, STDIN } from './streams.ts';

/** What the bytes 0x80 to 0x9f mean in Windows-1252. The other bytes are their own code points. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_MARK = '\xef\xbb\xbf';
/** UTF-8's Western letters, dashes and quotes, byte by byte. Windows-1252 has no use for these pairs, as it has for `ß·`. */
const UTF8_LETTER = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]|\xcf\x80/;
/** The longest input that is within the limit, as UTF-16 with a byte-order mark. */
export const MAX_BYTES = 2 * LIMITS.sourceLength + 2;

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

/** UTF-8, UTF-16 or else Windows-1252, without a byte-order mark or a DOS end-of-file mark, and with `\n` line ends. */
export function decodeText(bytes: Buffer, name: string): string {
  const text = decode(bytes, name);
  if (text.includes('\0')) {
    throw new UMathError('IO', `Cannot read ${name}: it is not text in UTF-8, UTF-16 or Windows-1252.`);
  }

  const lines = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  return lines.endsWith('\x1a') ? lines.slice(0, -1) : lines;
}

function decode(bytes: Buffer, name: string): string {
  if (bytes.length % 2 === 0 && bytes.length > 0) {
    const mark = bytes.readUInt16LE(0);
    const firstZero = bytes.indexOf(0);
    if (mark === 0xfeff || (mark !== 0xfffe && firstZero % 2 === 1)) return bytes.toString('utf16le');
    if (mark === 0xfffe || firstZero >= 0) return Buffer.from(bytes).swap16().toString('utf16le');
  }

  if (isUtf8(bytes)) return bytes.toString('utf8');

  const singles = bytes.toString('latin1');
  if (singles.startsWith(UTF8_MARK) || UTF8_LETTER.test(singles)) {
    const line = singles.split(/\r\n?|\n/).findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
    const advice = 'Save it again as UTF-8.';
    throw new UMathError('IO', `Cannot read ${name}: line ${line} is not UTF-8, though other parts are. ${advice}`);
  }
  return singles.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
