/** Compiles WebAssembly where the engine and the processor have a fused multiply-add. */
import { withV8Flag } from '../../runtime/v8.ts';
import { CODES, F64, moduleOf, type Routine } from './binary.ts';

export type Native = (...inputs: number[]) => number[];

const PROBE: Routine = {
  parameters: [F64, F64, F64],
  results: [F64],
  locals: [],
  body: [
    ...[0, 1, 2].flatMap((local) => [...CODES.get, local, ...CODES['f64x2.splat']]),
    ...CODES['f64x2.nmadd'],
    ...CODES['f64x2.first'],
  ],
};

/** Node 20 has the instruction behind a flag, which only has to be set while a module is made. */
const FLAG = 'experimental-wasm-relaxed-simd';

let needsFlag: boolean | undefined;
let fuses: boolean | undefined;

function instantiate(routine: Routine): Native | undefined {
  const make = (): Native => new WebAssembly.Instance(new WebAssembly.Module(moduleOf(routine))).exports.f as Native;

  try {
    needsFlag ??= !WebAssembly.validate(moduleOf(PROBE));
    return needsFlag ? withV8Flag(FLAG, make) : make();
  } catch (e) {
    console.log(e);
    return undefined;
  }
}

/** Gives nothing where WebAssembly is missing, forbidden or does not fuse. The JavaScript then does all the work. */
export function compileNative(translate: () => Routine | undefined): Native | undefined {
  fuses ??= Number(instantiate(PROBE)?.(1 / 3, 3, 1)) === 2 ** -54;
  const routine = fuses && translate();
  return routine ? instantiate(routine) : undefined;
}
