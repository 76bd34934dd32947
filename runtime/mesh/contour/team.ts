/**
 * Deals out one contour's slabs between this thread and any others, from the bottom up, so that they can be joined as
 * they come. No slab is ever waited for: when none is free, this thread takes one that another has not yet delivered.
 * So a thread that is slow to start, or fails, costs no time.
 */
import { type Brief, buffersOf, type Thread } from './crew.ts';
import { Joiner } from './join.ts';
import type { Slab } from './slabs.ts';

/**
 * Slabs are dealt in runs, since neighbours share a plane of samples. But those that wait for their turn to be joined
 * take fresh memory, so a run should have about this many triangles.
 */
const RUN_TRIANGLES = 120_000;
/** The share of the slabs that is left to this thread while the others start. */
const HEAD_START = 0.2;

interface Member {
  readonly thread: Thread;
  /** The slabs that it has not delivered. */
  owed: number;
  hasFailed: boolean;
  /** The buffers that it has transferred, by their slabs. */
  readonly lent: Map<number, ArrayBuffer>;
}

let plots = 0;

export class Team {
  readonly joiner = new Joiner();
  readonly isDone: boolean[];
  done = 0;
  triangles = 0;
  private readonly plot = plots++;
  private readonly isTaken: boolean[];
  private readonly waiting = new Map<number, Slab>();
  private members: Member[] = [];
  private ownRun: number[] = [];

  constructor(count: number) {
    this.isDone = new Array(count).fill(false);
    this.isTaken = new Array(count).fill(false);
  }

  get isAlone(): boolean {
    return this.members.length === 0;
  }

  enlist(threads: readonly Thread[], brief: Brief): void {
    this.members = threads.map((thread) => ({ thread, owed: 0, hasFailed: false, lent: new Map() }));

    for (const member of this.members) {
      member.thread.send({ plot: this.plot, brief });
      this.supply(member, this.done + Math.ceil(HEAD_START * (this.isDone.length - this.done)));
    }
  }

  /** The slab for this thread to mesh next. */
  next(): number {
    if (this.ownRun.length === 0) this.ownRun = this.takeRun(0);
    return this.ownRun.shift() ?? this.isDone.lastIndexOf(false);
  }

  add(number: number, slab: Slab): void {
    if (this.isDone[number]) return;

    this.isDone[number] = true;
    this.waiting.set(number, slab);
    this.done++;
    this.triangles += slab.indices.length / 3;
  }

  /** Takes in what has come, and keeps the threads supplied. */
  exchange(): void {
    for (const member of this.members) {
      for (let reply = member.thread.receive(); reply; reply = member.thread.receive()) {
        if (reply.plot !== this.plot) continue;

        member.owed--;
        if ('slab' in reply) this.accept(member, reply.number, reply.slab);
        else member.hasFailed = true;
      }
      if (member.owed < 2 && !member.hasFailed) this.supply(member, 0);
    }
  }

  /** Joins up to so many slabs whose turn has come, and tells whether there were any. */
  join(most: number): boolean {
    const slabs: Slab[] = [];

    for (let next = this.joiner.count; slabs.length < most && this.waiting.has(next); next++) {
      slabs.push(this.waiting.get(next) as Slab);
      this.waiting.delete(next);
    }
    this.joiner.add(slabs);
    return slabs.length > 0;
  }

  private accept({ lent }: Member, number: number, slab: Slab): void {
    this.add(number, slab);
    for (const buffer of buffersOf([slab.positions])) lent.set(number, buffer);
  }

  private supply(member: Member, from: number): void {
    const { thread, lent } = member;
    const joined = this.joiner.count;

    for (const number of this.takeRun(from)) {
      const spent = [...lent].filter(([slab]) => slab < joined);
      const returned = spent.map(([, buffer]) => buffer);
      for (const [slab] of spent) lent.delete(slab);

      thread.send({ plot: this.plot, number, joined, returned }, returned);
      member.owed++;
    }
  }

  /** The first free slabs from one on. Runs shorten towards the end, so that the threads finish together. */
  private takeRun(from: number): number[] {
    const { isTaken, done, triangles } = this;
    const first = isTaken.indexOf(false, from);
    const light = (RUN_TRIANGLES * done) / (triangles + 1);
    const fair = (isTaken.length - first) / (4 * (this.members.length + 1));
    const length = this.isAlone ? 1 : Math.max(1, Math.min(light, fair));
    const run: number[] = [];

    for (let number = first; run.length < length && isTaken[number] === false; number++) {
      isTaken[number] = true;
      run.push(number);
    }
    return run;
  }
}
