/** What a host gives a contour in order to have it meshed on several threads, and the messages between them. */
import type { Range } from '../formula.ts';
import type { MeshPlot } from '../mesh.ts';
import type { Slab } from './slabs.ts';

/** All that another thread needs to compile the formula and lay out the grid. */
export interface Brief {
  readonly recipe: string;
  readonly ranges: readonly Range[];
  readonly mostTriangles: number;
}

/** Asks for a slab. It also tells how many have been joined, and hands back the buffers in which some of those came. */
interface Request {
  readonly number: number;
  readonly joined: number;
  readonly returned: ArrayBuffer[];
}

/** A brief holds until the next, and has no reply. `plot` tells a late reply from one that is awaited. */
export type Order = { readonly plot: number } & ({ brief: Brief } | Request);

export type Reply = { readonly plot: number } & ({ number: number; slab: Slab } | { failure: string });

export interface Thread {
  send(order: Order, transfer?: ArrayBuffer[]): void;
  /** The next reply that has come. It never waits. */
  receive(): Reply | undefined;
}

/**
 * Why the meshing pauses. At `hire` it wants threads, and is resumed with those that it can have, perhaps none. At
 * `mail` replies should be let in.
 */
export type Pause = 'hire' | 'mail';
export type Meshing<Result = MeshPlot> = Generator<Pause, Result, readonly Thread[] | undefined>;

export interface Crew {
  /** How long a plot must still take for threads to be worth asking for. */
  worthMs(): number;
  /** Takes a meshing to its end. If that throws, the threads are ended, since they may never finish. */
  run(meshing: Meshing): MeshPlot;
}

/** More threads than this gain little, and each holds planes of its own. */
export const MOST_THREADS = 16;
/** The `worthMs` of threads that are running. */
export const WORTH_WAKING_MS = 40;
/** Threads that have had no work for so long are ended. */
export const IDLE_MS = 30_000;

/** Several plots in a row repay the start of threads as one long plot does, so the time of each counts towards the next. */
export class StartingPrice {
  private readonly fullMs: number;
  private paidMs = 0;
  private paidAt = 0;

  /** It takes the `worthMs` of threads that have to load and warm up. */
  constructor(fullMs: number) {
    this.fullMs = fullMs;
  }

  worthMs(): number {
    if (Date.now() - this.paidAt > IDLE_MS) this.paidMs = 0;
    return Math.max(WORTH_WAKING_MS, this.fullMs - this.paidMs);
  }

  /** Notes a plot that has just been meshed without threads. */
  pay(milliseconds: number): void {
    this.paidMs += milliseconds;
    this.paidAt = Date.now();
  }
}

/** The buffers that can be transferred. */
export const buffersOf = (arrays: readonly ArrayBufferView[]): ArrayBuffer[] =>
  arrays.map(({ buffer }) => buffer).filter((buffer) => buffer instanceof ArrayBuffer);
