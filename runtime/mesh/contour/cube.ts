/**
 * How a surface runs through a cell. Its outline on each face depends on that face alone, so neighbours agree and the
 * mesh is watertight. The outlines are joined into polygons, which wind counter-clockwise seen from where f > 0.
 *
 * Bit a of a corner's number is its coordinate on axis a. An edge's number is 8·axis + its lower corner.
 */

/** The corners of each face, counter-clockwise seen from outside. */
export const FACES = [0, 1, 2, 3, 4, 5].map((face) => {
  const [own, first, second] = [0, 1, 2].map((turn) => 1 << (((face >> 1) + turn) % 3));
  return face & 1 ? [own, own | first, 7, own | second] : [0, second, first | second, first];
});

/** Stands for a vertex in the middle of a polygon. */
export const CENTRE = 24;

export function edgeBetween(a: number, b: number): number {
  return 8 * ((a ^ b) >> 1) + (a & b);
}

/** A place on a face's border where the sign changes, and whether it turns negative there. */
export type Passage = readonly [place: number, enters: boolean];

/** On a face whose signs alternate: whether the saddle of the bilinear interpolant is negative. */
export function joinsNegatives(a: number, b: number, c: number, d: number): boolean {
  return a < 0 ? a * c > b * d : b * d > a * c;
}

/** Takes each face's passages in order, and a bit for each face on which the negative parts are joined. */
export function tracePolygons(faces: readonly Passage[][], joined: number): number[][] {
  const next = new Map<number, number>();
  for (const [face, passages] of faces.entries()) {
    const step = joined & (1 << face) ? passages.length - 1 : 1;
    for (const [at, [place, enters]] of passages.entries()) {
      if (enters) next.set(place, passages[(at + step) % passages.length][0]);
    }
  }

  // An outline that meets a hole is open, and has to be followed from its start.
  const ends = [...next.values()];
  const starts = [...next.keys()].sort((a, b) => +ends.includes(a) - +ends.includes(b));

  return starts.flatMap((start) => {
    const polygon: number[] = [];
    for (let place: number | undefined = start; place !== undefined && !polygon.includes(place); ) {
      polygon.push(place);
      const following = next.get(place);
      next.delete(place);
      place = following;
    }
    return polygon.length > 2 ? [polygon] : [];
  });
}

/**
 * A polygon as a fan round its first vertex. No diagonal may lie in a face, where the neighbour could have it too.
 * If every choice has such a diagonal, the fan is round a new vertex.
 */
function asFan(polygon: number[], faces: readonly Passage[][]): number[] {
  const shareFace = (a: number, b: number): boolean =>
    faces.some((passages) => passages.filter(([edge]) => edge === a || edge === b).length === 2);
  const turns = polygon.map((_, at) => [...polygon.slice(at), ...polygon.slice(0, at)]);

  const fan = turns.find(([apex, ...rest]) => !rest.slice(1, -1).some((edge) => shareFace(apex, edge)));
  return fan ?? [CENTRE, ...polygon, polygon[0]];
}

const ENTRY = 32;
const KNOWN = 64;

/**
 * The cases, each worked out when it is first met. An entry has a bit for each face whose signs alternate, then each
 * fan as its length and its edges, then 0.
 */
export class Cases {
  readonly table = new Uint8Array(ENTRY << 14);

  /** The start of an entry. The key has a bit for each negative corner, and above those one for each joined face. */
  find(key: number): number {
    if (this.table[key * ENTRY] === 0) this.add(key);
    return key * ENTRY;
  }

  private add(key: number): void {
    const isNegative = (corner: number): boolean => (key & (1 << corner)) > 0;
    const faces = FACES.map((corners) =>
      corners.flatMap((from, at): Passage[] => {
        const to = corners[(at + 1) % 4];
        return isNegative(from) === isNegative(to) ? [] : [[edgeBetween(from, to), isNegative(to)]];
      }),
    );

    const alternating = faces.reduce((bits, { length }, face) => bits | ((length >> 2) << face), KNOWN);
    const fans = tracePolygons(faces, key >> 8).map((polygon) => asFan(polygon, faces));
    this.table.set([alternating, ...fans.flatMap((fan) => [fan.length, ...fan])], key * ENTRY);
  }
}
