/** A walk's way through a loop. From the first test that is not decided, the loop is a site. */
import { isKnown } from './enclosure.ts';
import { blur, type Quantity } from './lists.ts';
import { jumpBetween, withHidden } from './sites.ts';
import type { Control, Slot } from './sketch.ts';
import type { Walk } from './walk.ts';

/** Even a hazy test is heeded in this many rounds, before the iteration has widened its intervals. */
const CLEAR_ROUNDS = 2;

/** The hash of a path after one more call or round. */
export const mixed = (path: number, turn: number): number => Math.imul((path ^ (path >>> 15)) + turn + 1, 0x2c1b3c6d);

/** What follows a loop may use its phis and the values of its head. */
function outputsOf({ phis, blocks }: Control): Slot[] {
  const inHead = blocks[0].flatMap((step) =>
    'phis' in step ? step.phis.map(([slot]) => slot) : step.kind === 'write' ? [] : step.target,
  );
  return [...phis.map(([slot]) => slot), ...inHead];
}

/** Gives each phi its own value (0), its first (1) or its next (2), and runs the head. */
function enter(walk: Walk, { phis, blocks }: Control, registers: Quantity[], input: number, isBlurred = false): void {
  const values = phis.map((phi) => walk.get(registers, phi[input]));
  for (const [index, value] of values.entries()) registers[phis[index][0]] = isBlurred ? blur(value) : value;
  walk.run(blocks[0], registers);
}

function round(walk: Walk, loop: Control, registers: Quantity[], isBlurred = false): void {
  walk.path = mixed(walk.path, loop.condition);
  walk.run(loop.blocks[1], registers);
  enter(walk, loop, registers, 2, isBlurred);
}

function stateOf(walk: Walk, slots: Slot[], registers: Quantity[]): Quantity[] {
  return [...slots.map((slot) => registers[slot]), ...walk.cells];
}

/** Makes unknown what the remaining rounds compute. Gives the jump that each output makes where their number changes. */
function abandon(walk: Walk, loop: Control, registers: Quantity[], before: Quantity[], rounds: number): number[] {
  const { needsSamples } = walk;
  const truth = walk.test(registers, loop.condition);
  const isUndecided = isKnown(truth) && truth.low === 0;
  const mayJump = isUndecided && (rounds < CLEAR_ROUNDS || !walk.course.hazy.has(loop));
  let jumps: number[] = [];

  if (mayJump && !walk.undecided.includes(loop)) walk.undecided.push(loop);
  if (isUndecided) walk.suspectBranchesIn(loop);
  walk.isCoarse ||= isUndecided;
  walk.doubt++;
  if (mayJump && walk.guide.countsJumps) {
    round(walk, loop, registers);
    jumps = stateOf(walk, outputsOf(loop), registers).map((value, index) => jumpBetween(before[index], value));
  }

  // One more round on unknown values shows what is hidden in the parts that do not depend on them.
  enter(walk, loop, registers, 0, true);
  round(walk, loop, registers, true);
  walk.doubt--;
  walk.needsSamples = needsSamples;
  return jumps;
}

export function followLoop(walk: Walk, loop: Control, registers: Quantity[]): void {
  const { path } = walk;
  enter(walk, loop, registers, 1);
  let rounds = 0;
  for (; walk.test(registers, loop.condition).low === 1 && walk.hasFuel(); rounds++) round(walk, loop, registers);

  const hasEnded = walk.test(registers, loop.condition).high === 0;
  walk.path = path;
  if (hasEnded && !(walk.guide.isPoint && walk.course.wanted.has(loop))) return;

  const slots = outputsOf(loop);
  const before = stateOf(walk, slots, registers);
  const jumps = hasEnded ? [] : abandon(walk, loop, registers, before, rounds);
  walk.path = path;

  for (const [index, value] of stateOf(walk, slots, registers).entries()) {
    const cell = index - slots.length;
    const isLost = cell >= 0 && value !== before[index];
    const result = walk.settled(loop, withHidden(isLost ? blur(value) : value, jumps[index] ?? 0), index);
    if (cell < 0) registers[slots[index]] = result;
    else walk.cells[cell] = result;
  }
}
