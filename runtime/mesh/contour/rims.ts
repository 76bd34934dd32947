/**
 * The cells in which the formula has a value at some corners only. Each edge that leads into the hole is cut short at
 * the rim, and on each face the rim joins the cut ends, so the surface runs right up to it.
 */
import { findCrossing, lastWhere, mix } from '../bisection.ts';
import { edgeBetween, FACES, joinsNegatives, type Passage, tracePolygons } from './cube.ts';
import type { Output } from './output.ts';

interface Sample {
  readonly point: number[];
  readonly value: number;
}

/** The end of an edge that has been cut short. */
interface Stump extends Sample {
  readonly key: number;
  readonly kept: number[];
  readonly lost: number[];
}

export interface Corner extends Sample {
  /** Its number in the whole grid. */
  readonly number: number;
}

const hasValue = ({ value }: Sample): boolean => Number.isFinite(value);

export class Rims {
  private readonly output: Output;
  /** What has been found in this layer of cells, and in the one before. */
  private found = new Map<number | string, Stump | number>();
  private earlier = this.found;

  constructor(output: Output) {
    this.output = output;
  }

  startLayer(): void {
    this.earlier = this.found;
    this.found = new Map();
  }

  /** `vertexOn` gives the vertex on a whole edge. */
  addCell(corners: readonly Corner[], vertexOn: (edge: number) => number): void {
    const faces = FACES.map((face) => this.passages(face, corners, vertexOn));
    const joined = FACES.reduce((bits, face, number) => {
      const [a, b, c, d] = face.map((corner) => corners[corner].value);
      return Number.isFinite(a + b + c + d) && joinsNegatives(a, b, c, d) ? bits | (1 << number) : bits;
    }, 0);

    for (const polygon of tracePolygons(faces, joined)) {
      for (let at = 2; at < polygon.length; at++) this.output.addTriangle(polygon[0], polygon[at - 1], polygon[at]);
    }
  }

  /** Walks round what is left of a face. */
  private passages(face: number[], corners: readonly Corner[], vertexOn: (edge: number) => number): Passage[] {
    const border: (Corner | Stump)[] = [];
    for (const [at, number] of face.entries()) {
      const [from, to] = [corners[number], corners[face[(at + 1) % 4]]];
      if (hasValue(from)) border.push(from);
      if (hasValue(from) !== hasValue(to)) border.push(hasValue(from) ? this.stump(from, to) : this.stump(to, from));
    }

    return border.flatMap((from, at): Passage[] => {
      const to = border[(at + 1) % border.length];
      if (from.value < 0 === to.value < 0) return [];

      const isWhole = 'number' in from && 'number' in to;
      const vertex = isWhole
        ? vertexOn(edgeBetween(corners.indexOf(from), corners.indexOf(to)))
        : this.vertex(from, to);
      return [[vertex, to.value < 0]];
    });
  }

  private stump(kept: Corner, lost: Corner): Stump {
    // Numbers stay below 2^31, and those of neighbours differ by less than 2^21.
    const key = kept.number * 2 ** 22 + (lost.number - kept.number);
    return this.once(key, () => ({ ...this.rim(kept.point, lost.point), key, kept: kept.point, lost: lost.point }));
  }

  /** The last sample with a value on the way from one point to another. */
  private rim(kept: number[], lost: number[]): Sample {
    const { field } = this.output;
    const reach = lastWhere((t) => Number.isFinite(field(mix(kept, lost, t))));
    const point = mix(kept, lost, reach);
    return { point, value: field(point) };
  }

  /** The vertex between a corner and a stump, or on the rim between two stumps. */
  private vertex(from: Corner | Stump, to: Corner | Stump): number {
    const { output } = this;
    const name = [from, to].map((end) => ('key' in end ? end.key : '')).sort();

    const along = (t: number): Sample => {
      if ('key' in from && 'key' in to) return this.rim(mix(from.kept, to.kept, t), mix(from.lost, to.lost, t));

      const point = mix(from.point, to.point, t);
      return { point, value: output.field(point) };
    };

    return this.once(name.join(), () => {
      const crossing = findCrossing((t) => along(t).value, from.value, to.value);
      output.needsCompacting();
      return output.addPoint(crossing ? along(crossing.t).point : [Number.NaN, 0, 0], crossing?.jumps ?? true);
    });
  }

  private once<T extends Stump | number>(key: number | string, find: () => T): T {
    const value = (this.found.get(key) ?? this.earlier.get(key) ?? find()) as T;
    this.found.set(key, value);
    return value;
  }
}
