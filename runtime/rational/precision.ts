/**
 * The working precision, and the retry that makes inexact results correctly rounded. A calculation runs on balls.
 * When one is too wide to settle a digit, a sign or an integer part, the calculation starts again with more bits.
 * Evaluation is synchronous, so one record serves every calculator.
 */
import { reserve } from '../budget.ts';
import { UMathError } from '../error.ts';

const GUARD_BITS = 64;
/** How far past twice its first precision a calculation may go to narrow a ball. */
const MOST_EXTRA_BITS = 2 ** 18;

/** The limit of digits, unless the host has lowered it. */
export const MOST_DIGITS = 10_000_000;
/** Work is refused if it is known to take longer than this. */
export const MOST_MS = 24 * 3600e3;

/** Where the host has set a time limit, that is the one to report. */
export function allowTime(milliseconds: number): void {
  if (milliseconds <= MOST_MS) return;

  reserve(milliseconds);
  throw new UMathError('LIMIT', 'This would take longer than the limit of a day.');
}

export const working = {
  /** The most decimal digits that an exact number may have. */
  digitLimit: MOST_DIGITS,
  /** The most elements that a list may have. */
  listLimit: 10_000_000,
  /** The significant digits that were asked for. */
  digits: 30,
  firstBits: 164,
  bits: 164,
  /** The widest gap, in bits, between two scales that the calculation has mixed. */
  spread: 0,
  /** How many bits the last attempt lacked, and how many would then have been enough. */
  shortfall: Number.NaN,
  needed: Number.NaN,
  /** Whether a ball stayed as wide with more bits, because it comes from a stored value. */
  stuck: false,
  /** The state of the random numbers. Every attempt draws the same ones. */
  seed: 0,
};

class Retry {
  readonly bits: number;

  constructor(bits: number) {
    this.bits = Math.ceil(bits);
  }
}

/** Field by field, which is several times as quick as `Object.assign`. */
export function restoreWorking(saved: typeof working): void {
  ({
    digitLimit: working.digitLimit,
    listLimit: working.listLimit,
    digits: working.digits,
    firstBits: working.firstBits,
    bits: working.bits,
    spread: working.spread,
    shortfall: working.shortfall,
    needed: working.needed,
    stuck: working.stuck,
    seed: working.seed,
  } = saved);
}

export function withLimits<T>({ digits, listLength }: { digits: number; listLength: number }, work: () => T): T {
  const outer = { ...working };
  working.digitLimit = digits;
  working.listLimit = listLength;
  try {
    return work();
  } finally {
    restoreWorking(outer);
  }
}

/** Runs `attempt` for a result of so many digits of a base, and calls `undo` before each further attempt. */
export function withPrecision<T>(digits: number, base: number, attempt: () => T, undo?: () => void): T {
  const seed = Math.floor(Math.random() * 2 ** 53);
  working.digits = digits;
  working.bits = working.firstBits = Math.ceil(digits * Math.log2(base)) + GUARD_BITS;
  working.spread = 0;
  working.shortfall = working.needed = Number.NaN;
  working.stuck = false;

  for (;;) {
    working.seed = seed;
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof Retry)) throw thrown;
      working.bits = thrown.bits;
      undo?.();
    }
  }
}

/** Records that a true difference may hide this many bits down, of which at most `most` will be looked through. */
export function noteSpread(bits: number, most: number): void {
  if (bits > working.spread) working.spread = Math.max(working.spread, Math.min(bits, most));
}

/** For a narrow ball around zero. No precision proves that it is zero, so this returns once enough has been tried. */
export function doubt(): void {
  const enough = 2 * working.firstBits + 512 + 3 * working.spread;
  if (working.bits < enough) throw new Retry(Math.min(enough, 4 * working.bits));
}

/** For a ball that is too wide by so many bits. It returns only if more precision does not narrow the ball. */
export function needMore(missing: number): void {
  const { bits, firstBits, spread, shortfall, needed } = working;
  working.stuck ||= Math.abs(missing - shortfall) < 8;
  if (working.stuck) return;

  // When two attempts agree on what is needed, the attempts on the way to the limit can be saved.
  const most = 2 * firstBits + spread + MOST_EXTRA_BITS;
  if (bits >= most || (Math.abs(bits + missing - needed) < 8 && needed > 4 * most)) {
    throw new UMathError('LIMIT', 'This needs over 75,000 digits more than /P asks for, which is the limit. Raise /P.');
  }
  working.shortfall = missing;
  working.needed = bits + missing;
  throw new Retry(bits + Math.min(3 * bits, Math.max(bits / 2, missing + GUARD_BITS)));
}

/** As `needMore`, where nothing can be made of the wide ball. */
export function demandMore(missing: number): never {
  needMore(missing);
  throw new UMathError(
    'LIMIT',
    'An inexact variable has too few digits for this. Assign it with a larger /P, or define it with := instead.',
  );
}
