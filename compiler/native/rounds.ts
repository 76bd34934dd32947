/**
 * Translates the rounds of a loop, with the loops inside it, to a WebAssembly function. That has no effects. It runs
 * whole rounds while it can, and gives back the state at the start of the first round that it has not finished.
 */
import type { Statement } from 'estree';
import { F64, I32, type Routine, V128 } from '../../runtime/wasm.ts';
import { Assembler, GIVE_UP, type Label } from './assembler.ts';
import { Conditions } from './conditions.ts';
import { GuessedLoop, type RoundWriter } from './guessed-loop.ts';
import type { Profile } from './profile.ts';
import { loops, type Surveyed, scheduling } from './survey.ts';

/** The fuel of one call. It begins no round once `SLICE` is spent, so the rest is for the loops inside the last. */
export const ALLOWANCE = 1_000_000;
export const SLICE = 200_000;

class Translation implements RoundWriter {
  readonly code = new Assembler();
  readonly expressions = new Conditions(this.code);
  private readonly outermost: Surveyed;
  private readonly profile: Profile | undefined;
  private readonly parameters: number[];
  private readonly fuel: number;
  /** The fuel of the rounds in which a guess failed. */
  private readonly missed: number;
  /** The locals of the state and the fuel, each with the local for its copy. */
  private readonly saved: Map<number, number>;
  private repeats = false;

  constructor(loop: Surveyed, profile: Profile | undefined) {
    const { code } = this;
    this.outermost = loop;
    this.profile = profile;
    this.parameters = loop.inputs.flatMap(() => [F64, I32]);
    for (const type of this.parameters) code.local(type);
    this.fuel = code.local(I32);
    this.missed = code.local(I32);

    const state = [...loop.state.flat().flatMap((variable) => code.variable(variable)), this.missed, this.fuel];
    this.saved = new Map(state.map((local) => [local, code.local(code.locals[local])]));
  }

  routine(): Routine | undefined {
    const { code, parameters, outermost } = this;
    for (const [parameter, local] of outermost.inputs.flatMap((input) => code.variable(input)).entries()) {
      code.write('get', parameter);
      if (code.locals[local] === V128) code.write('f64x2.splat');
      code.write('set', local);
    }
    for (const input of outermost.inputs) code.valueIn(code.variable(input));
    code.write('i32.const', ALLOWANCE);
    code.write('set', this.fuel);

    code.block(() => this.loop(outermost), GIVE_UP, false);

    for (const copy of this.saved.values()) {
      code.write('get', copy);
      if (code.locals[copy] === V128) code.write('f64x2.first');
    }
    code.insert(0, () => code.setConstants(1));

    const results = [...parameters.slice(0, this.saved.size - 2), I32, I32];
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
    else if (node.type !== 'IfStatement') expressions.giveUp();
    else expressions.either(node.test, this.write.bind(this, node.consequent), this.write.bind(this, node.alternate));
  }

  /** An innermost loop has a careful round, and after each of those runs on guesses for as long as they hold. */
  private loop(loop: Surveyed): void {
    const { code, profile } = this;
    const isOutermost = loop === this.outermost;
    const guesses = profile && !loop.hasLoops;
    if (guesses && !isOutermost) this.add(this.missed, -loop.cost);

    code.block(() => {
      code.loop(loop.assigned, (again) => {
        if (isOutermost) for (const [local, copy] of this.saved) code.copy(local, copy);
        this.checkFuel(loop, GIVE_UP);
        this.round(loop);
        this.repeats ||= isOutermost && code.isReached;

        if (guesses && code.isReached) {
          this.add(this.missed, loop.cost);
          new GuessedLoop(this, loop, profile, again).write();
        }
        code.jump(again);
      });
    }, loop.label.name);
  }

  round(loop: Surveyed): void {
    for (const statement of loop.round) this.write(statement);
    this.add(this.fuel, -loop.cost);
  }

  checkFuel(loop: Surveyed, label: Label): void {
    const { code } = this;
    code.write('get', this.fuel);
    code.write('i32.const', loop === this.outermost ? ALLOWANCE - SLICE : 0);
    code.write('i32.le');
    code.jump(label, 'br_if');
  }

  private add(local: number, amount: number): void {
    const { code } = this;
    code.write('get', local);
    code.write('i32.const', amount);
    code.write('i32.add');
    code.write('set', local);
  }
}

/**
 * The function takes the number and the tag of each input. It returns those of the loop's state, the fuel of the rounds
 * in which a guess failed, and the fuel that was left. There is none if every round would give up.
 */
export function translate(loop: Surveyed, profile: Profile | undefined): Routine | undefined {
  return new Translation(loop, profile).routine();
}
