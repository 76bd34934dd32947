/**
 * How running code is stopped. Loops, calls and slow kernels burn fuel; when it runs out, the clock and the host
 * are asked. Evaluation is synchronous, so one meter serves every calculator.
 */
import { UMathError } from './error.ts';

export interface Budget {
  timeoutMs?: number | undefined;
  /** Polled while code runs. Returning true stops it with `ABORTED`. */
  interrupted?: (() => boolean) | undefined;
}

/** Fuel between two looks at the clock. One unit is an operation of between 1 ns and about 1 µs. */
export const TANK = 20_000;

/** What one token or operation costs in one stage of the compiler. */
export const COMPILE_COST = 4;

/** What generated code writes to: the fuel left, and the source position of the last operation that can fail. */
export const meter = { fuel: TANK, site: -1 };

let active: Budget = {};
let deadline = Number.POSITIVE_INFINITY;

/** Throws if the work has to stop. Otherwise returns a full tank. */
export function poll(): number {
  if (active.interrupted?.()) throw new UMathError('ABORTED', 'The calculation was stopped.');
  if (deadline !== Number.POSITIVE_INFINITY && Date.now() > deadline) throw timeout();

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
  if (Date.now() + milliseconds > deadline + (active.timeoutMs ?? 0)) throw timeout();
}

export function withBudget<T>(budget: Budget, work: () => T): T {
  const outer = { active, deadline, site: meter.site };
  active = budget;
  deadline = Date.now() + (budget.timeoutMs ?? Number.POSITIVE_INFINITY);

  try {
    return work();
  } finally {
    active = outer.active;
    deadline = outer.deadline;
    meter.site = outer.site;
  }
}

function timeout(): UMathError {
  return new UMathError('TIMEOUT', `The calculation needs more than the time limit of ${active.timeoutMs} ms.`);
}
