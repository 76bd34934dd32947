/**
 * Encloses a function over a cell, from its sketch. If a site's unknown value goes into a step that can sharpen it, the
 * sketch is also run at some points of the cell, and then again on the cell with the site bounded by those samples.
 */

import type { Course, Guide, Tank, Watcher } from './course.ts';
import { type Enclosure, NOISE, variable } from './enclosure.ts';
import type { Quantity } from './lists.ts';
import { hiddenIn, isEnclosed, type Pair, pair } from './operations.ts';
import { between, evaluated, Sampler, sampleOf } from './sampler.ts';
import type { Routine } from './sketch.ts';
import { Walk } from './walk.ts';

export interface Look {
  /** The number of gaps between the integrand's samples that the cell covers. It has none if it lies beyond them. */
  readonly gaps?: number;
  /** Once the cell is seen to hide more than this, nothing else is of interest. */
  readonly enough?: number;
  /** Whether sites are to be sampled wherever their values go. */
  readonly wantsValue?: boolean;
  /** With this, they are never sampled. */
  readonly watcher?: Watcher | undefined;
}

/** Neither sites nor inner integrals are looked into. */
export const GLANCE: Look = { watcher: {} };

/** The steps for one walk. Among the samples it may take far more, since the integrand has done that work too. */
const USUAL_FUEL = 200_000;
/** Beyond this, an inner solver that is not done quickly is lost in rounding errors. */
const REMOTE = 1e12;
const MOST_FUEL = 50_000_000;
/** After walks that failed have taken this many steps, the others get little more than those that succeeded. */
const MOST_WASTE = 3_000_000;
/** A test is hazy if it is undecided at all of these places in a cell, in parts that are this many halvings thin. */
const PROBES = [0.2718, 0.5772, 0.866];
const HALVINGS = 12;
/** The parts of a cell that are searched for a jump, at each halving. */
const BEAM = 4;

function partOf({ re, im }: Pair, from: number, to: number): Pair {
  return pair(variable(between(re, from), between(re, to)), variable(between(im, from), between(im, to)));
}

/** Its halves would soon be constants, on which an iteration may never meet its tolerance in doubles. */
const isIndivisible = ({ re, im }: Pair): boolean =>
  Math.hypot(re.high - re.low, im.high - im.low) < NOISE * Math.hypot(re.first, im.first);

export class Encloser {
  /** The walk that gave the last enclosure. */
  last!: Walk;
  /** Whether the last cell needed samples of a site that took too long or gave no result. */
  wasBlind = false;
  /** The steps of all walks so far. */
  spent = 0;
  /** The scale that every cell is to have. */
  scale: Enclosure | undefined;
  readonly course: Course;
  readonly routine: Routine;
  private readonly operands: Quantity[];
  private readonly cells: Quantity[];
  private readonly sampler: Sampler;
  private waste = 0;
  private longest = 0;

  /** `operands` are the routine's arguments after the variable. */
  constructor(course: Course, routine: Routine, operands: Quantity[], cells: Quantity[]) {
    this.course = course;
    this.routine = routine;
    this.operands = operands;
    this.cells = cells;
    this.sampler = new Sampler(course, (x, gaps) =>
      this.fuelled(gaps, Math.hypot(x.re.low, x.im.low) > REMOTE ? USUAL_FUEL / 8 : USUAL_FUEL, (tank) =>
        sampleOf(course, routine, this.operandsAt(x), cells, tank),
      ),
    );
  }

  over(x: Pair, look: Look = {}): Pair {
    const { gaps, watcher, enough = Infinity } = look;
    let guide: Guide = { gaps, watcher };
    let value = this.walk(x, guide);
    if (gaps && this.findsHazy(x, gaps)) value = this.walk(x, guide);
    this.wasBlind = false;

    const isWanted = (this.last.needsSamples || (look.wantsValue && this.last.hadSite)) && !isEnclosed(value);
    if (isWanted && !watcher && !(hiddenIn(value) > enough)) {
      const { sampler } = this;
      guide = sampler.guideFor(x, gaps);
      value = this.walk(x, guide);
      this.wasBlind = sampler.hasFailed && this.last.needsSamples;
      this.last.isCoarse ||= sampler.wasRough || this.last.needsSamples;
    }
    this.last.isCoarse ||= this.last.hasFailed;

    const mayJump = gaps === 1 && this.last.undecided.some(({ kind }) => kind === 'loop') && this.jumpsIn(x);
    return mayJump ? this.walk(x, { ...guide, countsJumps: true }) : value;
  }

  /** The value at a point. */
  at(x: Pair): Pair {
    return this.walk(x, { isPoint: true, gaps: 1 });
  }

  private operandsAt(x: Pair): Quantity[] {
    return [this.scale ? pair(x.re, x.im, this.scale) : x, ...this.operands];
  }

  private fuelled<T extends { hasFailed: boolean }>(
    gaps: number | undefined,
    least: number,
    work: (tank: Tank) => T,
  ): T {
    const usual = this.waste < MOST_WASTE ? least : least / 100;
    const sure = gaps && this.waste < MOST_WASTE ? MOST_FUEL : Math.max(usual, 4 * this.longest);
    const tank = { sure, doubtful: usual };
    const result = work(tank);

    const steps = sure - tank.sure + usual - tank.doubtful;
    this.spent += steps;
    if (result.hasFailed) this.waste += steps;
    else if (gaps) this.longest = Math.max(this.longest, steps);
    return result;
  }

  private walk(x: Pair, guide: Guide): Pair {
    let value = x;
    this.last = this.fuelled(guide.gaps, USUAL_FUEL, (tank) => {
      const walk = new Walk(this.course, this.cells, tank, guide);
      value = evaluated(walk, this.routine, this.operandsAt(x));
      return walk;
    });
    return value;
  }

  /** Looks at the tests that the last walk left undecided, and tells whether one of them is hazy. */
  private findsHazy(x: Pair, gaps: number): boolean {
    const { last } = this;
    const width = 2 ** -HALVINGS / gaps;
    let tests = last.undecided;

    for (const place of PROBES) {
      const part = partOf(x, place, place + width);
      if (isIndivisible(part)) tests = [];
      if (tests.length > 0) this.walk(part, { gaps: Infinity });
      tests = tests.filter((test) => this.last.undecided.includes(test));
    }
    for (const test of tests) this.course.hazy.add(test);
    this.last = last;
    return tests.length > 0;
  }

  /** Whether the number of a loop's rounds changes somewhere in a cell, and that changes the result. */
  private jumpsIn(x: Pair): boolean {
    const { last } = this;
    const jumps = (part: Pair): boolean =>
      hiddenIn(this.walk(part, { gaps: Infinity, countsJumps: true })) > 0 && this.last.undecided.length > 0;

    let parts = [x].filter(jumps);
    for (let round = 0; round < HALVINGS; round++) {
      parts = parts
        .slice(0, BEAM)
        .flatMap((part) => (isIndivisible(part) ? [part] : [partOf(part, 0, 0.5), partOf(part, 0.5, 1)]))
        .filter(jumps);
    }
    this.last = last;
    return parts.length > 0;
  }
}
