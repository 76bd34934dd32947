/** WebAssembly's instructions for the operators, functions and arrays of JavaScript that a kernel may use. */
import { F64, I32 } from '../runtime/wasm.ts';

export const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  drop: 0x1a,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  integer: 0x41,
  double: 0x44,
  isZero: 0x45,
  toDouble: 0xb7,
} as const;

/** The type of a block without a result. */
export const NOTHING = 0x40;

/** The instruction for integers, and that for doubles. */
type Row = readonly [integers: number | undefined, doubles?: number];

export const COMPARISONS: Partial<Record<string, Row>> = {
  '===': [0x46, 0x61],
  '!==': [0x47, 0x62],
  '<': [0x48, 0x63],
  '>': [0x4a, 0x64],
  '<=': [0x4c, 0x65],
  '>=': [0x4e, 0x66],
};

export const ARITHMETIC: Partial<Record<string, Row>> = {
  '+': [0x6a, 0xa0],
  '-': [0x6b, 0xa1],
  '*': [0x6c, 0xa2],
  '/': [undefined, 0xa3],
  '&': [0x71],
  '|': [0x72],
  '^': [0x73],
  '<<': [0x74],
  '>>': [0x75],
  '>>>': [0x76],
  'Math.clz32': [0x67],
  'Math.abs': [undefined, 0x99],
  'Math.sqrt': [undefined, 0x9f],
  'Math.min': [undefined, 0xa4],
  'Math.max': [undefined, 0xa5],
};

export interface Element {
  readonly type: number;
  /** An index is shifted by so many bits. */
  readonly shift: number;
  readonly load: number;
  readonly store: number;
  /** What comes after a load and before a store, where memory holds another type. */
  readonly widen?: number;
  readonly narrow?: number;
}

const WORD: Element = { type: I32, shift: 2, load: 0x28, store: 0x36 };
const BYTE: Element = { type: I32, shift: 0, load: 0x2d, store: 0x3a };

/** By the kind of array, or by the method of a `DataView`, which must be little-endian. */
export const ELEMENTS: Partial<Record<string, Element>> = {
  Uint8Array: BYTE,
  Int32Array: WORD,
  Uint32Array: WORD,
  Float32Array: { type: F64, shift: 2, load: 0x2a, store: 0x38, widen: 0xbb, narrow: 0xb6 },
  Float64Array: { type: F64, shift: 3, load: 0x2b, store: 0x39 },
  getInt32: { ...WORD, shift: 0 },
  setUint8: BYTE,
};
