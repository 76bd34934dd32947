/** The part of WebAssembly's binary format that wraps functions. */

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const PAGE_BYTES = 2 ** 16;

export const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const END = 0x0b;

/** Signed LEB128, which for n ≥ 0 is also valid as unsigned. */
export function leb(n: number): number[] {
  return n >= -64 && n < 64 ? [n & 127] : [(n & 127) | 128, ...leb(n >> 7)];
}

export function double(value: number): number[] {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setFloat64(0, value, true);
  return [...bytes];
}

const vector = (entries: readonly number[][]): number[] => leb(entries.length).concat(...entries);
export const sized = (bytes: readonly number[]): number[] => leb(bytes.length).concat(bytes);
export const section = (id: number, ...entries: number[][]): number[] => [id].concat(sized(vector(entries)));

export interface Routine {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
  readonly locals: readonly number[];
  readonly body: readonly number[];
  /** The size of its memory, if it has one. */
  readonly pages?: number;
}

export const typeOf = ({ parameters, results }: Pick<Routine, 'parameters' | 'results'>): number[] => [
  0x60,
  ...sized(parameters),
  ...sized(results),
];
export const codeOf = ({ locals, body }: Routine): number[] =>
  sized(vector(locals.map((type) => [1, type])).concat(body, END));

/** A module that imports nothing, and exports its function as `f` and its memory as `m`. */
export function moduleOf(routine: Routine): Uint8Array<ArrayBuffer> {
  const { pages } = routine;
  const memories = pages === undefined ? [] : [[1, ...leb(pages), ...leb(pages)]];
  const exported = (name: string, kind: number): number[] => [1, name.charCodeAt(0), kind, 0];

  return Uint8Array.from(
    HEADER.concat(
      section(1, typeOf(routine)),
      section(3, [0]),
      section(5, ...memories),
      section(7, exported('f', 0), ...memories.map(() => exported('m', 2))),
      section(10, codeOf(routine)),
    ),
  );
}
