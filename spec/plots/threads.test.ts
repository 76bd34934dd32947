/** Contours on several threads: first on pretended ones, whose turns a seed decides, and then on those of the command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { formulaLanguage } from '../../frontends/formula/index.ts';
import { createCalculator } from '../../frontends/index.ts';
import { umathLanguage } from '../../frontends/umath/index.ts';
import { serveOrders } from '../../frontends/umath/plot/orders.ts';
import { StartingPrice, WORTH_WAKING_MS } from '../../runtime/mesh/contour/crew.ts';
import { Boards } from '../../runtime/mesh/contour/shelf.ts';
import { COMMAND } from '../support/command.ts';
import { cube, seeded } from './meshes.ts';

const GYROID = 'Sin[x] Cos[y] + Sin[y] Cos[z] + Sin[z] Cos[x]';
const folder = mkdtempSync(join(tmpdir(), 'umath-threads-'));
after(() => rmSync(folder, { recursive: true }));

/** At each pause, each thread carries out an order with the given chance. `replies` gathers their kinds. */
function pretendedCrew(chances, seed = 1, sharesMemory = false) {
  const random = seeded(seed);
  const replies = [];
  const threads = chances.map((chance) => {
    const [inbox, outbox] = [[], []];
    const post = (reply, transfer) => {
      replies.push(['slab', 'failure'].find((kind) => kind in reply));
      outbox.push(structuredClone(reply, { transfer }));
    };
    const serve = serveOrders(
      [umathLanguage, formulaLanguage],
      post,
      sharesMemory ? new Boards(SharedArrayBuffer) : undefined,
    );
    return {
      send: (order, transfer) => inbox.push(structuredClone(order, { transfer })),
      receive: () => outbox.shift(),
      work: () => inbox.length > 0 && random() < chance && serve(inbox.shift()),
    };
  });

  function run(meshing) {
    for (let step = meshing.next(); ; step = meshing.next(threads)) {
      if (step.done) return step.value;
      for (const thread of threads) thread.work();
    }
  }
  return { worthMs: () => 0, run, replies };
}

const bytesOf = ({ positions, normals, indices, box, note }) => ({
  arrays: [positions, normals, indices].map(({ buffer, byteOffset, byteLength }) =>
    Buffer.from(buffer, byteOffset, byteLength).toString('latin1'),
  ),
  box,
  note,
});
const lastPlot = (text, options) => createCalculator(options).evaluate(text).plots.at(-1);

function assertSame(ours, theirs, label) {
  assert.ok(JSON.stringify(bytesOf(ours)) === JSON.stringify(bytesOf(theirs)), label);
}

test('any threads make the mesh of one, byte for byte', () => {
  const bodies = [
    GYROID,
    'Sin[9x y] + Sin[11y z] + Sin[7z x]',
    'Sqrt[4-x^2-y^2-z^2] - x y',
    'Tan[x y] - z',
    'Abs[(x + Sqrt[z])^2.5 / (y + 3)] - 1',
    'If[x^2+z^2<4, x y-z, I]',
    'Floor[x]+Ceiling[y]-z',
    'n=0; t=Abs[x y]+1.1; While[t<9, t=t^2; n=n+1]; n-z-2',
    'x^2 + 1',
  ];

  for (const [seed, body] of bodies.entries()) {
    const text = `ContourPlot3D[${body}, {x,-2.5,2.5,23}, {y,2.5,-2.5,18}, {z,-2.5,2.5,83}]`;
    const crew = pretendedCrew([0.9, 0.3, 0.1].slice(0, 1 + (seed % 3)), seed, seed % 2 === 1);
    assertSame(lastPlot(text, { crew }), lastPlot(text), body);
    assert.ok(crew.replies.includes('slab') && !crew.replies.includes('failure'), body);
  }
});

test('the room that is reserved for a mesh is near its size, and grows if it is too small', () => {
  const text = `ContourPlot3D[${GYROID}, ${cube(6, 90)}]`;
  const plot = lastPlot(text, { crew: pretendedCrew([1, 1]) });
  assertSame(plot, lastPlot(text));
  for (const { buffer, byteLength } of [plot.positions, plot.normals, plot.indices]) {
    assert.ok(buffer.byteLength < 1.4 * byteLength);
  }

  // Two rows are looked at, and both miss these sheets.
  const sheets = 'ContourPlot3D[(z-1.5)(z-30.5)(z-58.5)(z-99.5), {x,0,1,9}, {y,0,1,9}, {z,0,100,100}]';
  assertSame(lastPlot(sheets, { crew: pretendedCrew([1]) }), lastPlot(sheets));
});

test('a mesh that one thread makes fills its buffers', () => {
  const { positions, normals, indices } = lastPlot(`ContourPlot3D[${GYROID}, ${cube(6, 40)}]`);
  for (const { buffer, byteLength } of [positions, normals, indices]) assert.equal(buffer.byteLength, byteLength);
});

test('shared memory serves plot after plot, and the meshes have their own', () => {
  const texts = [6, 3, 7].map((reach) => `ContourPlot3D[${GYROID}, ${cube(reach, 50)}]`);
  const crew = pretendedCrew([1, 0.3], 1, true);
  const plots = texts.map((text) => lastPlot(text, { crew }));

  for (const [at, plot] of plots.entries()) {
    assertSame(plot, lastPlot(texts[at]));
    assert.ok([plot.positions, plot.normals, plot.indices].every(({ buffer }) => buffer instanceof ArrayBuffer));
  }
  assert.deepEqual([...new Set(crew.replies)], ['slab']);
});

test('a board serves another slab only when its own has been joined, and only if it is large enough', () => {
  const boards = new Boards(SharedArrayBuffer);
  const [first, second] = [0, 1].map((slab) => boards.take(slab, 1000));
  assert.notEqual(first, second);

  boards.release(1);
  assert.ok(boards.take(2, 50_000).byteLength >= 50_000);
  assert.equal(boards.take(3, 900), first);
  assert.ok(![first, second].includes(boards.take(4, 900)));
});

test('threads are asked for by what is left after pruning, and not by the size of the grid', () => {
  function firstPause(body) {
    let [pause, progress] = [];
    const crew = {
      worthMs: () => 300,
      run: (meshing) => {
        pause = meshing.next().value;
        throw new Error('enough');
      },
    };
    const onProgress = () => {
      progress = true;
      throw new Error('enough');
    };
    assert.throws(() => lastPlot(`ContourPlot3D[${body}, ${cube(6, 384)}]`, { crew, onProgress }));
    return progress ? 'meshes' : pause;
  }

  assert.equal(firstPause(GYROID), 'hire');
  assert.equal(firstPause('x^2 + y^2 + z^2 - 25'), 'meshes');
});

test('threads see definitions, lists, outputs and sliders, in both dialects', () => {
  const script = `r={0.5,1.5}; f[t]=t^2+x^2; 0.25\nManipulate[ContourPlot3D[f[y]+a z^2==r[[2]]+Out[1], ${cube(2, 40)}], {a,1,2}]`;
  const crew = pretendedCrew([1]);
  const [shared, alone] = [{ crew }, {}].map((options) => lastPlot(script, options));
  assertSame(shared, alone);
  assertSame(shared.redraw({ a: 1.75 }), alone.redraw({ a: 1.75 }));

  const [dialect, text] = [
    'formula',
    'contourplot3d(sum(x^k, k, 1, 3) == y*z, x, -1, 1, 9, y, -1, 1, 9, z, -1, 1, 40)',
  ];
  assertSame(lastPlot(text, { dialect, crew }), lastPlot(text, { dialect }));
  assert.deepEqual([...new Set(crew.replies)], ['slab']);
});

test('a thread that never answers is not waited for', () => {
  const text = `ContourPlot3D[${GYROID}, ${cube(6, 90)}]`;
  assertSame(lastPlot(text, { crew: pretendedCrew([0]) }), lastPlot(text));
});

test('the error is the one that a single thread meets first, and the input is undone', () => {
  function failure(text, options) {
    const calculator = createCalculator(options);
    try {
      calculator.evaluate(`a={1,2}\n${text}`);
    } catch ({ code, message, line, column }) {
      assert.throws(() => calculator.evaluate('a'), { code: 'UNDEFINED' });
      return { code, message, line, column };
    }
    assert.fail('There was no error.');
  }

  const text = 'ContourPlot3D[x + If[z<50, 0, If[z<70, Out[7], Out[8]]], {x,-1,1,4}, {y,-1,1,4}, {z,0,100,100}]';
  for (const chance of [1, 0.2, 0]) assert.deepEqual(failure(text, { crew: pretendedCrew([chance]) }), failure(text));

  const plane = `ContourPlot3D[x-0.01, ${cube(1, 50)}]`;
  const crew = pretendedCrew([1]);
  assert.equal(failure(plane, { crew, limits: { triangles: 4999 } }).code, 'LIMIT');
  assert.equal(lastPlot(plane, { crew, limits: { triangles: 5000 } }).indices.length, 15_000);
});

/** Runs the command, and counts the threads that it starts for meshing. */
function run(threads, words, input = '') {
  const spy = join(folder, 'spy.cjs');
  writeFileSync(
    spy,
    `const threads = require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor(path, options) {
        super(path, options);
        if (path.endsWith('mesh-worker.cjs')) require('node:fs').writeSync(2, '<thread>');
      }
    };`,
  );
  const env = { ...process.env, HOME: folder, UMATH_THREADS: threads };
  const options = { cwd: folder, env, input, encoding: 'utf8', timeout: 60_000 };
  const { status, stderr } = spawnSync(process.execPath, ['-r', spy, COMMAND, ...words], options);
  return { status, started: stderr.split('<thread>').length - 1, stderr: stderr.replaceAll('<thread>', '') };
}

test('the command and its REPL write the same file on one thread as on three', () => {
  // A recursion cannot be pruned, so threads start at once.
  const waves = 'Sin[x y] + Sin[y z] + Sin[z x] + Sqrt[17 - x^2 - y^2] - 6 + f[z]';
  const text = `f[t]=If[t>0, f[t-1], t/9]\nContourPlot3D[${waves}, ${cube(3, 300)}]`;
  assert.deepEqual(run('1', ['-e', text, '-o', 'one.ply']), { status: 0, started: 0, stderr: '' });
  assert.deepEqual(run('3', ['-e', text, '-o', 'three.ply']), { status: 0, started: 2, stderr: '' });
  assert.deepEqual(run('2', ['-i', '-o', 'repl.ply'], `${text}\n`), { status: 0, started: 1, stderr: '' });

  const [one, ...others] = ['one', 'three', 'repl'].map((name) => readFileSync(join(folder, `${name}.ply`)));
  assert.ok(one.length > 1e6 && others.every((other) => other.equals(one)));
});

test('plots that would not repay a thread each start one together', () => {
  const price = new StartingPrice(700);
  const first = price.worthMs();
  price.pay(first / 2);
  assert.equal(price.worthMs(), first / 2);
  price.pay(first);
  assert.equal(price.worthMs(), WORTH_WAKING_MS);
});

test('a small plot starts no thread, and a time-out ends those of a plot that never ends', () => {
  assert.equal(run('2', ['-e', `ContourPlot3D[x, ${cube(1, 8)}]`, '-o', 'small.ply']).started, 0);

  const { status, started, stderr } = run('2', [
    '--timeout',
    '0.5',
    '-e',
    `ContourPlot3D[Loop[x<2]; x, ${cube(1, 400)}]`,
  ]);
  assert.deepEqual([status, started], [1, 1]);
  assert.match(stderr, /time limit/);

  assert.match(
    run('all', ['-e', `ContourPlot3D[x, ${cube(1, 8)}]`]).stderr,
    /UMATH_THREADS must be a positive integer/,
  );
});
