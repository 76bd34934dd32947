/**
 * Sines and cosines that no table of a grid can hold, as inline code. It is several times quicker than `Math.sin`, and
 * V8 shares most of it between the sine and the cosine of one angle, which a slope needs together.
 *
 * With x = n·h + r and |r| ≤ h/2, sin x = sin nh + (cos nh · sin r + sin nh · (cos r − 1)). The error is at most four
 * units in the last place, plus 2^-100·|x|. So it has the right sign near its zeros, which the bounds of a block rely on.
 */
import type { Expression } from 'estree';
import type { Operation } from '../domain.ts';
import { INTEGER, REAL } from '../domains/kinds.ts';
import * as js from '../emit/syntax.ts';
import type { Writer } from '../emit/writer.ts';
import { type Apply, forEachInstruction, type Graph, type Instruction, type Value } from '../ir.ts';

/** The steps in a quarter of a turn. */
const QUARTER = 128;
const STEP = Math.PI / (2 * QUARTER);

/** h in three parts. Up to `FARTHEST`, n times each of the first two is exact. sin(Math.PI) is what Math.PI lacks. */
const HEAD = Math.round(STEP * 2 ** 36) / 2 ** 36;
const PARTS = [HEAD, STEP - HEAD, Math.sin(Math.PI) / (2 * QUARTER)];
const FARTHEST = 1e5;

/** Adding this and taking it away rounds to an integer. */
const ROUNDER = 1.5 * 2 ** 52;

/** sin nh, for a turn and a quarter. */
const SINES = new Float64Array(5 * QUARTER).map((_, steps) => {
  const half = steps % (2 * QUARTER);
  return Math.sin(Math.min(half, 2 * QUARTER - half) * STEP) * (steps & (2 * QUARTER) ? -1 : 1);
});

/** With more than this, the code could grow past what V8 optimises. */
export const MOST_WAVES = 16;

type Term = Expression | number;

const term = (value: Term): Expression => (typeof value === 'number' ? js.number(value) : value);
const [plus, minus, times, bitAnd] = (['+', '-', '*', '&'] as const).map(
  (operator) => (a: Term, b: Term) => js.binary(term(a), operator, term(b)),
);

function waveCode(writer: Writer, name: 'sin' | 'cos', x: Expression): Expression {
  const n = writer.hold(minus(plus(times(x, 1 / STEP), ROUNDER), ROUNDER));
  const r = writer.hold(PARTS.reduce((rest: Expression, part) => minus(rest, times(n, part)), x));
  const square = writer.hold(times(r, r));

  const steps = bitAnd(n, 4 * QUARTER - 1);
  const place = writer.hold(name === 'sin' ? steps : bitAnd(plus(steps, QUARTER), 4 * QUARTER - 1));
  const table = writer.link(SINES, 'sines');
  const height = writer.hold(js.element(table, place));
  const slope = js.element(table, plus(place, QUARTER));

  const sine = plus(r, times(times(r, square), minus(times(square, 1 / 120), 1 / 6)));
  const drop = times(square, minus(times(square, 1 / 24), 1 / 2));
  const near = plus(height, plus(times(slope, sine), times(height, drop)));
  return js.choice(js.binary(js.math('abs', x), '<', js.number(FARTHEST)), near, js.math(name, x));
}

const isWave = (instruction: Instruction): instruction is Apply =>
  instruction.kind === 'apply' && ['sin', 'cos'].includes(instruction.name);

/** For a graph without blocks. */
export const allWaves = ({ body }: Graph): Apply[] => body.filter(isWave);

/**
 * The sines and cosines of what may depend on several of the first `moving` parameters. The choice does not rest on
 * the grid, so every sampler of a formula gives the same value at the same point.
 */
export function mixedWaves(graph: Graph, moving: number): Apply[] {
  const sets = new Map<Value, number>(graph.parameters.slice(0, moving).map((value, index) => [value, 1 << index]));
  const waves: Apply[] = [];

  forEachInstruction(graph.body, (instruction) => {
    if ('phis' in instruction) for (const phi of instruction.phis) sets.set(phi, (1 << moving) - 1);
    if (instruction.kind !== 'apply') return;

    const set = instruction.operands.reduce((all, operand) => all | (sets.get(operand) ?? 0), 0);
    sets.set(instruction, set);
    if (set & (set - 1) && isWave(instruction)) waves.push(instruction);
  });
  return waves;
}

export function inlineWave(wave: Apply): void {
  const { operation } = wave;
  const emit: Operation['emit'] = (writer, operands, type) => {
    if (operands[0].type & ~(INTEGER | REAL)) return operation.emit?.(writer, operands, type) ?? false;

    const code = waveCode(writer, wave.name as 'sin' | 'cos', operands[0].parts[0]);
    writer.set(writer.result()[0], code);
    return true;
  };
  wave.operation = { ...operation, emit };
}
