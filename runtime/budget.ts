/**
 * How running code is stopped. Loops, calls and slow kernels burn fuel; when it runs out, the clock, the heap and the
 * host are asked. Evaluation is synchronous, so one meter serves every calculator.
 */
import { isStackOverflow, messageOf, UMathError } from './error.ts';
import { passedHeapLimit } from './heap.ts';
import { out } from './registers.ts';

export interface Budget {
  timeoutMs?: number | undefined;
  /** How far the heap may grow, where the engine tells its size. With or without it, the heap may not fill. */
  memoryMb?: number | undefined;
  /** Polled while code runs. Returning true stops it with `ABORTED`. */
  interrupted?: (() => boolean) | undefined;
}

/** A budget in force. */
interface Account {
  readonly budget: Budget;
  readonly deadline: number;
  /** When the heap was last measured, and the least that it has held, in megabytes. */
  measuredAt: number;
  leastHeap: number;
}

/** Fuel between two looks at the clock. One unit is an operation of between 1 ns and about 1 µs. */
export const TANK = 20_000;

/** What one token or operation costs in one stage of the compiler. */
export const COMPILE_COST = 4;

/** What generated code writes to: the fuel left, and the source position of the last operation that can fail. */
export const meter = { fuel: TANK, site: -1 };

const NEVER = Number.POSITIVE_INFINITY;

/** Without `memoryMb`, the heap is measured this often, and a shorter input not at all. */
const MEASURING_MS = 4;

/** Outside any budget, what the heap holds is the host's own. */
let account: Account = { budget: {}, deadline: NEVER, measuredAt: NEVER, leastHeap: NEVER };

/** Throws if the work has to stop. Otherwise returns a full tank. */
export function poll(): number {
  const { budget, deadline } = account;
  if (budget.interrupted && callHost('interrupted', () => budget.interrupted?.())) {
    throw new UMathError('ABORTED', 'The calculation was stopped.');
  }

  const now = Date.now();
  if (now > deadline) throw timeout();
  if (!budget.memoryMb) account.measuredAt ||= now;
  if (now - account.measuredAt >= (budget.memoryMb ? 1 : MEASURING_MS)) checkHeap(budget.memoryMb || NEVER);

  meter.fuel = TANK;
  return TANK;
}

/** Charges for work that a kernel is about to do. */
export function spend(fuel: number): void {
  const left = meter.fuel - Math.ceil(fuel);
  if (left < 0) poll();
  else meter.fuel = left;
}

/** Refuses a step that cannot be interrupted, such as one huge BigInt product, if it would overrun the time limit. */
export function reserve(milliseconds: number): void {
  poll();
  if (Date.now() + milliseconds > account.deadline + (account.budget.timeoutMs ?? 0)) throw timeout();
}

export function withBudget<T>(budget: Budget, work: () => T): T {
  const outer = account;
  const { site } = meter;
  const deadline = budget.timeoutMs ? Date.now() + budget.timeoutMs : NEVER;
  account = { budget, deadline, measuredAt: 0, leastHeap: NEVER };

  try {
    return work();
  } finally {
    account = outer;
    meter.site = site;
  }
}

/** Gives a part of the work a time limit of its own, within the budget that is in force. */
export function withinTime<T>(milliseconds: number, work: () => T): T {
  const { budget, deadline } = account;
  return withBudget({ ...budget, timeoutMs: Math.max(1, Math.min(milliseconds, deadline - Date.now())) }, work);
}

/** Runs the host's callback, which may use other calculators, outside the budget and with the registers put by. */
export function callHost<T>(name: string, callback: () => T): T {
  const registers = [out[0], out[1], out[2], out[3]];

  try {
    return withBudget({}, callback);
  } catch (thrown) {
    if (isStackOverflow(thrown) || (thrown instanceof UMathError && thrown.line === 0)) throw thrown;
    throw Object.assign(new UMathError('IO', `The ${name} callback failed: ${messageOf(thrown)}`), { cause: thrown });
  } finally {
    out.set(registers);
  }
}

/** Growth counts from the lowest point, so that what an earlier input left for the collector is not held against this one. */
function checkHeap(memoryMb: number): void {
  const host = globalThis as { process?: { memoryUsage?(): { heapUsed: number } } };
  const heap = (host.process?.memoryUsage?.().heapUsed ?? 0) / 2 ** 20;
  account.leastHeap = Math.min(account.leastHeap, heap);

  const limit = heap - account.leastHeap > memoryMb ? memoryMb : passedHeapLimit(heap, account.leastHeap);
  account.measuredAt = Date.now();
  if (limit) throw new UMathError('LIMIT', `The calculation needs more than the memory limit of ${limit} MB.`);
}

function timeout(): UMathError {
  return new UMathError('TIMEOUT', `The calculation needs more than the time limit of ${account.budget.timeoutMs} ms.`);
}
