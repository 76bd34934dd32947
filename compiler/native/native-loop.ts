/**
 * One loop's WebAssembly. The first version is quick to make. Once the loop has run for long, it is made again on guesses
 * from a few rounds, and again whenever those turn out to fail often.
 */
import { poll } from '../../runtime/budget.ts';
import { NUMBER_TAG, TAGGED } from './assembler.ts';
import { compileNative, type Native } from './engine.ts';
import { Profile } from './profile.ts';
import { ALLOWANCE, SLICE, translate } from './rounds.ts';
import type { Surveyed } from './survey.ts';

/**
 * The fuel that repays a new version: that of so many rounds, and of an allowance for any loop. Failed guesses need
 * waste only a share of that. Without patience, as in tests, even the first version has guesses.
 */
export const patience = { rounds: 1_000_000, fuel: 20_000_000 };
const WASTE = 1 / 4;

/** After so many versions with guesses, the last has none. */
const MOST_GUESSED = 5;
/** The share of the work in which guesses may fail: while a better version can be had, and before the last. */
const TOLERANCE = 1 / 8;
const LAST_TOLERANCE = 1 / 3;

/** V8 keeps the JavaScript's counters in integer registers only as long as they never come to it as doubles. */
const asSmall = (value: number): number => ((value | 0) === value ? value | 0 : value);

class NativeLoop {
  /** Set when there can be no WebAssembly for the loop. */
  isUnfit = false;
  private readonly loop: Surveyed;
  private profile: Profile | undefined;
  private code: Native | undefined;
  private version = patience.fuel > 0 ? -1 : 0;
  /** The fuel that speaks for a new version. */
  private grievance = 0;

  constructor(loop: Surveyed) {
    this.loop = loop;
  }

  /** Runs all the rounds that it can, and leaves their outcome in `values`. It tells the fuel that they took. */
  run(values: unknown[]): number {
    this.code ??= compileNative(() => translate(this.loop, this.nextProfile(values)));
    if (!this.code) {
      // Guesses make a function longer, so one without them may still be within the engine's limits.
      this.isUnfit = !this.profile;
      this.version = MOST_GUESSED;
      return 0;
    }

    const tagged = [...TAGGED, 0];
    const inputs = values.flatMap((value) => {
      if (typeof value === 'number') return [value, NUMBER_TAG];
      return [Number(value === true), tagged.includes(value) ? tagged.indexOf(value) : tagged.push(value) - 1];
    });

    let total = 0;
    for (let spent = SLICE; spent >= SLICE && this.code; total += spent) {
      const results = this.code(...inputs);
      spent = ALLOWANCE - (results.pop() as number);
      this.weigh(results.pop() as number, spent);
      inputs.splice(0, results.length, ...results);
      poll();
    }

    for (const index of values.keys()) {
      const tag = inputs[2 * index + 1];
      values[index] = tag === NUMBER_TAG ? asSmall(inputs[2 * index]) : tagged[tag];
    }
    return total;
  }

  /** The second guess forgets the first, as the loop may have passed into a new phase. Later ones forget nothing. */
  private nextProfile(values: readonly unknown[]): Profile | undefined {
    const version = ++this.version;
    if (version === 1 || version === 2) this.profile = new Profile();
    if (version > MOST_GUESSED) this.profile = undefined;

    this.profile?.tryOut(this.loop, values);
    this.grievance = 0;
    return this.profile;
  }

  private weigh(missed: number, spent: number): void {
    const { version, loop } = this;
    const tolerance = version < MOST_GUESSED ? TOLERANCE : LAST_TOLERANCE;
    this.grievance = Math.max(0, this.grievance + (version === 0 ? spent : (missed - tolerance * spent) / WASTE));
    if (this.grievance > patience.fuel + patience.rounds * loop.cost) this.code = undefined;
  }
}

export const nativeLoopOf = (loop: Surveyed): NativeLoop => new NativeLoop(loop);
