/** Plots from source text to a mesh with normals, beside marching cubes and loops on hand-written functions. */
import { spawnSync } from 'node:child_process';
import isosurface from 'isosurface';
import { createCalculator } from '../dist/index.js';
import { CONTOURS, contourText, LARGE_CONTOURS, SERIES } from './contours.ts';
import { compare, type Suite, time } from './harness.ts';
import { SURFACES } from './surfaces.ts';
import { compareCommands, compareThreads } from './threads.ts';

const DIVISIONS = 192;

const plot = (text: string) => createCalculator().evaluate(text).plots[0];

/** What the memory of normals and indices costs alone, with nothing computed for them. */
function withRest(positions: Float32Array, divisions: number) {
  const normals = new Float32Array(positions.length).fill(1);
  return { positions, normals, indices: new Uint32Array(6 * divisions ** 2).fill(1) };
}

/** Takes our mesh or the peer's. */
function areaOf({ positions, indices, cells }): number {
  const corner = (at: number) =>
    cells ? positions[cells[Math.floor(at / 3)][at % 3]] : positions.subarray(3 * indices[at], 3 * indices[at] + 3);
  let area = 0;

  for (let at = 0; at < (cells ? 3 * cells.length : indices.length); at += 3) {
    const [a, b, c] = [corner(at), corner(at + 1), corner(at + 2)];
    const minor = (p: number, q: number) => (b[p] - a[p]) * (c[q] - a[q]) - (b[q] - a[q]) * (c[p] - a[p]);
    area += Math.hypot(minor(0, 1), minor(1, 2), minor(2, 0)) / 2;
  }
  return area;
}

/** The time of the first plot in a new process. */
function firstPlot(text: string): string {
  const script = `const calculator = require('./dist/index.cjs').createCalculator();
    const start = performance.now();
    calculator.evaluate(process.argv[1]);
    console.log(Math.round(performance.now() - start), 'ms');`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['-e', script, text], {
    cwd: new URL('..', import.meta.url),
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout.trim();
}

const suite: Suite = async function* () {
  for (const { name, text, field, reach } of CONTOURS) {
    // The peer counts samples, and stops one step short of its upper bound.
    const samples = DIVISIONS + 1;
    const bounds = [-reach, reach + (2 * reach) / DIVISIONS].map((end) => [end, end, end]);

    yield await compare(
      `${name}, ${DIVISIONS}³`,
      [
        { name: 'µMath', run: () => plot(contourText(text, reach, DIVISIONS)) },
        { name: 'isosurface', run: () => isosurface.marchingCubes([samples, samples, samples], field, bounds) },
      ],
      (ours, theirs) => Math.abs(areaOf(ours) / areaOf(theirs) - 1) < 1e-4,
    );
  }

  // A term that is too small to show makes code that V8 has never met. It goes last, where it cannot be folded away.
  let plots = 0;
  const [usual] = SURFACES;
  const unseen = () => usual.text.replace(';', ` + ${++plots} 10^-30;`);
  const surfaces = [
    ...SURFACES.map((surface) => ({ ...surface, text: () => surface.text })),
    { ...usual, name: `${usual.name}, changed each time`, text: unseen },
  ];

  for (const { name, text, byHand } of surfaces) {
    const run = () => {
      const { positions, normals, indices } = plot(text());
      return { positions, normals, indices };
    };

    yield await compare(
      `${name}, 1,000²`,
      [
        { name: 'µMath', run },
        { name: 'a loop for positions only', run: () => ({ positions: byHand(1000) }) },
        { name: 'that loop with room for the rest', run: () => withRest(byHand(1000), 1000) },
      ],
      (ours, theirs) =>
        ours.normals.length === theirs.positions.length &&
        ours.indices.length === 6 * 1000 ** 2 &&
        theirs.positions.every((value, at) => Math.abs(value - ours.positions[at]) < 1e-6),
      1.5,
    );
  }

  const spheres = [1, 2].map((factor) => ({
    name: `${factor}`,
    run: () => plot(contourText('x^2 + y^2 + z^2 - 1', 1.2, factor * DIVISIONS)),
  }));
  if (spheres.some(({ run }) => Math.abs(areaOf(run()) / (4 * Math.PI) - 1) > 1e-3))
    throw new Error('A sphere is wrong.');

  // They take turns, since the price of fresh memory drifts by more than this ratio's margin.
  const times = await time([...spheres, ...spheres, ...spheres, ...spheres]);
  const [coarse, fine] = [0, 1].map((which) => Math.min(...times.filter((_, at) => at % 2 === which)));
  yield `a sphere at ${2 * DIVISIONS}³ takes ${(fine / coarse).toFixed(2)}x the time of one at ${DIVISIONS}³`;

  for (const { name, text, reach } of LARGE_CONTOURS) {
    yield `${name}, 384³: ${await compareThreads(contourText(text, reach, 384))}`;
  }
  yield `a series of waves, 384³, on all cores: ${await compareCommands(contourText(SERIES, 1.5, 384))}`;

  for (const { name, text, reach } of CONTOURS.slice(0, 2)) {
    for (const divisions of [DIVISIONS, 512]) {
      yield `${name}, ${divisions}³, first plot of a process: ${firstPlot(contourText(text, reach, divisions))}`;
    }
  }
};

export default suite;
