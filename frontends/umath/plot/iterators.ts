/** Reads a plot's `{x, min, max, divisions}` lists. */
import { grouped, UMathError } from '../../../runtime/error.ts';
import type { Range } from '../../../runtime/mesh/formula.ts';
import { shortened } from '../../suggest.ts';
import type { Language } from '../language.ts';
import type { Node } from '../tree.ts';
import type { Studio } from './studio.ts';

const DEFAULT_POLYGONS = 80_000;

export interface Iterator extends Range {
  readonly name: string;
}

export interface GridKind {
  readonly limit: 'contourDivisions' | 'parametricDivisions';
  /** The greatest size of an end of a range. */
  readonly largest: number;
  /** With n divisions on each axis, a plot has about this many times n² triangles. */
  readonly density: number;
  /** The default, where it does not follow from the number of triangles. */
  readonly divisions?: number;
}

export interface WrittenRange {
  readonly name: string;
  readonly first: Node;
  readonly last: Node;
  readonly count: Node | undefined;
}

/** A range as the dialect writes it, for a message. */
export function spelt(items: string, { braces }: Language): string {
  return `${braces[0]}${items}${braces[1]}`;
}

/** Adds the name to those that are `taken`. */
export function readVariable(node: Node, taken: Set<string>, language: Language): string {
  if (node.kind !== 'name' || !language.isVariableName(node.name)) {
    throw new UMathError('ARGUMENTS', 'A range must start with the name of a variable.', node.at);
  }
  if (taken.has(node.name)) throw new UMathError('ARGUMENTS', `${shortened(node.name)} has a range already.`, node.at);

  taken.add(node.name);
  return node.name;
}

export function readRanges(lists: readonly Node[], { language, sliders }: Studio): WrittenRange[] {
  const taken = new Set(sliders);

  return lists.map((list) => {
    if (list.kind !== 'list' || list.items.length < 3 || list.items.length > 4) {
      const forms = ['x, min, max', 'x, min, max, divisions'].map((form) => spelt(form, language));
      throw new UMathError('ARGUMENTS', `A range is written ${forms.join(' or ')}.`, list.at);
    }

    const [variable, first, last, count] = list.items;
    return { name: readVariable(variable, taken, language), first, last, count };
  });
}

/** `subject` is what the range is of. */
export function realEnds(subject: string, nodes: readonly Node[], largest: number, studio: Studio): number[] {
  const ends = nodes.map((node) => {
    const { re, im } = studio.number(node);
    if (im === 0 && Math.abs(re) <= largest) return re;

    const wanted = im === 0 && !Number.isNaN(re) ? `at most ${largest} in size`.replace('+', '') : 'real';
    throw new UMathError('DOMAIN', `The ends of the range of ${shortened(subject)} must be ${wanted}.`, node.at);
  });

  if (ends[0] !== ends[1]) return ends;
  throw new UMathError('DOMAIN', `The range of ${shortened(subject)} is empty: its ends are equal.`, nodes[1].at);
}

/** The ends of a flat plot's axis or of a slider, in order. Doubles must be able to tell its pixels apart. */
export function axisBetween(subject: string, ends: readonly number[], at: number): [from: number, to: number] {
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  if (to - from > 1e-12 * Math.max(-from, to) + 1e-300) return [from, to];
  throw new UMathError('DOMAIN', `The range of ${shortened(subject)} is too narrow to draw in double precision.`, at);
}

export function evaluateRange({ name, first, last, count }: WrittenRange, kind: GridKind, studio: Studio): Iterator {
  const [from, to] = realEnds(name, [first, last], kind.largest, studio);
  return { name, from, to, divisions: divisionsOf(count, kind, studio) };
}

export function divisionsOf(node: Node | undefined, kind: GridKind, studio: Studio): number {
  if (!node) return defaultDivisions(kind, studio);

  const most = studio.limits[kind.limit];
  const { re, im } = studio.number(node);
  if (re > most) throw new UMathError('LIMIT', `This is more than the limit of ${grouped(most)} divisions.`, node.at);

  if (im === 0 && Number.isInteger(re) && re >= 1) return re;
  throw new UMathError('DOMAIN', 'The number of divisions must be a positive integer.', node.at);
}

function defaultDivisions({ limit, density, divisions: fixed }: GridKind, { options, limits }: Studio): number {
  const { polygons = DEFAULT_POLYGONS } = options;
  if (!(typeof polygons === 'number' && polygons > 0)) {
    throw new UMathError('ARGUMENTS', 'The option polygons must be a positive number.');
  }

  const divisions = fixed ?? Math.floor(Math.sqrt(Math.min(polygons, limits.triangles) / density));
  return Math.max(1, Math.min(divisions, limits[limit]));
}
