/**
 * Deals out one contour's slabs between this thread and any others. No slab is ever waited for: when none is free, this
 * thread takes one that another has not yet delivered. So a thread that is slow to start, or fails, costs no time.
 */
import type { Mesh } from '../finish.ts';
import { type Brief, buffersOf, type Meshing, type Thread } from './crew.ts';
import { type Joining, join, planJoinings } from './join.ts';
import type { Slab } from './slabs.ts';

/** Below this many triangles, joining is quicker than sending. */
const WORTH_SENDING = 100_000;

interface Member {
  readonly thread: Thread;
  /** The orders that it has not answered. */
  owed: number;
  /** The slab that it was given last. */
  last: number;
  hasAnswered: boolean;
  failure?: string;
}

/** One that is still at a slab which this thread has taken over will soon be free. */
const canJoin = ({ thread, owed, hasAnswered, failure }: Member): boolean =>
  !thread.sharesMemory && owed <= 1 && hasAnswered && failure === undefined;

let plots = 0;

export class Team {
  readonly slabs: (Slab | undefined)[];
  done = 0;
  triangles = 0;
  private readonly plot = plots++;
  private readonly isTaken: boolean[];
  private readonly mesh: Partial<Record<keyof Mesh, Mesh[keyof Mesh]>> = {};
  private members: Member[] = [];

  constructor(count: number) {
    this.slabs = new Array(count).fill(undefined);
    this.isTaken = new Array(count).fill(false);
  }

  get isAlone(): boolean {
    return this.members.length === 0;
  }

  enlist(threads: readonly Thread[], brief: Brief): void {
    this.members = threads.map((thread) => ({ thread, owed: 0, last: this.slabs.length, hasAnswered: false }));
    for (const thread of threads) thread.send({ plot: this.plot, brief });
    this.exchange();
  }

  /** The slab for this thread to mesh after `last`. */
  next(last: number): number {
    return this.take(last) ?? this.slabs.lastIndexOf(undefined);
  }

  add(number: number, slab: Slab): void {
    if (this.slabs[number]) return;

    this.slabs[number] = slab;
    this.done++;
    this.triangles += slab.indices.length / 3;
  }

  /** Takes in what has come, and keeps the threads supplied: with a slab in reserve, until few are left. */
  exchange(): void {
    this.collect();

    for (const member of this.members) {
      const wanted = this.slabs.length - this.done > 3 * (this.members.length + 1) ? 2 : 1;
      while (member.owed < wanted && member.failure === undefined) {
        const number = this.take(member.last);
        if (number === undefined) return;

        member.thread.send({ plot: this.plot, number });
        member.last = number;
        member.owed++;
      }
    }
  }

  /** Joins the slabs, which must all be there. `check` throws to stop the work. */
  *join(check: () => void): Meshing<Mesh> {
    const joinings = planJoinings(this.slabs as Slab[]);
    const joiners: Member[] = [];

    while (joinings.length > 0) {
      check();
      if (!this.isAlone) yield 'mail';
      this.collect();

      for (const member of this.triangles < WORTH_SENDING ? [] : this.members) {
        if (joinings.length === 1 || !canJoin(member) || (member.owed > 0 && joiners.includes(member))) continue;

        const joining = joinings.shift() as Joining;
        member.thread.send({ plot: this.plot, joining }, buffersOf(joining.pieces));
        member.owed++;
        joiners.push(member);
      }

      const own = joinings.pop() as Joining;
      this.mesh[own.name] = join(own);
    }

    for (this.collect(); joiners.some(({ owed }) => owed > 0); this.collect()) {
      check();
      yield 'idle';
    }

    const { positions, normals, indices } = this.mesh as Mesh;
    if (!positions || !normals || !indices) throw new RangeError(joiners.find(({ failure }) => failure)?.failure);
    return { positions, normals, indices };
  }

  /** The slab after `last`, which shares a plane with it, or else the middle one of the longest run that is free. */
  private take(last: number): number | undefined {
    const { isTaken } = this;
    let chosen = isTaken[last + 1] === false ? last + 1 : undefined;

    for (let at = 0, run = 0, longest = 0; at < isTaken.length && isTaken[last + 1] !== false; at++) {
      run = isTaken[at] ? 0 : run + 1;
      if (run > longest) [longest, chosen] = [run, at - ((run - 1) >> 1)];
    }

    if (chosen !== undefined) isTaken[chosen] = true;
    return chosen;
  }

  private collect(): void {
    for (const member of this.members) {
      for (let reply = member.thread.receive(); reply; reply = member.thread.receive()) {
        if (reply.plot !== this.plot) continue;

        member.owed--;
        member.hasAnswered = true;
        if ('slab' in reply) this.add(reply.number, reply.slab);
        else if ('array' in reply) this.mesh[reply.name] = reply.array;
        else member.failure = reply.failure;
      }
    }
  }
}
