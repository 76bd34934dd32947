/**
 * `If[c, f]` and `If[c, f, I]` have no bounds, since one arm has no real value. But where they have one it is that of
 * f, so the bounds of f serve.
 */
import { forEachInstruction, type Graph, inputsOf, type Phi, type Value } from '../ir.ts';

/** An imaginary part below this share of a value may be rounding error, and the value may count as real. */
const SURELY_IMAGINARY = 1e-6;

function isHole(value: Value): boolean {
  if (value.kind !== 'constant') return false;
  if (value.value === null || Number.isNaN(value.value)) return true;

  const { re = 0, im = 0 } = value.value as { re?: number; im?: number };
  return Math.abs(im) > SURELY_IMAGINARY * (1 + Math.abs(re));
}

/** Fills each hole that goes straight to a result with the other arm's value. The graph is then only good for bounds. */
export function fillHoles(graph: Graph): Graph {
  const uses = new Map<Value, number>();
  const joins = new Set<Value>();
  const use = (value: Value): unknown => uses.set(value, (uses.get(value) ?? 0) + 1);

  graph.results.forEach(use);
  forEachInstruction(graph.body, (instruction) => {
    inputsOf(instruction).forEach(use);
    if (instruction.kind === 'if') for (const phi of instruction.phis) joins.add(phi);
  });

  const pending = [...graph.results];
  for (const value of pending) {
    if (!joins.has(value) || uses.get(value) !== 1) continue;

    const { inputs } = value as Phi;
    pending.push(...inputs);
    if (isHole(inputs[0])) inputs[0] = inputs[1];
    else if (isHole(inputs[1])) inputs[1] = inputs[0];
  }
  return graph;
}
