/** The graphs of functions of x and y as one mesh, in a box that spans their ranges. */
import { poll } from '../budget.ts';
import type { Mesh } from './finish.ts';
import type { Range } from './formula.ts';
import type { MeshPlot } from './mesh.ts';

/** The height of the box, in longer sides of its floor. */
const HEIGHT = 0.55;
/** A floor keeps its true shape unless one side is less than this share of the other. */
const NARROWEST = 1 / 4;

function joinMeshes(sheets: readonly Mesh[]): Mesh {
  const total = (name: 'positions' | 'indices'): number => sheets.reduce((sum, sheet) => sum + sheet[name].length, 0);
  const [positions, normals] = [0, 1].map(() => new Float32Array(total('positions')));
  const indices = new Uint32Array(total('indices'));
  let [coordinates, corners] = [0, 0];

  for (const sheet of sheets) {
    poll();
    positions.set(sheet.positions, coordinates);
    normals.set(sheet.normals, coordinates);
    for (let at = 0; at < sheet.indices.length; at++) indices[corners++] = sheet.indices[at] + coordinates / 3;
    coordinates += sheet.positions.length;
  }
  return { positions, normals, indices };
}

export function joinGraphs(sheets: readonly MeshPlot[], [x, y]: readonly Range[]): MeshPlot {
  const shown = sheets.filter(({ indices }) => indices.length > 0);
  if (shown.length === 0) return { ...sheets[0], note: 'The height is not finite and real over any area.' };

  const { positions, normals, indices } = shown.length > 1 ? joinMeshes(shown) : shown[0];
  const bottom = Math.min(...shown.map(({ box }) => box.min[2]));
  const top = Math.max(...shown.map(({ box }) => box.max[2]));
  const sides = [x.to - x.from, y.to - y.from];
  const shares = sides.map((side) => side / Math.max(...sides));
  const [width, depth] = Math.min(...shares) < NARROWEST ? [1, 1] : shares;

  const box = { min: [x.from, y.from, bottom], max: [x.to, y.to, top] } as const;
  return { kind: 'parametric', positions, normals, indices, box, proportions: [width, depth, HEIGHT] };
}
