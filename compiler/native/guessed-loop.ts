/** Writes the rounds of an innermost loop that run on guesses: one at a time, or in pairs if they share enough. */
import type { Assembler, Label, Variable } from './assembler.ts';
import type { Guards, Guessing } from './guards.ts';
import type { Profile } from './profile.ts';
import type { Surveyed } from './survey.ts';
import { type Counter, counterOf, Terms } from './terms.ts';

export interface RoundWriter {
  readonly code: Assembler;
  readonly expressions: Guards;
  round(loop: Surveyed): void;
  checkFuel(loop: Surveyed, label: Label): void;
}

export class GuessedLoop {
  private readonly writer: RoundWriter;
  private readonly loop: Surveyed;
  private readonly guessing: Guessing;

  constructor(writer: RoundWriter, loop: Surveyed, profile: Profile, exit: Label) {
    this.writer = writer;
    this.loop = loop;
    this.guessing = { profile, exit, state: loop.state.flat() };
  }

  write(): void {
    const { writer, loop, guessing } = this;
    const { code, expressions } = writer;
    for (const parts of loop.factors) expressions.assume(parts, guessing);
    if (!code.isReached) return;

    const counters = code.rehearse(() => this.countersToPair());
    for (const parts of loop.factors) expressions.confirm(parts, guessing.exit);

    const variables = counters.map(({ variable }) => variable);
    const terms = counters.length > 0 ? this.termsOf(variables) : undefined;
    const entry = code.body.length;

    code.loop(loop.assigned, (again) => {
      writer.checkFuel(loop, guessing.exit);
      terms?.beginPair(guessing.exit);
      for (const lane of terms ? [0, 1] : [0]) {
        // The terms are right only if each round counts as the rehearsal did.
        const counted = this.round(variables, terms, lane);
        if (JSON.stringify(counted) !== JSON.stringify(counters)) code.jump(guessing.exit);
      }
      terms?.advance(counters);
      code.jump(again);
    });
    code.insert(entry, () => terms?.start(counters));
    expressions.looseness.forget();
  }

  /** There are none unless two rounds would share enough. */
  private countersToPair(): Counter[] {
    const { code } = this.writer;
    const integers = this.loop.state.filter(({ length }) => length === 2).map(([first]) => code.variable(first));
    const terms = this.termsOf(integers);
    let counters: Counter[] = [];

    code.loop(this.loop.assigned, () => {
      counters = this.round(integers, terms, 0);
    });
    return terms.isWorthwhile(counters) ? counters : [];
  }

  private termsOf(counters: readonly Variable[]): Terms {
    const { code } = this.writer;
    const { inputs, assigned } = this.loop;
    const invariants = inputs.filter((variable) => !assigned.includes(variable));
    return new Terms(code, invariants.map(code.variable, code), counters);
  }

  /** Gives those of the variables that turn out to be counters. */
  private round(variables: readonly Variable[], terms: Terms | undefined, lane: number): Counter[] {
    const { code, expressions } = this.writer;
    const before = variables.map(code.valueIn, code);

    terms?.beginRound(lane);
    Object.assign(expressions, { guessing: this.guessing, terms });
    this.writer.round(this.loop);
    Object.assign(expressions, { guessing: undefined, terms: undefined });

    if (!code.isReached) return [];
    return variables.flatMap((variable, index) => counterOf(variable, before[index], code.valueIn(variable)) ?? []);
  }
}
