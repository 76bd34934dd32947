/**
 * A contour's arrays, with the kernels that work on them. Those run in WebAssembly, which needs no warming up, and whose
 * machine code all threads share. Where it is missing or gets no memory, their source runs instead.
 */
import { PAGE_BYTES } from '../../wasm.ts';
import { type Arrays, planArrays } from './arrays.ts';
import * as sources from './kernels/index.ts';
import { MODULE } from './kernels/module.generated.ts';

type Bound<Kernel> = Kernel extends (arrays: Arrays, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never;
type Kernels = { readonly [Name in keyof typeof sources]: Bound<(typeof sources)[Name]> };
type Operand = number | Int32Array;
type Source = (arrays: Arrays, ...operands: Operand[]) => unknown;

export interface Workspace extends Kernels {
  /** They hold what an earlier contour left. */
  readonly arrays: Arrays;
  /** Lets a later contour have its memory. */
  release(): void;
}

interface Instance {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
}

/** Each array starts a line of the cache. */
const ALIGNMENT = 64;

let module: WebAssembly.Module | undefined;
/** An instance reserves gigabytes of addresses, so a moving slider should not make one for each frame. */
let spare: WeakRef<Instance> | undefined;

function mapKernels(make: (name: string, source: Source) => (...operands: Operand[]) => unknown): Kernels {
  return Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [name, make(name, source as Source)]),
  ) as never;
}

function instantiate(bytes: number): Instance | undefined {
  try {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(MODULE), (byte) => byte.charCodeAt(0)));
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(module, { host: { memory } });

    const kernels = mapKernels((name) => (...operands) => {
      const words: number[] = [];
      for (const operand of operands) {
        if (typeof operand === 'number') words.push(operand);
        else words.push(operand.byteOffset, operand.length);
      }
      return (exports[name] as CallableFunction)(...words);
    });
    return { buffer: memory.buffer, kernels };
  } catch {
    return undefined;
  }
}

function borrow(bytes: number): Instance | undefined {
  const last = spare?.deref();
  spare = undefined;
  return last && last.buffer.byteLength >= bytes ? last : instantiate(bytes);
}

export function workspaceFor(grid: readonly Float64Array[]): Workspace {
  const plan = Object.entries(planArrays(grid[0].length, grid[1].length, grid[2].length));

  // The memory starts with the address and the length of each array, where the kernels look for them.
  let end = 8 * plan.length;
  const starts = plan.map(([, [kind, length]]) => {
    const start = ALIGNMENT * Math.ceil(end / ALIGNMENT);
    end = start + length * ('BYTES_PER_ELEMENT' in kind ? kind.BYTES_PER_ELEMENT : 1);
    return start;
  });

  const instance = borrow(end);
  const buffer = instance?.buffer ?? new ArrayBuffer(end);
  new Int32Array(buffer).set(plan.flatMap(([, [, length]], at) => [starts[at], length]));
  const views = plan.map(([name, [kind, length]], at) => [
    name,
    new (kind as Int32ArrayConstructor)(buffer, starts[at], length),
  ]);
  const arrays = Object.fromEntries(views) as Arrays;

  return {
    ...(instance?.kernels ?? mapKernels((_, source) => source.bind(undefined, arrays))),
    arrays,
    release() {
      spare = instance && new WeakRef(instance);
    },
  };
}
