/**
 * In: a formula of x, y and z, and their ranges. Out: the mesh of the surface where its sign changes.
 *
 * The grid is taken slab by slab (slabs.ts): bound each block (blocks.ts), sample what may hold surface and find the
 * cells that do (signs.ts), cut each into triangles (layers.ts, with cube.ts and irregular.ts), then check each vertex
 * and find its normal (output.ts). The slabs are dealt out between threads (team.ts), and joined (join.ts).
 */
import { UMathError } from '../../error.ts';
import { compact, fillNormals } from '../finish.ts';
import { checkTriangles, type Formula, type Job, type Range, samplesOf } from '../formula.ts';
import type { MeshPlot } from '../mesh.ts';
import { INSIDE, OUTSIDE, pruningOf, SLAB } from './blocks.ts';
import type { Crew, Meshing } from './crew.ts';
import { PLAIN_SHELF } from './shelf.ts';
import { countSlabs, type Slab, slabMesher } from './slabs.ts';
import { Team } from './team.ts';

export interface Help {
  readonly crew: Crew;
  /** The formula for another thread, unless it is too large to send. */
  recipe(): string | undefined;
}

/** Before any of it is meshed, a grid is taken to need a millisecond for this many cells of a polynomial that are not skipped. */
const CELLS_PER_MS = 50_000;

export function meshContour(formula: Formula, given: readonly Range[], job: Job, help?: Help): MeshPlot {
  const ranges = given.map((range) => (range.from < range.to ? range : { ...range, from: range.to, to: range.from }));
  const meshing = meshInTeam(formula, ranges, job, help);

  // Without help, it never pauses.
  return help ? help.crew.run(meshing) : (meshing.next().value as MeshPlot);
}

/** Whether an error is that of the whole plot, and not of one sample. */
export function endsPlot(thrown: unknown): boolean {
  return thrown instanceof UMathError && ['TIMEOUT', 'ABORTED', 'LIMIT'].includes(thrown.code);
}

function* meshInTeam(formula: Formula, ranges: readonly Range[], job: Job, help: Help | undefined): Meshing {
  const [x, y, z] = ranges;
  const grid = ranges.map(samplesOf);
  const count = countSlabs(grid);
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

  const pruning = pruningOf(formula.bounds, grid);
  const unprunedMs = (x.divisions * y.divisions * z.divisions * formula.cost) / CELLS_PER_MS;
  const worthMs = unasked?.crew.worthMs() ?? Number.POSITIVE_INFINITY;
  if (unprunedMs >= worthMs && unprunedMs * pruning.shareLeft() >= worthMs) yield* hire();
  const meshSlab = slabMesher(formula, grid, PLAIN_SHELF, pruning);

  /** Gives up if another thread delivers the slab first. */
  function* addSlab(number: number): Meshing<void> {
    const layers = meshSlab(number);

    for (let layer = 0; !team.slabs[number]; layer++) {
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

  for (let number = -1; team.done < count; ) {
    number = team.next(number);
    try {
      yield* addSlab(number);
    } catch (thrown) {
      if (team.isAlone || endsPlot(thrown)) throw thrown;

      // The error to report is the first that one thread would meet.
      for (let earlier = 0; earlier <= number; earlier++) yield* addSlab(earlier);
    }
  }

  checkTriangles(team.triangles, job);
  const slabs = team.slabs as Slab[];
  const whole = yield* team.join(() => job.progress(share));
  // At a rim, a vertex may have no place or no triangle.
  const mesh = slabs.some(({ hasPoles, rims }) => hasPoles || rims.size > 0) ? compact(whole) : whole;
  if (slabs.some(({ lacksNormals }) => lacksNormals)) fillNormals(mesh);

  const box = { min: [x.from, y.from, z.from], max: [x.to, y.to, z.to] } as const;
  const plot: MeshPlot = { kind: 'contour', ...mesh, box };
  if (plot.indices.length === 0) plot.note = whyEmpty(slabs.reduce((seen, { kinds }) => seen | kinds, 0));
  return plot;
}

function whyEmpty(kinds: number): string {
  if (kinds === 0) return 'The formula has no finite real value at any sample.';
  if (kinds === (INSIDE | OUTSIDE)) return 'The formula changes sign only across poles, or where it has no real value.';

  const sign = kinds === INSIDE ? 'positive' : 'negative';
  return `The formula is not ${sign} at any sample, so its sign never changes. Try other ranges or more divisions.`;
}
