/** Follows the uses of each value as a function is written, and gives its variables back to the writer when it dies. */
import type { Identifier } from 'estree';
import type { Value } from '../ir.ts';
import type { Writer } from './writer.ts';

/** Code that may run again from its start. */
interface Repetition {
  /** Values born before this time are needed again in the next round. */
  readonly started: number;
  readonly expired: Value[];
}

export class Lifetimes {
  /** It counts the instructions written. */
  clock = 0;
  private readonly writer: Writer;
  private readonly usesLeft: number[];
  /** Constants and bound values have no entry in these two. */
  private readonly born: number[];
  private readonly variables: (readonly Identifier[])[];
  private readonly open: Repetition[] = [];

  /** `uses` has the number of uses of each value, by its id. */
  constructor(writer: Writer, uses: readonly number[]) {
    this.writer = writer;
    this.usesLeft = [...uses];
    this.born = new Array(uses.length);
    this.variables = new Array(uses.length);
  }

  get depth(): number {
    return this.open.length;
  }

  begin({ id }: Value, variables: readonly Identifier[]): void {
    this.born[id] = this.clock;
    this.variables[id] = variables;
  }

  isAlive({ id }: Value): boolean {
    return this.usesLeft[id] > 0;
  }

  /** Keeps a value for one more use. */
  prolong({ id }: Value): void {
    this.usesLeft[id]++;
  }

  used(value: Value): void {
    if (--this.usesLeft[value.id] === 0) this.expire(value);
  }

  /** Frees a dead value's variables: at once, or after the outermost repetition that it came into from outside. */
  expire(value: Value): void {
    const born = this.born[value.id];
    if (born === undefined) return;

    const repetition = this.open.find(({ started }) => started > born);
    if (repetition) repetition.expired.push(value);
    else this.writer.release(this.variables[value.id]);
  }

  repeating<T>(write: () => T): T {
    const repetition: Repetition = { started: ++this.clock, expired: [] };
    this.open.push(repetition);
    const written = write();
    this.open.pop();

    for (const value of repetition.expired) this.expire(value);
    return written;
  }
}
