/**
 * Lets WebAssembly take over a hot loop of double-double products, because it has a fused multiply-add and JavaScript
 * has none. The loop hands over its variables whenever it polls, and goes on from those that it gets back. Both sides
 * give the same bits, and whatever is unusual or has an effect is left to the JavaScript.
 */
import type { Identifier, MemberExpression } from 'estree';
import { TANK } from '../../runtime/budget.ts';
import type { LoopCode } from '../emit/polling.ts';
import * as js from '../emit/syntax.ts';
import type { Writer } from '../emit/writer.ts';
import { nativeLoopOf } from './native-loop.ts';
import { type Surveyed, scheduling, survey } from './survey.ts';

/** A loop that ends before it has polled this often would not repay the translation. */
const WARM_UP = 2;
/** Fewer operations than this do not repay the handing over. */
const WORTHWHILE = TANK / 10;
const LONGEST_PAUSE = 1024;
/** Inner loops burn nearly all the fuel, and refill it. So a loop around them also polls after this many rounds. */
const OUTER_ROUNDS = 16;

/** When the loop hands over next: the fuel that it starts with, and the rounds that are left if it has inner loops. */
interface Schedule {
  fuel: number;
  rounds: number;
}

/** Integer work, such as halving, has paths for reals that it never takes. V8 does that work better. */
function isOnReals({ hasRealProducts, state, inputs }: Surveyed, values: unknown[]): boolean {
  const valueIn = (variable: Identifier): unknown => values[inputs.indexOf(variable)];
  const isReal = (parts: readonly Identifier[]): boolean =>
    parts.length > 2 && !Number.isNaN(valueIn(parts[0])) && valueIn(parts[parts.length - 1]) !== true;
  return hasRealProducts || state.some(isReal);
}

/**
 * What the loop calls. Each time that the WebAssembly gets little done, it is left alone for twice as long. After it has
 * done much, the loop's next run starts with no fuel, so that it hands over after one round.
 */
function takingOver(loop: Surveyed, values: unknown[], schedule: Schedule): () => void {
  let native: ReturnType<typeof nativeLoopOf> | undefined;
  let pause = 1;
  let wait = WARM_UP;

  return () => {
    schedule.rounds = OUTER_ROUNDS * pause;
    if (--wait > 0) return;

    const isApt = isOnReals(loop, values);
    if (isApt) native ??= nativeLoopOf(loop);
    const done = isApt && native ? native.run(values) : 0;
    pause = done < WORTHWHILE ? Math.min(2 * pause, LONGEST_PAUSE) : 1;
    wait = native?.isUnfit ? Number.POSITIVE_INFINITY : pause;
    schedule.fuel = done < TANK ? TANK : 0;
  };
}

/** The variables pass through an array. As arguments, they would enlarge the frame, and recursion would go less deep. */
export function withHandover(writer: Writer, code: LoopCode, fuel: Identifier): LoopCode {
  const loop = survey(code);
  if (!loop.hasProducts) return code;

  const schedule: Schedule = { fuel: TANK, rounds: OUTER_ROUNDS };
  const scheduled = (name: keyof Schedule): MemberExpression => js.member(writer.link(schedule, 'schedule'), name);
  const isDue = js.binary(js.assignment(scheduled('rounds'), js.number(1), '-='), '<', js.number(0));
  const count = loop.hasLoops ? [js.when(isDue, [js.set(fuel, js.number(0))])] : [];
  const start = js.set(fuel, js.math('min', fuel, scheduled('fuel')));
  scheduling.add(start);
  writer.emit(start);

  function afterPoll(): void {
    const values = loop.inputs.map(() => null);
    const places = values.map((_, index) => js.element(writer.link(values, 'handed'), js.number(index)));
    const numbers = loop.carried.flat();

    for (const [index, variable] of loop.inputs.entries()) writer.set(places[index], variable);
    writer.emit(js.run(js.call(writer.link(takingOver(loop, values, schedule), 'handOver'))));
    for (const [index, variable] of loop.state.flat().entries()) {
      writer.set(variable, numbers.includes(variable) ? js.unary('+', places[index]) : places[index]);
    }
  }

  return { ...code, round: [...code.round, ...count], afterPoll };
}
