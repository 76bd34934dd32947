/** Compiles commands and steps, and keeps a step's code for as long as it is good. */
import { decimal } from '../../compiler/domains/decimal/index.ts';
import { type Compiled, type CompilerOptions, Jit, type Value } from '../../compiler/index.ts';
import type { Scalar } from './arrays.ts';
import { OUTSIDE, planBlock } from './block-plan.ts';
import { BlockRun } from './block-run.ts';
import { type Block, lowerBlock } from './blocks.ts';
import { Formulas } from './formulas.ts';
import { Lowering, lowerFormula, reserveCompileTime } from './lower.ts';
import { lowerCommand } from './lower-commands.ts';
import { printPlain } from './numbers.ts';
import { type Grammar, parseCommand } from './parser.ts';
import { isReply } from './replies.ts';
import type { Step } from './steps.ts';
import type { Command, Node } from './tree.ts';
import type { Workspace } from './workspace.ts';

/** A step that has run this often by itself starts a block. */
const OFTEN = 40;

export class CommandCompiler {
  private readonly jit: Jit;
  private readonly makesBlocks: boolean;
  private formulas: Formulas | undefined;
  private generation = -1;

  constructor(
    private readonly workspace: Workspace,
    private readonly grammar: Grammar,
    options: CompilerOptions,
  ) {
    this.jit = new Jit(decimal, options);
    this.makesBlocks = options.optimise !== false;
  }

  command(command: Command, name = 'command'): Compiled {
    reserveCompileTime(command.text);
    return this.compile(name, (lowering) => lowerCommand(lowering, command));
  }

  evaluate(node: Node): Scalar {
    return this.compile('answer', (lowering) => lowering.scalar(node))() as Scalar;
  }

  /** The code of one step by itself. */
  step(step: Step): Compiled {
    if (!step.code || step.generation !== this.workspace.generation) {
      step.code = this.command(this.parsed(step), `step ${printPlain(step.number)}`);
      step.generation = this.workspace.generation;
      step.runs = 0;
    }
    step.runs++;
    return step.code;
  }

  /** The block that holds a step, once the step has run often. A `single` one starts as `Do step` does. */
  block(step: Step, single: boolean): Block | undefined {
    const { generation, steps } = this.workspace;
    const known = single ? step.singleBlock : step.block;
    if (known !== undefined && known.generation === generation && known.edition === steps.edition) return known;
    return step.runs < OFTEN || !this.makesBlocks ? undefined : this.newBlock(step, single);
  }

  private newBlock(first: Step, single: boolean): Block {
    const { workspace } = this;
    const slots = planBlock(workspace, [first, single], (step) => this.isReadable(step));
    const run = new BlockRun(workspace, slots);

    reserveCompileTime(first.text);
    const code = this.compile(`steps from ${printPlain(first.number)}`, (lowering) => lowerBlock(lowering, run));
    const block = { run, code, generation: this.generation, edition: workspace.steps.edition };

    // The steps that it only goes to or calls may have better blocks of their own.
    first.runs = 0;
    if (single) Object.assign(first, { singleBlock: block, indexInSingleBlock: run.indexOf(first, true) });
    for (let step: Step | undefined = first; step && !single; step = step.next) {
      const indexInBlock = run.indexOf(step, false);
      if (indexInBlock === OUTSIDE) break;
      Object.assign(step, { block, indexInBlock });
    }
    return block;
  }

  private isReadable(step: Step): boolean {
    try {
      return Boolean(this.parsed(step));
    } catch (error) {
      if (isReply(error)) return false;
      throw error;
    }
  }

  private parsed(step: Step): Command {
    step.command ??= parseCommand(step.text, true, this.grammar);
    return step.command;
  }

  private compile(name: string, lower: (lowering: Lowering) => Value): Compiled {
    const formulas = this.currentFormulas();
    formulas.nodes = 0;
    return this.jit.statement({ name, arity: 0, lower: (builder) => lower(new Lowering(builder, formulas)) });
  }

  private currentFormulas(): Formulas {
    if (this.formulas && this.generation === this.workspace.generation && !this.formulas.isCrowded)
      return this.formulas;

    const formulas: Formulas = new Formulas(this.workspace, (...rest) => lowerFormula(formulas, ...rest));
    this.formulas = formulas;
    this.generation = this.workspace.generation;
    this.jit.reset();
    return formulas;
  }
}
