/** Compiles commands and steps, and keeps a step's code for as long as it is good. */
import { decimal } from '../../compiler/domains/decimal/index.ts';
import { type Compiled, type CompilerOptions, Jit, type Value } from '../../compiler/index.ts';
import type { Scalar } from './arrays.ts';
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
/** The characters in the steps of one block. V8 does not optimise a function that is much longer. */
const BLOCK_LENGTH = 600;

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

  /** The block that holds a step, once the step has run often. A `single` one holds no other step. */
  block(step: Step, single: boolean): Block | undefined {
    const { generation, steps } = this.workspace;
    const known = single ? step.singleBlock : step.block;
    if (known !== undefined && known.generation === generation && known.edition === steps.edition) return known;
    return step.runs < OFTEN || !this.makesBlocks ? undefined : this.newBlock(step, single);
  }

  private newBlock(first: Step, single: boolean): Block {
    const steps = [first];
    let length = first.text.length;
    for (let step = first.next; step && !single && this.mayGoOn(steps.at(-1) as Step, step); step = step.next) {
      length += step.text.length;
      if (length > BLOCK_LENGTH) break;
      steps.push(step);
    }

    const reached = new Int32Array(1);
    const name = `steps from ${printPlain(first.number)}`;
    const code = this.compile(name, (lowering) => lowerBlock(lowering, steps, single, reached));
    const block = { steps, code, reached, generation: this.generation, edition: this.workspace.steps.edition };
    first.runs = 0;
    if (single) first.singleBlock = block;
    else for (const [index, step] of steps.entries()) Object.assign(step, { block, indexInBlock: index });
    return block;
  }

  /** A block ends after a step that replaces a formula, and before one that cannot be read. */
  private mayGoOn(last: Step, next: Step): boolean {
    const { action } = this.parsed(last);
    if (action.kind === 'set' && this.workspace.formula(action.target.letter)) return false;

    try {
      return Boolean(this.parsed(next));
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
    return this.jit.statement({ name, arity: 0, lower: (builder) => lower(new Lowering(builder, formulas)) });
  }

  private currentFormulas(): Formulas {
    if (this.formulas && this.generation === this.workspace.generation) return this.formulas;

    const formulas: Formulas = new Formulas(this.workspace, (...rest) => lowerFormula(formulas, ...rest));
    this.formulas = formulas;
    this.generation = this.workspace.generation;
    this.jit.reset();
    return formulas;
  }
}
