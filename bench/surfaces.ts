/** Parametric surfaces as text, and as the loops that one would write for their positions. */
const { sin, cos, sqrt, PI } = Math;

function spherical(divisions: number): Float32Array {
  const positions = new Float32Array(3 * (divisions + 1) ** 2);

  for (let row = 0, at = 0; row <= divisions; row++) {
    for (let column = 0; column <= divisions; column++) {
      const phi = (PI * column) / divisions;
      const th = (2 * PI * row) / divisions;
      const bulge = phi * (PI - phi);
      const r = 2 + 0.2 * bulge * bulge * sin(6 * th) * sin(7 * phi);
      const across = r * sin(phi);
      positions[at++] = across * cos(th);
      positions[at++] = across * sin(th);
      positions[at++] = r * cos(phi);
    }
  }
  return positions;
}

function kleinBottle(divisions: number): Float32Array {
  const positions = new Float32Array(3 * (divisions + 1) ** 2);

  for (let row = 0, at = 0; row <= divisions; row++) {
    for (let column = 0; column <= divisions; column++) {
      const u = (2 * PI * column) / divisions;
      const v = (2 * PI * row) / divisions;
      const r = 3 + cos(u / 2) * sin(v) - sin(u / 2) * sin(2 * v);
      positions[at++] = r * cos(u);
      positions[at++] = r * sin(u);
      positions[at++] = sin(u / 2) * sin(v) + cos(u / 2) * sin(2 * v);
    }
  }
  return positions;
}

function ripple(divisions: number): Float32Array {
  const positions = new Float32Array(3 * (divisions + 1) ** 2);

  for (let row = 0, at = 0; row <= divisions; row++) {
    for (let column = 0; column <= divisions; column++) {
      const u = -4 + (8 * column) / divisions;
      const v = -4 + (8 * row) / divisions;
      const r = sqrt(1 + u * u + v * v);
      positions[at++] = u;
      positions[at++] = v;
      positions[at++] = sin(3 * r) / r;
    }
  }
  return positions;
}

export const SURFACES = [
  {
    name: 'the spherical example',
    text: `ParametricPlot3D[r = 2. + 0.2 (phi (Pi - phi))^2 Sin[6.th] Sin[7.phi];
      {r Cos[th] Sin[phi], r Sin[th] Sin[phi], r Cos[phi]}, {phi, 0, Pi, 1000}, {th, 0, 2Pi, 1000}]`,
    byHand: spherical,
  },
  {
    name: 'a Klein bottle',
    text: `ParametricPlot3D[r = 3 + Cos[u/2] Sin[v] - Sin[u/2] Sin[2v];
      {r Cos[u], r Sin[u], Sin[u/2] Sin[v] + Cos[u/2] Sin[2v]}, {u, 0, 2Pi, 1000}, {v, 0, 2Pi, 1000}]`,
    byHand: kleinBottle,
  },
  {
    // Nearly nothing in it depends on one parameter alone, and it divides, so it could be torn.
    name: 'a ripple',
    text: 'ParametricPlot3D[r = Sqrt[1 + u^2 + v^2]; {u, v, Sin[3r]/r}, {u, -4, 4, 1000}, {v, -4, 4, 1000}]',
    byHand: ripple,
  },
];
