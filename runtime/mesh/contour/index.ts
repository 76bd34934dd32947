/**
 * In: a formula of x, y and z, and their ranges. Out: the mesh of the surface where its sign changes.
 *
 * The grid is taken slab by slab (slabs.ts): bound each block (blocks.ts), sample what may hold surface, find the cells
 * that do and cut each into triangles (layers.ts, with cube.ts and irregular.ts), then check each vertex and find its
 * normal (output.ts). The inner loops are in kernels/, and work in a workspace (workspace.ts). The slabs are dealt out
 * between threads (team.ts), and joined (join.ts).
 */
import { compact, fillNormals } from '../finish.ts';
import { checkTriangles, endsPlot, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { MeshPlot } from '../mesh.ts';
import { SLAB } from './arrays.ts';
import { INSIDE, OUTSIDE, pruningOf } from './blocks.ts';
import type { Crew, Meshing } from './crew.ts';
import { Boards, PLAIN_SHELF } from './shelf.ts';
import { countSlabs, slabMesher } from './slabs.ts';
import { Team } from './team.ts';
import { type Workspace, workspaceFor } from './workspace.ts';

export interface Help {
  readonly crew: Crew;
  /** The formula for another thread, unless it is too large to send. */
  recipe(): string | undefined;
}

/** Before any of it is meshed, a grid is taken to need a millisecond for this many cells of a polynomial that are not skipped. */
const CELLS_PER_MS = 110_000;
/** A grid that is worth threads with only this share of it left gets them before anything is compiled. */
const LEAST_LEFT = 0.3;
/** The share that is added to the foretold size of a mesh. What is never written costs nothing. */
const SPARE = 0.15;

export function meshContour(formula: Formula, given: readonly Range[], job: Job, help?: Help): MeshPlot {
  const ranges = given.map((range) => (range.from < range.to ? range : { ...range, from: range.to, to: range.from }));
  const meshing = meshInWorkspace(formula, ranges, job, help);

  // Without help, it never pauses.
  return help ? help.crew.run(meshing) : (meshing.next().value as MeshPlot);
}

function* meshInWorkspace(formula: Formula, ranges: readonly Range[], job: Job, help: Help | undefined): Meshing {
  const workspace = workspaceFor(ranges.map(samplesOf));
  try {
    return yield* meshInTeam(formula, ranges, workspace, job, help);
  } finally {
    workspace.release();
  }
}

function* meshInTeam(formula: Formula, ranges: readonly Range[], workspace: Workspace, job: Job, help?: Help): Meshing {
  const [x, y, z] = ranges;
  const count = countSlabs(workspace.grid);
  const team = new Team(count);
  const started = Date.now();
  let unasked = count > 1 ? help : undefined;
  let share = 0;
  let mark = { time: started, share };

  /** The rest is judged by the latest stretch of work, and never by the first moments, when the code is still slow. */
  function isLong(worthMs: number): boolean {
    const now = Date.now();
    const [spent, gained] = [now - mark.time, share - mark.share];
    if (8 * spent < worthMs) return false;

    const isWarm = 3 * (mark.time - started) >= worthMs;
    mark = { time: now, share };
    return isWarm && spent * (1 - share) >= worthMs * gained;
  }

  function* hire(): Meshing<void> {
    const recipe = unasked?.recipe();
    unasked = undefined;
    if (recipe) team.enlist((yield 'hire') ?? [], { recipe, ranges, mostTriangles: job.mostTriangles });
  }

  const unprunedMs = (x.divisions * y.divisions * z.divisions * formula.cost) / CELLS_PER_MS;
  const worthMs = unasked?.crew.worthMs() ?? Number.POSITIVE_INFINITY;
  if (unprunedMs * LEAST_LEFT >= worthMs) yield* hire();

  const pruning = pruningOf(formula.bounds, workspace);
  if (unasked && unprunedMs >= worthMs && unprunedMs * pruning.shareLeft() >= worthMs) yield* hire();
  const { meshSlab, foretell } = slabMesher(formula, workspace, pruning);
  const boards = new Boards(ArrayBuffer);
  const { joiner } = team;

  /** Gives up if another thread delivers the slab first. */
  function* addSlab(number: number): Meshing<void> {
    const layers = meshSlab(number, team.isAlone ? PLAIN_SHELF : boards);

    for (let layer = 0; !team.isDone[number]; layer++) {
      const { done, value } = layers.next();
      if (done) return team.add(number, value);

      share = Math.max(share, (0.99 * (team.done + layer / SLAB)) / count);
      job.progress(share);
      checkTriangles(team.triangles + value, job);

      if (unasked && isLong(unasked.crew.worthMs())) yield* hire();
      if (team.isAlone) continue;
      yield 'mail';
      team.exchange();
    }
  }

  function reserve(): void {
    try {
      const triangles = Math.min(2 * foretell(), job.mostTriangles) * (1 + SPARE);
      joiner.reserve(Math.ceil(triangles / 2), 3 * Math.ceil(triangles));
    } catch (thrown) {
      // A sample's error is left to its slab, which may well skip it.
      if (endsPlot(thrown)) throw thrown;
    }
  }

  /** This thread joins while the others mesh. One that is alone waits until it knows the mesh's exact size. */
  function* catchUp(): Meshing<void> {
    if (joiner.count === 0 && team.isDone[0]) reserve();

    while (team.join(1)) {
      boards.release(joiner.count);
      yield 'mail';
      team.exchange();
      checkTriangles(team.triangles, job);
    }
  }

  while (team.done < count) {
    const number = team.next();
    try {
      yield* addSlab(number);
    } catch (thrown) {
      if (team.isAlone || endsPlot(thrown)) throw thrown;

      // The error to report is the first that one thread would meet.
      for (let earlier = 0; earlier <= number; earlier++) yield* addSlab(earlier);
    }
    if (!team.isAlone) yield* catchUp();
  }

  checkTriangles(team.triangles, job);
  team.join(count);
  const mesh = joiner.hasStrays ? compact(joiner.mesh()) : joiner.mesh();
  if (joiner.lacksNormals) fillNormals(mesh);

  const box = { min: [x.from, y.from, z.from], max: [x.to, y.to, z.to] } as const;
  const plot: MeshPlot = { kind: 'contour', ...mesh, box };
  if (plot.indices.length === 0) plot.note = whyEmpty(joiner.kinds);
  return plot;
}

function whyEmpty(kinds: number): string {
  if (kinds === 0) return 'The formula has no finite real value at any sample.';
  if (kinds === (INSIDE | OUTSIDE)) return 'The formula changes sign only across poles, or where it has no real value.';

  const sign = kinds === INSIDE ? 'positive' : 'negative';
  return `The formula is not ${sign} at any sample, so its sign never changes. Try other ranges or more divisions.`;
}
