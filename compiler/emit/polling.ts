/** The code that lets one function be stopped: it burns fuel in loops and on entry, and polls when that is spent. */
import type { Expression, Identifier, Statement } from 'estree';
import { meter, poll, TANK } from '../../runtime/budget.ts';
import * as js from './syntax.ts';
import type { Writer } from './writer.ts';

export interface LoopCode {
  /** What `round` breaks out of. */
  readonly label: Identifier;
  readonly round: Statement[];
  /** The number of operations in a round. */
  readonly cost: number;
  /** The variables of each value that is carried from round to round. */
  readonly state: readonly Identifier[][];
  /** Of those, the ones that always hold JS numbers. */
  readonly carried: readonly Identifier[][];
  readonly at: number;
  /** Writes what follows each poll, between two rounds. */
  afterPoll?(): void;
}

/** A tiny loop would spend much of its time on the fuel, so its round is written several times between two checks. */
const TINY_COST = 8;
const TINY_ROUNDS = 4;
/** More would make a function too long for V8 to optimise. */
const MAX_UNROLLED = 4;

const ZERO = js.number(0);

export class Polling {
  private readonly writer: Writer;
  private readonly parking: unknown[] = [null];
  /** The variable that loops count in. */
  fuel!: Identifier;
  private unrolled = 0;

  constructor(writer: Writer) {
    this.writer = writer;
  }

  /** The check that lets branching recursion be stopped. */
  onEntry(cost: number): void {
    this.writer.emit(js.when(js.binary(this.charge(js.number(cost)), '<', ZERO), [this.pollNow()]));
  }

  /** Loops count in a local, which is quicker than the shared meter, and settle with the meter at the end. */
  aroundLoops(write: () => void): void {
    const [fuel] = this.writer.allocate(1);
    this.fuel = fuel;
    this.writer.set(fuel, js.number(TANK));
    write();
    this.writer.emit(js.run(this.charge(js.binary(js.number(TANK), '-', fuel))));
  }

  /**
   * A loop becomes two: the inner one runs until the fuel is spent, and the outer one polls. So the hot loop holds no
   * call. And V8, which enters a running loop knowing nothing of its variables, learns from the outer one's `x = +x`
   * that they are numbers; otherwise it would allocate each of them in every round.
   */
  loop({ label, round, cost, carried, at, afterPoll }: LoopCode): void {
    const { writer, fuel } = this;
    const numbers = carried.flat();

    const isTiny = cost <= TINY_COST && carried.every(({ length }) => length <= 1) && !round.some(isLoop);
    const rounds = isTiny && this.unrolled++ < MAX_UNROLLED ? TINY_ROUNDS : 1;
    const left = js.binary(js.binary(fuel, '-', js.number(rounds * cost)), '|', ZERO);
    const check = js.when(js.binary(js.assignment(fuel, left), '<', ZERO), [js.breaks()]);

    const outer = writer.nested(() => {
      for (const variable of [fuel, ...numbers]) writer.set(variable, js.unary('+', variable));
      writer.emit(js.forever([...new Array<Statement[]>(rounds).fill(round).flat(), check]));
      this.refill(fuel, numbers, at);
      afterPoll?.();
    });
    writer.emit({ type: 'LabeledStatement', label, body: js.forever(outer) });
  }

  /** The numbers wait in an array meanwhile. If they lived across the call, V8 would keep them on the stack throughout. */
  private refill(fuel: Identifier, numbers: readonly Identifier[], at: number): void {
    const { writer } = this;
    const parked = numbers.map((_, index) => js.element(writer.link(this.parking, 'parking'), js.number(index)));
    while (this.parking.length < numbers.length) this.parking.push(null);

    for (const [index, variable] of numbers.entries()) writer.set(parked[index], variable);
    writer.begin(at, 0);
    writer.markSite();
    writer.emit(this.pollNow());
    writer.set(fuel, js.number(TANK));
    for (const [index, variable] of numbers.entries()) writer.set(variable, js.unary('+', parked[index]));
  }

  private pollNow(): Statement {
    return js.run(js.call(this.writer.link(poll, 'poll')));
  }

  private charge(amount: Expression): Expression {
    return js.assignment(js.member(this.writer.link(meter, 'meter'), 'fuel'), amount, '-=');
  }
}

const isLoop = (statement: Statement): boolean =>
  statement.type === 'LabeledStatement' && statement.body.type === 'ForStatement';
