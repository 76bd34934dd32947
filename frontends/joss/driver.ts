/** Runs stored steps, each as compiled code, and keeps its place so that a run can be stopped, edited and resumed. */
import { meter, poll } from '../../runtime/budget.ts';
import { type Key, nameOf, type Scalar } from './arrays.ts';
import { BLOCK_LOAD } from './block-run.ts';
import type { Clerk } from './clerk.ts';
import type { CommandCompiler } from './compile.ts';
import { type Frame, MAX_LOAD, newFrame } from './frames.ts';
import { OUTSIDE_FORMULAS } from './lower.ts';
import { printPlain } from './numbers.ts';
import { assign, Repetitions, type Target, targetOf } from './repetitions.ts';
import { outOfSpace, Reply } from './replies.ts';
import type { Step } from './steps.ts';
import type { Command, Do } from './tree.ts';
import { checkFormNumber, type Workspace } from './workspace.ts';

export class Driver {
  /** The step that an error or an interrupt now belongs to. */
  current: Step | undefined;
  /** What the next line answers. */
  demand: { readonly prompt: string; readonly target: Target } | undefined;
  /** The number of the form that the next line is. */
  awaitedForm: number | undefined;
  ended = false;
  /** The frames of all runs. A side run lies on top of the one that it leaves suspended. */
  private readonly frames: Frame[] = [];
  private running = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly compiler: CommandCompiler,
    private readonly clerk: Clerk,
  ) {}

  /** Obeys a typed command, and whatever it starts. */
  obey(command: Command): void {
    this.running = false;
    const outcome = this.compiler.command(command)();
    meter.site = OUTSIDE_FORMULAS;
    if (outcome !== null) this.act(command, outcome as unknown[]);
    this.run();
  }

  /** Gives the waiting `Demand` its value, and goes on. */
  answer(value: Scalar): void {
    assign(this.demand?.target as Target, value);
    this.demand = undefined;
    this.top().obeyed = true;
    this.running = true;
    this.run();
  }

  /** Leaves the run suspended at the waiting `Demand`. */
  withdrawDemand(): void {
    if (!this.demand) return;
    this.current = this.top().step;
    this.demand = undefined;
  }

  private top(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private run(): void {
    while (this.running) {
      const frame = this.top();
      const step = this.nextStep(frame) ?? this.repeat(frame);
      if (!step) {
        this.finish();
        continue;
      }

      const outcome = this.execute(frame, step);
      meter.site = OUTSIDE_FORMULAS;
      this.conclude(this.top(), outcome);
    }
  }

  /** Does what the code of a frame's step has left to the driver. */
  private conclude(frame: Frame, outcome: unknown): void {
    if (outcome === null) {
      frame.obeyed = true;
      return;
    }

    const step = frame.step as Step;
    const command = step.command as Command;
    if (command.action.kind === 'to') {
      frame.step = this.workspace.steps.destination(step, command.action.unit, outcome as number);
      frame.single = false;
    } else {
      this.act(command, outcome as unknown[]);
      frame.obeyed = this.demand === undefined;
    }
  }

  /** Runs a step, or a block from that step on. The top frame is left at the last step that was tried. */
  private execute(frame: Frame, step: Step): unknown {
    frame.step = step;
    frame.obeyed = false;
    this.current = step;

    // Apart from its loops and calls, a step has fewer operations than characters.
    meter.fuel -= step.text.length;
    if (meter.fuel < 0) poll();

    const block = this.compiler.block(step, frame.single);
    if (block === undefined || frame.load + BLOCK_LOAD > MAX_LOAD) return this.compiler.step(step)();

    block.run.enter(frame, frame.single ? step.indexInSingleBlock : step.indexInBlock);
    try {
      return block.code();
    } finally {
      const top = block.run.leave(this.frames);
      this.current = top.step ?? top.caller;
    }
  }

  private nextStep({ step, obeyed, single }: Frame): Step | undefined {
    if (!step) return undefined;
    if (obeyed) return single ? undefined : this.workspace.steps.after(step);
    if (this.workspace.steps.holds(step)) return step;

    const found = this.workspace.steps.from(step.number);
    return single && found?.number !== step.number ? undefined : found;
  }

  /** Starts the next repetition, if there is one, and gives its first step. */
  private repeat(frame: Frame): Step | undefined {
    frame.step = undefined;
    if (frame.repetitions.isDone) return undefined;

    this.current = frame.caller;
    const { steps } = this.workspace;
    if (frame.edition !== steps.edition) frame.first = steps.first(frame.unit, frame.number);
    frame.edition = steps.edition;

    frame.repetitions.next();
    frame.single = frame.unit === 'step';
    return frame.first;
  }

  private finish(): void {
    if (!this.frames.pop()?.caller) this.running = false;
  }

  private act({ action, aside, text }: Command, operands: unknown[]): void {
    switch (action.kind) {
      case 'do':
        this.start(action, aside, operands);
        break;
      case 'done':
        this.top().step = undefined;
        break;
      case 'quit':
        this.needRun();
        this.finish();
        break;
      case 'stop':
        this.running = false;
        this.clerk.type(`Stopped by step ${printPlain((this.current as Step).number)}.`);
        break;
      case 'go':
        if (this.workspace.steps.size === 0) this.frames.length = 0;
        this.needRun();
        this.running = true;
        break;
      case 'cancel':
        this.cancel(aside);
        break;
      case 'demand': {
        const prompt = `${action.label ?? nameOf(action.target.letter, operands[0] as Key)} = `;
        this.demand = { prompt, target: targetOf(this.workspace, action.target, operands[0]) };
        this.running = false;
        break;
      }
      case 'form':
        this.awaitedForm = checkFormNumber(operands[0] as number);
        break;
      case 'end':
        this.ended = true;
        this.cancel(false);
        break;
      default:
        this.clerk.perform(action, operands, text);
    }
  }

  private needRun(): void {
    if (this.frames.length === 0) throw new Reply('ARGUMENTS', 'I have nothing to do.');
  }

  private start(action: Do, aside: boolean, operands: unknown[]): void {
    const { frames, current: caller } = this;
    const { unit } = action;
    const number = operands[0] as number;
    const repetitions = Repetitions.of(this.workspace, action, operands);

    const { steps } = this.workspace;
    const first = caller ? steps.destination(caller, unit, number) : steps.first(unit, number);

    if (!caller && !aside) frames.length = 0;
    const frame = newFrame(frames.at(-1), unit, first, caller, aside, repetitions, steps);
    if (frame.load > MAX_LOAD) throw outOfSpace();

    frames.push(frame);
    this.running = true;
  }

  private cancel(aside: boolean): void {
    const bottom = aside ? this.frames.findLastIndex(({ caller }) => !caller) : 0;
    if (aside && !this.frames[bottom]?.aside) return;

    this.frames.length = bottom;
    this.running = false;
  }
}
