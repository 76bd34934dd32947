/**
 * A contour's arrays, with the kernels that work on them. Those run in WebAssembly, which needs no warming up, and whose
 * machine code all threads share. Where it is missing or gets no memory, their source runs instead.
 */
import { PAGE_BYTES } from '../../wasm.ts';
import type { Room } from '../formula.ts';
import { type Arrays, layOut } from './arrays.ts';
import * as sources from './kernels/index.ts';
import { MODULE } from './kernels/module.generated.ts';

type Bound<Kernel> = Kernel extends (arrays: Arrays, ...rest: infer Rest) => infer Result
  ? (...rest: Rest) => Result
  : never;
type Kernels = { readonly [Name in keyof typeof sources]: Bound<(typeof sources)[Name]> };
type Operand = number | Int32Array;
type Source = (arrays: Arrays, ...operands: Operand[]) => unknown;

export interface Workspace extends Kernels {
  /** The samples along each axis. */
  readonly grid: readonly Float64Array[];
  /** But for the grid's samples, they hold what an earlier contour left. */
  readonly arrays: Arrays;
  roomIn(tables: Float64Array): Room | undefined;
  /** Lets a later contour have its memory. */
  release(): void;
}

interface Instance {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
}

let module: WebAssembly.Module | undefined;
/** An instance reserves gigabytes of addresses, so a moving slider should not make one for each frame. */
let spare: WeakRef<Instance> | undefined;

function mapKernels(make: (name: string, source: Source) => (...operands: Operand[]) => unknown): Kernels {
  return Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [name, make(name, source as Source)]),
  ) as never;
}

function instantiate(bytes: number): Instance | undefined {
  // WebAssembly's memory is little-endian on every processor, and typed arrays are not.
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] !== 1) return undefined;

  try {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(MODULE), (byte) => byte.charCodeAt(0)));
    // With pages to spare, a series of growing plots needs few memories. Those that are never written cost nothing.
    const pages = 2 ** Math.ceil(Math.log2(bytes / PAGE_BYTES));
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
    return { memory, kernels };
  } catch {
    return undefined;
  }
}

function borrow(bytes: number): Instance | undefined {
  const last = spare?.deref();
  spare = undefined;
  return last && last.memory.buffer.byteLength >= bytes ? last : instantiate(bytes);
}

export function workspaceFor(grid: readonly Float64Array[]): Workspace {
  const { places, bytes } = layOut(grid[0].length, grid[1].length, grid[2].length);
  const instance = borrow(bytes);
  const buffer = instance?.memory.buffer ?? new ArrayBuffer(bytes);
  new Int32Array(buffer).set(places.flatMap(({ start, length }) => [start, length]));

  const views = places.map(({ name, kind, start, length }) => [
    name,
    new (kind as Int32ArrayConstructor)(buffer, start, length),
  ]);
  const arrays = Object.fromEntries(views) as Arrays;
  const copies = [arrays.xs, arrays.ys, arrays.zs];
  for (const [axis, samples] of copies.entries()) samples.set(grid[axis]);

  return {
    ...(instance?.kernels ?? mapKernels((_, source) => source.bind(undefined, arrays))),
    grid: copies,
    arrays,
    roomIn: (tables) => instance && { memory: instance.memory, tables },
    release() {
      spare = instance && new WeakRef(instance);
    },
  };
}
