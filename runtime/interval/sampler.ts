/** Bounds the sites of a sketch on a cell by running it at points of the cell. */

import type { Course, Guide, Tank } from './course.ts';
import { type Enclosure, NOISE, withNoise } from './enclosure.ts';
import { fitted, interpolant, NODES, roughFit, SAMPLE_NOISE, smoothFit } from './fits.ts';
import { blur, isFixed, type Quantity } from './lists.ts';
import { hiddenIn, type Pair, point } from './operations.ts';
import { withHidden } from './sites.ts';
import type { Routine, Step } from './sketch.ts';
import { asNumber, Walk } from './walk.ts';

/** The values of the wanted sites at one point. */
export interface Sample {
  readonly values: Map<Step, Map<number, Quantity>>;
  /** How many sites were wanted then. */
  readonly count: number;
  readonly hasFailed: boolean;
}

/** A site's value all over a cell. */
interface Model {
  readonly key: number;
  readonly cell: Pair;
  at(t: number): Pair;
}

const MOST_SAMPLES = 1000;
const MOST_MODELS = 64;
/** In a cell that is relatively this thin, a site is a straight line. */
const THIN = 1e-8;

export const between = ({ first, last }: Enclosure, t: number): number => (t === 1 ? last : first + (last - first) * t);
const pointOf = ({ re, im }: Pair, t: number): Pair => point(between(re, t), between(im, t));

/** Where a point of the path lies in a cell: 0 at its first end, and 1 at its last. */
function shareOf({ re, im }: Pair, x: Pair): number {
  const [along, value] = Math.abs(re.last - re.first) >= Math.abs(im.last - im.first) ? [re, x.re] : [im, x.im];
  return (value.low - along.first) / (along.last - along.first);
}

/** At a point, a difference that is all noise is zero, or a loop that waits for it to vanish might never end. */
export function evaluated(walk: Walk, routine: Routine, operands: Quantity[]): Pair {
  const { isPoint, settle } = walk.guide;
  const [ofConstants, ofOthers] = isPoint ? [NOISE / 2, NOISE] : [0, settle ? SAMPLE_NOISE : NOISE];
  return asNumber(withNoise(ofConstants, ofOthers, () => walk.start(routine, operands)));
}

export function sampleOf(
  course: Course,
  routine: Routine,
  operands: Quantity[],
  cells: Quantity[],
  tank: Tank,
): Sample {
  const values: Sample['values'] = new Map();
  function settle(site: Step, key: number, found: Quantity): Quantity {
    if (course.wanted.has(site)) values.set(site, (values.get(site) ?? new Map()).set(key, found));
    return found;
  }

  const walk = new Walk(course, cells, tank, { isPoint: true, settle });
  evaluated(walk, routine, operands);
  return { values, count: course.wanted.size, hasFailed: walk.hasFailed };
}

/** A site's value in each of some samples. They are taken one by one, until one lacks it. */
function valuesOf(course: Course, site: Step, key: number, samples: (() => Sample)[]): Quantity[] | undefined {
  const values: Quantity[] = [];
  course.wanted.add(site);

  for (const sample of samples) {
    const value = sample().values.get(site)?.get(key);
    if (!value || !isFixed(value)) return undefined;
    values.push(value);
  }
  return values;
}

function bounded(found: Quantity, values: Quantity[] | undefined, fit: (values: number[]) => Enclosure): Quantity {
  const value = values && fitted(values, fit);
  return value ? withHidden(value, hiddenIn(blur(found))) : found;
}

export function settling(
  course: Course,
  samples: (() => Sample)[],
  fit: (values: number[]) => Enclosure,
): NonNullable<Guide['settle']> {
  return (site, key, found) => bounded(found, valuesOf(course, site, key, samples), fit);
}

export class Sampler {
  /** Whether a sample of the last cell took too long or gave no result. */
  hasFailed = false;
  /** Whether a site was not smooth in it. */
  wasRough = false;
  private readonly course: Course;
  private readonly take: (x: Pair, gaps: number | undefined) => Sample;
  private readonly samples = new Map<string, Sample>();
  /** Where a polynomial has all the digits of a site's samples, it stands in for those of the cell's parts. */
  private readonly models = new Map<Step, Model[]>();

  constructor(course: Course, take: Sampler['take']) {
    this.course = course;
    this.take = take;
  }

  guideFor(cell: Pair, gaps: number | undefined): Guide {
    const { re, im } = cell;
    const isThin = Math.hypot(re.high - re.low, im.high - im.low) < THIN * Math.hypot(re.first, im.first);
    const points = (isThin ? [0, 1] : NODES).map((t) => pointOf(cell, t));
    const samples = points.map((x) => () => this.sampleAt(x, gaps));
    [this.hasFailed, this.wasRough] = [false, false];

    const fit = (values: number[]): Enclosure => {
      const smooth = smoothFit(isThin ? NODES.map((t) => values[0] + t * (values[1] - values[0])) : values);
      this.wasRough ||= !smooth;
      return smooth ?? roughFit(values);
    };

    const settle: Guide['settle'] = (site, key, found) => {
      const modelled = this.modelled(site, key, points);
      const values = modelled ?? valuesOf(this.course, site, key, samples);
      if (values && !modelled && !isThin && hiddenIn(blur(found)) === 0) this.learn(site, key, cell, values);
      return bounded(found, values, fit);
    };
    const distrust = (site: Step): void => {
      this.models.set(site, this.models.get(site)?.filter((model) => model.cell !== cell) ?? []);
    };
    return { gaps, settle, distrust };
  }

  private modelled(site: Step, key: number, points: Pair[]): Pair[] | undefined {
    const ends = [points[0], points[points.length - 1]];
    const holds = ({ cell }: Model): boolean => ends.every((x) => Math.abs(shareOf(cell, x) - 0.5) <= 0.5);

    const model = this.models.get(site)?.find((other) => other.key === key && holds(other));
    const values = model && points.map((x) => model.at(shareOf(model.cell, x)));
    return values?.every(isFixed) ? values : undefined;
  }

  private learn(site: Step, key: number, cell: Pair, values: Quantity[]): void {
    if (values.some(Array.isArray)) return;

    const [re, im] = (['re', 'im'] as const).map((part) => interpolant((values as Pair[]).map((z) => z[part].low)));
    const older = this.models.get(site)?.slice(0, MOST_MODELS) ?? [];
    if (re && im) this.models.set(site, [{ key, cell, at: (t) => point(re(t), im(t)) }, ...older]);
  }

  private sampleAt(x: Pair, gaps: number | undefined): Sample {
    const key = `${x.re.low} ${x.im.low}`;
    let sample = this.samples.get(key);

    if (sample?.count !== this.course.wanted.size) {
      if (this.samples.size > MOST_SAMPLES) this.samples.clear();
      sample = this.take(x, gaps);
      this.samples.set(key, sample);
    }
    this.hasFailed ||= sample.hasFailed;
    return sample;
  }
}
