/**
 * Translates the rounds of a loop, with the loops inside it, to a WebAssembly function. That has no effects. It runs
 * whole rounds while it can, and gives back the state at the start of the first round that it has not finished.
 */
import type { Statement } from 'estree';
import { F64, I32, type Routine, V128 } from '../../runtime/wasm.ts';
import * as js from '../emit/syntax.ts';
import { Assembler, GIVE_UP } from './assembler.ts';
import { Conditions } from './conditions.ts';
import { loops, type Surveyed, scheduling } from './survey.ts';

/** The fuel of one call. It begins no round once `SLICE` is spent, so the rest is for the loops inside the last. */
export const ALLOWANCE = 1_000_000;
export const SLICE = 200_000;

class Translation {
  readonly code = new Assembler();
  private readonly expressions = new Conditions(this.code);
  private readonly outermost: Surveyed;
  private readonly parameters: number[];
  private readonly fuel: number;
  /** The locals of the state and the fuel, each with the local for its copy. */
  private readonly saved: Map<number, number>;
  private repeats = false;

  constructor(loop: Surveyed) {
    const { code } = this;
    this.outermost = loop;
    this.parameters = loop.inputs.flatMap(() => [F64, I32]);
    for (const type of this.parameters) code.local(type);
    this.fuel = code.local(I32);

    const state = [...loop.state.flat().flatMap((variable) => code.variable(variable)), this.fuel];
    this.saved = new Map(state.map((local) => [local, code.local(code.locals[local])]));
  }

  routine(): Routine | undefined {
    const { code, parameters, outermost } = this;
    for (const [parameter, local] of outermost.inputs.flatMap((input) => code.variable(input)).entries()) {
      code.write('get', parameter);
      if (code.locals[local] === V128) code.write('f64x2.splat');
      code.write('set', local);
    }
    code.write('i32.const', ALLOWANCE);
    code.write('set', this.fuel);

    code.block(() => this.loop(outermost), GIVE_UP);

    for (const copy of this.saved.values()) {
      code.write('get', copy);
      if (code.locals[copy] === V128) code.write('f64x2.first');
    }
    const results = [...parameters.slice(0, this.saved.size - 1), I32];
    const locals = code.locals.slice(parameters.length);
    return this.repeats ? { parameters, results, locals, body: code.body } : undefined;
  }

  private write(node: Statement | null | undefined): void {
    const { code, expressions } = this;
    if (!node || !code.isReached || scheduling.has(node)) return;

    const inner = node.type === 'LabeledStatement' && loops.get(node.label);
    if (inner) this.loop(inner);
    else if (node.type === 'LabeledStatement') code.block(() => this.write(node.body), node.label.name);
    else if (node.type === 'BlockStatement') for (const statement of node.body) this.write(statement);
    else if (node.type === 'ExpressionStatement') expressions.run(node.expression);
    else if (node.type === 'BreakStatement') code.jump(node.label?.name);
    else if (node.type !== 'IfStatement') code.jump(GIVE_UP);
    else expressions.either(node.test, this.write.bind(this, node.consequent), this.write.bind(this, node.alternate));
  }

  /**
   * An innermost loop is written twice. The first runs until none of the reals that it carries is still an integer,
   * as a sum's 0 is. The second relies on that, and on what the first has checked of the invariants.
   */
  private loop(loop: Surveyed): void {
    const { code } = this;
    const boxes = loop.state.filter(({ length }) => length > 2).map((parts) => parts[parts.length - 1]);

    code.block(() => {
      code.loop((again) => {
        this.round(loop);
        if (loop.hasLoops) code.jump(again);
        for (const box of boxes) this.expressions.jumpIf(js.binary(box, '===', js.TRUE), true, again);
      }, false);
      code.loop((again) => {
        this.round(loop);
        code.jump(again);
      }, true);
    }, loop.label.name);
  }

  private round(loop: Surveyed): void {
    const { code, fuel } = this;
    const isOutermost = loop === this.outermost;
    if (isOutermost) for (const [local, copy] of this.saved) code.copy(local, copy);

    code.write('get', fuel);
    code.write('i32.const', isOutermost ? ALLOWANCE - SLICE : 0);
    code.write('i32.le');
    code.jump(GIVE_UP, 'br_if');

    for (const statement of loop.round) this.write(statement);
    this.repeats ||= isOutermost && code.isReached;

    code.write('get', fuel);
    code.write('i32.const', loop.cost);
    code.write('i32.sub');
    code.write('set', fuel);
  }
}

/**
 * The function takes the number and the tag of each input. It returns those of the loop's state, and the fuel that was
 * left then. There is none if every round would give up.
 */
export function translate(loop: Surveyed): Routine | undefined {
  return new Translation(loop).routine();
}
