/**
 * While a large contour is being typed, each worker meshes some small ones and keeps nothing of them. V8 then has the
 * mesher optimised before the plot comes, and its compiler does not compete with the workers for the cores.
 */
import { createCalculator } from '../../../frontends/index.ts';

const BODIES = ['Sin[x] Cos[y] + Sin[y z]', 'x^4 - 9x^2 + y^2 - z', 'Sin[x + y] - Cos[x z/3]'];
const ROUNDS = 2;

let hasBegun = false;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Whether an input seems to hold a contour of 200 divisions or more. */
export const holdsLargeContour = (text: string): boolean =>
  /contourplot3d/i.test(text) && /(?<![\w.])([2-9]|10)\d\d(?![\w.])/.test(text);

/**
 * The first transfer makes V8 throw away all code that it has optimised for typed arrays. A thread that will transfer
 * buffers gets that over with before it meshes. In newer versions, it takes a buffer with several views, as a slab's has.
 */
export function prepareForTransfers(): void {
  const buffer = new ArrayBuffer(8);
  structuredClone([new Float32Array(buffer), new Uint16Array(buffer)], { transfer: [buffer] });
}

/** Each plot is a short task of its own, so messages are not kept waiting. */
function meshFrom(number: number, delayMs = 0): void {
  if (number === ROUNDS * BODIES.length) return;

  timer = setTimeout(() => {
    createCalculator().evaluate(
      `ContourPlot3D[${BODIES[number % BODIES.length]}, {x,-6,6,150}, {y,-6,6,150}, {z,1,3,32}]`,
    );
    meshFrom(number + 1);
  }, delayMs);
}

/** A worker rehearses once. */
export function rehearse(delayMs = 0): void {
  if (hasBegun) return;

  hasBegun = true;
  prepareForTransfers();
  meshFrom(0, delayMs);
}

/** For when real work comes. */
export function endRehearsal(): void {
  clearTimeout(timer);
}
