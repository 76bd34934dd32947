/** Compiles WebAssembly where the engine and the processor have a fused multiply-add. */
import { nodeProcess, withV8Flag } from '../../runtime/v8.ts';
import { F64, moduleOf, type Routine } from '../../runtime/wasm.ts';
import { CODES, OPERATIONS } from './instructions.ts';

export type Native = (...inputs: number[]) => number[];

const PROBE: Routine = {
  parameters: [F64, F64, F64],
  results: [F64],
  locals: [],
  body: [
    ...[0, 1, 2].flatMap((local) => [...CODES.get, local, ...CODES['f64x2.splat']]),
    ...(OPERATIONS.fused as number[]),
    ...CODES['f64x2.first'],
  ],
};

/** Node 20 has the instruction behind a flag, which need only be set while a module is made. */
const FLAG = 'experimental-wasm-relaxed-simd';

let needsFlag: boolean | undefined;
let fuses: boolean | undefined;

function instantiate(routine: Routine): Native {
  const bytes = moduleOf(routine);
  const make = (): Native => new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.f as Native;
  return needsFlag ? withV8Flag(FLAG, make) : make();
}

/** The flag is tried only on the processors where it is tested: V8 ends the process at an instruction that it lacks. */
function probe(): boolean {
  needsFlag = !WebAssembly.validate(moduleOf(PROBE));
  if (needsFlag && nodeProcess()?.arch !== 'x64') return false;
  return Number(instantiate(PROBE)(1 / 3, 3, 1)) === 2 ** -54;
}

/** Gives nothing where WebAssembly is missing, forbidden or does not fuse, or the function is beyond its limits. */
export function compileNative(translate: () => Routine | undefined): Native | undefined {
  try {
    if (fuses === undefined) {
      fuses = false;
      fuses = probe();
    }
    const routine = fuses && translate();
    return routine ? instantiate(routine) : undefined;
  } catch {
    return undefined;
  }
}
