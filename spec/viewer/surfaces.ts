/** Meshes made from formulas. These functions use nothing but each other, so a page can run them too. */

/** A grid over a map from (u, v) to a point, with normals from central differences. */
export function parametric(at, [u0, u1], [v0, v1], divisions) {
  const side = divisions + 1;
  const positions = new Float32Array(3 * side * side);
  const normals = new Float32Array(3 * side * side);
  const indices = new Uint32Array(6 * divisions * divisions);
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  const h = 1e-5;

  for (let i = 0; i < side; i++) {
    for (let j = 0; j < side; j++) {
      const u = u0 + ((u1 - u0) * i) / divisions;
      const v = v0 + ((v1 - v0) * j) / divisions;
      const point = at(u, v);

      // Just inside the border, where a pole still has a tangent plane.
      const near = Math.min(Math.max(u, u0 + 10 * h), u1 - 10 * h);
      const [left, right, below, above] = [at(near - h, v), at(near + h, v), at(near, v - h), at(near, v + h)];
      const a = right.map((value, axis) => value - left[axis]);
      const b = above.map((value, axis) => value - below[axis]);
      const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
      const length = Math.hypot(...normal);

      const vertex = i * side + j;
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * vertex + axis] = point[axis];
        normals[3 * vertex + axis] = normal[axis] / length;
        min[axis] = Math.min(min[axis], point[axis]);
        max[axis] = Math.max(max[axis], point[axis]);
      }

      if (i === divisions || j === divisions) continue;
      const corners = [vertex, vertex + side, vertex + side + 1, vertex, vertex + side + 1, vertex + 1];
      indices.set(corners, 6 * (i * divisions + j));
    }
  }

  return { kind: 'parametric', positions, normals, indices, box: { min, max } };
}

function spherical(radius, divisions, [x, y, z] = [0, 0, 0]) {
  const at = (phi, theta) => {
    const r = radius(phi, theta);
    return [x + r * Math.cos(theta) * Math.sin(phi), y + r * Math.sin(theta) * Math.sin(phi), z + r * Math.cos(phi)];
  };

  return parametric(at, [0, Math.PI], [0, 2 * Math.PI], divisions);
}

export function sphere(divisions = 24, centre = [0, 0, 0]) {
  return spherical(() => 1, divisions, centre);
}

/** The manual's first example. From the home camera both of its sides show. */
export function waves(divisions = 40) {
  return parametric((x, y) => [x, y, Math.sin(x * y)], [-4, 4], [-4, 4], divisions);
}

/** The manual's second example. */
export function bumpySphere(divisions = 60) {
  const radius = (phi, theta) => 2 + 0.2 * (phi * (Math.PI - phi)) ** 2 * Math.sin(6 * theta) * Math.sin(7 * phi);
  return spherical(radius, divisions);
}

/** A level square whose front faces up. */
export function plane(divisions = 2, height = 0) {
  return parametric((x, y) => [x, y, height], [-1, 1], [-1, 1], divisions);
}

/** z = 1 / (x² + y²), nearly, in a box that stops far short of its tip. */
export function spike(divisions = 40) {
  const plot = parametric((x, y) => [x, y, 1 / (x * x + y * y + 1e-30)], [-2, 2], [-2, 2], divisions);
  plot.normals.set([0, 0, 1], (3 * divisions * (divisions + 2)) / 2);

  return { ...plot, box: { min: [-2, -2, 0], max: [2, 2, 3] } };
}

export function empty(note) {
  const box = { min: [-1, -1, -1], max: [1, 1, 1] };
  const [positions, normals, indices] = [new Float32Array(), new Float32Array(), new Uint32Array()];

  return { kind: 'contour', positions, normals, indices, box, note };
}
