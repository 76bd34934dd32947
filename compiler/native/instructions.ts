/** The instructions that a loop is translated to, and the forms of their constants. */
import { leb } from '../../runtime/wasm.ts';

const NO_RESULT = 0x40;

const shuffle = (from: number): number[] => [
  0xfd,
  0x0d,
  ...Array.from({ length: 16 }, (_, byte) => from + byte + (byte & 8)),
];

export const CODES = {
  unreachable: [0x00],
  block: [0x02, NO_RESULT],
  loop: [0x03, NO_RESULT],
  end: [0x0b],
  br: [0x0c],
  br_if: [0x0d],
  drop: [0x1a],
  get: [0x20],
  set: [0x21],
  tee: [0x22],
  'i32.const': [0x41],
  'i64.const': [0x42],
  'f64.const': [0x44],
  'i32.eqz': [0x45],
  'i32.eq': [0x46],
  'i32.lt': [0x49],
  'i32.le': [0x4c],
  'i64.lt': [0x54],
  'f64.eq': [0x61],
  'f64.ne': [0x62],
  'f64.lt': [0x63],
  'f64.gt': [0x64],
  'f64.le': [0x65],
  'f64.ge': [0x66],
  'i32.add': [0x6a],
  'i32.sub': [0x6b],
  'i32.mul': [0x6c],
  'i32.and': [0x71],
  'i32.or': [0x72],
  'i32.xor': [0x73],
  'i32.shl': [0x74],
  'i32.shr_s': [0x75],
  'i32.shr_u': [0x76],
  'i64.add': [0x7c],
  'i64.shl': [0x86],
  'i64.shr': [0x88],
  'i32.from_i64': [0xa7],
  'f64.from_i32': [0xb7],
  'f64.from_u32': [0xb8],
  'i64.bits': [0xbd],
  'i64.from_f64': [0xfc, 0x06],
  'f64x2.splat': [0xfd, 0x14],
  'f64x2.first': [0xfd, 0x21, 0],
} as const;

/** The operations on vectors of two doubles. */
export const OPERATIONS: Partial<Record<string, readonly number[]>> = {
  /** The first lanes of two vectors, and their second lanes. */
  firsts: shuffle(0),
  seconds: shuffle(8),
  /** Each lane is all ones or all zeros. */
  '===': [0xfd, 0x47],
  '<': [0xfd, 0x49],
  '<=': [0xfd, 0x4b],
  not: [0xfd, 0x4d],
  and: [0xfd, 0x4e],
  without: [0xfd, 0x4f],
  or: [0xfd, 0x50],
  /** An i32 with the sign bits of the two lanes. */
  signs: [0xfd, 0xc4, 0x01],
  ceil: [0xfd, 0x74],
  floor: [0xfd, 0x75],
  trunc: [0xfd, 0x7a],
  abs: [0xfd, 0xec, 0x01],
  negate: [0xfd, 0xed, 0x01],
  sqrt: [0xfd, 0xef, 0x01],
  '+': [0xfd, 0xf0, 0x01],
  '-': [0xfd, 0xf1, 0x01],
  '*': [0xfd, 0xf2, 0x01],
  '/': [0xfd, 0xf3, 0x01],
  min: [0xfd, 0xf4, 0x01],
  max: [0xfd, 0xf5, 0x01],
  /** c − a·b, which the engine may or may not round only once. */
  fused: [0xfd, 0x88, 0x02],
};

export type Code = keyof typeof CODES;

export function integer(value: number | bigint): number[] {
  const isShort = typeof value === 'number' || (value >= -64n && value < 64n);
  return isShort ? leb(Number(value)) : [Number(value & 127n) | 128, ...integer(value >> 7n)];
}

const view = new DataView(new ArrayBuffer(8));

export function bitsOf(value: number): bigint {
  view.setFloat64(0, value, true);
  return view.getBigInt64(0, true);
}
