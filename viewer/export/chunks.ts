/** A file is produced piece by piece, so that none has to be held whole. */

/** The pieces of a file, in order. A piece may be a view of the plot's own arrays. By default none is written to again. */
export type Chunks = Iterable<Uint8Array>;

export interface ChunkOptions {
  /** Lets a piece overwrite the one before it, which saves fresh memory. For a reader that is done with each at once. */
  reuseChunks?: boolean | undefined;
}

/** A multiple of three, so that pieces can be put in Base64 one at a time. */
const CHUNK_BYTES = 3 << 18;
const RECORDS_PER_CHUNK = 16_384;

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The memory of an array, without a copy. Typed arrays are little-endian wherever this runs, as the formats are. */
export function* bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Chunks {
  for (let at = 0; at < byteLength; at += CHUNK_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(CHUNK_BYTES, byteLength - at));
  }
}

/** `count` records of `size` bytes. `write` fills in one of them at an offset. */
export function* binaryRecords(
  count: number,
  size: number,
  { reuseChunks }: ChunkOptions,
  write: (data: DataView, offset: number, record: number) => void,
): Chunks {
  let data: DataView | undefined;

  for (let first = 0; first < count; first += RECORDS_PER_CHUNK) {
    const length = Math.min(RECORDS_PER_CHUNK, count - first);
    if (!data || !reuseChunks) data = new DataView(new ArrayBuffer(length * size));

    for (let at = 0; at < length; at++) write(data, at * size, first + at);
    yield new Uint8Array(data.buffer, 0, length * size);
  }
}

export function* textLines(count: number, line: (record: number) => string): Chunks {
  for (let first = 0; first < count; first += RECORDS_PER_CHUNK) {
    const lines = Array.from({ length: Math.min(RECORDS_PER_CHUNK, count - first) }, (_, at) => line(first + at));
    yield utf8(`${lines.join('\n')}\n`);
  }
}

/** Text for an element or a quoted attribute, in HTML or in XML. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

const DIGITS = utf8('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PADDING = '='.charCodeAt(0);

export function base64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));

  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const group = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    text[to++] = DIGITS[group >> 18];
    text[to++] = DIGITS[(group >> 12) & 63];
    text[to++] = DIGITS[(group >> 6) & 63];
    text[to++] = DIGITS[group & 63];
  }

  return text.fill(PADDING, Math.ceil((4 * bytes.length) / 3));
}
