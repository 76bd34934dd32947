/** The one place where the bytes of a file become text, for the command and the workbench. */
import { UMathError } from '../runtime/error.ts';
import { LIMITS } from './limits.ts';

/** What the bytes 0x80 to 0x9f mean in Windows-1252. The other bytes are their own code points. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_MARK = '\xef\xbb\xbf';
/** UTF-8's Western letters, dashes and quotes, byte by byte. Windows-1252 has no use for these pairs, as it has for `ß·`. */
const UTF8_LETTER = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]|\xcf\x80/;
/** In UTF-16, a program's digits and signs make far more than this share of the bytes zero. Fewer are strays. */
const LEAST_ZEROS = 1 / 16;

/** The longest input that is within the limit, as UTF-16 with a byte-order mark. */
export const MAX_BYTES = 2 * LIMITS.sourceLength + 2;

/** UTF-8, UTF-16 or else Windows-1252, without a byte-order mark or a DOS end-of-file mark, and with `\n` line ends. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = (asUtf16(bytes) ?? asUtf8(bytes) ?? asWindows1252(bytes, name)).replace(/\r\n?/g, '\n');

  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const cause = `Line ${text.slice(0, zero).split('\n').length} has a NUL character.`;
    throw new UMathError('IO', `Cannot read ${name}: it is not text in UTF-8, UTF-16 or Windows-1252. ${cause}`);
  }
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

function asUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2 === 1) return undefined;

  const mark = 256 * bytes[0] + bytes[1];
  const isMarked = mark === 0xfffe || mark === 0xfeff;
  const firstZero = bytes.indexOf(0);
  if (!isMarked && firstZero < 0) return undefined;
  if (!isMarked && bytes.filter((byte) => byte === 0).length < LEAST_ZEROS * bytes.length) return undefined;

  const isLittleEndian = isMarked ? mark === 0xfffe : firstZero % 2 === 1;
  return new TextDecoder('utf-16le').decode(isLittleEndian ? bytes : bytes.map((_, index) => bytes[index ^ 1]));
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function asWindows1252(bytes: Uint8Array, name: string): string {
  const singles = new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));

  if (singles.startsWith(UTF8_MARK) || UTF8_LETTER.test(singles)) {
    const isBroken = (text: string): boolean =>
      asUtf8(Uint8Array.from(text, (byte) => byte.charCodeAt(0))) === undefined;
    const line = singles.split(/\r\n?|\n/).findIndex(isBroken) + 1;
    const advice = 'Save it again as UTF-8.';
    throw new UMathError('IO', `Cannot read ${name}: line ${line} is not UTF-8, though other parts are. ${advice}`);
  }
  return singles.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}
