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

export function edgeBetween(a: number, b: number): number {
  return 8 * ((a ^ b) >> 1) + (a & b);
}

/** A place on a face's border where the sign changes, and whether it turns negative there. */
export type Passage = readonly [place: number, enters: boolean];

/** Takes each face's passages in order, and whether its negative parts are joined. */
export function tracePolygons(faces: readonly Passage[][], joined: readonly boolean[]): number[][] {
  const next = new Map<number, number>();
  for (const [face, passages] of faces.entries()) {
    const step = joined[face] ? passages.length - 1 : 1;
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

/** The bytes of one entry in `CASES`. */
export const ENTRY = 16;

/**
 * The polygons of each cell that its signs alone decide, by a key with a bit for each negative corner. An entry has
 * each polygon as its length and its edges, then 0. It is empty until `learnCase` has filled it in.
 */
export const CASES = new Uint8Array(256 * ENTRY);

/** Tells whether the case has an entry now. One with a face whose signs alternate gets none. */
export function learnCase(key: number): boolean {
  const isNegative = (corner: number): boolean => (key & (1 << corner)) > 0;
  const faces = FACES.map((corners) =>
    corners.flatMap((from, at): Passage[] => {
      const to = corners[(at + 1) % 4];
      return isNegative(from) === isNegative(to) ? [] : [[edgeBetween(from, to), isNegative(to)]];
    }),
  );
  if (faces.some(({ length }) => length > 2)) return false;

  CASES.set(
    tracePolygons(faces, []).flatMap((polygon) => [polygon.length, ...polygon]),
    key * ENTRY,
  );
  return true;
}
