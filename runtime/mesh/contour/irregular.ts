/**
 * The cells that the signs of their corners do not decide. On a face whose signs alternate, the saddle of the bilinear
 * interpolant tells which parts are joined. Where the formula has a value at some corners only, each edge that leads
 * into the hole is cut short at the rim, and on each face the rim joins the stumps, so the surface runs right up to it.
 */
import { findCrossing, lastWhere, mix } from '../bisection.ts';
import { edgeBetween, FACES, type Passage, tracePolygons } from './cube.ts';
import type { Output } from './output.ts';

interface Sample {
  readonly point: number[];
  readonly value: number;
}

export interface Corner extends Sample {
  /** Its number in the whole grid. */
  readonly number: number;
}

/** The end of an edge that has been cut short. */
interface Stump extends Sample {
  readonly key: number;
  readonly kept: number[];
  readonly lost: number[];
}

/** `vertexOn` gives the vertex on a whole edge. */
export type IrregularCells = (corners: readonly Corner[], vertexOn: (edge: number) => number) => void;

const hasValue = ({ value }: Sample): boolean => Number.isFinite(value);

function once<Key, Value>(found: Map<Key, Value>, key: Key, find: () => Value): Value {
  const value = found.get(key) ?? find();
  found.set(key, value);
  return value;
}

/** It serves one slab, and notes the vertices that it makes at rims in `rims`. */
export function irregularCells(
  { fieldBetween, addPoint, addTriangle }: Output,
  rims: Map<string, number>,
): IrregularCells {
  const stumps = new Map<number, Stump>();

  function sampleAt(from: number[], to: number[], t: number): Sample {
    return { point: mix(from, to, t), value: fieldBetween(from, to, t) };
  }

  /** The last sample with a value on the way from one point to another. */
  function rim(kept: number[], lost: number[]): Sample {
    const reach = lastWhere((t) => Number.isFinite(fieldBetween(kept, lost, t)));
    return sampleAt(kept, lost, reach);
  }

  function stump({ point: kept, number }: Corner, { point: lost, number: other }: Corner): Stump {
    // The numbers of neighbours differ by less than 2^21.
    const key = number * 2 ** 22 + (other - number);
    return once(stumps, key, () => {
      const { point, value } = rim(kept, lost);
      return { point, value, key, kept, lost };
    });
  }

  /** Most cells at a rim are far from the surface. */
  function hasOneSign(corners: readonly Corner[]): boolean {
    let signs = 0;

    for (let at = 0; at < 8; at++) {
      if (!hasValue(corners[at])) continue;

      signs |= corners[at].value < 0 ? 1 : 2;
      for (let bit = 1; bit < 8; bit *= 2) {
        if (!hasValue(corners[at ^ bit])) signs |= stump(corners[at], corners[at ^ bit]).value < 0 ? 1 : 2;
      }
    }
    return signs !== 3;
  }

  /** The vertex between a corner and a stump, or on the rim between two stumps. */
  function vertexNearRim(from: Corner | Stump, to: Corner | Stump): number {
    const keys = [from, to].map((end) => ('key' in end ? end.key : '')).sort();
    const along = (t: number): Sample =>
      'key' in from && 'key' in to
        ? rim(mix(from.kept, to.kept, t), mix(from.lost, to.lost, t))
        : sampleAt(from.point, to.point, t);

    return once(rims, keys.join(), () => {
      const crossing = findCrossing((t) => along(t).value, from.value, to.value);
      return addPoint(crossing ? along(crossing.t).point : [Number.NaN], crossing?.lacksSlope);
    });
  }

  /** Walks round what is left of a face. */
  function borderOf(face: number[], corners: readonly Corner[]): (Corner | Stump)[] {
    const border: (Corner | Stump)[] = [];

    for (let at = 0; at < 4; at++) {
      const from = corners[face[at]];
      const to = corners[face[(at + 1) % 4]];
      if (hasValue(from)) border.push(from);
      if (hasValue(from) !== hasValue(to)) border.push(hasValue(from) ? stump(from, to) : stump(to, from));
    }
    return border;
  }

  return (corners, vertexOn) => {
    if (hasOneSign(corners)) return;

    const borders = FACES.map((face) => borderOf(face, corners));
    const places = new Map<number, number[]>();
    const joined = borders.map(
      ([a, b, c, d]) =>
        d &&
        (a.value < 0 ? 1 : -1) * (a.value * c.value - b.value * d.value) > 0 &&
        [a, b, c, d].every((end) => 'number' in end),
    );

    const passages = borders.map((border) => {
      const changes: Passage[] = [];
      for (const [at, from] of border.entries()) {
        const to = border[(at + 1) % border.length];
        if (from.value < 0 === to.value < 0) continue;

        const isWhole = 'number' in from && 'number' in to;
        const vertex = isWhole
          ? vertexOn(edgeBetween(corners.indexOf(from), corners.indexOf(to)))
          : vertexNearRim(from, to);
        places.set(vertex, mix(from.point, to.point, from.value / (from.value - to.value)));
        changes.push([vertex, to.value < 0]);
      }
      return changes;
    });
    const shareFace = (a: number, b: number): boolean =>
      passages.some((face) => face.filter(([vertex]) => vertex === a || vertex === b).length === 2);

    // No diagonal may lie in a face, where the neighbour could have it too. Failing that, the fan is round a new vertex.
    for (const polygon of tracePolygons(passages, joined)) {
      const turns = polygon.map((_, at) => [...polygon.slice(at), ...polygon.slice(0, at)]);
      const centre = (): number[] =>
        polygon.reduce((mean, vertex, at) => mix(mean, places.get(vertex) as number[], 1 / (at + 1)), [0, 0, 0]);
      const fan = turns.find(([apex, ...rest]) => !rest.slice(1, -1).some((vertex) => shareFace(apex, vertex))) ?? [
        addPoint(centre()),
        ...polygon,
        polygon[0],
      ];

      for (let at = 2; at < fan.length; at++) addTriangle(fan[0], fan[at - 1], fan[at]);
    }
  };
}
