export type Point = readonly [x: number, y: number, z: number];

export interface Box {
  min: Point;
  max: Point;
}

/** An indexed triangle mesh. Triangles wind counter-clockwise seen from the front, where the normals point. */
export interface Plot {
  kind: 'parametric' | 'contour';
  /** x, y and z of each vertex, all finite. */
  positions: Float32Array;
  /** A unit vector for each vertex. */
  normals: Float32Array;
  /** Three vertex numbers for each triangle. */
  indices: Uint32Array;
  /** The region worth showing. A spike may reach outside it, and a picture clips it there. A side may have no length. */
  box: Box;
  /** Why there are no triangles, when there are none. */
  note?: string;
}
