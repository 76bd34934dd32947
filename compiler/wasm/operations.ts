/** WebAssembly's instructions for the operators, functions and arrays of JavaScript. */

export const OP = {
  block: 0x02,
  loop: 0x03,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  drop: 0x1a,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  integer: 0x41,
  double: 0x44,
  isZero: 0x45,
  negate: 0x9a,
  toDouble: 0xb7,
} as const;

/** Adding this to a whole number below 2^51 leaves that in the low bits, and these instructions take 32 of them. */
export const SHIFTER = 1.5 * 2 ** 52;
export const LOW_BITS = [0xbd, 0xa7];

type Table = Partial<Record<string, number>>;

export const INTEGER_TESTS: Table = { '===': 0x46, '!==': 0x47, '<': 0x48, '>': 0x4a, '<=': 0x4c, '>=': 0x4e };
export const DOUBLE_TESTS: Table = { '===': 0x61, '!==': 0x62, '<': 0x63, '>': 0x64, '<=': 0x65, '>=': 0x66 };

export const ON_BITS: Table = { '&': 0x71, '|': 0x72, '^': 0x73, '<<': 0x74, '>>': 0x75, 'Math.imul': 0x6c };
export const ON_INTEGERS: Table = { '+': 0x6a, '-': 0x6b, '*': 0x6c };

export const ON_DOUBLES: Table = {
  'Math.abs': 0x99,
  'Math.ceil': 0x9b,
  'Math.floor': 0x9c,
  'Math.trunc': 0x9d,
  'Math.sqrt': 0x9f,
  '+': 0xa0,
  '-': 0xa1,
  '*': 0xa2,
  '/': 0xa3,
  'Math.min': 0xa4,
  'Math.max': 0xa5,
};

export interface Element {
  readonly isInteger: boolean;
  /** An index is shifted by so many bits. */
  readonly shift: number;
  readonly load: number;
  readonly store: number;
}

const WORD: Element = { isInteger: true, shift: 2, load: 0x28, store: 0x36 };
const BYTE: Element = { isInteger: true, shift: 0, load: 0x2d, store: 0x3a };
export const SINGLE: Element = { isInteger: false, shift: 2, load: 0x2a, store: 0x38 };
export const [TO_SINGLE, FROM_SINGLE] = [0xb6, 0xbb];

/** By the kind of array, or by the method of a `DataView`, which must be little-endian. */
export const ELEMENTS = {
  Uint8Array: BYTE,
  Int32Array: WORD,
  Uint32Array: WORD,
  Float32Array: SINGLE,
  Float64Array: { isInteger: false, shift: 3, load: 0x2b, store: 0x39 },
  getInt32: { ...WORD, shift: 0 },
  setUint8: BYTE,
} as Partial<Record<string, Element>>;
