/**
 * The inner loop of decimal limbs, in WebAssembly, which takes two limbs at a time and checks no index. It runs from the
 * last limb to the first, so that it can work in place.
 */
import { I32, leb, moduleOf, PAGE_BYTES, V128 } from '../wasm.ts';

const LIMB_BYTES = 8;

/** Where the loop finds its constants, and the limbs of its factors y and z. */
const BASE_AT = 0;
const INVERSE_AT = 1;
export const FACTORS_AT = 2;
/** The numbers start here. The loop looks up to seven limbs ahead of one, and expects zeros there. */
const NUMBERS_AT = 64;

/** The lengths of y and z that have a loop, the cheapest first. */
export const SHAPES: readonly (readonly [y: number, z: number])[] = [
  [1, 0],
  [2, 0],
  [1, 1],
  [2, 1],
  [3, 0],
  [4, 0],
  [5, 0],
  [2, 2],
  [3, 2],
  [4, 2],
  [6, 0],
  [8, 0],
];
export const MOST_LIMBS = 8;

// The parameters, and then the locals.
const [SHAPE, FACTORS, FROM, AT, OFFSET, SECOND, BASE, INVERSE, TOTAL, CARRY, LATER, LIMBS] = Array(12).keys();

type Code = readonly number[];

const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [...value, 0x21, local];
const constant = (n: number): Code => [0x41, ...leb(n)];
const binary =
  (...operator: number[]) =>
  (a: Code, b: Code): Code => [...a, ...b, ...operator];

const [equal, notBelow, plus, minus, shifted] = [0x46, 0x4e, 0x6a, 0x6b, 0x74].map((code) => binary(code));
const [add, subtract, multiply] = [0xf0, 0xf1, 0xf2].map((code) => binary(0xfd, code, 1));
const floor = (x: Code): Code => [...x, 0xfd, 0x75];
/** The second lane of a, and the first of b. */
const straddle = binary(0xfd, 0x0d, ...Array.from({ length: 16 }, (_, byte) => LIMB_BYTES + byte));

const limbAfter = (index: number): Code => [3, ...leb(LIMB_BYTES * index)];
const splat = (address: Code, index: number): Code => [...address, 0xfd, 0x0a, ...limbAfter(index)];
/** Two limbs of a number, so many before the one at an address. */
const load = (address: Code, back: number): Code => [...address, 0xfd, 0x00, ...limbAfter(NUMBERS_AT - 1 - back)];
const store = (address: Code, pair: Code): Code => [...address, ...pair, 0xfd, 0x0b, ...limbAfter(NUMBERS_AT - 1)];

const repeat = (body: Code, goesOn: Code): Code => [0x03, 0x40, ...body, ...goesOn, 0x0d, 0, 0x0b];
const returnAfter = (test: Code, body: Code): Code => [...test, 0x04, 0x40, ...body, 0x0f, 0x0b];

/** total[i] = s[i + offset] + Σ y[j]·s[i − j] + Σ z[j]·s[i + second − j], and s[i] = total[i] mod base + carry[i + 1]. */
function loopFor([y, z]: (typeof SHAPES)[number]): Code {
  const limbs = Array.from({ length: y + z }, (_, j) => j);
  const source = (j: number): Code => (j < y ? load(get(AT), j) : load(plus(get(AT), get(SECOND)), j - y));
  const products = limbs.map((j) => multiply(source(j), get(LIMBS + j)));
  const total = products.reduce(add, load(plus(get(AT), get(OFFSET)), 0));
  const kept = subtract(get(TOTAL), multiply(get(CARRY), get(BASE)));

  const step = [
    set(TOTAL, total),
    set(CARRY, floor(multiply(get(TOTAL), get(INVERSE)))),
    store(get(AT), add(kept, straddle(get(CARRY), get(LATER)))),
    set(LATER, get(CARRY)),
    set(AT, minus(get(AT), constant(2 * LIMB_BYTES))),
  ];
  const factors = limbs.flatMap((j) => set(LIMBS + j, splat(get(FACTORS), j < y ? j : MOST_LIMBS + j - y)));
  return [...factors, ...repeat(step.flat(), notBelow(get(AT), get(FROM)))];
}

export interface LimbPass {
  readonly numbers: Float64Array;
  /** From `FACTORS_AT` on, there is room for three factors of `MOST_LIMBS` limbs. Each z follows its y. */
  readonly factors: Float64Array;
  /** Changes the limbs from `from` to `to`, and may change the one before. `from` is not negative. */
  run(shape: number, factorsAt: number, from: number, to: number, offset: number, second: number): void;
}

/** With room for so many limbs. Gives nothing where WebAssembly or its vectors are missing, or memory is refused. */
export function createLimbPass(base: number, size: number): LimbPass | undefined {
  const body = [
    ...[FACTORS, FROM, AT, OFFSET, SECOND].map((index) => set(index, shifted(get(index), constant(3)))),
    set(BASE, splat(constant(0), BASE_AT)),
    set(INVERSE, splat(constant(0), INVERSE_AT)),
    ...SHAPES.map((shape, index) => returnAfter(equal(get(SHAPE), constant(index)), loopFor(shape))),
  ].flat();
  const bytes = moduleOf({
    parameters: Array(BASE).fill(I32),
    results: [],
    locals: Array(LIMBS + MOST_LIMBS - BASE).fill(V128),
    body,
    pages: Math.ceil((LIMB_BYTES * (NUMBERS_AT + size)) / PAGE_BYTES),
  });

  try {
    const { f, m } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    const { buffer } = m as WebAssembly.Memory;
    const factors = new Float64Array(buffer, 0, NUMBERS_AT);
    factors[BASE_AT] = base;
    factors[INVERSE_AT] = 1 / base;
    return { numbers: new Float64Array(buffer, LIMB_BYTES * NUMBERS_AT), factors, run: f as LimbPass['run'] };
  } catch {
    return undefined;
  }
}
